#include "validation/misreading/misreadings.h"

#include "inputs/measurements/renaming.h"
#include "tables/text/escape.h"
#include "validation/misreading/sample.h"

/* All distances are in ranges of real measurements; see sample.c. */

/* Another reading must cut a distance to this share. */
#define CONVINCING_CUT (1.0 / 3)
/* A source that is in range already could meet that by chance, if it has few rows or the reading is
 * drastic: Chernen'kaya's heat capacities lie nine times nearer to those of pure water. */
#define CUT_BEYOND_CHANCE 0.04
/* After such a cut it may lie this far off: a sample of the worst real sources does. */
#define EDGE_OF_RANGE 1.5
enum { FEW_ROWS = 6, LEAST_ROWS_IN_RANGE = 3 };
/* Below this the equation's own error hides any slip: 0.5 % in p, and 0.2 % in density. */
#define LEAST_TELLING (1.0 / 16)
/* Most slips move nearly all points one way. Water for ammonia does not, but it is drastic. */
#define LEAST_BIAS 0.5
/* Beyond this a source draws a warning even if no other reading explains it. */
#define FAR_OFF 5
/* A rare reading must fit this much better than a usual one. */
#define PENALTY_OF_RARITY 3
/* The other columns may get this much worse, as by the change of a shared input. */
#define TOLERATED_GROWTH 1.5

/* These keep the cost small: a reading is first tried on a few rows, with so much lenience; all
 * sources share one budget of rows; and of many sources, those in range are tried for slight slips
 * only. */
enum { FIRST_ROWS = 5, LENIENCE = 3, ROW_BUDGET = 1200, MANY_SOURCES = 30 };

/* Before that, a source in range is tried on one of its worst rows. A reading that cuts the mean to
 * a third leaves far less than this share of such a row's distance. */
#define CUT_OF_ONE_ROW 0.6

/* Further sources of one file are only listed. */
enum { MOST_TOLD = 10 };

struct cure {
    const struct other_reading *other; /* NULL if there is none */
    struct distance after;
    double score;
};

/* The readings that mend one column. */
struct finding {
    struct cure best, second;
};

/* The arrays have an item for each column. */
struct search {
    struct sample sample;
    const struct distance *as_read;
    struct finding *findings;
    size_t column_count;
    bool is_hurried;
};

static bool is_compared(const struct distance *distance) {
    return distance->quantity != AMMIX_NO_QUANTITY;
}

static bool is_biased(const struct distance *distance) {
    return fabs(distance->bias) > LEAST_BIAS;
}

static bool is_suspect(const struct distance *distance) {
    return is_compared(distance) &&
           (distance->in_ranges > 1 ||
            (distance->in_ranges > LEAST_TELLING && distance->count >= LEAST_ROWS_IN_RANGE));
}

/* A gauge pressure spoils only the low pressures, which may pass for the outliers. */
static bool may_mend_worst_rows(const struct other_reading *other, const struct distance *before) {
    return other->is_slight && before->quantity == AMMIX_P && before->count >= FEW_ROWS;
}

static bool mends(const struct other_reading *other, const struct distance *before,
                  const struct distance *after, double lenience) {
    const bool may_be_chance = before->in_ranges <= 1 && (before->count < FEW_ROWS ||
                                                          !other->is_slight || !is_biased(before));
    const double beyond_chance = fmin(EDGE_OF_RANGE, CUT_BEYOND_CHANCE * before->in_ranges);
    const double allowed = may_be_chance
                               ? beyond_chance
                               : fmax(beyond_chance, fmin(1, CONVINCING_CUT * before->in_ranges));
    /* To shrink both compositions shrinks their deviations too, and proves nothing. */
    const bool is_trivial =
        is_fraction(before->quantity) && other->change_count > 1 && !other->is_slight;
    const bool mends_worst_rows = may_mend_worst_rows(other, before) &&
                                  after->in_ranges <= lenience * fmin(1, before->in_ranges) &&
                                  after->deviation <= lenience * CONVINCING_CUT * before->deviation;
    return is_suspect(before) && !is_trivial && is_compared(after) &&
           (after->in_ranges <= lenience * allowed || mends_worst_rows);
}

static bool cuts_row(const struct search *search, const struct other_reading *other, size_t column,
                     struct sampled_row row) {
    return distance_of_row(&search->sample, other, column, &search->as_read[column], row) <=
           CUT_OF_ONE_ROW * fabs(row.in_ranges);
}

static bool may_mend(const struct search *search, const struct other_reading *other) {
    for (size_t i = 0; i < search->column_count; i++) {
        const struct distance *before = &search->as_read[i];
        const bool is_changed = other->change_count > 0 && other->changes[0].index == i;
        if (is_suspect(before) &&
            (before->in_ranges > 1 || cuts_row(search, other, i, before->worst_counted) ||
             (is_changed && may_mend_worst_rows(other, before) &&
              cuts_row(search, other, i, before->worst)))) {
            return true;
        }
    }
    return false;
}

