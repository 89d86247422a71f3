#include "trend/course.h"
#include "beats/cut.h"
#include "signal/resample.h"
#include "signal/statistics.h"
#include "stages/ensemble.h"

#define FEWEST_SAMPLES 80 /* a beat: they keep its peak and twenty harmonics */
#define BEFORE_FOOT 0.1   /* of the beat: pressure is lowest a little before its foot */
#define SLOPE_SPAN 0.04   /* of the beat: long against noise, and short against the return of an echo */
/* So many odd beats in a row, each like the one before, are another state and no fault. */
#define BEATS_OF_A_STATE 5
#define ALIKE_IN_LENGTH 0.2
#define ALIKE_IN_FORM 0.9 /* a correlation */
#define FORM_SAMPLES 32

static const zedc_levels not_measured = {NAN, NAN, NAN, NAN, NAN, NAN, NAN};

static zedc_role last_role(const zedc_recording *recording) {
    return recording->values[ZEDC_ROLE_FLOW] ? ZEDC_ROLE_FLOW : ZEDC_ROLE_PRESSURE;
}

static zedc_status coarsen(zedc_pool *pool, const zedc_cut_recording *full, zedc_cut_recording *coarse) {
    const zedc_cycles *cycles = &full->cycles;
    double beat = cycles->period / (cycles->rhythm == ZEDC_RHYTHM_BIGEMINY ? 2 : 1);
    size_t factor = cycles->single ? 1 : zedc_max_size((size_t)(beat / FEWEST_SAMPLES), 1);
    double middle = (factor - 1) / 2.0; /* of the samples that make the first one */
    *coarse = (zedc_cut_recording){{.count = full->recording.count / factor,
                                    .rate_hz = full->recording.rate_hz / factor,
                                    .start_s = zedc_time_at(&full->recording, middle)},
                                   *cycles};
    for (zedc_role role = ZEDC_ROLE_PRESSURE; role <= last_role(&full->recording); role++) {
        const double *x = full->recording.values[role];
        if (factor > 1) {
            double *means = zedc_doubles(pool, coarse->recording.count);
            if (!means)
                return ZEDC_OUT_OF_MEMORY;
            zedc_decimate(x, full->recording.count, factor, means);
            x = means;
        }
        coarse->recording.values[role] = x;
    }
    coarse->cycles.period /= factor;
    coarse->cycles.flow_shift /= factor;
    coarse->cycles.items = zedc_take(pool, cycles->count, sizeof *cycles->items);
    for (size_t b = 0; coarse->cycles.items && b < cycles->count; b++) {
        zedc_cycle cycle = zedc_cycle_earlier_by(cycles->items[b], middle);
        coarse->cycles.items[b] =
            (zedc_cycle){cycle.start / factor, cycle.end / factor, cycle.fault, cycle.second / factor};
    }
    return coarse->cycles.items ? ZEDC_OK : ZEDC_OUT_OF_MEMORY;
}

static bool is_like_the_one_before(const zedc_cut_recording *cut, const zedc_cycle *cycle) {
    double length = cycle->end - cycle->start, forms[2][FORM_SAMPLES];
    bool alike = fabs((cycle[-1].end - cycle[-1].start) / length - 1) < ALIKE_IN_LENGTH;
    for (zedc_role role = ZEDC_ROLE_PRESSURE; alike && role <= last_role(&cut->recording); role++) {
        for (size_t i = 0; i < 2; i++)
            zedc_cut_beat(&cut->recording, &cut->cycles, cycle - i, role, length, FORM_SAMPLES, forms[i]);
        alike = zedc_correlation(forms[0], forms[1], FORM_SAMPLES) > ALIKE_IN_FORM;
    }
    return alike;
}

static bool is_unlike_most(const zedc_cycle *cycle) {
    return cycle->fault == ZEDC_FAULT_LENGTH || cycle->fault == ZEDC_FAULT_SHAPE;
}

/* Length and shape were judged against the whole recording, which a drug may leave far behind. */
static void take_back_other_states(zedc_course *course) {
    zedc_cycle *items = course->coarse.cycles.items;
    size_t count = course->coarse.cycles.count;
    for (size_t first = 0, end = 1; first < count; first = end++) {
        while (end < count && is_unlike_most(&items[first]) && is_unlike_most(&items[end]) &&
               is_like_the_one_before(&course->coarse, &items[end]))
            end++;
        for (size_t b = first; b < end && end - first >= BEATS_OF_A_STATE; b++)
            items[b].fault = course->full.cycles.items[b].fault = ZEDC_SOUND;
    }
}

