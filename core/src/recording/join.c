/* From channels that each have their own rate to one grid. */
#include "recording/recording.h"
#include "signal/resample.h"

#define MOST_SAMPLES 2e8 /* as many as a table may have cells */

double *zedc_resample_channel(zedc_pool *pool, const zedc_channel *channel, double start_s, double rate_hz,
                              size_t count) {
    double *values = zedc_doubles(pool, count), late = channel->start_s - start_s;
    for (size_t i = 0; values && i < count; i++) {
        double position = (i / rate_hz - late) * channel->rate_hz;
        /* A sample stands for the time up to the next one, and rounding must not lose the ends. */
        bool inside = position > -1 && position < channel->count + 1.0;
        values[i] = inside ? zedc_sample_at(channel->samples, channel->count, position) : NAN;
    }
    return values;
}

static bool is_on_clock(const zedc_channels *channels, zedc_role role, zedc_clock clock) {
    return zedc_has_signal(channels, role) && channels->signals[role].clock.id == clock.id;
}

static bool is_on_grid(const zedc_channel *channel, const zedc_recording *recording) {
    return channel->rate_hz == recording->rate_hz && channel->start_s == recording->start_s &&
           channel->count == recording->count;
}

/* The grid spans the leading channel. */
static zedc_status choose_grid(const zedc_job *job, const zedc_channels *channels, const zedc_signal *leader,
                               zedc_recording *recording) {
    *recording =
        (zedc_recording){.recorded_rate_hz = INFINITY, .start_s = leader->channel.start_s, .clock = leader->clock};
    const zedc_role roles[] = {ZEDC_ROLE_PRESSURE, is_on_clock(channels, ZEDC_ROLE_FLOW, leader->clock)
                                                       ? ZEDC_ROLE_FLOW
                                                       : ZEDC_ROLE_VELOCITY};
    for (size_t r = 0; r < ZEDC_COUNT(roles); r++) {
        if (!is_on_clock(channels, roles[r], leader->clock))
            continue;
        recording->rate_hz = fmax(recording->rate_hz, channels->signals[roles[r]].channel.rate_hz);
        recording->recorded_rate_hz =
            fmin(recording->recorded_rate_hz, channels->signals[roles[r]].recorded_rate_hz);
    }
    double count = round(leader->channel.count * (recording->rate_hz / leader->channel.rate_hz));
    if (count > fmax(MOST_SAMPLES, (double)leader->channel.count))
        return ZEDC_REFUSE(job->error, "limit", NULL,
                           "At %.5g samples a second, the rate of flow, pressure would have more than %.0f million "
                           "values, which is the limit. Give a shorter stretch.",
                           recording->rate_hz, MOST_SAMPLES / 1e6);
    recording->count = (size_t)count;
    return ZEDC_OK;
}

zedc_status zedc_join_channels(const zedc_job *job, const zedc_channels *channels, zedc_role lead,
                               zedc_recording *recording) {
    ZEDC_TRY(choose_grid(job, channels, &channels->signals[lead], recording));
    for (zedc_role role = ZEDC_ROLE_PRESSURE; role <= ZEDC_ROLE_AIRWAY; role++) {
        const zedc_channel *channel = &channels->signals[role].channel;
        if (!is_on_clock(channels, role, recording->clock))
            continue;
        recording->values[role] = is_on_grid(channel, recording)
                                      ? channel->samples
                                      : zedc_resample_channel(job->keep, channel, recording->start_s,
                                                              recording->rate_hz, recording->count);
        if (!recording->values[role])
            return ZEDC_OUT_OF_MEMORY;
        recording->resolution[role] = channels->signals[role].resolution;
    }
    return ZEDC_OK;
}
