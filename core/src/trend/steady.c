#include "trend/steady.h"
#include "base/text.h"
#include "signal/statistics.h"
#include "trend/course.h"

/* Of a beat. A stretch takes in that much before its first foot and after its last, so that both are found again.
 */
#define LEAD_IN 0.15
#define LEAD_OUT 0.3
#define LEAST_MEAN_FLOW 0.1 /* of its pulse */

typedef enum { MEAN_PRESSURE, PULSE_PRESSURE, HEART_RATE, MEAN_FLOW, IMPEDANCE, TRAITS } trait;
_Static_assert(TRAITS <= ZEDC_MOST_TRAITS, "The search for plateaus takes every trait.");

/* Each share is one that a resting subject stays within. */
static const struct {
    const char *name;
    double share;
} kinds[TRAITS] = {{"mean pressure", 0.1},
                   {"pulse pressure", 0.15},
                   {"heart rate", 0.12},
                   {"mean flow", 0.2},
                   {"the impedance to fast changes of flow", 0.1}};

/* A mean may lie near zero, where a share of it says nothing. asinh(x / floor) is a logarithm above that floor. */
static double logarithm_of(trait which, const zedc_levels *beat, const zedc_levels *usual) {
    switch (which) {
    case MEAN_PRESSURE:
        return asinh(beat->mean_pressure / (usual->systolic - usual->diastolic));
    case PULSE_PRESSURE:
        return log(beat->systolic - beat->diastolic);
    case HEART_RATE:
        return -log(beat->length_s);
    case MEAN_FLOW:
        return asinh(beat->mean_flow / (LEAST_MEAN_FLOW * usual->flow_pulse));
    default:
        return log(beat->slope_ratio);
    }
}

static zedc_levels usual_pulses(const zedc_course *course) {
    zedc_tally systolic = {0}, diastolic = {0}, flow = {0};
    for (const zedc_levels *beat = course->levels; beat < course->levels + course->full.cycles.count; beat++)
        if (zedc_is_measured(beat)) {
            zedc_tally_add(&systolic, beat->systolic);
            zedc_tally_add(&diastolic, beat->diastolic);
            zedc_tally_add(&flow, beat->flow_pulse);
        }
    return (zedc_levels){.systolic = systolic.mean, .diastolic = diastolic.mean, .flow_pulse = flow.mean};
}

/* Passes over the cycles that lack a trait; `cycle_of` tells which are left. */
static zedc_status list_traits(zedc_pool *pool, const zedc_course *course, size_t *cycle_of, zedc_traits *traits) {
    size_t cycles = course->full.cycles.count;
    double *values = zedc_doubles(pool, TRAITS * cycles), *time_s = zedc_doubles(pool, cycles);
    if (!values || !time_s)
        return ZEDC_OUT_OF_MEMORY;
    *traits = (zedc_traits){.traits = course->full.recording.values[ZEDC_ROLE_FLOW] ? TRAITS : MEAN_FLOW,
                            .time_s = time_s};
    zedc_levels usual = usual_pulses(course);
    for (trait t = 0; t < traits->traits; t++)
        traits->values[t] = values + t * cycles;
    for (size_t b = 0; b < cycles; b++) {
        bool finite = true;
        for (trait t = 0; t < traits->traits; t++) {
            double value = logarithm_of(t, &course->levels[b], &usual) / log1p(kinds[t].share);
            values[t * cycles + traits->beats] = value;
            finite = finite && isfinite(value);
        }
        time_s[traits->beats] = zedc_time_at(&course->full.recording, course->full.cycles.items[b].start);
        cycle_of[traits->beats] = b;
        traits->beats += finite;
    }
    return ZEDC_OK;
}

static const char *name_changes(zedc_pool *pool, const zedc_plateaus *plateaus) {
    char text[300] = "";
    for (trait t = 0; t < TRAITS; t++)
        if (plateaus->change[t] > 0)
            zedc_append(text, sizeof text, "%s%s by %.0f%%", *text ? ", " : "", kinds[t].name,
                        100 * expm1(plateaus->change[t] * log1p(kinds[t].share)));
    return zedc_copy_text(pool, text, strlen(text));
}

/* To the millisecond, so that it can be read and typed. */
static double time_near(const zedc_recording *recording, const zedc_cycle *cycle, double share) {
    return round(1000 * zedc_time_at(recording, cycle->start + share * (cycle->end - cycle->start))) / 1000;
}

static zedc_status find_steady(const zedc_step *step, void *result) {
    const zedc_job *job = &step->job;
    const zedc_course *course = zedc_course_of(step);
    const zedc_recording *recording = &course->full.recording;
    const zedc_cycles *cycles = &course->full.cycles;
    size_t *cycle_of = zedc_take(job->scratch, cycles->count, sizeof *cycle_of);
    if (!cycle_of)
        return ZEDC_OUT_OF_MEMORY;
    zedc_traits traits;
    zedc_plateaus plateaus;
    ZEDC_TRY(list_traits(job->scratch, course, cycle_of, &traits));
    ZEDC_TRY(zedc_find_plateaus(job->scratch, &traits, &plateaus));
    size_t count = plateaus.count;
    double *start_s = zedc_doubles(job->keep, count), *end_s = zedc_doubles(job->keep, count);
    zedc_beat_range *ranges = zedc_take(job->keep, count, sizeof *ranges);
    if (!start_s || !end_s || !ranges)
        return ZEDC_OUT_OF_MEMORY;
    double earliest_s = recording->start_s, latest_s = zedc_time_at(recording, (double)recording->count);
    for (size_t i = 0; i < count; i++) {
        zedc_beat_range beats = plateaus.items[i];
        ranges[i] = plateaus.changes ? (zedc_beat_range){cycle_of[beats.first], cycle_of[beats.end - 1] + 1}
                                     : (zedc_beat_range){0, cycles->count};
        start_s[i] = fmax(earliest_s, time_near(recording, &cycles->items[ranges[i].first], -LEAD_IN));
        end_s[i] = fmin(latest_s, time_near(recording, &cycles->items[ranges[i].end - 1], 1 + LEAD_OUT));
        if (!plateaus.changes) {
            start_s[i] = earliest_s;
            end_s[i] = latest_s;
        }
        earliest_s = end_s[i];
    }
    *(zedc_steady *)result = (zedc_steady){
        {start_s, count}, {end_s, count}, ranges, plateaus.changes, name_changes(job->keep, &plateaus)};
    return ZEDC_OK;
}

const zedc_stage zedc_steady_stage = {"steady", sizeof(zedc_steady), find_steady, .inputs = {&zedc_course_stage}};
