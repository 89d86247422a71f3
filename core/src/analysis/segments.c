#include "analysis/segments.h"
#include "analysis/result.h"
#include "stages/signals.h"
#include "trend/steady.h"
#include <stdlib.h>

struct zedc_open_segment {
    double start_s, end_s;
    zedc_pipeline pipeline;
};

void zedc_clear_segments(zedc_segments *segments) {
    for (size_t i = 0; i < ZEDC_MOST_SEGMENTS; i++) {
        if (segments->open[i])
            zedc_clear_pipeline(&segments->open[i]->pipeline);
        free(segments->open[i]);
        segments->open[i] = NULL;
    }
}

/* Takes the one of that range out of `earlier`, or makes it. NULL when out of memory. */
static zedc_open_segment *open_segment(zedc_segments *earlier, const zedc_pipeline *whole,
                                       const zedc_segment_plan *plan) {
    for (size_t i = 0; i < ZEDC_MOST_SEGMENTS; i++) {
        zedc_open_segment *segment = earlier->open[i];
        if (segment && segment->start_s == plan->start_s && segment->end_s == plan->end_s) {
            earlier->open[i] = NULL;
            return segment;
        }
    }
    zedc_open_segment *segment = malloc(sizeof *segment);
    if (segment)
        *segment = (zedc_open_segment){plan->start_s, plan->end_s, {whole->source, whole}};
    return segment;
}

static void write_failure(zedc_value *item, const zedc_error *failure) {
    zedc_put_missing(item, "result", failure->message);
    zedc_value *error = zedc_put_object(item, "error");
    zedc_put_text(error, "code", failure->code);
    zedc_put_text(error, "message", failure->message);
    if (*failure->setting)
        zedc_put_text(error, "setting", failure->setting);
}

static zedc_status write_segment(zedc_pipeline *pipeline, const zedc_job *whole, const zedc_segment_plan *plan,
                                 const bool *wanted, zedc_value *item) {
    zedc_put_text(item, "name", zedc_copy_text(whole->scratch, plan->name.start, plan->name.length));
    zedc_put_number(item, "start_s", plan->start_s);
    zedc_put_number(item, "end_s", plan->end_s);
    zedc_settings *settings = NULL;
    zedc_warnings warnings = {0};
    zedc_error failure = {0};
    zedc_value *result = zedc_new_object(whole->keep);
    zedc_status status = zedc_settings_of_segment(whole->settings, plan, &settings, &failure);
    if (status == ZEDC_OK)
        status =
            zedc_write_result(pipeline, &(zedc_job){whole->keep, whole->scratch, settings, &warnings, &failure},
                              wanted, result, NULL);
    zedc_settings_free(settings);
    if (status == ZEDC_OK) {
        zedc_put_list(result, "segments");
        zedc_put_made_object(item, "result", result);
    } else if (status != ZEDC_OUT_OF_MEMORY) {
        write_failure(item, &failure);
    }
    return status == ZEDC_OUT_OF_MEMORY ? status : ZEDC_OK;
}

/* The marker that leads into the stretch. Of several, none can be told to be its name. */
static const char *name_of_stretch(zedc_pool *pool, const zedc_markers *markers, const zedc_segment_plan *plans,
                                   size_t index) {
    const char *name = NULL;
    double from_s = index > 0 ? (plans[index - 1].start_s + plans[index - 1].end_s) / 2 : 0,
           to_s = (plans[index].start_s + plans[index].end_s) / 2;
    size_t candidates = 0;
    for (size_t i = 0; i < markers->count; i++)
        if (markers->items[i].time_s >= from_s && markers->items[i].time_s < to_s) {
            name = markers->items[i].text;
            candidates++;
        }
    for (size_t i = 0; name && i < index; i++)
        name = zedc_equals(plans[i].name, name) ? zedc_format(pool, "%s %zu", name, index + 1) : name;
    return candidates == 1 ? name : zedc_format(pool, "state %zu", index + 1);
}

static zedc_status propose(zedc_pipeline *whole, const zedc_job *job, zedc_segment_plan *plans, size_t *count) {
    zedc_outcome *steady = NULL, *channels = NULL;
    ZEDC_TRY(zedc_evaluate(whole, job, &zedc_steady_stage, &steady));
    ZEDC_TRY(zedc_evaluate(whole, job, &zedc_channels_stage, &channels));
    const zedc_steady *stretches = (const void *)steady->result;
    const zedc_markers *markers = &((const zedc_channels *)(const void *)channels->result)->markers;
    *count = zedc_min_size(stretches->start_s.count, ZEDC_MOST_SEGMENTS);
    for (size_t i = 0; i < *count; i++) {
        plans[i] =
            (zedc_segment_plan){.start_s = stretches->start_s.values[i], .end_s = stretches->end_s.values[i]};
        plans[i].name = zedc_span_of(name_of_stretch(job->scratch, markers, plans, i));
    }
    return ZEDC_OK;
}

void zedc_check_segments_compare(const zedc_job *job, const zedc_channels *channels) {
    zedc_segment_plan plans[ZEDC_MOST_SEGMENTS];
    size_t count = zedc_given_segments(job->settings, plans), sharing = 0;
    for (size_t i = 0; i < count; i++)
        sharing += !zedc_find(plans[i].corrections, "cuff");
    if (channels->by_cuff && (sharing > 1 || (count == 0 && zedc_chosen(job->settings, ZEDC_OPT_SEGMENTS, "auto"))))
        zedc_warn(job, ZEDC_WARN_SEGMENTS_SCALED_APART, NULL,
                  "Each segment is scaled to the same cuff readings, which hides any change of pressure between "
                  "them. Give each segment the readings of its own time.");
}

zedc_status zedc_write_segments(zedc_segments *segments, zedc_pipeline *whole, const zedc_job *job,
                                const bool *wanted, zedc_value *list) {
    zedc_segment_plan plans[ZEDC_MOST_SEGMENTS];
    size_t count = zedc_given_segments(job->settings, plans);
    if (count == 0 && zedc_chosen(job->settings, ZEDC_OPT_SEGMENTS, "auto"))
        ZEDC_TRY(propose(whole, job, plans, &count));
    zedc_segments earlier = *segments;
    *segments = (zedc_segments){0};
    for (size_t i = 0; i < count; i++)
        segments->open[i] = open_segment(&earlier, whole, &plans[i]);
    zedc_clear_segments(&earlier);
    for (size_t i = 0; i < count; i++)
        ZEDC_TRY(segments->open[i] ? write_segment(&segments->open[i]->pipeline, job, &plans[i], wanted,
                                                   zedc_put_object(list, NULL))
                                   : ZEDC_OUT_OF_MEMORY);
    return ZEDC_OK;
}
