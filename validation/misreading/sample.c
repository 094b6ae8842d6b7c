#include "validation/misreading/sample.h"

#include "inputs/measurements/questions.h"
#include "inputs/models/model_answers.h"
#include "validation/compare/points/deviations.h"
#include "validation/compare/points/evaluation.h"
#include "validation/compare/points/two_phase_rows.h"

#include <stdlib.h>

#define NO_ANSWER_IN_RANGES 1e6
/* So that one wild row does not choose the reading. */
#define MOST_OF_ONE_ROW 10
enum { ONE_OUTLIER_IN = 5 };

/* How far from IAPWS-2001 a source of real measurements lies at worst, on average: in the logarithm
 * if the quantity is relative, and else in SI. Rizvi's bubble pressures reach 5 %, and Melinder's
 * conductivities 12 %. Rizvi's critical temperatures reach 6 K. */
static double range_of_measurements(ammix_quantity quantity, bool is_critical) {
    static const struct {
        ammix_quantity first, last;
        double range;
    } ranges[] = {{AMMIX_T, AMMIX_T, 4},
                  {AMMIX_P, AMMIX_P, 0.08},
                  {AMMIX_RHO, AMMIX_V, 0.03},
                  {AMMIX_S, AMMIX_S, 1},
                  {AMMIX_X, AMMIX_X_H2O, 0.03},
                  {AMMIX_Q, AMMIX_Q_MASS, 0.05},
                  {AMMIX_S_LATENT, AMMIX_S_LATENT, 1},
                  {AMMIX_T_FREEZE, AMMIX_T_FREEZE, 4},
                  {AMMIX_CV, AMMIX_CP, 0.1},
                  {AMMIX_SOUND, AMMIX_Z, 0.04},
                  {AMMIX_V_EXCESS, AMMIX_V_EXCESS, 3e-7},
                  {AMMIX_S_EXCESS, AMMIX_S_EXCESS, 1},
                  {AMMIX_S_IDEAL, AMMIX_S_IDEAL, 1},
                  {AMMIX_GLIDE, AMMIX_GLIDE, 4}};
    const double of_other_ratios = 0.25;
    const double of_energies = 300;
    const double of_critical_temperatures = 8;
    const ammix_quantity base = base_quantity(quantity);
    if (is_critical && base == AMMIX_T) {
        return of_critical_temperatures;
    }
    double range = is_relative(quantity) ? of_other_ratios : of_energies;
    for (size_t i = 0; i < COUNT_OF(ranges); i++) {
        range = base >= ranges[i].first && base <= ranges[i].last ? ranges[i].range : range;
    }
    return quantity & AMMIX_PER_MASS && !is_relative(quantity) ? range / ammix_molar_mass(0.5)
                                                               : range;
}

struct sample sample_of(const struct dataset *dataset, size_t most) {
    const double golden_section = 0.6180339887498949;
    struct sample sample = {
        dataset->reading, .is_passed_over = KEEP(bool, dataset->rows->column_count *MOST_SAMPLED)};
    size_t kept = 0;
    for (size_t i = 0; i < dataset->count; i++) {
        kept += !dataset->points[i].left_out_by;
    }
    sample.count = kept < most ? kept : most;
    size_t even[MOST_SAMPLED] = {0};
    for (size_t i = 0, met = 0, taken = 0; i < dataset->count && taken < sample.count; i++) {
        /* Not at even steps, which could fall in step with the isotherms of a table. */
        const double within = fmod((double)taken * golden_section, 1);
        if (!dataset->points[i].left_out_by &&
            (double)++met > ((double)taken + within) * (double)kept / (double)sample.count) {
            even[taken++] = dataset->own_rows->rows[i];
        }
    }
    bool is_taken[MOST_SAMPLED] = {false};
    for (size_t i = 0; i < sample.count; i++) {
        size_t place = (size_t)(fmod(0.5 + (double)i * golden_section, 1) * (double)sample.count);
        while (is_taken[place]) {
            place = (place + 1) % sample.count;
        }
        is_taken[place] = true;
        sample.rows[i] = even[place];
    }
    return sample;
}

static int compare_rows(const void *first, const void *second) {
    const size_t a = ((const struct impossible_value *)first)->row;
    const size_t b = ((const struct impossible_value *)second)->row;
    return (a > b) - (a < b);
}

/* Many impossible values speak for another unit, and a few for a mark of missing ones. */
static double value_in_row(const struct measured_rows *rows, size_t index, size_t row) {
    const struct measured_column *column = &rows->columns[index];
    const struct impossible_value *found =
        2 * column->impossible_count > rows->count
            ? bsearch(&(struct impossible_value){row, 0}, column->impossible,
                      column->impossible_count, sizeof *found, compare_rows)
            : NULL;
    return found ? found->value : column->values[row];
}

