#include "validation/fit/k12.h"

#include <gsl/gsl_blas.h>
#include <gsl/gsl_errno.h>
#include <gsl/gsl_multifit_nlinear.h>

/* The residual of a point that a trial model cannot answer: as bad as a factor of ten. */
#define PENALTY 10.0

/* Of the central differences. It is absolute: GSL's own are relative to the value, and so vanish
 * in the rounding near k12 = 0. */
#define DIFFERENCE_STEP 2e-5

struct target {
    size_t dataset, point, property;
    double scale; /* the deviation that counts as 1 */
};

/* The unknowns are k12 at the middle temperature and its change over 100 K, which are nearly
 * independent and of one size. */
struct problem {
    const struct comparison *comparison;
    struct target *targets;
    size_t count;
    double middle_T, fixed_slope;
    struct model_settings settings; /* its last two values are k12_0 and k12_T */
    struct answers *trial;
};

/* Without uncertainties: the deviation that weighs as much as 100 % in pressure. */
static double natural_scale(ammix_quantity quantity) {
    const double per_mass = quantity & AMMIX_PER_MASS ? 1 / ammix_molar_mass(0.5) : 1;
    const ammix_quantity base = base_quantity(quantity);
    if (is_relative(quantity) || base == AMMIX_T) {
        return base == AMMIX_T ? 35 : 100;
    }
    if (family_of(base) == AMMIX_X || family_of(base) == AMMIX_Q) {
        return 1;
    }
    return per_mass * (base == AMMIX_V_EXCESS ? 2e-5
                       : base == AMMIX_S || base == AMMIX_S_EXCESS || base == AMMIX_S_LATENT
                           ? 8
                           : 3000);
}

static double *line_of(struct problem *problem) {
    return problem->settings.values + problem->settings.count - 2;
}

static void set_line(struct problem *problem, const gsl_vector *unknowns) {
    double *line = line_of(problem);
    line[1] = unknowns->size > 1 ? gsl_vector_get(unknowns, 1) / 100 : problem->fixed_slope;
    line[0] = gsl_vector_get(unknowns, 0) - line[1] * problem->middle_T;
}

static int residuals(const gsl_vector *unknowns, void *context, gsl_vector *out) {
    struct problem *problem = context;
    const struct comparison *comparison = problem->comparison;
    set_line(problem, unknowns);
    struct trial_model trial = open_trial(comparison->models.item[0], &problem->settings);
    for (size_t i = 0; i < comparison->data.count; i++) {
        evaluate_model(&trial.model, &comparison->data.datasets[i], &problem->trial[i]);
    }
    (void)close_trial(&trial);
    for (size_t i = 0; i < problem->count; i++) {
        const struct target *target = &problem->targets[i];
        const struct dataset *dataset = &comparison->data.datasets[target->dataset];
        const double deviation = compare_point(dataset, &problem->trial[target->dataset],
                                               target->point, target->property, CONVENTION_MODEL)
                                     .deviation;
        gsl_vector_set(out, i,
                       (isnan(deviation)
                            ? PENALTY * natural_scale(dataset->properties[target->property])
                            : deviation) /
                           target->scale);
    }
    return GSL_SUCCESS;
}

static int jacobian(const gsl_vector *unknowns, void *context, gsl_matrix *out) {
    gsl_vector *moved = gsl_vector_alloc(unknowns->size);
    gsl_vector *below = gsl_vector_alloc(out->size1);
    for (size_t i = 0; i < unknowns->size; i++) {
        gsl_vector_view column = gsl_matrix_column(out, i);
        for (int side = -1; side <= 1; side += 2) {
            (void)gsl_vector_memcpy(moved, unknowns);
            *gsl_vector_ptr(moved, i) += side * DIFFERENCE_STEP;
            (void)residuals(moved, context, side < 0 ? below : &column.vector);
        }
        (void)gsl_vector_sub(&column.vector, below);
        (void)gsl_vector_scale(&column.vector, 0.5 / DIFFERENCE_STEP);
    }
    gsl_vector_free(below);
    gsl_vector_free(moved);
    return GSL_SUCCESS;
}

