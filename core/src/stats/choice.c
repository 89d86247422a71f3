#include "stats/choice.h"
#include "stats/family.h"

/* Each takes a t quantile and a rank test, and nobody reads more. */
enum { MOST_EFFECTS = 2500 };

typedef struct {
    const zedc_job *job;
    zedc_value *list;
    const zedc_cells *cells;
    const zedc_roster *roster;
    double size;
} study;

/* Cells that have values, and are compared with each other. */
typedef struct {
    size_t count, groups[ZEDC_MOST_GROUPS], conditions[ZEDC_MOST_GROUPS];
    zedc_sample samples[ZEDC_MOST_GROUPS];
} lineup;

static void line_up(const study *all, lineup *line, size_t group, size_t condition) {
    if (!zedc_has_values(all->cells, group, condition))
        return;
    line->groups[line->count] = group;
    line->conditions[line->count] = condition;
    line->samples[line->count++] = zedc_cell(all->cells, group, condition);
}

static lineup conditions_of(const study *all, size_t group) {
    lineup line = {0};
    for (size_t condition = 0; condition < all->roster->conditions.count; condition++)
        line_up(all, &line, group, condition);
    return line;
}

static lineup groups_in(const study *all, size_t condition) {
    lineup line = {0};
    for (size_t group = 0; group < all->roster->groups.count; group++)
        line_up(all, &line, group, condition);
    return line;
}

static size_t pairs_of(size_t count) {
    return count * (count - 1) / 2;
}

static zedc_status make_room(const study *all, zedc_family *family, size_t effects) {
    if (effects > MOST_EFFECTS)
        return ZEDC_REFUSE_ARGUMENT(all->job->error, "The groups and conditions make over %d pairs. Merge some.",
                                    MOST_EFFECTS);
    family->effects = zedc_take(all->job->scratch, effects + 1, sizeof(zedc_effect));
    return family->effects ? ZEDC_OK : ZEDC_OUT_OF_MEMORY;
}

/* Of cell b less cell a. */
static zedc_effect *add_effect(const study *all, zedc_family *family, const lineup *line, size_t a, size_t b) {
    const char *const *groups = all->roster->groups.names, *const *conditions = all->roster->conditions.names;
    zedc_effect *effect = &family->effects[family->effect_count++];
    *effect = (zedc_effect){.group = groups[line->groups[b]],
                            .condition = conditions[line->conditions[b]],
                            .versus_group = groups[line->groups[a]],
                            .versus_condition = conditions[line->conditions[a]]};
    return effect;
}

static void add_pairs(const study *all, zedc_family *family, const lineup *line, bool paired) {
    for (size_t a = 0; a < line->count; a++)
        for (size_t b = a + 1; b < line->count; b++)
            add_effect(all, family, line, a, b)->tests = (paired ? zedc_test_paired : zedc_test_unpaired)(
                all->job->scratch, line->samples[a], line->samples[b], all->size);
}

static zedc_status compare_repeated(const study *all, const lineup *line) {
    zedc_family family = {.of = "conditions",
                          .test = "paired_t",
                          .why = "The same subjects were measured in two conditions, so each is its own control."};
    ZEDC_TRY(make_room(all, &family, pairs_of(line->count)));
    add_pairs(all, &family, line, true);
    if (line->count > 2) {
        family.anova_test = "repeated";
        family.overall = zedc_test_repeated(all->job->scratch, line->samples, 1, line->count, all->size);
        family.why = zedc_format(all->job->scratch,
                                 "The same subjects were measured in %zu conditions, so each is its own control.",
                                 line->count);
    }
    return zedc_put_family(all->job, all->list, &family);
}

static void use_tukey(zedc_family *family, const lineup *line) {
    zedc_tally tallies[ZEDC_MOST_GROUPS];
    double total = 0;
    for (size_t i = 0; i < line->count; i++) {
        tallies[i] = zedc_tally_of(line->samples[i]);
        total += tallies[i].count;
    }
    zedc_one_way one_way = zedc_one_way_of(tallies, line->count);
    family->test = family->correction = "tukey";
    family->anova_test = "one_way";
    family->overall = (zedc_repeated){zedc_known(total), one_way.anova};
    zedc_effect *effect = family->effects;
    for (size_t a = 0; a < line->count; a++)
        for (size_t b = a + 1; b < line->count; b++)
            (effect++)->tests.means = zedc_tukey(&one_way, &tallies[b], &tallies[a]);
}

static zedc_status compare_independent(const study *all, const lineup *line, const char *of) {
    zedc_family family = {
        .of = of,
        .test = "welch",
        .why = zedc_format(all->job->scratch,
                           "No subject is named in more than one of the %zu %s, so they are taken as independent.",
                           line->count, of)};
    ZEDC_TRY(make_room(all, &family, pairs_of(line->count)));
    add_pairs(all, &family, line, false);
    if (line->count > 2)
        use_tukey(&family, line);
    return zedc_put_family(all->job, all->list, &family);
}

