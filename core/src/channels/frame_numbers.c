#include "channels/frame_numbers.h"
#include "channels/column_shape.h"

#define PROVISIONAL_BPM 60

static const zedc_column *find_counter(const zedc_block *block) {
    for (const zedc_column *column = block->columns; column < block->columns + block->width; column++)
        if ((column->values[0] == 0 || column->values[0] == 1) && zedc_is_counter(block, column))
            return column;
    return NULL;
}

static bool is_named_as_frames(const zedc_column *counter) {
    zedc_span name = zedc_span_of(counter ? counter->name : "");
    return zedc_find(name, "frame") || zedc_find(name, "phase") || zedc_find(name, "image");
}

zedc_status zedc_time_frames(const zedc_job *job, const zedc_selection *selection, const zedc_chosen_column *choice,
                             bool rate_is_given, zedc_timebase *timebase) {
    const zedc_block *block = choice->source->block;
    const zedc_chosen_column *pressure = &selection->chosen[ZEDC_ROLE_PRESSURE];
    if (block->rows < ZEDC_FEWEST_FRAMES || block->rows > ZEDC_MOST_FRAMES || block->stated_rate_hz > 0)
        return ZEDC_OK;
    const zedc_column *counter = find_counter(block);
    bool beside_pressure = pressure->source && pressure->source != choice->source;
    bool rate_is_for_pressure = beside_pressure && !pressure->time && is_named_as_frames(counter) &&
                                isnan(zedc_number(job->settings, ZEDC_OPT_SECOND_RATE));
    if ((choice->time && choice->time != counter) || (rate_is_given && !rate_is_for_pressure))
        return ZEDC_OK;
    double bpm = zedc_number(job->settings, ZEDC_OPT_HEART_RATE);
    if (isnan(bpm) && !(counter && beside_pressure))
        return is_named_as_frames(counter)
                   ? ZEDC_REFUSE(job->error, "rate_needed", "heart_rate",
                                 "The rows%s are %zu numbered frames, with no times. If they span one beat, what "
                                 "was the heart rate? Otherwise give the sampling rate.",
                                 choice->source->where, block->rows)
                   : ZEDC_OK;
    *timebase = (zedc_timebase){{.points = block->rows, .count = block->rows},
                                block->rows * (isnan(bpm) ? PROVISIONAL_BPM : bpm) / 60,
                                .timing = isnan(bpm) ? ZEDC_NOT_YET_TIMED : ZEDC_TIMED_BY_HEART_RATE};
    if (!isnan(bpm))
        zedc_warn(job, ZEDC_WARN_FRAMES_TIMED, "heart_rate",
                  "The %zu rows%s have no times, and were taken as the frames of one beat at %.4g a minute.",
                  block->rows, choice->source->where, bpm);
    return ZEDC_OK;
}