static void gather_targets(struct problem *problem, struct k12_fit *fit) {
    const struct comparison *comparison = problem->comparison;
    double coldest = (double)INFINITY;
    double hottest = 0;
    size_t weighted = 0;
    for (size_t i = 0; i < comparison->data.count; i++) {
        const struct dataset *dataset = &comparison->data.datasets[i];
        for (size_t j = 0; j < dataset->count * dataset->property_count; j++) {
            const struct target target = {i, j / dataset->property_count,
                                          j % dataset->property_count, 0};
            const struct compared_point point =
                compare_point(dataset, answers_of(comparison, i, 0), target.point, target.property,
                              CONVENTION_MODEL);
            if (!isnan(point.deviation) &&
                !(comparison->in_range_only && point.status == AMMIX_EXTRAPOLATED)) {
                APPEND(problem->targets, problem->count) =
                    (struct target){i, target.point, target.property, point.uncertainty};
                weighted += point.uncertainty > 0;
                coldest = fmin(coldest, dataset->points[target.point].at[AT_T]);
                hottest = fmax(hottest, dataset->points[target.point].at[AT_T]);
            }
        }
    }
    fit->is_weighted = weighted == problem->count;
    fit->has_slope = hottest - coldest > 2;
    problem->middle_T = hottest > 0 ? (coldest + hottest) / 2 : 400;
    if (weighted > 0 && !fit->is_weighted) {
        notify("only %zu of %zu points have an uncertainty above zero, so the fit is not weighted",
               weighted, problem->count);
    }
    for (size_t i = 0; i < problem->count && !fit->is_weighted; i++) {
        problem->targets[i].scale =
            natural_scale(comparison->data.datasets[problem->targets[i].dataset]
                              .properties[problem->targets[i].property]);
    }
}

/* The model's own options, but for those of k12, which go last. */
static struct model_settings settings_to_vary(const struct chosen_model *model) {
    struct model_settings settings = {0};
    for (size_t i = 0; i < model->settings.count + 2; i++) {
        const bool is_own = i < model->settings.count;
        const char *name = is_own                       ? model->settings.names[i]
                           : i == model->settings.count ? "k12_0"
                                                        : "k12_T";
        size_t count = settings.count;
        if (!is_own || !starts_with(name, "k12")) {
            APPEND(settings.names, count) = name;
            APPEND(settings.values, settings.count) =
                is_own ? model->settings.values[i] : option_in_force(model, name);
        }
    }
    return settings;
}

static _Noreturn void refuse_points(void) {
    fail("these points do not depend on k12 enough to fix it; add mixtures, at more than one "
         "temperature");
}

/* GSL aborts on a Jacobian of rank zero, and pure fluids give that or mere rounding. */
static void require_dependence(gsl_multifit_nlinear_workspace *solver) {
    double least = 0;
    double most = 0;
    gsl_matrix_minmax(gsl_multifit_nlinear_jac(solver), &least, &most);
    if (!(fmax(-least, most) >
          1e-6 * fmax(1, gsl_blas_dnrm2(gsl_multifit_nlinear_residual(solver))))) {
        refuse_points();
    }
}

/* The covariance is scaled by the scatter that remains, and turned to k12_0 and k12_T. */
static void estimate_errors(const struct problem *problem, gsl_multifit_nlinear_workspace *solver,
                            struct k12_fit *fit) {
    const size_t size = fit->has_slope ? 2 : 1;
    double cells[2][2] = {{0}};
    gsl_matrix_view covariance = gsl_matrix_view_array_with_tda(&cells[0][0], size, size, 2);
    (void)gsl_multifit_nlinear_covar(gsl_multifit_nlinear_jac(solver), 1e-7, &covariance.matrix);
    if (!(cells[0][0] > 0) || (fit->has_slope && !(cells[1][1] > 0))) {
        refuse_points();
    }
    const double variance = pow(gsl_blas_dnrm2(gsl_multifit_nlinear_residual(solver)), 2) /
                            (double)(problem->count - size);
    const double lever = problem->middle_T / 100;
    const double of_intercept = cells[0][0] - 2 * lever * cells[0][1] + lever * lever * cells[1][1];
    fit->standard_error[0] = sqrt(variance * of_intercept);
    fit->standard_error[1] = fit->has_slope ? sqrt(variance * cells[1][1]) / 100 : (double)NAN;
    fit->correlation = fit->has_slope
                           ? (cells[0][1] - lever * cells[1][1]) / sqrt(of_intercept * cells[1][1])
                           : (double)NAN;
}

