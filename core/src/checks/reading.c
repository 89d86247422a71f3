/* Tells how the beats were read: a second reading that is as likely, and a rhythm that is not regular. */
#include "checks/checks.h"

static void name_rhythm(const zedc_job *job, const zedc_cycles *cycles, double bpm) {
    const char *unseen = cycles->witness == ZEDC_ROLE_PRESSURE
                             ? " Pressure alone can hide weak beats: check the marks, or add the ECG."
                             : "";
    if (cycles->rhythm == ZEDC_RHYTHM_BIGEMINY)
        zedc_warn(job, ZEDC_WARN_BIGEMINY, NULL,
                  "The rhythm is bigeminy: every second beat is premature. Heart rate, stroke volume and work are "
                  "means over all beats. The period is the pair, so harmonics are multiples of %.3g Hz.",
                  bpm / 120);
    else if (cycles->rhythm == ZEDC_RHYTHM_FIBRILLATION)
        zedc_warn(
            job, ZEDC_WARN_FIBRILLATION, NULL,
            "The rhythm is irregular with no pattern, as in atrial fibrillation. Heart rate and the means are "
            "those of all beats; the impedance comes from beats of about the usual length.%s",
            unseen);
    else if (cycles->rhythm == ZEDC_RHYTHM_IRREGULAR)
        zedc_warn(
            job, ZEDC_WARN_IRREGULAR_RHYTHM, NULL,
            "The rhythm is irregular: many beats are early or late. Heart rate and the means are those of all "
            "beats; the impedance comes from beats of about the usual length.");
    else if (cycles->rhythm == ZEDC_RHYTHM_BALLOON_PUMP)
        zedc_warn(job, ZEDC_WARN_BALLOON_PUMP, NULL,
                  "Pressure rises again in diastole and drops just before the next beat, as with a balloon pump. "
                  "That is a second source of waves, so the impedance and the reflections are not the artery's. "
                  "Use a stretch with the pump on standby.");
}

static void tell_of_other_rate(const zedc_job *job, const zedc_cycles *cycles, double bpm) {
    double given = zedc_number(job->settings, ZEDC_OPT_HEART_RATE), other = cycles->other_rate * bpm;
    if (other == 0 || fabs(log(given / bpm)) < fabs(log(given / other)))
        return;
    if (!isnan(given))
        zedc_warn(job, ZEDC_WARN_AMBIGUOUS_RATE, "heart_rate",
                  "You gave a heart rate of about %.0f a minute, but the beats that were found give %.0f. Check "
                  "their marks, and add or remove some by hand.",
                  given, bpm);
    else if (cycles->witness == ZEDC_ROLE_ECG)
        zedc_warn(
            job, ZEDC_WARN_AMBIGUOUS_RATE, "heart_rate",
            "The ECG shows %.0f beats a minute, which were used, and pressure %.0f. Beats may eject nothing, or "
            "the ECG may be misread. Give the approximate heart rate to choose.",
            bpm, other);
    else if (cycles->witness == ZEDC_ROLE_FLOW)
        zedc_warn(
            job, ZEDC_WARN_AMBIGUOUS_RATE, "heart_rate",
            "Flow shows %.0f beats a minute, which were used, and the ECG %.0f. Some beats may eject nothing. "
            "Give the approximate heart rate to choose.",
            bpm, other);
    else
        zedc_warn(
            job, ZEDC_WARN_AMBIGUOUS_RATE, "heart_rate",
            "The heart rate is %.0f or %.0f a minute: pressure alone cannot tell a dicrotic wave from a weak beat, "
            "as in bigeminy. %.0f was used. Give the approximate heart rate to choose.",
            bpm, other, bpm);
}

void zedc_check_reading(const zedc_job *job, const zedc_evidence *evidence) {
    double bpm = zedc_heart_rate_bpm(&evidence->aligned->average);
    tell_of_other_rate(job, &evidence->shown->cycles, bpm);
    name_rhythm(job, &evidence->shown->cycles, bpm);
}