static zedc_status compare_groups_in_each_condition(const study *all) {
    zedc_family family = {
        .of = "groups", .test = "welch", .why = "Within one condition, the groups hold different subjects."};
    ZEDC_TRY(make_room(all, &family, pairs_of(all->roster->groups.count) * all->roster->conditions.count));
    for (size_t condition = 0; condition < all->roster->conditions.count; condition++) {
        lineup line = groups_in(all, condition);
        add_pairs(all, &family, &line, false);
    }
    return zedc_put_family(all->job, all->list, &family);
}

/* Of each subject, from the baseline. */
static zedc_sample changes_of(const study *all, size_t group, size_t condition) {
    return zedc_differences(all->job->scratch, zedc_cell(all->cells, group, 0),
                            zedc_cell(all->cells, group, condition));
}

/* Returns how many subjects it rests on. */
static double add_change(const study *all, zedc_contrast *contrast, size_t group, size_t condition, double sign) {
    bool repeated = all->roster->repeated[group];
    zedc_sample later = repeated ? changes_of(all, group, condition) : zedc_cell(all->cells, group, condition);
    zedc_sample baseline = repeated ? (zedc_sample){0} : zedc_cell(all->cells, group, 0);
    zedc_contrast_add(contrast, later, sign);
    if (!repeated)
        zedc_contrast_add(contrast, baseline, -sign);
    return zedc_tally_of(later).count + zedc_tally_of(baseline).count;
}

/* Group b's change less group a's. */
static zedc_two_samples test_changes(const study *all, size_t a, size_t b, size_t condition) {
    if (all->roster->repeated[a] && all->roster->repeated[b])
        return zedc_test_unpaired(all->job->scratch, changes_of(all, a, condition), changes_of(all, b, condition),
                                  all->size);
    zedc_contrast contrast = {0};
    double count = add_change(all, &contrast, b, condition, 1),
           versus = add_change(all, &contrast, a, condition, -1);
    zedc_quantity none = zedc_unknown("Changes can be ranked only where each subject has its own baseline.");
    return (zedc_two_samples){zedc_known(count),
                              zedc_known(versus),
                              zedc_test_contrast(&contrast, all->size),
                              {"mann_whitney", NULL, none, none, none}};
}

static zedc_status add_interaction(const study *all, zedc_family *family) {
    size_t groups = all->roster->groups.count, conditions = all->roster->conditions.count;
    zedc_sample *samples = zedc_take(all->job->scratch, groups * conditions, sizeof *samples);
    if (!samples)
        return ZEDC_OUT_OF_MEMORY;
    for (size_t cell = 0; cell < groups * conditions; cell++)
        samples[cell] = zedc_cell(all->cells, cell / conditions, cell % conditions);
    family->anova_test = "mixed";
    family->overall = zedc_test_repeated(all->job->scratch, samples, groups, conditions, all->size);
    return ZEDC_OK;
}

static zedc_status compare_changes(const study *all) {
    const zedc_roster *roster = all->roster;
    zedc_family family = {.of = "changes",
                          .test = "welch",
                          .why = "The groups hold different subjects, and each has the baseline, so their changes "
                                 "from it tell whether they respond differently."};
    ZEDC_TRY(make_room(all, &family, pairs_of(roster->groups.count) * roster->conditions.count));
    for (size_t condition = 1; condition < roster->conditions.count; condition++) {
        lineup line = {0};
        for (size_t group = 0; group < roster->groups.count; group++)
            if (zedc_has_values(all->cells, group, 0))
                line_up(all, &line, group, condition);
        for (size_t a = 0; a < line.count; a++)
            for (size_t b = a + 1; b < line.count; b++) {
                zedc_effect *effect = add_effect(all, &family, &line, a, b);
                effect->versus_condition = roster->conditions.names[0];
                effect->tests = test_changes(all, line.groups[a], line.groups[b], condition);
            }
    }
    bool all_repeated = true;
    for (size_t group = 0; group < roster->groups.count; group++)
        all_repeated &= roster->repeated[group];
    if (all_repeated && family.effect_count > 1)
        ZEDC_TRY(add_interaction(all, &family));
    return zedc_put_family(all->job, all->list, &family);
}

zedc_status zedc_put_comparisons(const zedc_job *job, zedc_value *list, const zedc_cells *cells, bool independent) {
    const zedc_roster *roster = cells->roster;
    zedc_sample values = {cells->values, roster->subject_count * roster->conditions.count};
    const study *all = &(study){job, list, cells, roster, zedc_size_of(values)};
    lineup groups = {0};
    bool crossed = false;
    for (size_t group = 0; group < roster->groups.count; group++) {
        lineup line = conditions_of(all, group);
        crossed |= line.count > 1;
        if (line.count == 1)
            line_up(all, &groups, group, line.conditions[0]);
    }
    if (!crossed)
        return independent ? compare_independent(all, &groups, "groups") : ZEDC_OK;
    if (independent)
        ZEDC_TRY(compare_changes(all));
    for (size_t group = 0; group < roster->groups.count; group++) {
        lineup line = conditions_of(all, group);
        ZEDC_TRY(roster->repeated[group] ? compare_repeated(all, &line)
                                         : compare_independent(all, &line, "conditions"));
    }
    return independent ? compare_groups_in_each_condition(all) : ZEDC_OK;
}
