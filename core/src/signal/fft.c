#include "signal/fft.h"
#include <kiss_fft.h>

_Static_assert(sizeof(kiss_fft_cpx) == sizeof(zedc_complex), "KissFFT must be built in double precision");

/* KissFFT is quadratic in a large prime factor, and allocates for any factor above 5. Such lengths become a
 * convolution of a fast length (Bluestein's method), which `chirp` and `kernel` serve. */
struct zedc_fft {
    size_t length, inner_length;
    kiss_fft_cfg inner;
    kiss_fft_cpx *in, *out;
    zedc_complex *chirp, *kernel;
};

size_t zedc_fft_fast_length(size_t length) {
    return (size_t)kiss_fft_next_fast_size((int)zedc_max_size(length, 2));
}

static void set_input(zedc_fft *plan, size_t i, zedc_complex value) {
    plan->in[i] = (kiss_fft_cpx){value.re, value.im};
}

static zedc_complex output(const zedc_fft *plan, size_t i) {
    return (zedc_complex){plan->out[i].r, plan->out[i].i};
}

static void prepare_chirp(zedc_fft *plan) {
    for (size_t i = 0; i < plan->length; i++) {
        uint64_t turn = (uint64_t)i * i % (2 * (uint64_t)plan->length); /* reduced exactly, before any rounding */
        plan->chirp[i] = zedc_polar(1, -ZEDC_PI * (double)turn / plan->length);
        set_input(plan, i, zedc_conjugate(plan->chirp[i]));
        plan->in[i > 0 ? plan->inner_length - i : 0] = plan->in[i];
    }
    kiss_fft(plan->inner, plan->in, plan->out);
    for (size_t i = 0; i < plan->inner_length; i++)
        plan->kernel[i] = zedc_scaled(output(plan, i), 1.0 / plan->inner_length);
}

zedc_fft *zedc_fft_plan(zedc_pool *pool, size_t length) {
    zedc_fft *plan = length > 0 && length <= ZEDC_FFT_MAX_LENGTH ? zedc_take(pool, 1, sizeof *plan) : NULL;
    if (!plan)
        return NULL;
    bool direct = zedc_fft_fast_length(length) == length;
    plan->length = length;
    plan->inner_length = direct ? length : zedc_fft_fast_length(2 * length - 1);
    size_t bytes = 0;
    kiss_fft_alloc((int)plan->inner_length, 0, NULL, &bytes);
    void *memory = zedc_take(pool, bytes, 1);
    plan->in = zedc_take(pool, plan->inner_length, sizeof *plan->in);
    plan->out = zedc_take(pool, plan->inner_length, sizeof *plan->out);
    if (!memory || !plan->in || !plan->out)
        return NULL;
    plan->inner = kiss_fft_alloc((int)plan->inner_length, 0, memory, &bytes);
    if (direct)
        return plan;
    plan->chirp = zedc_take(pool, length, sizeof *plan->chirp);
    plan->kernel = zedc_take(pool, plan->inner_length, sizeof *plan->kernel);
    if (!plan->chirp || !plan->kernel)
        return NULL;
    prepare_chirp(plan);
    return plan;
}

void zedc_fft_forward(zedc_fft *plan, zedc_complex *data) {
    if (!plan->chirp) {
        memcpy(plan->in, data, plan->length * sizeof *data);
        kiss_fft(plan->inner, plan->in, plan->out);
        memcpy(data, plan->out, plan->length * sizeof *data);
        return;
    }
    for (size_t i = 0; i < plan->inner_length; i++)
        set_input(plan, i, i < plan->length ? zedc_times(data[i], plan->chirp[i]) : (zedc_complex){0, 0});
    kiss_fft(plan->inner, plan->in, plan->out);
    for (size_t i = 0; i < plan->inner_length; i++)
        set_input(plan, i, zedc_conjugate(zedc_times(output(plan, i), plan->kernel[i])));
    kiss_fft(plan->inner, plan->in, plan->out);
    for (size_t i = 0; i < plan->length; i++)
        data[i] = zedc_times(zedc_conjugate(output(plan, i)), plan->chirp[i]);
}

void zedc_fft_inverse(zedc_fft *plan, zedc_complex *data) {
    for (size_t i = 0; i < plan->length; i++)
        data[i] = zedc_conjugate(data[i]);
    zedc_fft_forward(plan, data);
    for (size_t i = 0; i < plan->length; i++)
        data[i] = zedc_scaled(zedc_conjugate(data[i]), 1.0 / plan->length);
}

zedc_complex *zedc_fft_of(zedc_pool *pool, zedc_fft *plan, const double *x) {
    zedc_complex *bins = plan ? zedc_take(pool, plan->length, sizeof *bins) : NULL;
    if (!bins)
        return NULL;
    for (size_t i = 0; i < plan->length; i++)
        bins[i].re = x[i];
    zedc_fft_forward(plan, bins);
    return bins;
}

zedc_status zedc_delay_periodic(zedc_pool *scratch, double *x, size_t count, double delay) {
    zedc_mark mark = scratch->last;
    zedc_fft *plan = zedc_fft_plan(scratch, count);
    zedc_complex *bins = zedc_fft_of(scratch, plan, x);
    if (!bins)
        return ZEDC_OUT_OF_MEMORY;
    for (size_t k = 1; k < count; k++) {
        double harmonic = 2 * k <= count ? (double)k : (double)k - count;
        bins[k] = zedc_times(bins[k], zedc_polar(1, -2 * ZEDC_PI * harmonic * delay / count));
    }
    zedc_fft_inverse(plan, bins);
    for (size_t i = 0; i < count; i++)
        x[i] = bins[i].re;
    zedc_release(scratch, mark);
    return ZEDC_OK;
}
