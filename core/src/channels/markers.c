#include "channels/markers.h"
#include <stdlib.h>

/* A column of codes that changes more often follows the beats or breaths, and names no phase of an experiment. */
#define MOST_EVENTS 100

typedef struct {
    const zedc_timebase *timebase;
    const zedc_column *time;
    zedc_marker *items;
    size_t count;
} collection;

static void add(collection *found, size_t row, const char *text) {
    const zedc_spacing *spacing = &found->timebase->spacing;
    bool rows_are_samples = !found->time || (!spacing->row && !spacing->slot && !spacing->uneven);
    double sample = rows_are_samples ? (double)row : (found->time->values[row] - spacing->origin) / spacing->step;
    if (isfinite(sample))
        found->items[found->count++] = (zedc_marker){fmax(sample, 0) / found->timebase->rate_hz, text};
}

static bool holds_event_codes(const zedc_column *column) {
    zedc_span name = zedc_span_of(column->name);
    return zedc_find(name, "marker") || zedc_find(name, "event") || zedc_is_one_of(name, "mark marks comment");
}

static void add_events(const zedc_job *job, const zedc_block *block, const zedc_column *column, collection *found) {
    size_t before = found->count;
    for (size_t row = 0; row < block->rows; row++) {
        double code = column->values[row];
        if (isnan(code) || code == 0 || (row > 0 && code == column->values[row - 1]))
            continue;
        if (found->count - before == MOST_EVENTS) {
            found->count = before;
            return;
        }
        add(found, row, zedc_format(job->keep, "%s %.6g", column->name, code));
    }
}

static int by_time(const void *first, const void *second) {
    const zedc_marker *a = first, *b = second;
    return a->time_s < b->time_s ? -1 : a->time_s > b->time_s ? 1 : strcmp(a->text, b->text);
}

zedc_status zedc_place_markers(const zedc_job *job, const zedc_timebase *timebase, const zedc_chosen_column *choice,
                               zedc_markers *markers) {
    const zedc_block *block = choice->source->block;
    size_t most = block->comment_count;
    for (size_t c = 0; c < block->width; c++)
        most += holds_event_codes(&block->columns[c]) ? MOST_EVENTS : 0;
    if (most == 0)
        return ZEDC_OK;
    collection found = {timebase, choice->time, zedc_take(job->keep, most, sizeof(zedc_marker))};
    if (!found.items)
        return ZEDC_OUT_OF_MEMORY;
    for (size_t i = 0; i < block->comment_count; i++) {
        const zedc_comment *comment = &block->comments[i];
        if (comment->row >= block->first_row && comment->row - block->first_row < block->rows)
            add(&found, comment->row - block->first_row, comment->text);
    }
    for (size_t c = 0; c < block->width; c++)
        if (holds_event_codes(&block->columns[c]))
            add_events(job, block, &block->columns[c], &found);
    if (job->keep->exhausted)
        return ZEDC_OUT_OF_MEMORY;
    qsort(found.items, found.count, sizeof *found.items, by_time);
    *markers = (zedc_markers){found.items, found.count};
    return ZEDC_OK;
}
