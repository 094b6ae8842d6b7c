#include "inputs/measurements/published_sources.h"

#include "inputs/published/cache.h"
#include "inputs/published/points.h"

struct data_request with_sets_spelled_out(const struct data_request *request) {
    struct data_request spelled = *request;
    struct published_sets sets = {0};
    spelled.paths = (struct words){0};
    spelled.critical_files = 0;
    for (size_t i = 0; i < request->paths.count; i++) {
        const size_t earlier_paths = spelled.paths.count;
        const size_t earlier_sets = sets.count;
        const bool is_named_critical = i + request->critical_files >= request->paths.count;
        if (starts_with(request->paths.item[i], PUBLISHED_PREFIX)) {
            add_named_sets(&sets, request->paths.item[i]);
        } else {
            APPEND(spelled.paths.item, spelled.paths.count) = request->paths.item[i];
        }
        for (size_t j = earlier_sets; j < sets.count; j++) {
            APPEND(spelled.paths.item, spelled.paths.count) =
                formatted(PUBLISHED_PREFIX "%s", sets.item[j]->name);
            if (is_named_critical && !is_same(sets.item[j]->kind, "critical")) {
                notify("--critical has no effect on %s, which holds other points",
                       sets.item[j]->name);
            }
        }
        if (is_named_critical) {
            spelled.critical_files += spelled.paths.count - earlier_paths;
        }
    }
    require_in_cache(sets);
    return spelled;
}

const struct published_set *set_of_path(const char *path) {
    struct published_sets sets = {0};
    if (starts_with(path, PUBLISHED_PREFIX)) {
        add_named_sets(&sets, path);
    }
    return sets.count > 0 ? sets.item[0] : NULL;
}

struct words properties_for_set(const struct published_set *set, struct words paths,
                                struct words properties) {
    bool is_beside_bubble_points = false;
    for (size_t i = 0; i < paths.count && is_same(set->kind, "density"); i++) {
        const struct published_set *other = set_of_path(paths.item[i]);
        is_beside_bubble_points = is_beside_bubble_points || (other && is_same(other->kind, "vle"));
    }
    struct words kept = {0};
    for (size_t i = 0; i < properties.count; i++) {
        if (!is_beside_bubble_points || quantity_by_name(properties.item[i]) != AMMIX_P) {
            APPEND(kept.item, kept.count) = properties.item[i];
        }
    }
    if (kept.count < properties.count) {
        notify("%s holds densities, so it is not judged on p beside bubble points", set->name);
    }
    return kept;
}

/* With a --given that is meant for bubble points, a compressed liquid would be taken for one. */
static const struct data_request *request_for(const struct published_set *set,
                                              const struct data_request *request) {
    bool is_saturated = request->given.count == 2;
    for (size_t i = 0; i < request->given.count; i++) {
        is_saturated =
            is_saturated || family_of(quantity_by_name(request->given.item[i])) == AMMIX_Q;
    }
    if (request->given.count < 2 ||
        (is_saturated == is_same(set->kind, "vle") && !is_same(set->kind, "freezing"))) {
        return request;
    }
    struct data_request *own = memcpy(KEEP(struct data_request, 1), request, sizeof *request);
    own->given = (struct words){0};
    notify("--given has no effect on %s, whose points are of another kind", set->name);
    return own;
}

struct reading *read_published_set(const struct data_request *request, const char *path,
                                   const struct grid *constants) {
    const struct published_set *set = set_of_path(path);
    struct file_rules *rules =
        new_file_rules((struct words){0}, MARK_POINT, NO_UNIT_SET, request->rules->atmosphere);
    struct reading *reading = KEEP(struct reading, 1);
    rules->conditions = request->rules->conditions;
    reading->request = request_for(set, request);
    reading->published = set;
    reading->path = path;
    reading->title = set->label;
    reading->is_critical = reading->is_named_critical = is_same(set->kind, "critical");
    reading->may_lack_columns = request->paths.count > 1;
    reading->checksum = start_checksum();
    struct file_part part = {sheet_request_for(rules)};
    part.request.name = path;
    part.request.delimiter = ',';
    part.request.lines = open_held_lines(lines_of_set(set, reading->checksum));
    reading->rows = read_measured_rows(open_data_file(&part, rules, constants), false, set->label);
    report_lines_left_out(set, &reading->rows.file.sheet->reports);
    return reading;
}
