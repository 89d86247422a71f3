#include "beats/cut.h"
#include "signal/resample.h"
#include "signal/statistics.h"

#define WARP_FROM 0.5
#define WARP_TO 0.95
#define LEVEL_SPAN 0.05 /* of the beat, before its start */

double zedc_warp(double phase, double length, double usual_length) {
    /* Beyond this much, diastole would have to run backward, so the rest is spread over the whole beat. */
    double in_diastole = zedc_clamp(length - usual_length, -0.25 * usual_length, usual_length);
    double u = zedc_clamp((phase - WARP_FROM) / (WARP_TO - WARP_FROM), 0, 1);
    return phase * (length - in_diastole) + in_diastole * u * u * (3 - 2 * u);
}

static double drift(const double *x, size_t count, double start, double length, double period) {
    size_t span = zedc_round_within(LEVEL_SPAN * period, 1, count);
    double from = fmax(start - span, 0), sum = 0, used = 0;
    for (size_t i = 0; i < span; i++) {
        double change = zedc_sample_at(x, count, from + length + i) - zedc_sample_at(x, count, from + i);
        sum += isnan(change) ? 0 : change;
        used += !isnan(change);
    }
    return used > 0 ? sum / used : 0;
}

void zedc_cut_beat(const zedc_recording *recording, const zedc_cycles *cycles, const zedc_cycle *cycle,
                   zedc_role role, double usual_length, size_t count, double *out) {
    const double *x = recording->values[role];
    double start = cycle->start - zedc_shift_of(cycles, role), length = cycle->end - cycle->start;
    if (cycles->single && count == recording->count && usual_length == length && start == 0) {
        memcpy(out, x, count * sizeof *x);
        return;
    }
    if (cycles->single) {
        for (size_t i = 0; i < count; i++)
            out[i] =
                zedc_periodic_at(x, recording->count, start + zedc_warp((double)i / count, length, usual_length));
        return;
    }
    double change = drift(x, recording->count, start, length, cycles->period), step = 1.0 / count;
    /* Three plain loops, of which the first and the last compile to SIMD. */
    for (int32_t i = 0; i < (int32_t)count; i++)
        out[i] = start + zedc_warp(i * step, length, usual_length);
    zedc_sample_each(x, recording->count, out, count);
    for (int32_t i = 0; i < (int32_t)count; i++)
        out[i] -= change * ((i + 0.5) * step - 0.5);
}
