#include "analysis/study.h"
#include "beats/upstroke.h"

#include "settings/options.h"
#include "signal/filters.h"

#define FOOT_AT 0.1   /* of the average beat */
#define LONG_LAG 0.03 /* of the beat: beyond it, each beat's flow is cut out anew */

static zedc_status load(const zedc_job *job, const zedc_table *first, const zedc_table *second, zedc_study *study) {
    ZEDC_TRY(zedc_read_channels(job, first, second, &study->channels));
    ZEDC_TRY(zedc_join_channels(job, &study->channels, ZEDC_ROLE_PRESSURE, &study->recording));
    if (study->channels.by_cuff)
        ZEDC_TRY(zedc_calibrate_by_cuff(job, &study->recording));
    ZEDC_TRY(zedc_orient_flow(job, &study->recording));
    zedc_role flow = zedc_flow_role(&study->channels);
    if (zedc_has_signal(&study->channels, flow) && !study->recording.values[flow]) {
        ZEDC_TRY(zedc_join_channels(job, &study->channels, flow, &study->apart));
        ZEDC_TRY(zedc_orient_flow(job, &study->apart));
        ZEDC_TRY(zedc_pair_signals(job, study));
    }
    if (study->apart.count == 0) {
        ZEDC_TRY(zedc_crop_to_range(job, &study->recording));
        ZEDC_TRY(zedc_crop_to_signals(job, &study->recording));
    }
    return zedc_derive_flow(job, &study->recording);
}

/* The lag in samples of the recording, whatever shift the beats were cut with. */
static zedc_status measure_lag(const zedc_job *job, zedc_study *study, double *lag) {
    zedc_beat beat = zedc_average_as_beat(&study->average);
    ZEDC_TRY(zedc_estimate_lag(job->scratch, &beat, study->recording.recorded_rate_hz, &study->pattern, lag));
    *lag = *lag * study->average.length / study->average.count + study->cycles.flow_shift;
    return ZEDC_OK;
}

static zedc_status average(const zedc_job *job, zedc_study *study, double flow_shift) {
    study->cycles.flow_shift = flow_shift;
    /* Merged beats were judged before they were merged. */
    if (study->apart.count == 0)
        ZEDC_TRY(zedc_judge_cycles(job, &study->recording, true, &study->cycles));
    return zedc_average_beats(job, &study->recording, &study->cycles, &study->average);
}

static double shift_for(const zedc_study *study, double lag) {
    return fabs(lag) > LONG_LAG * study->cycles.period ? round(lag) : 0;
}

static zedc_status align(const zedc_job *job, zedc_study *study) {
    double rate = study->recording.rate_hz, given = zedc_number(job->settings, ZEDC_OPT_ALIGN) / 1000 * rate,
           lag = NAN;
    bool automatic = zedc_chosen(job->settings, ZEDC_OPT_ALIGN, "auto");
    if (fabs(given) > study->cycles.period)
        return ZEDC_REFUSE(job->error, "lag_too_long", "align",
                           "A lag of %g ms is longer than the beat, %.4g ms. Give a shorter one.",
                           given / rate * 1000, study->cycles.period / rate * 1000);
    ZEDC_TRY(average(job, study, shift_for(study, given)));
    if (!zedc_has_flow(study))
        return ZEDC_OK;
    ZEDC_TRY(measure_lag(job, study, &lag));
    if (automatic && shift_for(study, lag) != 0) {
        ZEDC_TRY(average(job, study, shift_for(study, lag)));
        ZEDC_TRY(measure_lag(job, study, &lag));
    }
    double removed = automatic && !isnan(lag) ? lag : isnan(given) ? study->cycles.flow_shift : given;
    study->lag_s = lag / rate;
    study->removed_lag_s = removed / rate;
    ZEDC_TRY(zedc_align_lumen(job, study, removed));
    return zedc_delay_flow(job->scratch, &study->average,
                           (removed - study->cycles.flow_shift) * study->average.count / study->average.length);
}

static zedc_status put_foot_first(const zedc_job *job, zedc_study *study) {
    zedc_average *beat = &study->average;
    zedc_role role =
        zedc_has_flow(study) && study->pattern == ZEDC_FLOW_EJECTS ? ZEDC_ROLE_FLOW : ZEDC_ROLE_PRESSURE;
    zedc_upstroke upstroke;
    if (!zedc_find_upstroke(beat->mean[role], beat->count, &upstroke))
        return ZEDC_REFUSE(
            job->error, "no_heartbeat", "pressure",
            "The beat has no upstroke. Check that the column holds an arterial pulse, the right way up.");
    double first = round(upstroke.foot) - round(FOOT_AT * beat->count);
    study->foot = upstroke.foot - first;
    study->foot_in_cycle = remainder(upstroke.foot, (double)beat->count) * beat->length / beat->count;
    return zedc_rotate_average(job->scratch, beat, (ptrdiff_t)first);
}

/* Flow over the last quarter of the beat, up to shortly before the foot. */
static double late_diastolic(const zedc_study *study, const double *flow) {
    size_t count = study->average.count;
    return zedc_periodic_mean(flow, count, lround(study->foot - 0.16 * count), (size_t)(0.11 * count));
}

static void handle_flow_offset(const zedc_job *job, zedc_study *study) {
    if (!zedc_has_flow(study))
        return;
    study->flow_offset = late_diastolic(study, study->average.mean[ZEDC_ROLE_FLOW]);
    if (!zedc_flag(job->settings, ZEDC_OPT_REMOVE_FLOW_OFFSET))
        return;
    study->removed_flow_offset = study->flow_offset;
    for (zedc_role role = ZEDC_ROLE_FLOW; role <= ZEDC_ROLE_VELOCITY; role++) {
        double *flow = study->average.mean[role], offset = flow ? late_diastolic(study, flow) : 0;
        for (size_t i = 0; flow && i < study->average.count; i++)
            flow[i] -= offset;
    }
}

zedc_status zedc_prepare_study(const zedc_job *job, const zedc_table *first, const zedc_table *second,
                               zedc_study *study) {
    ZEDC_TRY(load(job, first, second, study));
    if (study->apart.count == 0)
        ZEDC_TRY(zedc_find_cycles(job, &study->recording, ZEDC_ROLE_PRESSURE, &study->cycles));
    ZEDC_TRY(zedc_perturb(job, &study->recording, study->cycles.single));
    ZEDC_TRY(align(job, study));
    if (study->apart.count == 0) {
        zedc_tell_of_faults(job, &study->cycles);
        study->shown = study->recording;
        study->shown_cycles = study->cycles;
    }
    ZEDC_TRY(put_foot_first(job, study));
    handle_flow_offset(job, study);
    return zedc_check_study(job, study);
}
