/* A design's rows, sorted into groups, their subjects, and conditions. A cell is one group in one condition. */
#ifndef ZEDC_ROSTER_H
#define ZEDC_ROSTER_H

#include "stats/cohort.h"

/* Where none are given there is one, named "". */
typedef struct {
    const char *names[ZEDC_MOST_GROUPS];
    size_t count;
} zedc_levels;

/* A row without a name is a subject of its own. A name in two groups is a subject in each. */
typedef struct {
    const char *name;
    size_t group, first_row;
} zedc_member;

typedef struct {
    size_t subject, condition;
    bool placed; /* false if it lacks a group or a condition, while other rows have one */
} zedc_place;

typedef struct {
    const zedc_design *design;
    zedc_levels groups, conditions;
    zedc_member *subjects; /* group by group */
    size_t subject_count;
    size_t starts[ZEDC_MOST_GROUPS + 1]; /* each group's first subject */
    zedc_place *places;                  /* by row */
    /* Whether a subject of the group has rows of two conditions, with or without values. */
    bool repeated[ZEDC_MOST_GROUPS];
} zedc_roster;

/* One value for each subject in each condition: the mean of its rows there, or NaN. */
typedef struct {
    const zedc_roster *roster;
    zedc_tally *tallies; /* of those rows */
    double *values;      /* condition by condition */
    bool *scattered;     /* by cell: its angles have no mean direction, and were dropped */
    bool unwrapped;      /* an angle was moved by a whole turn */
} zedc_cells;

zedc_status zedc_make_roster(const zedc_job *job, const zedc_design *design, zedc_roster *roster);

/* Takes every `stride`th value. The memory is the job's scratch. */
zedc_status zedc_fill_cells(const zedc_job *job, const zedc_roster *roster, const double *values, size_t stride,
                            zedc_cells *cells);

static inline size_t zedc_slot(const zedc_roster *roster, size_t subject, size_t condition) {
    return condition * roster->subject_count + subject;
}

static inline size_t zedc_cell_index(const zedc_roster *roster, size_t group, size_t condition) {
    return group * roster->conditions.count + condition;
}

/* One value for every subject of the group. */
static inline zedc_sample zedc_cell(const zedc_cells *cells, size_t group, size_t condition) {
    const size_t *starts = cells->roster->starts;
    return (zedc_sample){cells->values + zedc_slot(cells->roster, starts[group], condition),
                         starts[group + 1] - starts[group]};
}

static inline bool zedc_has_values(const zedc_cells *cells, size_t group, size_t condition) {
    return zedc_tally_of(zedc_cell(cells, group, condition)).count > 0;
}

/* Adds an object that names the cell to a list, and returns it. */
zedc_value *zedc_put_cell(zedc_value *list, const zedc_roster *roster, size_t group, size_t condition);

#endif
