/* What the solvers take on trust: the atlas's margins, and the kernels' own exp and log. */
#include "equilibrium/phases/tie_lines.h"
#include "helmholtz/lanes.h"

#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>
#include <float.h>

static void assert_within(double error, double margin, const char *name, const char *what, double x,
                          double gap) {
    if (!(fabs(error) <= margin)) {
        fail_msg("%s: %s errs by %g at x=%g, gap %g; %g is allowed", name, what, error, x, gap,
                 margin);
    }
}

static void check_tie_line(const ammix_model *model, const char *name, struct composition z,
                           double gap) {
    struct state tie;
    struct estimate at_T;
    struct estimate at_p;
    if (tie_at_gap(model, z, (struct condition){AMMIX_Q, 0}, gap, &tie) != AMMIX_OK) {
        assert_true(gap > 9);
        return;
    }
    (void)atlas_bubble(model->atlas, z, atlas_level_of((struct condition){AMMIX_T, tie.T}), &at_T);
    (void)atlas_bubble(model->atlas, z, atlas_level_of((struct condition){AMMIX_P, tie.p}), &at_p);
    if (gap < 3 || atlas_is_trusted(model->atlas, &at_T)) {
        assert_within(at_T.field[ATLAS_LN_P] - log(tie.p), ATLAS_LN_P_MARGIN / 4, name, "ln p",
                      z.nh3, gap);
    }
    if (atlas_is_trusted(model->atlas, &at_T)) {
        assert_within(at_T.field[ATLAS_LN_RHO] - log(tie.phase[0].rho), ATLAS_LN_RHO_MARGIN / 4,
                      name, "ln rho", z.nh3, gap);
        assert_within(at_T.field[ATLAS_ALPHA_SLOPE] * at_T.gap - tie.ln_alpha, ATLAS_LN_P_MARGIN,
                      name, "ln alpha", z.nh3, gap);
    }
    for (int i = 0; i < 2 && atlas_is_trusted(model->atlas, &at_p) && tie.p < 21.5e6; i++) {
        assert_within((at_p.field[ATLAS_H + i] - tie.phase[i].h) /
                          (tie.phase[1].h - tie.phase[0].h),
                      ATLAS_Q_MARGIN / 2, name, "h", z.nh3, gap);
        assert_within((at_p.field[ATLAS_S + i] - tie.phase[i].s) /
                          (tie.phase[1].s - tie.phase[0].s),
                      ATLAS_Q_MARGIN / 2, name, "s", z.nh3, gap);
    }
}

static void the_atlas_errs_by_a_fraction_of_its_margins(__attribute__((unused)) void **state) {
    for (size_t index = 0; ammix_model_name(index); index++) {
        const char *name = ammix_model_name(index);
        ammix_model *model = NULL;
        assert_int_equal(ammix_open(name, &model), AMMIX_OK);
        for (int i = 0; is_equation(model) && i <= 280; i++) {
            const struct composition z = atlas_column_composition(i / 7.0);
            const struct critical_estimate estimate = atlas_critical(model->atlas, z);
            struct state critical;
            assert_int_equal(critical_point(model, z, &critical), AMMIX_OK);
            const double exact[] = {1 / critical.T, log(critical.p), log(critical.phase[0].rho)};
            for (int field = 0; field <= ATLAS_LN_RHO; field++) {
                assert_within(estimate.field[field] - exact[field], estimate.error[field] / 2, name,
                              "the critical locus", z.nh3, field);
            }
            assert_true(critical.T <= model->atlas->greatest_critical_T + 1e-6);
            for (int row = 0; row < 50; row++) {
                check_tie_line(model, name, z, atlas_row_gap(0.3 + 0.43 * row));
            }
        }
        ammix_close(model);
    }
}

static void exp_and_log_agree_with_the_c_library(__attribute__((unused)) void **state) {
    for (int i = 0; i < 100000; i++) {
        const double x = -299 + 0.00997 * i;
        const double near_one = 0.4 + 2e-5 * i;
        assert_true(fabs(pack_exp(pack_of(x))[1] / exp(x) - 1) <= 2 * DBL_EPSILON);
        assert_true(fabs(pack_log(pack_of(exp(x)))[0] - log(exp(x))) <= 2 * DBL_EPSILON * fabs(x));
        assert_true(fabs(pack_log(pack_of(near_one))[0] - log(near_one)) <=
                    2 * DBL_EPSILON * fabs(log(near_one)));
    }
    assert_true(pack_log(pack_of(0))[0] < -700 && pack_exp(pack_of(-1e9))[0] < 1e-130);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_atlas_errs_by_a_fraction_of_its_margins),
        cmocka_unit_test(exp_and_log_agree_with_the_c_library)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
