#include "beats/average.h"
#include "beats/cut.h"
#include "signal/fft.h"
#include "signal/statistics.h"

#define FEWEST_SAMPLES 6
#define LARGEST_SCALE 1.6 /* beyond it, mean flow is too near zero to measure a beat's size by */

static zedc_status average_channel(const zedc_job *job, const zedc_recording *recording, const zedc_cycles *cycles,
                                   zedc_role role, zedc_average *average) {
    size_t count = average->count, beats = 0;
    double *mean = zedc_doubles(job->keep, count), *squares = zedc_doubles(job->keep, count);
    double *beat = zedc_doubles(job->scratch, count);
    if (!mean || !squares || !beat)
        return ZEDC_OUT_OF_MEMORY;
    for (const zedc_cycle *cycle = cycles->items; cycle < cycles->items + cycles->count; cycle++) {
        if (cycle->fault != ZEDC_SOUND)
            continue;
        zedc_cut_beat(recording, cycles, cycle, role, average->length, count, beat);
        if (role > ZEDC_ROLE_FLOW && isnan(zedc_mean(beat, count)))
            continue;
        double weight = 1.0 / ++beats;
        for (size_t i = 0; i < count; i++) {
            double step = beat[i] - mean[i];
            mean[i] += step * weight;
            squares[i] += step * (beat[i] - mean[i]);
        }
    }
    for (size_t i = 0; i < count && beats > 1; i++)
        squares[i] = sqrt(fmax(squares[i], 0) / (beats - 1));
    average->mean[role] = beats > 0 ? mean : NULL;
    average->sd[role] = beats > 1 ? squares : NULL;
    return ZEDC_OK;
}

/* Over all the time of the beats that count. Sample i stands for the time from i - 1/2 to i + 1/2. */
static double mean_of_all(const zedc_recording *recording, const zedc_cycles *cycles, zedc_role role) {
    double sum = 0, samples = 0, shift = zedc_shift_of(cycles, role);
    for (const zedc_cycle *cycle = cycles->items; cycle < cycles->items + cycles->count; cycle++) {
        size_t first = zedc_round_within(cycle->start - shift, 0, recording->count),
               end = zedc_round_within(cycle->end - shift, first, recording->count);
        double mean = zedc_counts_as_beat(cycle) ? zedc_mean(recording->values[role] + first, end - first) : NAN;
        sum += isnan(mean) ? 0 : mean * (double)(end - first);
        samples += isnan(mean) ? 0 : (double)(end - first);
    }
    return sum / samples;
}

static double mean_length(const zedc_cycles *cycles, double beats_a_period) {
    double total = 0, beats = 0;
    for (const zedc_cycle *cycle = cycles->items; cycle < cycles->items + cycles->count; cycle++)
        if (zedc_counts_in_means(cycles, cycle)) {
            total += cycle->end - cycle->start;
            beats += (double)zedc_beats_in(cycle);
        }
    return total / beats * beats_a_period;
}

/* x' = mean of all + scale (x - mean of x), with one scale for all channels: that which brings flow to its mean.
 * The impedance at every harmonic stays as it is, and flow that rests at zero still does. */
static zedc_status stand_for_all_beats(zedc_pool *pool, const zedc_recording *recording, const zedc_cycles *cycles,
                                       zedc_average *average) {
    const double *flow = average->mean[ZEDC_ROLE_FLOW];
    double scale = flow ? mean_of_all(recording, cycles, ZEDC_ROLE_FLOW) / zedc_mean(flow, average->count) : 1;
    scale = scale > 1 / LARGEST_SCALE && scale < LARGEST_SCALE ? scale : 1;
    for (zedc_role role = ZEDC_ROLE_PRESSURE; role <= ZEDC_ROLE_LUMEN; role++) {
        const double *x = average->mean[role];
        if (!x)
            continue;
        double *scaled = zedc_doubles(pool, average->count), own = zedc_mean(x, average->count),
               wanted = mean_of_all(recording, cycles, role);
        if (!scaled)
            return ZEDC_OUT_OF_MEMORY;
        for (size_t i = 0; i < average->count; i++)
            scaled[i] = (isnan(wanted) ? own : wanted) + scale * (x[i] - own);
        average->mean[role] = scaled;
    }
    return ZEDC_OK;
}

zedc_status zedc_average_beats(const zedc_job *job, const zedc_recording *recording, const zedc_cycles *cycles,
                               zedc_average *average) {
    *average = (zedc_average){.is_pair = cycles->rhythm == ZEDC_RHYTHM_BIGEMINY};
    average->length = mean_length(cycles, zedc_beats_a_period(average));
    average->count = zedc_round_within(average->length, FEWEST_SAMPLES, ZEDC_FFT_MAX_LENGTH / 4);
    average->rate_hz = recording->rate_hz * (average->count / average->length);
    for (zedc_role role = ZEDC_ROLE_PRESSURE; role <= ZEDC_ROLE_LUMEN; role++)
        if (recording->values[role])
            ZEDC_TRY(average_channel(job, recording, cycles, role, average));
    return zedc_counts_all_beats(cycles) ? stand_for_all_beats(job->keep, recording, cycles, average) : ZEDC_OK;
}

double zedc_integral_of_beat(const zedc_average *average, zedc_role role) {
    return zedc_mean(average->mean[role], average->count) * average->count / average->rate_hz /
           zedc_beats_a_period(average);
}

static zedc_status rotate(zedc_pool *pool, const double **x, size_t count, ptrdiff_t first) {
    if (!*x)
        return ZEDC_OK;
    double *turned = zedc_doubles(pool, count);
    if (!turned)
        return ZEDC_OUT_OF_MEMORY;
    size_t head = zedc_wrap(first, count);
    memcpy(turned, *x + head, (count - head) * sizeof *turned);
    memcpy(turned + count - head, *x, head * sizeof *turned);
    *x = turned;
    return ZEDC_OK;
}

zedc_status zedc_rotate_average(zedc_pool *pool, zedc_average *average, ptrdiff_t first) {
    for (size_t role = 0; role < ZEDC_ROLE_COUNT; role++) {
        ZEDC_TRY(rotate(pool, &average->mean[role], average->count, first));
        ZEDC_TRY(rotate(pool, &average->sd[role], average->count, first));
    }
    return ZEDC_OK;
}

zedc_status zedc_delay_flow(const zedc_job *job, zedc_average *average, double delay) {
    for (zedc_role role = ZEDC_ROLE_FLOW; role <= ZEDC_ROLE_VELOCITY && delay != 0; role++) {
        if (!average->mean[role])
            continue;
        double *delayed = zedc_copy_doubles(job->keep, average->mean[role], average->count);
        ZEDC_TRY(delayed ? zedc_delay_periodic(job->scratch, delayed, average->count, delay) : ZEDC_OUT_OF_MEMORY);
        average->mean[role] = delayed;
        ZEDC_TRY(rotate(job->keep, &average->sd[role], average->count, -lround(delay)));
    }
    return ZEDC_OK;
}
