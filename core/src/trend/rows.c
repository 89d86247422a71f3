#include "trend/rows.h"
#include "beats/cut.h"
#include "signal/statistics.h"
#include "stages/aligned.h"
#include "trend/course.h"
#include "trend/zc_course.h"

/* The forward wave is (P + Zc Q) / 2, and the backward one (P - Zc Q) / 2. `work` takes two beats. */
static double reflection_of(const zedc_cut_recording *aligned, const zedc_cycle *cycle, double zc, size_t count,
                            double *work) {
    double *forward = work, *backward = work + count, length = cycle->end - cycle->start;
    zedc_cut_beat(&aligned->recording, &aligned->cycles, cycle, ZEDC_ROLE_PRESSURE, length, count, forward);
    zedc_cut_beat(&aligned->recording, &aligned->cycles, cycle, ZEDC_ROLE_FLOW, length, count, backward);
    for (size_t i = 0; i < count; i++) {
        double pressure = forward[i], flow = backward[i];
        forward[i] = pressure + zc * flow;
        backward[i] = pressure - zc * flow;
    }
    double magnitude = zedc_range(backward, count) / zedc_range(forward, count);
    return magnitude < 1 ? magnitude : NAN;
}

static void put_levels(const zedc_levels *levels, double flow_offset, zedc_row *row) {
    row->values[ZEDC_ROW_LENGTH_S] = levels->length_s;
    row->values[ZEDC_ROW_SYSTOLIC] = levels->systolic;
    row->values[ZEDC_ROW_DIASTOLIC] = levels->diastolic;
    row->values[ZEDC_ROW_PRESSURE_TIME] = levels->mean_pressure * levels->length_s;
    row->values[ZEDC_ROW_VOLUME] = (levels->mean_flow - flow_offset) * levels->length_s;
}

/* The two beats of a pair each have their own levels, and share the rest. */
static void split_pair(const zedc_course *course, size_t b, double flow_offset, zedc_row *rows) {
    const zedc_cycle *pair = &course->coarse.cycles.items[b];
    const double bounds[] = {pair->start, pair->second, pair->end};
    rows[1] = rows[0];
    rows[1].time_s = zedc_time_at(&course->full.recording, course->full.cycles.items[b].second);
    for (size_t i = 0; i < 2 && zedc_is_measured(&course->levels[b]); i++) {
        zedc_levels levels = zedc_measure_levels(&course->coarse, bounds[i], bounds[i + 1]);
        put_levels(&levels, flow_offset, &rows[i]);
    }
}

static zedc_status list_rows(const zedc_step *step, void *result) {
    const zedc_course *course = zedc_course_of(step);
    const zedc_zc_course *zc = zedc_zc_course_of(step);
    const zedc_cycles *cycles = &course->full.cycles;
    double flow_offset = zedc_aligned_of(step)->removed_flow_offset;
    zedc_cut_recording aligned = course->coarse;
    aligned.cycles.flow_shift = zedc_lag_of(step)->removed_s * aligned.recording.rate_hz;
    size_t count = zedc_count_beats(cycles, false),
           samples = zedc_round_within(aligned.cycles.period, 2, aligned.recording.count);
    zedc_row *items = zedc_take(step->job.keep, count, sizeof *items), *row = items;
    double *work = zedc_doubles(step->job.scratch, 2 * samples);
    if (!items || !work)
        return ZEDC_OUT_OF_MEMORY;
    for (size_t b = 0; b < cycles->count; row += zedc_beats_in(&cycles->items[b++])) {
        double own_zc = zc ? zc->zc[b] : NAN;
        row->time_s = zedc_time_at(&course->full.recording, cycles->items[b].start);
        put_levels(&course->levels[b], flow_offset, row);
        row->resistance = zedc_resistance_of(row->values);
        row->values[ZEDC_ROW_ZC] = own_zc;
        row->values[ZEDC_ROW_REFLECTION] =
            isnan(own_zc) ? NAN : reflection_of(&aligned, &aligned.cycles.items[b], own_zc, samples, work);
        if (zedc_beats_in(&cycles->items[b]) == 2)
            split_pair(course, b, flow_offset, row);
    }
    const char *no_flow = zc ? NULL
                          : zedc_has_flow(zedc_aligned_of(step))
                              ? "Pressure and flow share no clock, so no beat has both."
                              : "No flow was recorded.";
    *(zedc_rows *)result = (zedc_rows){items, count, no_flow, zc ? zc->failure : no_flow};
    return ZEDC_OK;
}

const zedc_stage zedc_beat_rows_stage = {
    "beat_rows", sizeof(zedc_rows), list_rows,
    .inputs = {&zedc_course_stage, &zedc_zc_course_stage, &zedc_lag_stage, &zedc_aligned_stage}};