struct k12_fit fit_k12(const struct comparison *comparison) {
    struct problem problem = {.comparison = comparison,
                              .settings = settings_to_vary(comparison->models.item[0]),
                              .trial = KEEP(struct answers, comparison->data.count)};
    struct k12_fit fit = {0};
    gather_targets(&problem, &fit);
    const size_t size = fit.has_slope ? 2 : 1;
    if (problem.count <= size) {
        fail("a fit needs at least %zu points with an answer, and has %zu; add points", size + 1,
             problem.count);
    }
    for (size_t i = 0; i < comparison->data.count; i++) {
        problem.trial[i] = allocate_answers(&comparison->data.datasets[i]);
    }
    problem.fixed_slope = line_of(&problem)[1];
    double start[2] = {line_of(&problem)[0] + problem.fixed_slope * problem.middle_T,
                       100 * problem.fixed_slope};
    const gsl_vector_view unknowns = gsl_vector_view_array(start, size);
    gsl_multifit_nlinear_parameters parameters = gsl_multifit_nlinear_default_parameters();
    gsl_multifit_nlinear_fdf function = {
        .f = residuals, .df = jacobian, .n = problem.count, .p = size, .params = &problem};
    gsl_multifit_nlinear_workspace *solver =
        gsl_multifit_nlinear_alloc(gsl_multifit_nlinear_trust, &parameters, problem.count, size);
    int reason = 0;
    (void)gsl_multifit_nlinear_init(&unknowns.vector, &function, solver);
    require_dependence(solver);
    const int status =
        gsl_multifit_nlinear_driver(100, 1e-9, 1e-12, 0, NULL, NULL, &reason, solver);
    /* No progress from the very start means that the start is the minimum. */
    if (status != GSL_SUCCESS && reason != GSL_ENOPROG) {
        fail("the fit did not converge in 100 steps; check the data's units, or start nearer, as "
             "in peng-robinson:k12=-0.25");
    }
    estimate_errors(&problem, solver, &fit);
    set_line(&problem, gsl_multifit_nlinear_position(solver));
    gsl_multifit_nlinear_free(solver);
    memcpy(fit.value, line_of(&problem), sizeof fit.value);
    fit.points = problem.count;
    fit.settings = problem.settings;
    return fit;
}

struct table k12_table(const struct k12_fit *fit) {
    struct table table = {0};
    add_plain_columns(&table, "parameter,unit");
    add_column(&table, "value", "", 7);
    add_column(&table, "standard_error", "", 3);
    add_column(&table, "correlation", "", 5);
    for (int i = 0; i < 2; i++) {
        add_text(&table, i ? "k12_T" : "k12_0");
        add_text(&table, i ? "1/K" : "-");
        add_number(&table, fit->value[i]);
        add_number(&table, fit->standard_error[i]);
        add_number(&table, fit->correlation);
    }
    return table;
}

void keep_first_property(struct comparison *comparison) {
    for (size_t i = 0; i < comparison->data.count; i++) {
        struct dataset *dataset = &comparison->data.datasets[i];
        size_t kept = 0;
        while (kept + 1 < dataset->property_count && dataset->properties[kept] != AMMIX_P &&
               dataset->properties[kept] != AMMIX_T) {
            kept++;
        }
        kept = dataset->properties[kept] <= AMMIX_P ? kept : 0;
        for (size_t j = 0; j < dataset->count; j++) {
            dataset->reference.values[j] =
                dataset->reference.values[j * dataset->property_count + kept];
            if (dataset->uncertainties) {
                dataset->uncertainties[j] =
                    dataset->uncertainties[j * dataset->property_count + kept];
            }
        }
        dataset->properties[0] = dataset->properties[kept];
        dataset->property_count = 1;
    }
}
