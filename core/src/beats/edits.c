/* The marks that the user added or removed. They are kept as times, so they outlast a change of the time range. */
#include "beats/peaks.h"
#include "beats/reading.h"
#include "settings/options.h"
#include "signal/resample.h"
#include "signal/statistics.h"

/* Shares of the beat. */
#define REMOVES_WITHIN 0.25
#define SNAPS_WITHIN 0.12
#define MATCHED_BEFORE 0.1
#define MATCHED_LENGTH 0.6
#define POINTS 48
#define SHIFTS 48
#define SAME_FORM 0.9 /* the least correlation to snap to */

static size_t nearest(const zedc_pulses *marks, double place) {
    size_t best = 0;
    while (best + 1 < marks->count && fabs(marks->feet[best + 1] - place) < fabs(marks->feet[best] - place))
        best++;
    return best;
}

static void take_form(const zedc_recording *recording, double mark, double period, double *form) {
    for (size_t i = 0; i < POINTS; i++)
        form[i] = zedc_sample_at(recording->values[ZEDC_ROLE_PRESSURE], recording->count,
                                 mark + (MATCHED_LENGTH * i / POINTS - MATCHED_BEFORE) * period);
}

/* No hand is exact to a sample. Nearby, the place where pressure looks as it does at the neighboring mark. */
static double snap(const zedc_recording *recording, double place, double neighbor, double period) {
    double model[POINTS], form[POINTS], best = place, closest = SAME_FORM;
    take_form(recording, neighbor, period, model);
    for (int shift = -SHIFTS; shift <= SHIFTS; shift++) {
        double trial = place + SNAPS_WITHIN * period * shift / SHIFTS;
        take_form(recording, trial, period, form);
        double correlation = zedc_correlation(model, form, POINTS);
        if (correlation > closest) {
            closest = correlation;
            best = trial;
        }
    }
    return best;
}

static bool remove_mark(zedc_pulses *marks, double place) {
    size_t at = nearest(marks, place);
    if (marks->count <= 2 || fabs(marks->feet[at] - place) > REMOVES_WITHIN * marks->period)
        return false;
    memmove(marks->feet + at, marks->feet + at + 1, (--marks->count - at) * sizeof *marks->feet);
    return true;
}

static bool add_mark(const zedc_recording *recording, zedc_pulses *marks, double place) {
    if (place < 0 || place > recording->count - 1.0)
        return false;
    size_t at = nearest(marks, place);
    place = zedc_clamp(snap(recording, place, marks->feet[at], marks->period), 0, recording->count - 1.0);
    at = nearest(marks, place);
    if (fabs(marks->feet[at] - place) < fmax(SNAPS_WITHIN * marks->period, 2))
        return true; /* it is there already */
    at += marks->feet[at] < place;
    memmove(marks->feet + at + 1, marks->feet + at, (marks->count++ - at) * sizeof *marks->feet);
    marks->feet[at] = place;
    return true;
}

zedc_status zedc_edit_marks(const zedc_job *job, const zedc_recording *recording, zedc_pulses *marks) {
    zedc_series removed = zedc_listed_numbers(job->scratch, job->settings, ZEDC_OPT_REMOVE_BEATS),
                added = zedc_listed_numbers(job->scratch, job->settings, ZEDC_OPT_ADD_BEATS);
    if (removed.count + added.count == 0)
        return job->scratch->exhausted ? ZEDC_OUT_OF_MEMORY : ZEDC_OK;
    double *feet = zedc_doubles(job->scratch, marks->count + added.count);
    if (!feet)
        return ZEDC_OUT_OF_MEMORY;
    marks->feet = memcpy(feet, marks->feet, marks->count * sizeof *feet);
    for (size_t i = 0; i < removed.count; i++)
        if (!remove_mark(marks, (removed.values[i] - recording->start_s) * recording->rate_hz))
            zedc_warn(job, ZEDC_WARN_NO_SUCH_BEAT, "remove_beats",
                      "No mark was removed at %.10g s: there is none near it, or it is one of the last two.",
                      removed.values[i]);
    for (size_t i = 0; i < added.count; i++)
        if (!add_mark(recording, marks, (added.values[i] - recording->start_s) * recording->rate_hz))
            zedc_warn(job, ZEDC_WARN_NO_SUCH_BEAT, "add_beats",
                      "No mark was added at %.10g s, which is outside the time that is analyzed.", added.values[i]);
    return zedc_measure_period(job->scratch, marks);
}