static bool is_promising(const struct search *search, const struct other_reading *other) {
    const struct distance *after = distances_of(&search->sample, FIRST_ROWS, other, false);
    bool is_mended = false;
    for (size_t i = 0; i < search->column_count; i++) {
        is_mended = is_mended || mends(other, &search->as_read[i], &after[i], LENIENCE);
    }
    return is_mended;
}

/* The sum of the distances, each as a logarithm so that a column with no answers does not hide the
 * others; infinite if a column has been spoiled. */
static double score_of(const struct search *search, const struct distance *after) {
    double score = 0;
    for (size_t i = 0; i < search->column_count; i++) {
        const double before = is_compared(&search->as_read[i]) ? search->as_read[i].in_ranges : 0;
        if (is_compared(&after[i])) {
            score += after[i].in_ranges > fmax(1, TOLERATED_GROWTH * before)
                         ? (double)INFINITY
                         : log1p(after[i].overall);
        }
    }
    return score;
}

static void add_cure(struct finding *finding, struct cure cure) {
    if (cure.other->is_rare) {
        cure.score += log1p(PENALTY_OF_RARITY * cure.after.overall) - log1p(cure.after.overall);
    }
    if (!finding->best.other || cure.score < finding->best.score) {
        *finding = (struct finding){cure, finding->best};
    } else if (cure.other != finding->best.other &&
               (!finding->second.other || cure.score < finding->second.score)) {
        finding->second = cure;
    }
}

static void try_reading(const struct search *search, const struct other_reading *other) {
    const struct sample *sample = &search->sample;
    if (!may_mend(search, other) ||
        (sample->count > (size_t)2 * FIRST_ROWS && !is_promising(search, other))) {
        return;
    }
    const struct distance *after = distances_of(sample, sample->count, other, false);
    const double score = score_of(search, after);
    for (size_t i = 0; i < search->column_count && isfinite(score); i++) {
        if (mends(other, &search->as_read[i], &after[i], 1)) {
            add_cure(&search->findings[i], (struct cure){other, after[i], score});
        }
    }
}

static const char *distance_in_words(const struct distance *distance, enum unit_set units) {
    const struct display display = difference_display(display_as_is(distance->quantity, units));
    enum { DIGITS = 2 };
    const double shown = is_relative(distance->quantity)
                             ? distance->deviation
                             : from_si(&display.unit, distance->deviation);
    const double least_shown = 1e-3;
    const char *number = is_relative(distance->quantity) && shown < least_shown
                             ? number_text(least_shown, 1)
                         : shown >= 100 ? formatted("%.0f", shown)
                                        : number_text(shown, DIGITS);
    return is_relative(distance->quantity)   ? formatted("%s %%", number)
           : is_dimensionless(&display.unit) ? number
                                             : formatted("%s %s", number, display.unit_text);
}

/* Empty unless the data leave the choice open. */
static const char *second_in_words(const struct finding *finding, enum unit_set units) {
    const struct cure *second = &finding->second;
    return second->other &&
                   CUT_BEYOND_CHANCE * second->after.in_ranges <= finding->best.after.in_ranges
               ? formatted("; it also fits, to about %s, if %s: %s",
                           distance_in_words(&second->after, units), second->other->meaning,
                           second->other->option)
               : "";
}

static const char *doubt_in_words(const struct dataset *dataset, const struct distance *before,
                                  const struct finding *finding) {
    const enum unit_set units = dataset->reading->units;
    const char *name = quantity_name(before->quantity);
    const char *as_read =
        isnan(before->deviation)
            ? formatted("IAPWS-2001 has no %s for many of its rows", name)
            : formatted("%s lies about %s from IAPWS-2001", name, distance_in_words(before, units));
    if (!finding->best.other) {
        return formatted("%s: %s, which is far more than measurements do; check what each column "
                         "holds, and its unit",
                         source_and_file(dataset), as_read);
    }
    return formatted(
        "%s may be misread: as it is read, %s, but it fits to about %s if %s. If that "
        "is meant, add %s%s%s",
        source_and_file(dataset), as_read, distance_in_words(&finding->best.after, units),
        finding->best.other->meaning, finding->best.other->option,
        dataset->rows->source_count > 1 ? ", which holds for all sources in the file" : "",
        second_in_words(finding, units));
}

/* What the sources of one reading share. */
struct inquiry {
    struct measurements *data;
    ammix_datum datum;
    const struct unit *units;
    struct other_readings others;     /* made at the first need */
    const struct other_reading *last; /* that mended a source */
    size_t told;                      /* sources so far */
    struct text more;                 /* those beyond MOST_TOLD */
};