static zedc_series samples_between(const zedc_recording *recording, zedc_role role, double start, double end) {
    size_t first = zedc_round_within(start, 0, recording->count - 1);
    return (zedc_series){recording->values[role] + first,
                         zedc_round_within(end, first + 1, recording->count) - first};
}

/* Sample i stands for the time from i - 1/2 to i + 1/2, so those at the ends count in part. */
static double mean_between(const zedc_cut_recording *cut, zedc_role role, double start, double end) {
    const double *x = cut->recording.values[role];
    if (cut->cycles.single && end - start == cut->cycles.period)
        return zedc_mean(x, cut->recording.count);
    size_t first = zedc_round_within(start, 0, cut->recording.count - 1),
           last = zedc_round_within(end, first, cut->recording.count - 1);
    double sum = zedc_mean(x + first, last + 1 - first) * (double)(last + 1 - first);
    return (sum - (start - (first - 0.5)) * x[first] - (last + 0.5 - end) * x[last]) / (end - start);
}

static double squared_steps(zedc_series beat, size_t span) {
    double sum = 0;
    for (size_t i = 0; i + span < beat.count; i++)
        sum += zedc_square(beat.values[i + span] - beat.values[i]);
    return sum;
}

zedc_levels zedc_measure_levels(const zedc_cut_recording *coarse, double start, double end) {
    const zedc_recording *recording = &coarse->recording;
    double early = coarse->cycles.single ? 0 : BEFORE_FOOT * fmin(end - start, coarse->cycles.period);
    zedc_series pressure = samples_between(recording, ZEDC_ROLE_PRESSURE, start - early, end - early);
    size_t peak = zedc_argmax(pressure.values, pressure.count);
    zedc_levels levels = not_measured;
    levels.length_s = (end - start) / recording->rate_hz;
    levels.systolic = pressure.values[peak];
    levels.diastolic =
        pressure.values[zedc_argmin(pressure.values, coarse->cycles.single ? pressure.count : peak + 1)];
    levels.mean_pressure = mean_between(coarse, ZEDC_ROLE_PRESSURE, start, end);
    if (!recording->values[ZEDC_ROLE_FLOW])
        return levels;
    double shift = coarse->cycles.single ? 0 : coarse->cycles.flow_shift;
    zedc_series flow = samples_between(recording, ZEDC_ROLE_FLOW, start - early - shift, end - early - shift);
    size_t span = zedc_round_within(SLOPE_SPAN * coarse->cycles.period, 1, recording->count);
    levels.mean_flow = mean_between(coarse, ZEDC_ROLE_FLOW, start - shift, end - shift);
    levels.flow_pulse = zedc_range(flow.values, flow.count);
    levels.slope_ratio = sqrt(squared_steps(pressure, span) / squared_steps(flow, span));
    return levels;
}

static zedc_status follow_course(const zedc_step *step, void *result) {
    const zedc_job *job = &step->job;
    const zedc_signals *signals = zedc_signals_of(step);
    const zedc_ensemble *ensemble = zedc_averaged_of(step);
    zedc_course *course = result;
    course->full = (zedc_cut_recording){ensemble->recording, ensemble->cycles};
    if (zedc_is_apart(signals)) {
        course->full = signals->own_pressure;
        ZEDC_TRY(zedc_correct_recording(job, &ensemble->corrections, &course->full));
    }
    zedc_cycles *cycles = &course->full.cycles;
    zedc_cycle *items = zedc_take(job->keep, cycles->count, sizeof *items);
    zedc_levels *levels = zedc_take(job->keep, cycles->count, sizeof *levels);
    if (!items || !levels)
        return ZEDC_OUT_OF_MEMORY;
    cycles->items = memcpy(items, cycles->items, cycles->count * sizeof *items);
    ZEDC_TRY(coarsen(job->keep, &course->full, &course->coarse));
    take_back_other_states(course);
    for (size_t b = 0; b < cycles->count; b++) {
        const zedc_cycle *cycle = &course->coarse.cycles.items[b];
        levels[b] = zedc_counts_in_means(cycles, cycle)
                        ? zedc_measure_levels(&course->coarse, cycle->start, cycle->end)
                        : not_measured;
    }
    course->levels = levels;
    return ZEDC_OK;
}

const zedc_stage zedc_course_stage = {"course", sizeof(zedc_course), follow_course,
                                      .inputs = {&zedc_signals_stage, &zedc_averaged_stage}};
