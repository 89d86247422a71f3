#include "methods/wavelet/transient.h"
#include "beats/upstroke.h"
#include "signal/statistics.h"

#define WORKING_RATE_HZ 250 /* at least, times the band scale */
#define BEATS_A_TRANSFORM 10
#define LONGEST_BEAT 2    /* usual ones */
#define SETTLING 0.25     /* of diastole */
#define LEVEL_REACH 0.015 /* of the beat, either side of its start */

double zedc_fit_diastole(const zedc_beat *average) {
    zedc_upstroke upstroke;
    if (!zedc_find_upstroke(average->flow, average->count, &upstroke))
        return NAN;
    double closed = zedc_end_of_ejection(average->flow, average->count, &upstroke),
           next = upstroke.foot + 0.94 * average->count;
    /* The start of diastole still holds the dicrotic wave. A taper keeps later ripples from tilting the line. */
    double from = closed + (next - closed) * SETTLING, middle = (from + next) / 2, moment = 0, spread = 0;
    zedc_regression line = {0};
    for (ptrdiff_t i = (ptrdiff_t)ceil(from); i <= next; i++)
        zedc_regression_add(&line, (double)i, log(average->pressure[zedc_wrap(i, average->count)]));
    for (ptrdiff_t i = (ptrdiff_t)ceil(from); i <= next; i++) {
        double weight = (i - middle) * (1 - zedc_square((i - middle) / (next - middle)));
        moment += weight * (log(average->pressure[zedc_wrap(i, average->count)]) - line.y.mean);
        spread += weight * (i - line.x.mean);
    }
    double beats = -spread / moment / average->count;
    bool fits = line.x.count >= 4 && zedc_regression_r(&line) < -0.9 && beats > 0.1 && beats < 15;
    return fits ? beats * average->count / average->rate_hz : NAN;
}

zedc_status zedc_prepare_transient(zedc_pool *pool, const zedc_wavelet_input *input, double tau_s,
                                   zedc_transient *t) {
    /* Copies of one beat must keep their exact length, which a reduced rate would round. */
    size_t factor = input->repeated
                        ? 1
                        : zedc_round_within(floor(input->rate_hz / (WORKING_RATE_HZ * input->band_scale)), 1,
                                            input->average.count / 40 + 1);
    *t = (zedc_transient){input, factor, .rate_hz = input->rate_hz / factor, .tau_s = tau_s};
    t->period = input->average.count / input->average.rate_hz * t->rate_hz;
    t->length = 2 * zedc_fft_fast_length((size_t)round(BEATS_A_TRANSFORM * t->period / 2));
    t->bins = t->length / 2 + 1;
    t->plan = zedc_fft_plan(pool, t->length);
    t->work = zedc_take(pool, 2 * t->length + 2 * t->bins, sizeof *t->work);
    t->measured = zedc_doubles(pool, 3 * t->length);
    if (!t->plan || !t->work || !t->measured)
        return ZEDC_OUT_OF_MEMORY;
    t->turns = t->work + t->length;
    t->pressure_spectrum = t->turns + t->length;
    t->flow_spectrum = t->pressure_spectrum + t->bins;
    t->pressure = t->measured + t->length;
    t->flow = t->pressure + t->length;
    for (size_t i = 0; i < t->length; i++)
        t->turns[i] = zedc_polar(1, -2 * ZEDC_PI * i / t->length);
    return ZEDC_OK;
}

/* The end samples hold beyond the recording. */
static double reduced(const zedc_transient *t, const double *x, ptrdiff_t index, ptrdiff_t shift) {
    ptrdiff_t first = index * (ptrdiff_t)t->factor - shift, last = (ptrdiff_t)(t->input->count - t->factor);
    return zedc_mean(x + (first < 0 ? 0 : first > last ? last : first), t->factor);
}

/* A mean, because the noise of one sample would pass into the whole tail. */
static double level_at(const zedc_transient *t, size_t index) {
    ptrdiff_t reach = lround(fmin(LEVEL_REACH * t->period, (double)index));
    double sum = 0;
    for (ptrdiff_t j = -reach; j <= reach; j++)
        sum += reduced(t, t->input->pressure, (ptrdiff_t)index + j, 0);
    return sum / (2.0 * reach + 1);
}

bool zedc_load_transient(zedc_transient *t, const zedc_wavelet_beat *beat) {
    t->first = beat->start / t->factor;
    t->count = beat->end / t->factor - t->first;
    if (t->count < 2 || t->count > LONGEST_BEAT * t->period)
        return false;
    t->level = level_at(t, t->first);
    double next_level = level_at(t, t->first + t->count), ratio = 2 * t->level / next_level, overlap = t->level,
           sum = next_level;
    /* Eq. 11 has no positive solution when pressure doubles in a beat or changes sign. */
    t->decay = isnan(t->tau_s) ? pow(ratio > 1.1 && isfinite(ratio) ? ratio : 2, -1.0 / t->count)
                               : exp(-1 / (t->tau_s * t->rate_hz));
    for (size_t i = 0; i < t->count; i++, overlap *= t->decay) {
        t->measured[i] = reduced(t, t->input->pressure, (ptrdiff_t)(t->first + i), 0);
        t->pressure[i] = t->measured[i] - overlap;
        t->flow[i] =
            reduced(t, t->input->flow, (ptrdiff_t)(t->first + i), t->input->flow_shift) - t->input->flow_offset;
        sum += t->pressure[i] + t->flow[i];
    }
    t->tail = next_level - overlap;
    return isfinite(sum);
}

void zedc_transform_transient(zedc_transient *t) {
    /* One transform serves both signals. They are brought to one size first, or rounding in the larger would swamp
     * the other. */
    double balance = sqrt(zedc_dot(t->pressure, t->pressure, t->count) / zedc_dot(t->flow, t->flow, t->count));
    balance = balance > 0 && isfinite(balance) ? balance : 1;
    for (size_t i = 0; i < t->length; i++)
        t->work[i] = i < t->count ? (zedc_complex){t->pressure[i], balance * t->flow[i]} : (zedc_complex){0, 0};
    zedc_fft_forward(t->plan, t->work);
    for (size_t k = 0, turn = 0; k < t->bins; k++, turn = zedc_around(turn + t->count, t->length)) {
        zedc_complex here = t->work[k], mirrored = zedc_conjugate(t->work[k > 0 ? t->length - k : 0]),
                     apart = zedc_minus(here, mirrored);
        /* The endless tail is a geometric series, so it is summed exactly and never cut off. */
        zedc_complex tail = zedc_over(zedc_scaled(t->turns[turn], t->tail),
                                      (zedc_complex){1 - t->decay * t->turns[k].re, -t->decay * t->turns[k].im});
        t->pressure_spectrum[k] = zedc_plus(zedc_scaled(zedc_plus(here, mirrored), 0.5), tail);
        t->flow_spectrum[k] = zedc_scaled((zedc_complex){apart.im, -apart.re}, 0.5 / balance);
    }
}
