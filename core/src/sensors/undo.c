#include "sensors/undo.h"
#include "signal/fft.h"

#define LARGEST_GAIN 6
#define ADDED_VARIANCE 1 /* of white noise, by the band below the limit */
#define FADE 0.5         /* of the limit: the width of the band in which the gain returns to 1 */
#define LIMIT_STEPS 2000
#define KERNEL_CYCLES 12 /* at the limit, to each side: the kernel has died away by then */
#define LONGEST_REACH ((size_t)1 << 16)

static double inverse_gain(const zedc_transfer *transfer, double hertz) {
    return 1 / zedc_modulus(zedc_transfer_at(transfer, hertz));
}

static zedc_correction plan_correction(zedc_transfer transfer, double rate_hz) {
    zedc_correction correction = {transfer, 0, 1};
    if (transfer.shape == ZEDC_FAITHFUL)
        return (zedc_correction){0};
    /* Frames hold nothing above half their rate. The other responses pass the largest gain below that many times
     * theirs. */
    double nyquist = rate_hz / 2, variance = 0;
    double highest = fmin(nyquist, transfer.hertz * (transfer.shape == ZEDC_AVERAGED ? 0.5 : LARGEST_GAIN));
    for (int step = 1; step <= LIMIT_STEPS; step++) {
        double hertz = highest * step / LIMIT_STEPS, gain = inverse_gain(&transfer, hertz);
        variance += (gain * gain - 1) * highest / LIMIT_STEPS / nyquist;
        if (step > 1 && (gain > LARGEST_GAIN || variance > ADDED_VARIANCE))
            break;
        correction.limit_hz = hertz;
        correction.largest_gain = fmax(correction.largest_gain, gain);
    }
    return correction;
}

zedc_corrections zedc_plan_corrections(const zedc_instruments *instruments, double rate_hz) {
    return (zedc_corrections){plan_correction(zedc_stated_pressure_transfer(instruments), rate_hz),
                              plan_correction(zedc_stated_flow_transfer(instruments), rate_hz)};
}

double zedc_corrected_up_to(const zedc_corrections *corrections) {
    return fmin(zedc_corrects(&corrections->pressure) ? corrections->pressure.limit_hz : INFINITY,
                zedc_corrects(&corrections->flow) ? corrections->flow.limit_hz : INFINITY);
}

zedc_complex zedc_correction_at(const zedc_correction *correction, double hertz) {
    if (!zedc_corrects(correction))
        return (zedc_complex){1, 0};
    zedc_complex response = zedc_transfer_at(&correction->transfer, hertz);
    double beyond = (hertz / correction->limit_hz - 1) / FADE;
    double gain = beyond <= 0  ? 1 / zedc_modulus(response)
                  : beyond < 1 ? pow(correction->largest_gain, zedc_square(cos(ZEDC_PI / 2 * beyond)))
                               : 1;
    /* A frame's response has no phase, only a sign that turns where nothing is left to correct. */
    return zedc_polar(gain, correction->transfer.shape == ZEDC_AVERAGED ? 0 : -zedc_phase(response));
}

/* Bin k of the transform of a real kernel. */
static zedc_complex gain_of_bin(const zedc_correction *correction, size_t k, size_t count, double rate_hz) {
    zedc_complex gain = zedc_correction_at(correction, rate_hz * zedc_min_size(k, count - k) / count);
    if (2 * k == count)
        return (zedc_complex){copysign(zedc_modulus(gain), gain.re), 0};
    return 2 * k < count ? gain : zedc_conjugate(gain);
}

static zedc_status filter_period(zedc_pool *scratch, const zedc_correction *correction,
                                 zedc_complex (*apply)(zedc_complex, zedc_complex), double *x, size_t count,
                                 double rate_hz) {
    if (!zedc_corrects(correction))
        return ZEDC_OK;
    zedc_mark mark = scratch->last;
    zedc_fft *plan = zedc_fft_plan(scratch, count);
    zedc_complex *bins = zedc_fft_of(scratch, plan, x);
    if (!bins)
        return ZEDC_OUT_OF_MEMORY;
    for (size_t k = 0; k < count; k++)
        bins[k] = apply(bins[k], gain_of_bin(correction, k, count, rate_hz));
    zedc_fft_inverse(plan, bins);
    for (size_t i = 0; i < count; i++)
        x[i] = bins[i].re;
    zedc_release(scratch, mark);
    return ZEDC_OK;
}

