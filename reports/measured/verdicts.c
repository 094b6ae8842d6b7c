#include "reports/measured/verdicts.h"

#include "reports/measured/wording.h"

/* A region with fewer common points gets no sentence of its own. */
enum { LEAST_POINTS_OF_REGION = 10 };

/* Where fewer of the points are common, the advice says so. */
#define LEAST_SHARE_UNREMARKED 0.8

/* More models than this are counted, and not named. */
enum { MOST_NAMED_RIVALS = 4 };

#define SAY(text, ...) text_add_item(text, " ", SURVEY_LINE(__VA_ARGS__))

static const char *aad_text(const struct subject *subject, const struct ranking *ranking,
                            size_t model) {
    return deviation_text(subject, ranked_aad(ranking, model));
}

static const char *with_aad(const struct subject *subject, const struct ranking *ranking,
                            size_t model) {
    return formatted("%s (%s)", model_title(subject, model), aad_text(subject, ranking, model));
}

static void name_leader(struct text *text, const struct subject *subject,
                        const struct ranking *all) {
    const size_t leader = all->order[0];
    const size_t rivals = count_rivals(all);
    const char *named[MOST_NAMED_RIVALS];
    for (size_t i = 0; i < rivals && i < MOST_NAMED_RIVALS; i++) {
        named[i] = with_aad(subject, all, all->order[i + 1]);
    }
    SAY(text,
        all->count == 1           ? "only_model"
        : all->common_points == 0 ? "no_common_points"
        : are_all_alike(all)      ? "all_alike"
                                  : "leader",
        "model", model_title(subject, leader), "aad", aad_text(subject, all, leader), "points",
        count_in_words(all->common_points, "point"), "sources",
        count_in_words(all->common_sources, "source"), "models", count_text(all->count));
    if (all->count == 1 || all->common_points == 0 || are_all_alike(all)) {
        return;
    }
    if (rivals == 0) {
        SAY(text, "runner_up", "model", with_aad(subject, all, all->order[1]));
    } else {
        SAY(text, rivals == 1 ? "one_rival" : "rivals", "models",
            rivals > MOST_NAMED_RIVALS ? count_in_words(rivals, "other model")
                                       : list_in_words(named, rivals));
    }
}

/* On the few points that it answers. */
static void judge_apart(struct text *text, const struct subject *subject, const struct ranking *all,
                        size_t model) {
    const struct ranking there = rank_models(subject, ONE_MODEL, model);
    SAY(text, "narrow_model", "model", model_title(subject, model), "answered",
        count_text(there.points), "points", count_text(all->points));
    if (there.common_points > 0 && there.count > 1) {
        SAY(text, there.order[0] == model ? "narrow_leader" : "narrow_rank", "points",
            count_text(there.common_points), "rank", count_text(rank_of(&there, model)), "models",
            count_text(there.count), "aad", aad_text(subject, &there, model), "other",
            with_aad(subject, &there, there.order[there.order[0] == model]));
    }
}

const char *advice_on(const struct subject *subject, const struct ranking *all) {
    struct text text = {0};
    if (all->count == 0) {
        return SURVEY_LINE("no_model");
    }
    name_leader(&text, subject, all);
    if (all->common_points > 0 &&
        (double)all->common_points < LEAST_SHARE_UNREMARKED * (double)all->points) {
        SAY(&text, "few_common", "points", count_text(all->points));
    }
    const size_t leader = all->order[0];
    for (enum region region = 0; region < ELSEWHERE && all->common_points > 0; region++) {
        const struct ranking here = rank_models(subject, ONE_REGION, region);
        if (here.count == 0 && here.points >= LEAST_POINTS_OF_REGION) {
            SAY(&text, "region_without_model", "region", region_name(region, subject->part.units));
        }
        if (here.common_points < LEAST_POINTS_OF_REGION) {
            continue;
        }
        const size_t closest = here.order[0];
        const double of_leader = ranked_aad(&here, leader);
        if (isnan(of_leader) || is_clearly_closer(ranked_aad(&here, closest), of_leader)) {
            SAY(&text, isnan(of_leader) ? "region_without_leader" : "region_leader", "region",
                region_name(region, subject->part.units), "model", model_title(subject, closest),
                "aad", aad_text(subject, &here, closest), "other",
                deviation_text(subject, of_leader), "leader", model_title(subject, leader));
        }
    }
    for (size_t i = 0; i < subject->source_count && all->common_points > 0; i++) {
        const size_t other = leader_without(subject, all, i);
        if (other != leader) {
            SAY(&text, "rests_on_source", "source", subject->sources[i], "model",
                model_title(subject, other));
        }
    }
    for (size_t rank = 1; rank < all->count && all->common_points > 0 && !are_all_alike(all);
         rank++) {
        if (is_own_model(subject->part.models.item[all->order[rank]])) {
            SAY(&text, "own_model", "model", with_aad(subject, all, all->order[rank]), "rank",
                count_text(rank + 1), "models", count_text(all->count));
        }
    }
    for (size_t model = 0; model < subject->part.models.count; model++) {
        if (all->own[model].n > 0 && rank_of(all, model) == 0) {
            judge_apart(&text, subject, all, model);
        }
    }
    return text_string(&text);
}

