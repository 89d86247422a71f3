#include "methods/result.h"
#include "beats/pulses.h"
#include "signal/fft.h"
#include "signal/statistics.h"
#include <stdlib.h>

#define FEWEST_SAMPLES 6

typedef struct {
    zedc_pool pool;
    zedc_warnings warnings;
    max_align_t result[];
} owner;

static owner *owner_of(const void *result) {
    return (owner *)((char *)result - offsetof(owner, result));
}

void zedc_result_free(const void *result) {
    if (!result)
        return;
    zedc_release(&owner_of(result)->pool, NULL);
    free(owner_of(result));
}

bool zedc_result_warning(const void *result, size_t index, zedc_warning *warning) {
    const zedc_raised_warning *raised = result && warning ? owner_of(result)->warnings.first : NULL;
    for (; raised && index > 0; index--)
        raised = raised->next;
    if (raised)
        *warning = (zedc_warning){zedc_warning_kinds[raised->id].code, raised->message};
    return raised != NULL;
}

static bool is_finite(const double *x, size_t count) {
    return x && isfinite(zedc_dot(x, x, count));
}

bool zedc_is_beat(const zedc_beat *beat, bool needs_flow) {
    return beat && beat->count >= FEWEST_SAMPLES && beat->rate_hz > 0 && isfinite(beat->rate_hz) &&
           is_finite(beat->pressure, beat->count) &&
           (beat->flow ? is_finite(beat->flow, beat->count) : !needs_flow);
}

static zedc_status check_beat(const zedc_beat *beat, bool needs_flow, zedc_error *error) {
    if (!zedc_is_beat(beat, needs_flow) || beat->count > ZEDC_FFT_MAX_LENGTH / 4)
        return ZEDC_REFUSE_ARGUMENT(
            error, "A beat needs a positive rate, and from %d to a million finite samples of pressure%s.",
            FEWEST_SAMPLES, needs_flow ? " and of flow" : "");
    double heart_hz = beat->rate_hz / beat->count;
    if (heart_hz < ZEDC_SLOWEST_HZ || heart_hz > ZEDC_FASTEST_HZ)
        return ZEDC_REFUSE_ARGUMENT(error,
                                    "As one beat, these samples give a heart rate of %.3g a minute, and Zedc "
                                    "handles 30 to 800. Check the rate, and that they are exactly one period.",
                                    60 * heart_hz);
    return ZEDC_OK;
}

zedc_status zedc_make_result(zedc_beat_call call, const zedc_beat *beat, double zc, const zedc_settings *settings,
                             void *place, zedc_error *error) {
    const void *result = NULL;
    if (!place)
        return ZEDC_REFUSE_ARGUMENT(error, "The place for the result must not be null.");
    memcpy(place, &result, sizeof result);
    ZEDC_TRY(check_beat(beat, call.needs_flow, error));
    if (zc <= 0 || isinf(zc))
        return ZEDC_REFUSE_ARGUMENT(error, "Zc must be positive and finite.");
    owner *made = calloc(1, sizeof *made + call.size);
    if (!made)
        return zedc_conclude(ZEDC_OUT_OF_MEMORY, error);
    zedc_pool scratch = {0};
    zedc_status status =
        call.compute(&(zedc_job){&made->pool, &scratch, settings, &made->warnings, error}, beat, zc, made->result);
    status = made->pool.exhausted || scratch.exhausted ? ZEDC_OUT_OF_MEMORY : status;
    zedc_release(&scratch, NULL);
    result = made->result;
    if (status == ZEDC_OK)
        memcpy(place, &result, sizeof result);
    else
        zedc_result_free(result);
    return zedc_conclude(status, error);
}
