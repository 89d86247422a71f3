#include "settings/segments.h"
#include "base/error.h"
#include "base/number.h"
#include "settings/volume.h"
#include <stdlib.h>

#define QUOTED(span) (int)zedc_min_size((span).length, 60), (span).start

/* Reads "START:END" up to the end of `rest` or its first `separator`, and moves past it. */
static bool take_range(zedc_span *rest, char separator, zedc_segment_plan *plan) {
    zedc_span range = zedc_next_piece(rest, separator);
    plan->start_s = zedc_plain_number(zedc_trim(zedc_next_piece(&range, ':')));
    plan->end_s = range.start ? zedc_plain_number(zedc_trim(range)) : NAN;
    return !isnan(plan->start_s + plan->end_s);
}

/* A name may come from a comment such as "dose=1:1000", so it ends at the first "=" that a whole range follows. */
static bool parse(zedc_span line, char separator, zedc_segment_plan *plan) {
    for (size_t i = 0; i < line.length; i++) {
        plan->corrections = zedc_skip(line, i + 1);
        plan->name = zedc_trim((zedc_span){line.start, i});
        if (line.start[i] == '=' && take_range(&plan->corrections, separator, plan))
            return true;
    }
    return false;
}

/* How the file is read and cut up is the same for all its segments. */
static bool belongs_to_recording(zedc_span key) {
    for (const zedc_option *option = zedc_options; option < zedc_options + ZEDC_ANALYSIS_OPTIONS.end; option++)
        if (zedc_equals(key, option->key))
            return zedc_is_one_of(zedc_span_of(option->group), "file segments");
    return false;
}

static zedc_status correct(zedc_pool *pool, zedc_settings *own, zedc_span correction, zedc_error *error) {
    zedc_span name = zedc_trim(zedc_next_piece(&correction, '='));
    char *key = zedc_copy_text(pool, name.start, name.length);
    const char *value = correction.start ? zedc_copy_text(pool, correction.start, correction.length) : "true";
    if (!key || !value)
        return ZEDC_OUT_OF_MEMORY;
    for (char *dash = strchr(key, '-'); dash; dash = strchr(dash, '-'))
        *dash = '_';
    if (belongs_to_recording(zedc_span_of(key)))
        return ZEDC_REFUSE_SETTING(error, "segment",
                                   "A segment cannot have its own \"%s\". Set that for the whole recording.", key);
    return zedc_settings_set(own, key, value, error);
}

static zedc_status apply_corrections(zedc_settings *own, zedc_span corrections, zedc_error *error) {
    zedc_pool pool = {0};
    zedc_status status = ZEDC_OK;
    while (corrections.start && status == ZEDC_OK) {
        zedc_span correction = zedc_trim(zedc_next_piece(&corrections, ';'));
        status = correction.length > 0 ? correct(&pool, own, correction, error) : ZEDC_OK;
    }
    zedc_release(&pool, NULL);
    return status;
}

static zedc_status check_segment(zedc_span line, zedc_segment_plan *plan, zedc_error *error) {
    zedc_segment_plan first_of_several;
    if (!parse(line, ';', plan) || plan->name.length == 0 || plan->name.length > ZEDC_LONGEST_SEGMENT_NAME)
        return ZEDC_REFUSE_SETTING(error, "segment",
                                   "A segment cannot be \"%.*s\". Give a short name, and its start and end in "
                                   "seconds with a decimal point, as in baseline=0:30.5.",
                                   QUOTED(line));
    if (parse(line, ',', &first_of_several) && first_of_several.name.length < plan->name.length)
        return ZEDC_REFUSE_SETTING(error, "segment", "\"%.*s\" holds several segments. Give each on its own.",
                                   QUOTED(line));
    if (plan->start_s < 0 || plan->end_s <= plan->start_s || plan->end_s > zedc_options[ZEDC_OPT_END].high)
        return ZEDC_REFUSE_SETTING(error, "segment",
                                   "The segment \"%.*s\" cannot last from %.10g to %.10g s. Give a start from 0 on "
                                   "and a later end, counted from the block's first row.",
                                   QUOTED(plan->name), plan->start_s, plan->end_s);
    zedc_settings *trial = zedc_settings_create();
    zedc_status status = trial ? apply_corrections(trial, plan->corrections, error) : ZEDC_OUT_OF_MEMORY;
    zedc_settings_free(trial);
    return status;
}