static void name_closest_of_families(struct text *text, const struct subject *subject,
                                     const struct ranking *all) {
    const char **named = NULL;
    size_t count = 0;
    for (size_t rank = 1; rank < all->count; rank++) {
        const struct chosen_model *model = subject->part.models.item[all->order[rank]];
        size_t first = 0;
        while (!is_same(subject->part.models.item[all->order[first]]->family, model->family)) {
            first++;
        }
        if (first == rank && !is_own_model(model)) {
            APPEND(named, count) = formatted("%s (%s, %s)", model->title, model->family,
                                             aad_text(subject, all, all->order[rank]));
        }
    }
    if (count > 0 && all->common_points > 0 && !are_all_alike(all)) {
        SAY(text, "other_families", "models", list_in_words(named, count));
    }
}

const char *remarks_on(const struct subject *subject, const struct ranking *all) {
    struct text text = {0};
    name_closest_of_families(&text, subject, all);
    if (all->common_points < all->points && all->count > 0) {
        size_t narrowest = all->order[0];
        for (size_t i = 1; i < all->count; i++) {
            narrowest =
                all->own[all->order[i]].n < all->own[narrowest].n ? all->order[i] : narrowest;
        }
        const size_t answered = all->own[narrowest].n;
        bool is_alone = false;
        for (size_t i = 0; i < all->count; i++) {
            is_alone = is_alone || all->own[all->order[i]].n > answered;
        }
        SAY(&text, is_alone ? "not_all_common" : "none_answers", "lost",
            count_text(all->points - all->common_points), "points", count_text(all->points),
            "model", model_title(subject, narrowest), "answered", count_text(answered));
    }
    const char **lacking = KEEP(const char *, subject->lacking.count);
    for (size_t i = 0; i < subject->lacking.count; i++) {
        lacking[i] = subject->lacking.item[i]->title;
    }
    if (subject->lacking.count > 0) {
        SAY(&text, "lacking", "models", list_in_words(lacking, subject->lacking.count));
    }
    return text_string(&text);
}

static const char *offset_from(const struct subject *subject, const struct agreement *agreement,
                               size_t source, size_t other) {
    const double offset = overlap_of(agreement, source, other)->offset;
    return SURVEY_LINE(offset > 0 ? "above" : "below", "offset",
                       deviation_text(subject, fabs(offset)), "source", subject->sources[other]);
}

static const char *all_offsets(const struct subject *subject, const struct agreement *agreement,
                               size_t source) {
    const char **offsets = NULL;
    size_t count = 0;
    for (size_t j = 0; j < agreement->count; j++) {
        if (!isnan(overlap_of(agreement, source, j)->offset)) {
            APPEND(offsets, count) = offset_from(subject, agreement, source, j);
        }
    }
    return list_in_words(offsets, count);
}

struct words dissents_in(const struct subject *subject, const struct agreement *agreement) {
    struct words sentences = {0};
    for (size_t i = 0; i < agreement->count; i++) {
        const struct standing *standing = &agreement->standings[i];
        const struct standing *other = &agreement->standings[standing->nearest];
        const bool is_said = standing->dissent == DISAGREES_WITH_ONE && standing->nearest > i &&
                             other->dissent == DISAGREES_WITH_ONE;
        struct text text = {0};
        if (standing->dissent != AGREES && !is_said) {
            SAY(&text,
                standing->dissent == DISAGREES_WITH_ONE ? "two_disagree"
                : standing->overlapping > 1             ? "disagrees"
                                                        : "disagrees_with_only",
                "source", subject->sources[i], "property", subject_name(subject), "offsets",
                all_offsets(subject, agreement, i));
        }
        if (standing->scatters_most) {
            SAY(&text, "scatters", "source", subject->sources[i], "property", subject_name(subject),
                "scatter", deviation_text(subject, standing->scatter));
        }
        if (text.length > 0) {
            APPEND(sentences.item, sentences.count) = text.data;
        }
    }
    return sentences;
}
