#include "validation/point_test/results.h"

#include "validation/point_test/remarks.h"

struct tally {
    size_t passed, failed, untested;
    size_t
        compared; /* also the undecided points, without which the means would be of a selection */
    double dy, absolute_dy, absolute_dp; /* sums over those */
};

static double percent_in_p(const struct vle_point *point) {
    return 100 * (point->p_calculated / point->p - 1);
}

static void count_points(struct tally *tally, struct vle_points points) {
    for (size_t i = 0; i < points.count; i++) {
        const struct vle_point *point = points.item[i];
        tally->passed += point->verdict == POINT_PASSES;
        tally->failed += point->verdict != POINT_PASSES && is_tested(point->verdict);
        tally->untested += !is_tested(point->verdict);
        if (point->verdict > POINT_UNDECIDED) {
            continue;
        }
        tally->compared++;
        tally->dy += point->y_calculated - point->y;
        tally->absolute_dy += fabs(point->y_calculated - point->y);
        tally->absolute_dp += fabs(percent_in_p(point));
    }
}

static struct tally total_of(const struct point_test *test) {
    struct tally tally = {0};
    for (size_t i = 0; i < test->sources.count; i++) {
        count_points(&tally, test->sources.item[i].points);
    }
    return tally;
}

bool has_passed(const struct point_test *test) {
    const struct tally total = total_of(test);
    return total.passed > 0 && total.failed == 0;
}

static const char *reason_for(enum verdict verdict) {
    static const char *const names[VERDICT_COUNT] = {[POINT_FAILS_IN_Y] = "fails_in_y",
                                                     [POINT_FAILS_IN_P] = "fails_in_p",
                                                     [POINT_UNDECIDED] = "undecided",
                                                     [POINT_LACKS_VALUE] = "lacks_value",
                                                     [POINT_IS_PURE] = "is_pure",
                                                     [POINT_BEYOND_MODEL] = "beyond_model",
                                                     [POINT_NEAR_CRITICAL] = "near_critical",
                                                     [POINT_WITHOUT_SERIES] = "without_series",
                                                     [POINT_WITHOUT_FIT] = "without_fit"};
    return verdict == POINT_PASSES ? "" : REMARK(names[verdict]);
}

static const char *series_name(const struct series *series, enum unit_set units) {
    return !series                    ? ""
           : series->kind == ISOTHERM ? shown_value(display_of(AMMIX_T, units), series->T, 4)
           : series->kind == ISOBAR   ? shown_value(display_of(AMMIX_P, units), series->p, 4)
                                      : "scattered";
}

struct table tested_points_table(const struct point_test *test, enum unit_set units) {
    const struct display T = display_of(AMMIX_T, units);
    const struct display p = display_of(AMMIX_P, units);
    struct table table = {.caption = REMARK("points_caption")};
    add_plain_columns(&table, "source,line,series");
    add_column(&table, T.name, T.unit_text, 0);
    add_column(&table, p.name, p.unit_text, 0);
    add_column(&table, "x", "mol/mol", 5);
    add_column(&table, "y", "mol/mol", 5);
    add_column(&table, "y_calculated", "mol/mol", 5);
    add_column(&table, "dy", "mol/mol", 3);
    add_column(&table, "margin", "mol/mol", 2);
    add_column(&table, "dp", "%", 3);
    add_plain_columns(&table, "result,reason");
    for (size_t i = 0; i < test->sources.count; i++) {
        const struct vle_source *source = &test->sources.item[i];
        for (size_t j = 0; j < source->points.count; j++) {
            const struct vle_point *point = source->points.item[j];
            add_text(&table, source->dataset->source);
            add_count(&table, (size_t)point->line);
            add_text(&table, series_name(point->series, units));
            add_shown(&table, T, point->T);
            add_shown(&table, p, point->p);
            add_number(&table, point->x);
            add_number(&table, point->y);
            const double y = point->verdict == POINT_IS_PURE ? (double)NAN : point->y_calculated;
            add_number(&table, y);
            add_number(&table, y - point->y);
            add_number(&table, isnan(y) ? y : point->y_error);
            add_number(&table, percent_in_p(point));
            add_text(&table, point->verdict == POINT_PASSES ? "pass"
                             : is_tested(point->verdict)    ? "FAIL"
                                                            : "untested");
            add_text(&table, reason_for(point->verdict));
        }
    }
    return table;
}

