/* Spoiling a recording on purpose, to see how much each method minds (Qureshi 2018, cases 1, 2 and 4). */
#include "recording/recording.h"
#include "settings/options.h"
#include "signal/random.h"
#include "signal/resample.h"

zedc_status zedc_perturb(const zedc_job *job, zedc_recording *recording, bool periodic) {
    double lag_ms = zedc_number(job->settings, ZEDC_OPT_PERTURB_LAG),
           decibels = zedc_number(job->settings, ZEDC_OPT_PERTURB_NOISE);
    double backflow = zedc_number(job->settings, ZEDC_OPT_PERTURB_BACKFLOW);
    if (lag_ms == 0 && isnan(decibels) && backflow == 100)
        return ZEDC_OK;
    for (zedc_role role = ZEDC_ROLE_PRESSURE; role <= ZEDC_ROLE_VELOCITY; role++) {
        const double *x = recording->values[role];
        double *changed = x ? zedc_copy_doubles(job->keep, x, recording->count) : NULL;
        if (x && !changed)
            return ZEDC_OUT_OF_MEMORY;
        /* Flow is moved earlier, not pressure later, so that the beats stay where they were found. */
        for (size_t i = 0; x && role != ZEDC_ROLE_PRESSURE && i < recording->count; i++) {
            double flow = (periodic ? zedc_periodic_at : zedc_sample_at)(x, recording->count,
                                                                         i + lag_ms / 1000 * recording->rate_hz);
            changed[i] = flow < 0 ? flow * backflow / 100 : flow;
        }
        zedc_random random = zedc_seed(1, role == ZEDC_ROLE_PRESSURE);
        if (x && !isnan(decibels))
            zedc_add_noise(&random, changed, recording->count, decibels);
        recording->values[role] = changed;
    }
    zedc_warn(job, ZEDC_WARN_PERTURBED, NULL,
              "Lag, noise or backflow was changed on purpose. These are not the recording's own values. Clear the "
              "settings that perturb it to get those.");
    return ZEDC_OK;
}
