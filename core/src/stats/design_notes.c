#include "stats/design_notes.h"

typedef struct {
    zedc_pool *pool;
    zedc_value *list;
    const zedc_cells *cells;
    const zedc_roster *roster;
} notes;

static void note(const notes *to, const char *code, const char *message) {
    zedc_value *object = zedc_put_object(to->list, NULL);
    zedc_put_text(object, "code", code);
    zedc_put_text(object, "message", message);
}

/* "a, b", from "a" or "" and "b" or "". */
static const char *joined(const notes *to, const char *first, const char *second) {
    const char *text = zedc_format(to->pool, "%s%s%s", first, *first && *second ? ", " : "", second);
    return text ? text : "";
}

static const char *cell_name(const notes *to, size_t group, size_t condition) {
    const char *name = joined(to, to->roster->groups.names[group], to->roster->conditions.names[condition]);
    return *name ? name : "the study";
}

static bool note_shared_subjects(const notes *to) {
    const zedc_roster *roster = to->roster;
    const char *names = "";
    for (size_t subject = 0; subject < roster->subject_count; subject++) {
        const zedc_member *member = &roster->subjects[subject];
        size_t earlier = 0;
        for (size_t other = 0; *member->name && other < roster->starts[member->group]; other++)
            earlier += strcmp(roster->subjects[other].name, member->name) == 0;
        if (earlier == 1)
            names = joined(to, names, member->name);
    }
    if (*names)
        note(to, "subject_in_two_groups",
             zedc_format(to->pool,
                         "The groups are not compared, because these subjects are in more than one: %s. If a name "
                         "means one animal or person, give its treatments as conditions. If not, rename them.",
                         names));
    return !*names;
}

static void note_subject(const notes *to, size_t subject, const bool *filled) {
    const zedc_roster *roster = to->roster;
    const zedc_member *member = &roster->subjects[subject];
    const char *lacking = "";
    bool has_any = false;
    for (size_t condition = 0; condition < roster->conditions.count; condition++) {
        double rows = to->cells->tallies[zedc_slot(roster, subject, condition)].count;
        has_any |= rows > 0;
        if (rows > 1)
            note(to, "averaged",
                 zedc_format(to->pool, "%s has %zu values in %s. Their mean counts as one subject.", member->name,
                             (size_t)rows, cell_name(to, member->group, condition)));
        if (rows == 0 && filled[condition])
            lacking = joined(to, lacking, roster->conditions.names[condition]);
    }
    if (!has_any)
        note(to, "missing_subject", zedc_format(to->pool, "%s has no value, and is left out.", member->name));
    else if (*lacking && roster->repeated[member->group])
        note(to, "missing_condition",
             zedc_format(to->pool, "%s has no value for %s, and is left out of the tests that need one.",
                         member->name, lacking));
}

static void note_group(const notes *to, size_t group) {
    const zedc_roster *roster = to->roster;
    bool filled[ZEDC_MOST_GROUPS] = {false};
    for (size_t condition = 0; condition < roster->conditions.count; condition++) {
        filled[condition] = zedc_has_values(to->cells, group, condition);
        if (to->cells->scattered[zedc_cell_index(roster, group, condition)])
            note(to, "scattered_angles",
                 zedc_format(to->pool, "The angles of %s go round the circle and have no mean. They are left out.",
                             cell_name(to, group, condition)));
        else if (!filled[condition])
            note(to, "empty_cell",
                 zedc_format(to->pool, "There is no value for %s.", cell_name(to, group, condition)));
    }
    size_t unnamed = 0;
    for (size_t subject = roster->starts[group]; subject < roster->starts[group + 1]; subject++)
        if (*roster->subjects[subject].name)
            note_subject(to, subject, filled);
        else
            unnamed++;
    if (unnamed > 0 && roster->repeated[group])
        note(to, "no_subject",
             zedc_format(to->pool, "Rows without a subject count in the means, but in no paired test: %zu.",
                         unnamed));
}

bool zedc_put_design_notes(zedc_pool *scratch, zedc_value *list, const zedc_cells *cells) {
    const zedc_roster *roster = cells->roster;
    const notes *to = &(notes){scratch, list, cells, roster};
    bool independent = note_shared_subjects(to);
    size_t unplaced = 0;
    for (size_t row = 0; row < roster->design->count; row++)
        unplaced += !roster->places[row].placed;
    if (unplaced > 0)
        note(to, "unplaced",
             zedc_format(scratch, "Rows that lack the group or condition that the others have are left out: %zu.",
                         unplaced));
    if (cells->unwrapped)
        note(to, "unwrapped",
             "The angles cross ±180°. Some were moved by a whole turn, so that neighbors stay together.");
    for (size_t group = 0; group < roster->groups.count; group++)
        note_group(to, group);
    return independent;
}
