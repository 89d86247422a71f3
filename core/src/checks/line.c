/* Whether the pressure line was at zero for a while, or is upside down. */
#include "beats/line.h"
#include "checks/checks.h"
#include "signal/statistics.h"

#define LOOKS_A_BEAT 16
#define SHORTEST_BEATS 0.5 /* a shorter dip is an artifact */

static void check_zero(const zedc_job *job, const zedc_shown *shown) {
    const zedc_recording *recording = &shown->recording;
    const double *x = recording->values[ZEDC_ROLE_PRESSURE];
    size_t stride = zedc_round_within(shown->cycles.period / LOOKS_A_BEAT, 1, recording->count), run = 0, total = 0,
           first = 0;
    for (size_t i = 0; i < recording->count + stride; i += stride) {
        if (i < recording->count && fabs(x[i]) < ZEDC_NEAR_ZERO) {
            run += stride;
            continue;
        }
        if (run > SHORTEST_BEATS * shown->cycles.period) {
            first = total == 0 ? i - run : first;
            total += run;
        }
        run = 0;
    }
    if (total > 0)
        zedc_warn(job, ZEDC_WARN_LINE_AT_ZERO, NULL,
                  "The pressure line is at zero for %.3g s, first at %.4g s, as when it is zeroed or disconnected. "
                  "That time holds no usable beats.",
                  total / recording->rate_hz, recording->start_s + first / recording->rate_hz);
}

void zedc_check_line(const zedc_job *job, const zedc_evidence *evidence) {
    const zedc_average *beat = &evidence->aligned->average;
    const double *pressure = beat->mean[ZEDC_ROLE_PRESSURE];
    if (evidence->shown->cycles.upside_down)
        zedc_warn(job, ZEDC_WARN_UPSIDE_DOWN, "pressure",
                  "The pressure looks upside down: it falls fast and rises slowly, and an arterial pulse does the "
                  "opposite. Change its sign, and check its calibration.");
    if (pressure[zedc_argmin(pressure, beat->count)] > ZEDC_CLEAR_OF_ZERO)
        check_zero(job, evidence->shown);
}