static void add_doubt(struct measurements *data, const char *doubt) {
    APPEND(data->doubts.item, data->doubts.count) = formatted("%s", on_one_line(doubt));
    notify("%s", data->doubts.item[data->doubts.count - 1]);
}

static void add_doubts(struct inquiry *inquiry, const struct dataset *dataset,
                       const struct search *search) {
    const struct finding *findings = search->findings;
    bool has_finding = false;
    bool has_doubt = false;
    for (size_t i = 0; i < search->column_count; i++) {
        has_finding = has_finding || findings[i].best.other;
    }
    for (size_t i = 0; i < search->column_count; i++) {
        const struct other_reading *other = findings[i].best.other;
        const struct distance *before = &search->as_read[i];
        /* A file that is named for critical points has drawn that advice already. */
        bool is_told =
            other && other->is_critical && strstr(stem_of(dataset->reading->path), "critical");
        for (size_t j = 0; j < i && other; j++) {
            is_told = is_told || findings[j].best.other == other;
        }
        const bool is_far_off = !has_finding && is_compared(before) &&
                                before->in_ranges > FAR_OFF && !isnan(before->deviation);
        has_doubt = has_doubt || (other && !is_told) || is_far_off;
        inquiry->last = other ? other : inquiry->last;
        if (((other && !is_told) || is_far_off) && inquiry->told < MOST_TOLD) {
            add_doubt(inquiry->data, doubt_in_words(dataset, before, &findings[i]));
        }
    }
    if (has_doubt && inquiry->told++ >= MOST_TOLD) {
        text_add_item(&inquiry->more, ", ", dataset->source);
    }
}

/* Of the suspect columns that no reading has mended; 0 if there is none. */
static double worst_distance(const struct search *search) {
    double worst = 0;
    for (size_t i = 0; i < search->column_count; i++) {
        const struct distance *distance = &search->as_read[i];
        const bool is_worth_the_time =
            !search->is_hurried || distance->in_ranges > 1 || is_biased(distance);
        if (is_suspect(distance) && is_worth_the_time && !search->findings[i].best.other) {
            worst = fmax(worst, distance->in_ranges);
        }
    }
    return worst;
}

/* Returns whether a source that is in range seems misread. */
static bool search_readings(struct inquiry *inquiry, struct search *search,
                            const struct dataset *dataset, size_t rows) {
    const size_t columns = dataset->rows->column_count;
    const bool is_hurried = inquiry->data->count > MANY_SOURCES;
    *search = (struct search){sample_of(dataset, rows), NULL, KEEP(struct finding, columns),
                              columns, is_hurried};
    search->as_read = distances_of(&search->sample, search->sample.count,
                                   &(struct other_reading){.datum = inquiry->datum}, true);
    const double worst = worst_distance(search);
    if (is_hurried && inquiry->last && worst > 1) {
        try_reading(search, inquiry->last);
    }
    if (worst_distance(search) == 0) {
        return false;
    }
    if (!inquiry->others.item) {
        inquiry->others = other_readings_of(dataset->reading, inquiry->datum, inquiry->units);
    }
    for (size_t i = 0; i < inquiry->others.count; i++) {
        if (inquiry->others.item[i].is_slight || worst > 1 || !is_hurried) {
            try_reading(search, &inquiry->others.item[i]);
        }
    }
    return worst <= 1 && worst_distance(search) < worst;
}

/* A small sample finds a gross slip. A slight one is believed only of a full sample. */
static void examine_source(struct inquiry *inquiry, const struct dataset *dataset) {
    const size_t share = ROW_BUDGET / inquiry->data->count;
    struct search search;
    if (share >= MOST_SAMPLED ||
        search_readings(inquiry, &search, dataset, share > FEW_ROWS ? share : FEW_ROWS)) {
        (void)search_readings(inquiry, &search, dataset, MOST_SAMPLED);
    }
    add_doubts(inquiry, dataset, &search);
}

void mention_misreadings(struct measurements *data, ammix_datum datum) {
    const struct unit *units = parse_usual_units();
    for (size_t first = 0, end = 0; first < data->count; first = end) {
        const struct reading *reading = data->datasets[first].reading;
        struct inquiry inquiry = {data, datum == AMMIX_DATUM_NATIVE ? AMMIX_DATUM_IAPWS : datum,
                                  units};
        for (; end < data->count && data->datasets[end].reading == reading; end++) {
            const struct dataset *dataset = &data->datasets[end];
            if (reading && !dataset->table && !dataset->published &&
                (end == first || dataset->own_rows != dataset[-1].own_rows)) {
                examine_source(&inquiry, dataset);
            }
        }
        if (inquiry.more.length > 0) {
            add_doubt(data, formatted("%s has %zu more sources that may be misread; --where "
                                      "'source=NAME' shows why: %s",
                                      data->datasets[first].file, inquiry.told - MOST_TOLD,
                                      inquiry.more.data));
        }
    }
}