static void change_column(struct measured_column *column, size_t count, const struct heading *from,
                          const struct heading *to) {
    for (size_t i = 0; i < count; i++) {
        const double own = from->is_of_water ? 1 - column->values[i] : column->values[i];
        const double value = to_si(&to->unit, from_si(&from->unit, own));
        column->values[i] = to->is_of_water ? 1 - value : value;
    }
    column->quantity = to->quantity;
}

static column_ref counterpart(const struct reading *copy, const struct reading *original,
                              column_ref column) {
    return column ? copy->rows.columns + (column - original->rows.columns) : NULL;
}

/* A reading of those rows alone. */
static struct reading changed_reading(const struct sample *sample, size_t count,
                                      const struct other_reading *other) {
    const struct reading *original = sample->reading;
    struct reading copy = *original;
    copy.rows.columns = KEEP(struct measured_column, copy.rows.column_count);
    for (size_t i = 0; i < copy.rows.column_count; i++) {
        struct measured_column *column = &copy.rows.columns[i];
        *column = original->rows.columns[i];
        column->uncertainties = NULL;
        column->values = KEEP(double, count);
        for (size_t j = 0; j < count; j++) {
            column->values[j] = value_in_row(&original->rows, i, sample->rows[j]);
        }
    }
    column_ref *const roles[] = {&copy.T, &copy.p,        &copy.quality,  &copy.x,
                                 &copy.y, &copy.given[0], &copy.given[1], &copy.given[2]};
    for (size_t i = 0; i < COUNT_OF(roles); i++) {
        *roles[i] = counterpart(&copy, original, *roles[i]);
    }
    bool changes_phase = false;
    for (size_t i = 0; i < other->change_count; i++) {
        struct measured_column *column = &copy.rows.columns[other->changes[i].index];
        changes_phase = (column->quantity ^ other->changes[i].heading.quantity) & AMMIX_OF_VAPOUR;
        change_column(column, count, &copy.rows.file.headings[column->column],
                      &other->changes[i].heading);
    }
    if (changes_phase) {
        const column_ref liquid = copy.y;
        copy.y = copy.x;
        copy.x = liquid;
    }
    copy.content = other->is_critical ? CRITICAL : copy.content;
    return copy;
}

struct point_distance {
    double in_ranges, deviation;
    size_t place;
};

static int compare_sizes(const void *first, const void *second) {
    const double a = fabs(((const struct point_distance *)first)->in_ranges);
    const double b = fabs(((const struct point_distance *)second)->in_ranges);
    return (a > b) - (a < b);
}

/* Such a row says nothing for any reading. */
static bool lacks_input(const struct test_point *point) {
    const double *values = point->inputs.values;
    return isnan(values[0]) || isnan(values[1]) || isnan(values[2]);
}

static void pass_over_the_unanswered(const struct dataset *dataset, const struct answers *answers,
                                     size_t property, bool *is_passed_over) {
    size_t answered = 0;
    size_t unanswered = 0;
    for (size_t i = 0; i < dataset->count; i++) {
        const struct compared_point point =
            compare_point(dataset, answers, i, property, CONVENTION_MODEL);
        is_passed_over[i] =
            point.is_counted && isnan(point.deviation) && !lacks_input(&dataset->points[i]);
        unanswered += is_passed_over[i];
        answered += isnan(point.deviation) ? 0U : 1U;
    }
    if (answered <= unanswered) {
        memset(is_passed_over, 0, dataset->count * sizeof *is_passed_over);
    }
}

