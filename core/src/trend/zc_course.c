#include "trend/zc_course.h"
#include "signal/statistics.h"
#include "stages/spectra.h"
#include "trend/course.h"
#include "trend/departure.h"
#include "trend/steady.h"

#define MOST_FITS 24 /* each costs as much as some thousand beats do */
/* Of the flow pulse before it. A weaker beat is drowned in the echoes of that one. */
#define WEAKEST_BEAT 0.6

/* A stretch that has a recommended Zc. */
typedef struct {
    zedc_beat_range cycles;
    zedc_zc_fit fit;
} anchor;

/* In samples: what cutting the beats out has left of the estimated lag. */
static double lag_left(const zedc_ensemble *ensemble) {
    return ensemble->lag - ensemble->cycles.flow_shift;
}

/* The steps from the average beat to the recommended Zc, for some of the cycles. */
static zedc_status fit_stretch(const zedc_step *step, anchor *stretch) {
    const zedc_ensemble *ensemble = zedc_averaged_of(step);
    const zedc_cut_recording *full = &zedc_course_of(step)->full;
    const zedc_zc_plan *plan = zedc_zc_plan_of(step);
    zedc_job job = step->job;
    job.keep = job.scratch;
    zedc_cycles cycles = full->cycles;
    cycles.items += stretch->cycles.first;
    cycles.count = stretch->cycles.end - stretch->cycles.first;
    cycles.used = 0;
    for (size_t b = 0; b < cycles.count; b++)
        cycles.used += cycles.items[b].fault == ZEDC_SOUND;
    stretch->fit.failure = "No beat of the stretch is sound.";
    if (cycles.used == 0)
        return ZEDC_OK;
    zedc_mark mark = job.scratch->last;
    zedc_average average;
    zedc_spectrum spectrum;
    zedc_spread spread;
    ZEDC_TRY(zedc_average_beats(&job, &full->recording, &cycles, &average));
    zedc_beat beat = zedc_average_as_beat(&average);
    ZEDC_TRY(zedc_measure_spectrum(job.scratch, &beat, &ensemble->corrections, full->recording.recorded_rate_hz,
                                   ZEDC_MOST_OBSERVED * beat.rate_hz / beat.count, plan->band_scale, &spectrum));
    ZEDC_TRY(zedc_measure_scatter(job.scratch, &(zedc_beat_train){&full->recording, &cycles, &average}, &spectrum,
                                  &spread));
    ZEDC_TRY(zedc_fit_zc(job.scratch, plan, &spectrum, zedc_instruments_of(step),
                         lag_left(ensemble) / full->recording.rate_hz, &stretch->fit));
    zedc_release(job.scratch, mark);
    return ZEDC_OK;
}

static bool is_among_longest(const zedc_steady *steady, size_t which) {
    size_t longer = 0, own = steady->cycles[which].end - steady->cycles[which].first;
    for (size_t i = 0; i < steady->start_s.count; i++)
        longer += steady->cycles[i].end - steady->cycles[i].first + (i < which) > own;
    return longer < MOST_FITS;
}

/* The whole recording serves where it is steady, or where no stretch of it has a fit. */
static zedc_status find_anchors(const zedc_step *step, anchor *anchors, size_t *count) {
    const zedc_steady *steady = zedc_steady_of(step);
    for (size_t i = 0; steady->changes && i < steady->start_s.count && *count < MOST_FITS; i++) {
        if (!is_among_longest(steady, i))
            continue;
        anchors[*count].cycles = steady->cycles[i];
        ZEDC_TRY(fit_stretch(step, &anchors[*count]));
        *count += !anchors[*count].fit.failure;
    }
    if (*count == 0)
        anchors[(*count)++] = (anchor){{0, zedc_course_of(step)->full.cycles.count}, *zedc_zc_fit_of(step)};
    return ZEDC_OK;
}

static bool can_stand_alone(const zedc_course *course, size_t b) {
    return course->coarse.cycles.items[b].fault == ZEDC_SOUND &&
           !(b > 0 && course->levels[b].flow_pulse < WEAKEST_BEAT * course->levels[b - 1].flow_pulse);
}

/* Adds to `log_zc` what one anchor says of the cycles up to its neighbors. Between two anchors, the weight passes
 * evenly from one to the other. */
static zedc_status add_anchor(const zedc_step *step, const anchor *anchors, size_t count, size_t which,
                              double *log_zc) {
    zedc_pool *scratch = step->job.scratch;
    const zedc_course *course = zedc_course_of(step);
    const zedc_cycles *cycles = &course->coarse.cycles;
    zedc_beat_range own = anchors[which].cycles;
    size_t first = which > 0 ? anchors[which - 1].cycles.end : 0,
           end = which + 1 < count ? anchors[which + 1].cycles.first : cycles->count;
    double lag =
        lag_left(zedc_averaged_of(step)) * course->coarse.recording.rate_hz / course->full.recording.rate_hz;
    zedc_mark mark = scratch->last;
    zedc_reference *reference = zedc_make_reference(scratch, &course->coarse, own, &anchors[which].fit, lag);
    double *departures = zedc_doubles(scratch, cycles->count);
    if (!reference || !departures)
        return ZEDC_OUT_OF_MEMORY;
    zedc_tally within = {0};
    for (size_t b = first; b < end; b++) {
        departures[b] = can_stand_alone(course, b) ? zedc_departure(reference, &cycles->items[b]) : NAN;
        if (b >= own.first && b < own.end && !isnan(departures[b]))
            zedc_tally_add(&within, departures[b]);
    }
    double level = log(zedc_fitted_zc(&anchors[which].fit)) - within.mean;
    for (size_t b = first; b < end; b++) {
        double weight = b < own.first && which > 0          ? (b - first + 0.5) / (own.first - first)
                        : b >= own.end && which + 1 < count ? (end - b - 0.5) / (end - own.end)
                                                            : 1;
        log_zc[b] += weight * (level + departures[b]);
    }
    zedc_release(scratch, mark);
    return ZEDC_OK;
}

static zedc_status follow_zc(const zedc_step *step, void *result) {
    size_t cycles = zedc_course_of(step)->full.cycles.count, count = 0;
    double *zc = zedc_doubles(step->job.keep, cycles);
    anchor *anchors = zedc_take(step->job.scratch, MOST_FITS, sizeof *anchors);
    if (!zc || !anchors)
        return ZEDC_OUT_OF_MEMORY;
    ZEDC_TRY(find_anchors(step, anchors, &count));
    const char *failure = anchors[0].fit.failure;
    for (size_t i = 0; i < count && !failure; i++)
        ZEDC_TRY(add_anchor(step, anchors, count, i, zc));
    for (size_t b = 0; b < cycles; b++)
        zc[b] = failure ? NAN : exp(zc[b]);
    *(zedc_zc_course *)result = (zedc_zc_course){zc, failure};
    return ZEDC_OK;
}

static bool has_flow_in_step(const void *course) {
    return ((const zedc_course *)course)->full.recording.values[ZEDC_ROLE_FLOW] != NULL;
}

static const zedc_need needs_flow_in_step = {"flow", &zedc_course_stage, has_flow_in_step,
                                             "No flow was recorded with the pressure."};

const zedc_stage zedc_zc_course_stage = {
    "zc_course",
    sizeof(zedc_zc_course),
    follow_zc,
    .needs = {&needs_flow_in_step},
    .inputs = {&zedc_averaged_stage, &zedc_course_stage, &zedc_steady_stage, &zedc_zc_plan_stage,
               &zedc_zc_fit_stage, &zedc_instruments_stage},
};