/* The classical verdict on a series goes by its mean deviation. */
static const char *series_result(const struct tally *tally, double tolerance) {
    if (tally->compared == 0) {
        return "untested";
    }
    if (tally->absolute_dy / (double)tally->compared <= tolerance) {
        return tally->failed ? "consistent on average" : "consistent";
    }
    return tally->failed ? "inconsistent" : "undecided";
}

struct table tested_series_table(const struct point_test *test, enum unit_set units) {
    struct table table = {.caption = REMARK("series_caption")};
    add_plain_columns(&table, "source,series,n_passed,n_failed,n_untested");
    add_column(&table, "AAD_y", "mol/mol", 3);
    add_column(&table, "bias_y", "mol/mol", 3);
    add_column(&table, "AAD_p", "%", 3);
    add_plain_columns(&table, "result");
    for (size_t i = 0; i < test->sources.count; i++) {
        const struct vle_source *source = &test->sources.item[i];
        for (size_t j = 0; j < source->series_count; j++) {
            struct tally tally = {0};
            count_points(&tally, source->series[j].points);
            const double n = tally.compared ? (double)tally.compared : (double)NAN;
            add_text(&table, source->dataset->source);
            add_text(&table, series_name(&source->series[j], units));
            add_count(&table, tally.passed);
            add_count(&table, tally.failed);
            add_count(&table, tally.untested);
            add_number(&table, tally.absolute_dy / n);
            add_number(&table, tally.dy / n);
            add_number(&table, tally.absolute_dp / n);
            add_text(&table, series_result(&tally, test->tolerance));
        }
    }
    return table;
}

/* All of them, since a message that ends in "and 40 more" would not name the points. */
static const char *lines_with(const struct vle_source *source, enum verdict verdict,
                              size_t *count) {
    struct text lines = {0};
    const struct vle_points points = source->points;
    for (size_t first = 0, end = 1; first < points.count; first = end++) {
        if (points.item[first]->verdict != verdict) {
            continue;
        }
        while (end < points.count && points.item[end]->verdict == verdict &&
               points.item[end]->line == points.item[end - 1]->line + 1) {
            end++;
        }
        *count += end - first;
        text_add_item(&lines, ",", formatted("%ld", points.item[first]->line));
        if (end - first > 1) {
            text_add_format(&lines, "-%ld", points.item[end - 1]->line);
        }
    }
    return formatted("line%s %s", *count == 1 ? "" : "s", text_string(&lines));
}

struct words point_test_in_words(const struct point_test *test) {
    struct words sentences = {0};
    for (size_t i = 0; i < test->sources.count; i++) {
        const struct vle_source *source = &test->sources.item[i];
        for (enum verdict verdict = POINT_FAILS_IN_Y; verdict < VERDICT_COUNT; verdict++) {
            size_t count = 0;
            const char *lines = lines_with(source, verdict, &count);
            if (count > 0) {
                APPEND(sentences.item, sentences.count) =
                    formatted("%s", REMARK(is_tested(verdict) ? "failed_lines" : "untested_lines",
                                           "source", source_and_file(source->dataset), "reason",
                                           reason_for(verdict), "lines", lines));
            }
        }
    }
    const struct tally total = total_of(test);
    APPEND(sentences.item, sentences.count) = formatted(
        "%s", REMARK(total.passed + total.failed ? "totals" : "nothing_tested", "passed",
                     formatted("%zu", total.passed), "failed", formatted("%zu", total.failed),
                     "untested", formatted("%zu", total.untested), "tolerance",
                     formatted("%g", test->tolerance), "model", test->model->label));
    return sentences;
}
