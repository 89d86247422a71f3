#include "channels/channels.h"
#include "channels/gaps.h"
#include "channels/invalid.h"
#include "channels/markers.h"
#include "channels/points.h"

static bool holds_both_signals(const zedc_block *block) {
    bool pressure = false, flow = false;
    for (const zedc_column *column = block->columns; column < block->columns + block->width; column++) {
        pressure |= column->role == ZEDC_ROLE_PRESSURE;
        flow |= column->role == ZEDC_ROLE_FLOW || column->role == ZEDC_ROLE_VELOCITY;
    }
    return pressure && flow;
}

static zedc_status select_signals(const zedc_job *job, const zedc_table *first, const zedc_table *second,
                                  zedc_selection *selection) {
    ZEDC_TRY(zedc_select_blocks(job, first, second, selection));
    for (size_t i = 0; i < selection->source_count; i++)
        ZEDC_TRY(zedc_check_is_waveform(job, &selection->sources[i]));
    ZEDC_TRY(zedc_select_columns(job, selection));
    if (second && holds_both_signals(selection->sources[0].block) &&
        holds_both_signals(selection->sources[1].block))
        zedc_warn(job, ZEDC_WARN_TWO_RECORDINGS, NULL,
                  "Each file holds both pressure and flow, yet they were taken as one recording. If they are two "
                  "recordings, analyze each alone, or as a batch.");
    return zedc_select_units(job, selection);
}

static zedc_status check_cells(const zedc_job *job, const zedc_source *source, const zedc_column *column) {
    if (!column || column->bad_cells == 0)
        return ZEDC_OK;
    size_t line = zedc_line_of_row(source->block, column->bad_row);
    return ZEDC_REFUSE_AT(
        job->error, line, zedc_column_number(source, column), "not_a_number", NULL,
        "Line %zu, %s holds \"%s\", which is not a number with a decimal %s%s. Correct the cell, or "
        "empty it to mark a missing sample.",
        line, zedc_column_phrase(job, source, column), column->bad_text,
        source->table->dialect.decimal == ',' ? "comma" : "point",
        column->bad_cells > 1 ? ", and it is not the only such cell" : "");
}

static const double *areas_of(zedc_pool *pool, const zedc_column *column, const double *size, size_t count) {
    double *area = size ? zedc_doubles(pool, count) : NULL,
           factor = zedc_find(zedc_span_of(column->name), "radius") ? ZEDC_PI : ZEDC_PI / 4;
    for (size_t i = 0; area && i < count; i++)
        area[i] = size[i] > 0 ? factor * size[i] * size[i] : NAN;
    return area;
}

static const char *standard_unit(const zedc_chosen_column *choice, zedc_role role) {
    static const char *const units[ZEDC_ROLE_COUNT] = {[ZEDC_ROLE_PRESSURE] = "mmHg",
                                                       [ZEDC_ROLE_FLOW] = "mL/s",
                                                       [ZEDC_ROLE_VELOCITY] = "m/s",
                                                       [ZEDC_ROLE_LUMEN] = "cm²"};
    return choice->unit ? units[role] : NULL;
}

static zedc_status read_signal(const zedc_job *job, const zedc_selection *selection, zedc_role role,
                               const zedc_timebase *timebase, zedc_signal *signal) {
    const zedc_chosen_column *choice = &selection->chosen[role];
    if (role <= ZEDC_ROLE_VELOCITY)
        ZEDC_TRY(check_cells(job, choice->source, choice->column));
    size_t count = timebase->spacing.count;
    const double *samples = zedc_place_column(job, timebase, choice);
    /* A ventilator's trigger has two levels and nothing between them. */
    if (samples && role != ZEDC_ROLE_AIRWAY)
        ZEDC_TRY(zedc_blank_invalid(job, role, &samples, count));
    if (role == ZEDC_ROLE_LUMEN && !choice->unit->is_area)
        samples = areas_of(job->keep, choice->column, samples, count);
    if (!samples)
        return ZEDC_OUT_OF_MEMORY;
    *signal = (zedc_signal){
        .channel = {choice->column->name, standard_unit(choice, role), timebase->rate_hz, choice->column->start_s,
                    samples, count},
        .origin = {(size_t)(choice->source - selection->sources) + 1,
                   zedc_column_number(choice->source, choice->column), choice->unit ? choice->unit->name : NULL,
                   choice->unit_assumed},
        .recorded_rate_hz = timebase->rate_hz,
        .timing = timebase->spacing.uneven ? ZEDC_UNEVENLY_TIMED : timebase->timing,
    };
    if (role == ZEDC_ROLE_FLOW || role == ZEDC_ROLE_VELOCITY)
        ZEDC_TRY(zedc_keep_points(job->keep, timebase, choice, samples, &signal->points));
    return zedc_fill_gaps(job, role, signal);
}

/* The signal of the role `lead`, and all that share its clock. */
static zedc_status read_clock(const zedc_job *job, const zedc_selection *selection, zedc_role lead,
                              zedc_channels *channels) {
    const zedc_chosen_column *leader = &selection->chosen[lead];
    zedc_timebase timebase;
    zedc_mark mark = job->scratch->last;
    ZEDC_TRY(check_cells(job, leader->source, leader->time));
    ZEDC_TRY(zedc_find_timebase(job, selection, leader, &timebase));
    if (lead == ZEDC_ROLE_PRESSURE)
        ZEDC_TRY(zedc_place_markers(job, &timebase, leader, &channels->markers));
    zedc_clock clock = {lead, timebase.origin_s, timebase.is_time_of_day};
    for (zedc_role role = ZEDC_ROLE_PRESSURE; role <= ZEDC_ROLE_AIRWAY; role++) {
        const zedc_chosen_column *choice = &selection->chosen[role];
        if (!choice->column || choice->source != leader->source || choice->time != leader->time)
            continue;
        if (zedc_times_its_channels(choice->source->block))
            ZEDC_TRY(zedc_find_timebase(job, selection, choice, &timebase));
        ZEDC_TRY(read_signal(job, selection, role, &timebase, &channels->signals[role]));
        channels->signals[role].clock = clock;
    }
    zedc_release(job->scratch, mark);
    return ZEDC_OK;
}

zedc_status zedc_read_channels(const zedc_job *job, const zedc_table *first, const zedc_table *second,
                               zedc_channels *channels) {
    zedc_selection selection;
    ZEDC_TRY(select_signals(job, first, second, &selection));
    const zedc_source *source = selection.chosen[ZEDC_ROLE_PRESSURE].source;
    *channels =
        (zedc_channels){.block = (size_t)(source->block - source->table->blocks) + 1, .by_cuff = selection.by_cuff};
    ZEDC_TRY(read_clock(job, &selection, ZEDC_ROLE_PRESSURE, channels));
    zedc_role flow = selection.chosen[ZEDC_ROLE_FLOW].column ? ZEDC_ROLE_FLOW : ZEDC_ROLE_VELOCITY;
    if (selection.chosen[flow].column && !zedc_has_signal(channels, flow))
        return read_clock(job, &selection, flow, channels);
    return ZEDC_OK;
}