static struct distance distance_of(const struct dataset *dataset, const struct answers *answers,
                                   size_t property, const bool *is_passed_over) {
    const ammix_quantity quantity = dataset->properties[property];
    const double range = range_of_measurements(quantity, dataset->reading->content == CRITICAL);
    struct point_distance points[MOST_SAMPLED];
    struct distance mean = {quantity};
    for (size_t i = 0; i < dataset->count; i++) {
        const struct compared_point point =
            compare_point(dataset, answers, i, property, CONVENTION_MODEL);
        const double apart = is_relative(quantity) ? log1p(point.deviation / 100) : point.deviation;
        if (point.is_counted && !is_passed_over[i] && !lacks_input(&dataset->points[i])) {
            points[mean.count++] = (struct point_distance){
                isfinite(apart) ? apart / range : NO_ANSWER_IN_RANGES, point.deviation, i};
        }
        mean.has_two_phase_rows = mean.has_two_phase_rows ||
                                  dataset->points[i].phases == TWO_PHASES ||
                                  dataset->points[i].phases == TWO_PHASES_OF_PURE;
    }
    qsort(points, mean.count, sizeof *points, compare_sizes);
    const size_t used = mean.count - mean.count / ONE_OUTLIER_IN;
    for (size_t i = 0; i < used; i++) {
        mean.in_ranges += fabs(points[i].in_ranges) / (double)used;
        mean.bias += points[i].in_ranges / (double)used;
        mean.worst_counted = (struct sampled_row){points[i].place, points[i].in_ranges};
    }
    for (size_t i = 0; i < mean.count; i++) {
        mean.overall += fmin(fabs(points[i].in_ranges), MOST_OF_ONE_ROW) / (double)mean.count;
        mean.worst = (struct sampled_row){points[i].place, points[i].in_ranges};
    }
    size_t answered = 0;
    for (; answered < mean.count && !isnan(points[answered].deviation); answered++) {
        mean.deviation += fabs(points[answered].deviation);
    }
    mean.deviation = answered >= used ? mean.deviation / (double)answered : (double)NAN;
    mean.bias /= mean.in_ranges;
    mean.quantity = used > 0 ? quantity : AMMIX_NO_QUANTITY;
    return mean;
}

/* Only the values count here, and the test of stability takes most of a root's time. */
static void assume_stable(struct dataset *dataset) {
    for (size_t i = 0; i < dataset->count; i++) {
        if (dataset->points[i].kind == POINT_NEAREST_ROOT) {
            dataset->points[i].inputs.flags |= AMMIX_ASSUME_STABLE;
        }
    }
}

static struct distance *judged_distances(const struct sample *sample, size_t count,
                                         const struct other_reading *other, bool is_as_read,
                                         bool may_be_two_phase) {
    const struct reading reading = changed_reading(sample, count, other);
    const struct chosen_model *judge = open_model(DEFAULT_MODEL, other->datum);
    struct distance *distances = KEEP(struct distance, reading.rows.column_count);
    size_t rows[MOST_SAMPLED];
    for (size_t i = 0; i < count; i++) {
        rows[i] = i;
    }
    for (size_t i = 0; i < reading.rows.column_count; i++) {
        distances[i].quantity = AMMIX_NO_QUANTITY;
    }
    size_t question_count = 0;
    const struct question *questions =
        gather_questions(&reading, (struct words){0}, &question_count);
    for (size_t i = 0; i < question_count; i++) {
        struct dataset dataset = points_for(&reading, &questions[i],
                                            &(struct source_rows){.rows = rows, .count = count});
        struct answers answers = allocate_answers(&dataset);
        if (may_be_two_phase) {
            mark_two_phase_rows(&dataset, judge->handle);
        }
        assume_stable(&dataset);
        evaluate_model(judge, &dataset, &answers);
        for (size_t j = 0; j < dataset.property_count; j++) {
            const size_t column = (size_t)(questions[i].properties[j] - reading.rows.columns);
            bool *is_passed_over = sample->is_passed_over + column * MOST_SAMPLED;
            if (is_as_read) {
                pass_over_the_unanswered(&dataset, &answers, j, is_passed_over);
            }
            if (model_has(judge, dataset.properties[j])) {
                distances[column] = distance_of(&dataset, &answers, j, is_passed_over);
            }
        }
    }
    return distances;
}

struct distance *distances_of(const struct sample *sample, size_t count,
                              const struct other_reading *other, bool is_as_read) {
    return judged_distances(sample, count, other, is_as_read, true);
}

double distance_of_row(const struct sample *sample, const struct other_reading *other,
                       size_t column, const struct distance *as_read, struct sampled_row row) {
    const struct measured_rows *rows = &sample->reading->rows;
    const struct heading *to = &other->changes[0].heading;
    /* Another unit for the compared column leaves the model's answer as it is. */
    if (other->change_count == 1 && other->changes[0].index == column &&
        to->quantity == as_read->quantity && is_relative(to->quantity) &&
        row.in_ranges < NO_ANSWER_IN_RANGES) {
        const double before = value_in_row(rows, column, sample->rows[row.place]);
        const double after = to_si(
            &to->unit, from_si(&rows->file.headings[rows->columns[column].column].unit, before));
        const double range =
            range_of_measurements(to->quantity, sample->reading->content == CRITICAL);
        return after / before > 0 ? fabs(row.in_ranges - log(after / before) / range)
                                  : NO_ANSWER_IN_RANGES;
    }
    const struct sample one = {
        sample->reading, {sample->rows[row.place]}, 1, sample->is_passed_over + row.place};
    return judged_distances(&one, 1, other, false, as_read->has_two_phase_rows)[column].in_ranges;
}
