/* One quantity over the subjects, groups and conditions of a study. */
#include "stats/choice.h"
#include "stats/design_notes.h"
#include "stats/groups.h"

typedef struct {
    const zedc_design *design;
    const double *values;
} request;

static zedc_status put_cells(const zedc_job *job, zedc_value *list, const zedc_cells *cells) {
    const zedc_roster *roster = cells->roster;
    double *present = zedc_doubles(job->scratch, roster->subject_count + 1);
    if (!present)
        return ZEDC_OUT_OF_MEMORY;
    for (size_t group = 0; group < roster->groups.count; group++)
        for (size_t condition = 0; condition < roster->conditions.count; condition++) {
            zedc_sample sample = zedc_cell(cells, group, condition);
            size_t count = 0;
            for (size_t i = 0; i < sample.count; i++)
                if (!isnan(sample.values[i]))
                    present[count++] = sample.values[i];
            zedc_group described = zedc_describe_group(present, count);
            zedc_put_fields(zedc_put_cell(list, roster, group, condition), &zedc_group_layout, &described);
        }
    return ZEDC_OK;
}

static void put_subjects(zedc_value *list, const zedc_cells *cells) {
    const zedc_roster *roster = cells->roster;
    for (size_t subject = 0; subject < roster->subject_count; subject++) {
        const zedc_member *member = &roster->subjects[subject];
        double values[ZEDC_MOST_GROUPS] = {0};
        for (size_t condition = 0; condition < roster->conditions.count; condition++)
            values[condition] = cells->values[zedc_slot(roster, subject, condition)];
        zedc_value *object = zedc_put_object(list, NULL);
        zedc_put_text(object, "name", member->name);
        zedc_put_text(object, "group", roster->groups.names[member->group]);
        zedc_put_number(object, "first_row", (double)member->first_row);
        zedc_put_numbers(object, "values", values, roster->conditions.count);
    }
}

static zedc_status fill(zedc_job *job, const void *input, zedc_report *report) {
    const request *given = input;
    zedc_roster roster;
    zedc_cells cells;
    ZEDC_TRY(zedc_make_roster(job, given->design, &roster));
    ZEDC_TRY(zedc_check_cohort(given->values, given->design->count, job->error));
    ZEDC_TRY(zedc_fill_cells(job, &roster, given->values, 1, &cells));
    ZEDC_TRY(put_cells(job, zedc_put_list(report->root, "cells"), &cells));
    put_subjects(zedc_put_list(report->root, "subjects"), &cells);
    bool independent = zedc_put_design_notes(job->scratch, zedc_put_list(report->root, "notes"), &cells);
    return zedc_put_comparisons(job, zedc_put_list(report->root, "comparisons"), &cells, independent);
}

zedc_status zedc_compare_design(const zedc_design *design, const double *values, zedc_report **report,
                                zedc_error *error) {
    return zedc_make_report(fill, &(request){design, values}, NULL, report, error);
}