zedc_status zedc_check_segments(zedc_span list, zedc_error *error) {
    zedc_segment_plan plans[ZEDC_MOST_SEGMENTS];
    for (size_t count = 0; list.start; count++) {
        if (count == ZEDC_MOST_SEGMENTS)
            return ZEDC_REFUSE_SETTING(error, "segment",
                                       "There are more than %d segments, which is the limit. To follow a value "
                                       "over time, use the trend.",
                                       ZEDC_MOST_SEGMENTS);
        ZEDC_TRY(check_segment(zedc_trim(zedc_next_piece(&list, '\n')), &plans[count], error));
        zedc_span name = plans[count].name;
        for (size_t i = 0; i < count; i++)
            if (plans[i].name.length == name.length && memcmp(plans[i].name.start, name.start, name.length) == 0)
                return ZEDC_REFUSE_SETTING(error, "segment",
                                           "Two segments are named \"%.*s\". Give each a name of its own.",
                                           QUOTED(name));
    }
    return ZEDC_OK;
}

size_t zedc_given_segments(const zedc_settings *settings, zedc_segment_plan *plans) {
    size_t count = 0;
    for (zedc_span list = zedc_span_of(zedc_text(settings, ZEDC_OPT_SEGMENT)); list.start;)
        count += parse(zedc_trim(zedc_next_piece(&list, '\n')), ';', &plans[count]);
    return count;
}

/* Of a list of times, those within the segment. */
static zedc_status inherit_times(zedc_settings *own, zedc_option_id id, const zedc_segment_plan *plan) {
    zedc_span rest = zedc_span_of(zedc_text(own, id));
    size_t capacity = rest.length + 1;
    char *kept = calloc(capacity, 1);
    if (!kept)
        return ZEDC_OUT_OF_MEMORY;
    while (rest.start) {
        zedc_span time = zedc_trim(zedc_next_piece(&rest, ','));
        if (zedc_plain_number(time) >= plan->start_s && zedc_plain_number(time) <= plan->end_s)
            zedc_append(kept, capacity, "%s%.*s", *kept ? "," : "", (int)time.length, time.start);
    }
    zedc_status status = zedc_settings_set(own, zedc_options[id].key, kept, NULL);
    free(kept);
    return status;
}

/* A volume that was given for the whole recording scales all its segments by one factor, or it would hide every
 * change of flow between them. */
static zedc_status inherit_scale(const zedc_settings *whole, const zedc_segment_plan *plan, zedc_settings *own,
                                 zedc_error *error) {
    if (zedc_find(plan->corrections, "stroke") || zedc_find(plan->corrections, "cardiac")) {
        static const zedc_option_id replaced[] = {ZEDC_OPT_STROKE_VOLUME, ZEDC_OPT_CARDIAC_OUTPUT,
                                                  ZEDC_OPT_VOLUME_START, ZEDC_OPT_VOLUME_END};
        for (size_t i = 0; i < ZEDC_COUNT(replaced); i++)
            ZEDC_TRY(zedc_settings_set(own, zedc_options[replaced[i]].key, NULL, error));
        return ZEDC_OK;
    }
    if (!zedc_has_given_volume(whole) || !isnan(zedc_number(whole, ZEDC_OPT_VOLUME_START)) ||
        !isnan(zedc_number(whole, ZEDC_OPT_VOLUME_END)))
        return ZEDC_OK;
    double start = zedc_number(whole, ZEDC_OPT_START), end = zedc_number(whole, ZEDC_OPT_END);
    ZEDC_TRY(zedc_settings_set_number(own, "volume_start", isnan(start) ? 0 : start, error));
    return isnan(end) ? ZEDC_OK : zedc_settings_set_number(own, "volume_end", end, error);
}

zedc_status zedc_settings_of_segment(const zedc_settings *whole, const zedc_segment_plan *plan, zedc_settings **own,
                                     zedc_error *error) {
    /* Beats are numbered anew in each segment, and its average beat has landmarks of its own. */
    static const zedc_option_id not_inherited[] = {
        ZEDC_OPT_SEGMENT,       ZEDC_OPT_SEGMENTS,      ZEDC_OPT_EXCLUDE_BEATS,       ZEDC_OPT_INCLUDE_BEATS,
        ZEDC_OPT_LANDMARK_FOOT, ZEDC_OPT_LANDMARK_PEAK, ZEDC_OPT_LANDMARK_INFLECTION, ZEDC_OPT_LANDMARK_NOTCH};
    *own = zedc_copy_settings(whole);
    if (!*own)
        return ZEDC_OUT_OF_MEMORY;
    for (size_t i = 0; i < ZEDC_COUNT(not_inherited); i++)
        ZEDC_TRY(zedc_settings_set(*own, zedc_options[not_inherited[i]].key, NULL, error));
    ZEDC_TRY(inherit_scale(whole, plan, *own, error));
    ZEDC_TRY(inherit_times(*own, ZEDC_OPT_ADD_BEATS, plan));
    ZEDC_TRY(inherit_times(*own, ZEDC_OPT_REMOVE_BEATS, plan));
    ZEDC_TRY(zedc_settings_set_number(*own, "start", plan->start_s, error));
    ZEDC_TRY(zedc_settings_set_number(*own, "end", plan->end_s, error));
    return apply_corrections(*own, plan->corrections, error);
}
