/* The mean of curves, such as spectra, in each cell of a design. */
#include "stats/roster.h"

typedef struct {
    const zedc_design *design;
    const double *values;
    size_t length;
} request;

/* `row` has room for four curves. */
static void put_curve(zedc_value *cell, const zedc_tally *tallies, const request *given, double *row) {
    size_t length = given->length;
    double *count = row, *mean = count + length, *sd = mean + length, *sem = sd + length,
           turn = given->design->turn;
    for (size_t i = 0; i < length; i++) {
        count[i] = tallies[i].count;
        mean[i] = count[i] == 0 ? NAN : turn > 0 ? remainder(tallies[i].mean, turn) : tallies[i].mean;
        sd[i] = zedc_tally_sd(&tallies[i]);
        sem[i] = sd[i] / sqrt(count[i]);
    }
    zedc_put_numbers(cell, "count", count, length);
    zedc_put_numbers(cell, "mean", mean, length);
    zedc_put_numbers(cell, "sd", sd, length);
    zedc_put_numbers(cell, "sem", sem, length);
}

static zedc_status fill(zedc_job *job, const void *input, zedc_report *report) {
    const request *given = input;
    zedc_roster roster;
    ZEDC_TRY(zedc_make_roster(job, given->design, &roster));
    ZEDC_TRY(zedc_check_cohort(given->values, given->design->count * given->length, job->error));
    size_t conditions = roster.conditions.count, count = roster.groups.count * conditions, length = given->length;
    zedc_tally *tallies = zedc_take(job->scratch, length + 1, count * sizeof *tallies);
    double *row = zedc_take(job->scratch, length + 1, 4 * sizeof *row);
    if (!tallies || !row)
        return ZEDC_OUT_OF_MEMORY;
    for (size_t i = 0; given->design->count > 0 && i < length; i++) {
        zedc_mark mark = job->scratch->last;
        zedc_cells cells;
        ZEDC_TRY(zedc_fill_cells(job, &roster, given->values + i, length, &cells));
        for (size_t cell = 0; cell < count; cell++)
            tallies[cell * length + i] = zedc_tally_of(zedc_cell(&cells, cell / conditions, cell % conditions));
        zedc_release(job->scratch, mark);
    }
    zedc_value *list = zedc_put_list(report->root, "cells");
    for (size_t cell = 0; cell < count; cell++)
        put_curve(zedc_put_cell(list, &roster, cell / conditions, cell % conditions), tallies + cell * length,
                  given, row);
    return ZEDC_OK;
}

zedc_status zedc_average_curves(const zedc_design *design, const double *values, size_t length,
                                zedc_report **report, zedc_error *error) {
    return zedc_make_report(fill, &(request){design, values, length}, NULL, report, error);
}
