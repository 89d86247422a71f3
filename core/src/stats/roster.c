#include "stats/roster.h"

static const char *name_at(const char *const *names, size_t index) {
    return names && names[index] ? names[index] : "";
}

/* `levels->count` if it is not among them. */
static size_t find_level(const zedc_levels *levels, const char *name) {
    size_t index = 0;
    while (index < levels->count && strcmp(levels->names[index], name) != 0)
        index++;
    return index;
}

static bool add_levels(zedc_levels *levels, const char *const *names, size_t count) {
    for (size_t i = 0; i < count; i++) {
        const char *name = name_at(names, i);
        if (!*name || find_level(levels, name) < levels->count)
            continue;
        if (levels->count == ZEDC_MOST_GROUPS)
            return false;
        levels->names[levels->count++] = name;
    }
    return true;
}

static zedc_status find_levels(const zedc_job *job, const zedc_design *design, zedc_roster *roster) {
    if (!add_levels(&roster->groups, design->groups, design->count))
        return ZEDC_REFUSE_ARGUMENT(job->error, "There are more than %d groups. Merge some.", ZEDC_MOST_GROUPS);
    if (!add_levels(&roster->conditions, design->order, design->order_count) ||
        !add_levels(&roster->conditions, design->conditions, design->count))
        return ZEDC_REFUSE_ARGUMENT(job->error, "There are more than %d conditions. Merge some.", ZEDC_MOST_GROUPS);
    if (roster->groups.count == 0)
        roster->groups = (zedc_levels){{""}, 1};
    if (roster->conditions.count == 0)
        roster->conditions = (zedc_levels){{""}, 1};
    return ZEDC_OK;
}

/* The group must be the last one that has subjects. */
static void place_row(zedc_roster *roster, size_t row, size_t group, size_t condition) {
    const char *name = name_at(roster->design->subjects, row);
    size_t subject = *name ? roster->starts[group] : roster->subject_count;
    while (subject < roster->subject_count && strcmp(roster->subjects[subject].name, name) != 0)
        subject++;
    if (subject == roster->subject_count)
        roster->subjects[roster->subject_count++] = (zedc_member){name, group, row};
    roster->places[row] = (zedc_place){subject, condition, true};
    roster->repeated[group] |= roster->places[roster->subjects[subject].first_row].condition != condition;
}

zedc_status zedc_make_roster(const zedc_job *job, const zedc_design *design, zedc_roster *roster) {
    if (!design)
        return ZEDC_REFUSE_ARGUMENT(job->error, "The design must not be null.");
    if (!(design->turn >= 0 && isfinite(design->turn)))
        return ZEDC_REFUSE_ARGUMENT(job->error, "A whole turn must be 360 or 2 pi for angles, and otherwise 0.");
    *roster = (zedc_roster){.design = design,
                            .subjects = zedc_take(job->scratch, design->count + 1, sizeof(zedc_member)),
                            .places = zedc_take(job->scratch, design->count + 1, sizeof(zedc_place))};
    if (!roster->subjects || !roster->places)
        return ZEDC_OUT_OF_MEMORY;
    ZEDC_TRY(find_levels(job, design, roster));
    for (size_t group = 0; group < roster->groups.count; group++) {
        for (size_t row = 0; row < design->count; row++) {
            if (strcmp(name_at(design->groups, row), roster->groups.names[group]) != 0)
                continue;
            size_t condition = find_level(&roster->conditions, name_at(design->conditions, row));
            if (condition < roster->conditions.count)
                place_row(roster, row, group, condition);
        }
        roster->starts[group + 1] = roster->subject_count;
    }
    return ZEDC_OK;
}

zedc_value *zedc_put_cell(zedc_value *list, const zedc_roster *roster, size_t group, size_t condition) {
    zedc_value *cell = zedc_put_object(list, NULL);
    zedc_put_text(cell, "group", roster->groups.names[group]);
    zedc_put_text(cell, "condition", roster->conditions.names[condition]);
    return cell;
}
