#include "beats/average.h"
#include "beats/cut.h"
#include "signal/fft.h"
#include "signal/statistics.h"

#define FEWEST_SAMPLES 6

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

zedc_status zedc_average_beats(const zedc_job *job, const zedc_recording *recording, const zedc_cycles *cycles,
                               zedc_average *average) {
    double total = 0;
    for (size_t b = 0; b < cycles->count; b++)
        total += cycles->items[b].fault == ZEDC_SOUND ? cycles->items[b].end - cycles->items[b].start : 0;
    *average = (zedc_average){.length = total / cycles->used};
    average->count = zedc_round_within(average->length, FEWEST_SAMPLES, ZEDC_FFT_MAX_LENGTH / 4);
    average->rate_hz = recording->rate_hz * (average->count / average->length);
    for (zedc_role role = ZEDC_ROLE_PRESSURE; role <= ZEDC_ROLE_LUMEN; role++)
        if (recording->values[role])
            ZEDC_TRY(average_channel(job, recording, cycles, role, average));
    return ZEDC_OK;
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