zedc_status zedc_correct_period(zedc_pool *scratch, const zedc_correction *correction, double *x, size_t count,
                                double rate_hz) {
    return filter_period(scratch, correction, zedc_times, x, count, rate_hz);
}

zedc_status zedc_restore_period(zedc_pool *scratch, const zedc_correction *correction, double *x, size_t count,
                                double rate_hz) {
    return filter_period(scratch, correction, zedc_over, x, count, rate_hz);
}

/* Convolution by overlap-save. Each block yields all but `reach` samples at either end. */
typedef struct {
    size_t reach, size;
    zedc_fft *plan;
    zedc_complex *gains, *block;
} convolver;

/* Cuts the kernel off smoothly at its reach, and keeps its sum at 1 so that no mean changes. */
static void design_kernel(convolver *c, const zedc_correction *correction, double rate_hz) {
    double sum = 0;
    for (size_t k = 0; k < c->size; k++)
        c->gains[k] = gain_of_bin(correction, k, c->size, rate_hz);
    zedc_fft_inverse(c->plan, c->gains);
    for (size_t i = 0; i < c->size; i++) {
        double outer_half = zedc_clamp(2.0 * zedc_min_size(i, c->size - i) / c->reach - 1, 0, 1);
        c->gains[i] = (zedc_complex){c->gains[i].re * (1 + cos(ZEDC_PI * outer_half)) / 2, 0};
        sum += c->gains[i].re;
    }
    c->gains[0].re += 1 - sum;
    zedc_fft_forward(c->plan, c->gains);
}

/* Beyond an end the stretch is turned about its last sample, which keeps both level and slope. */
static double continued(const double *x, ptrdiff_t count, ptrdiff_t i) {
    ptrdiff_t last = count - 1;
    if (i < 0)
        return 2 * x[0] - x[-i < last ? -i : last];
    return i > last ? 2 * x[last] - x[i < 2 * last ? 2 * last - i : 0] : x[i];
}

static void convolve(const convolver *c, const double *x, size_t count, double *out) {
    size_t yield = c->size - 2 * c->reach;
    for (size_t first = 0; first < count; first += yield) {
        for (size_t i = 0; i < c->size; i++)
            c->block[i] =
                (zedc_complex){continued(x, (ptrdiff_t)count, (ptrdiff_t)(first + i) - (ptrdiff_t)c->reach), 0};
        zedc_fft_forward(c->plan, c->block);
        for (size_t k = 0; k < c->size; k++)
            c->block[k] = zedc_times(c->block[k], c->gains[k]);
        zedc_fft_inverse(c->plan, c->block);
        for (size_t i = 0; i < yield && first + i < count; i++)
            out[first + i] = c->block[c->reach + i].re;
    }
}

zedc_status zedc_correct_record(zedc_pool *scratch, const zedc_correction *correction, double *x, size_t count,
                                double rate_hz) {
    if (!zedc_corrects(correction))
        return ZEDC_OK;
    zedc_mark mark = scratch->last;
    convolver c = {zedc_round_within(KERNEL_CYCLES * rate_hz / correction->limit_hz, 64, LONGEST_REACH)};
    c.size = zedc_fft_fast_length(8 * c.reach);
    c.plan = zedc_fft_plan(scratch, c.size);
    c.gains = zedc_take(scratch, c.size, sizeof *c.gains);
    c.block = zedc_take(scratch, c.size, sizeof *c.block);
    const double *recorded = zedc_copy_doubles(scratch, x, count);
    if (!c.plan || !c.gains || !c.block || !recorded)
        return ZEDC_OUT_OF_MEMORY;
    design_kernel(&c, correction, rate_hz);
    for (size_t first = 0, end = 0; first < count; first = end + 1) {
        for (end = first; end < count && isfinite(recorded[end]);)
            end++;
        /* A stretch shorter than a cycle at the limit holds no beat, and a record may have very many of them. */
        if ((end - first) * KERNEL_CYCLES >= c.reach)
            convolve(&c, recorded + first, end - first, x + first);
    }
    zedc_release(scratch, mark);
    return ZEDC_OK;
}
