/* Scales a diameter, or an uncalibrated tonometer trace, so that its average beat meets two cuff pressures. */
#include "beats/average.h"
#include "signal/statistics.h"
#include "stages/signals.h"

static zedc_status scale_to_cuff(const zedc_job *job, zedc_recording *recording) {
    double systolic = zedc_number(job->settings, ZEDC_OPT_CUFF_SYSTOLIC),
           diastolic = zedc_number(job->settings, ZEDC_OPT_CUFF_DIASTOLIC);
    double mean = zedc_number(job->settings, ZEDC_OPT_CUFF_MEAN);
    if (isnan(diastolic) || isnan(systolic) == isnan(mean) || !(fmax(systolic, mean) > diastolic))
        return ZEDC_REFUSE(
            job->error, "cuff_needed",
            isnan(diastolic) ? "cuff_diastolic"
            : isnan(mean)    ? "cuff_systolic"
                             : "cuff_mean",
            "To stand for pressure, this waveform needs two cuff pressures: the diastolic one, and above it "
            "either the systolic or the mean one. Give exactly those two.");
    zedc_recording alone = {
        .count = recording->count, .rate_hz = recording->rate_hz, .start_s = recording->start_s};
    alone.values[ZEDC_ROLE_PRESSURE] = recording->values[ZEDC_ROLE_PRESSURE];
    alone.values[ZEDC_ROLE_ECG] = recording->values[ZEDC_ROLE_ECG];
    zedc_job quiet = zedc_quietly(job);
    zedc_cycles cycles;
    zedc_average average;
    quiet.error = job->error;
    ZEDC_TRY(zedc_crop_to_range(&quiet, &alone));
    ZEDC_TRY(zedc_crop_to_signals(&quiet, &alone));
    ZEDC_TRY(zedc_find_cycles(&quiet, &alone, ZEDC_ROLE_PRESSURE, &cycles));
    ZEDC_TRY(zedc_judge_cycles(&quiet, &alone, true, &cycles));
    ZEDC_TRY(zedc_average_beats(&quiet, &alone, &cycles, &average));
    const double *beat = average.mean[ZEDC_ROLE_PRESSURE];
    double lowest = beat[zedc_argmin(beat, average.count)];
    double gain = isnan(mean) ? (systolic - diastolic) / zedc_range(beat, average.count)
                              : (mean - diastolic) / (zedc_mean(beat, average.count) - lowest);
    double *pressure = zedc_doubles(job->keep, recording->count);
    if (!pressure)
        return ZEDC_OUT_OF_MEMORY;
    for (size_t i = 0; i < recording->count; i++)
        pressure[i] = diastolic + gain * (recording->values[ZEDC_ROLE_PRESSURE][i] - lowest);
    recording->values[ZEDC_ROLE_PRESSURE] = pressure;
    zedc_warn(job, ZEDC_WARN_CUFF_CALIBRATED, NULL,
              "Pressure was not measured here: the waveform was scaled in a straight line to the cuff's %.4g (%s) "
              "and %.4g mmHg "
              "(diastolic). Every pressure and impedance is only as good as those.",
              fmax(systolic, mean), isnan(mean) ? "systolic" : "mean", diastolic);
    return ZEDC_OK;
}

static zedc_status calibrate(const zedc_step *step, void *result) {
    if (!zedc_channels_of(step)->by_cuff)
        return zedc_pass_on(step);
    zedc_signals *signals = result;
    *signals = *zedc_joined_of(step);
    return scale_to_cuff(&step->job, &signals->recording);
}

const zedc_stage zedc_calibrated_stage = {
    "calibrated",
    sizeof(zedc_signals),
    calibrate,
    .inputs = {&zedc_joined_stage, &zedc_channels_stage},
    ZEDC_READS(ZEDC_OPT_CUFF_SYSTOLIC, ZEDC_OPT_CUFF_DIASTOLIC, ZEDC_OPT_CUFF_MEAN, ZEDC_OPTIONS_OF_OWN_BEATS),
};
