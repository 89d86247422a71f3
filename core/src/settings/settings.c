/* Storing and checking the values of settings. */
#include "base/error.h"
#include "base/number.h"
#include "base/units.h"
#include "settings/options.h"
#include "settings/segments.h"
#include "settings/zc_catalog.h"
#include <stdio.h>
#include <stdlib.h>

#define MAX_COLUMN_NAME 200

typedef struct {
    bool has_number, picked;
    double number;
    char *text;
} setting;

struct zedc_settings {
    zedc_option_range range; /* of the keys that can be set */
    setting values[ZEDC_OPT_COUNT];
    zedc_option_id *stray; /* NULL unless these were picked from other settings */
};

static zedc_settings *create(zedc_option_range range) {
    zedc_settings *settings = calloc(1, sizeof *settings);
    if (settings)
        settings->range = range;
    return settings;
}

zedc_settings *zedc_settings_create(void) {
    return create(ZEDC_ANALYSIS_OPTIONS);
}

zedc_settings *zedc_simulation_settings_create(void) {
    return create(ZEDC_SIMULATION_OPTIONS);
}

void zedc_settings_free(zedc_settings *settings) {
    for (size_t id = 0; settings && id < ZEDC_OPT_COUNT; id++)
        free(settings->values[id].text);
    free(settings);
}

static zedc_status store_text(setting *slot, zedc_span text, bool lower_case) {
    char *copy = text.length > 0 ? calloc(text.length + 1, 1) : NULL;
    if (text.length > 0 && !copy)
        return ZEDC_OUT_OF_MEMORY;
    for (size_t i = 0; i < text.length; i++)
        copy[i] = lower_case ? zedc_lower(text.start[i]) : text.start[i];
    free(slot->text);
    *slot = (setting){.text = copy};
    return ZEDC_OK;
}

static bool within_bounds(const zedc_option *option, double number) {
    return number >= option->low && number <= option->high &&
           (option->type == ZEDC_TYPE_NUMBER || option->type == ZEDC_TYPE_NUMBERS || option->type == ZEDC_TYPE_ZC ||
            number == floor(number));
}

static zedc_status refuse(const zedc_option *option, zedc_span given, zedc_error *error) {
    char wanted[400] = "";
    for (zedc_span rest = zedc_span_of(option->choices); rest.start;) {
        zedc_span choice = zedc_next_piece(&rest, ' ');
        bool more = rest.start || option->type != ZEDC_TYPE_CHOICE;
        zedc_append(wanted, sizeof wanted, "%.*s%s", (int)choice.length, choice.start, more ? ", " : "");
    }
    if (option->type == ZEDC_TYPE_FLAG)
        zedc_append(wanted, sizeof wanted, "true or false");
    else if (option->type == ZEDC_TYPE_UNIT)
        zedc_list_units((zedc_dimension)option->dimension, wanted, sizeof wanted);
    else if (option->type == ZEDC_TYPE_COLUMN)
        zedc_append(wanted, sizeof wanted, "a column's name or its number from 1");
    else if (option->type == ZEDC_TYPE_ZC)
        zedc_append(wanted, sizeof wanted, "a method such as h_3_10, or a positive number");
    else if (option->type == ZEDC_TYPE_METHODS)
        zedc_append(wanted, sizeof wanted,
                    "up to %d of: a band such as hz_4_11p5 (to 100 Hz), harmonics such as h_2_7 (1 to %d), a share "
                    "of peak flow such as upslope_60 (5 to 100)",
                    ZEDC_MAX_CUSTOM_METHODS, ZEDC_MAX_HARMONIC);
    else if (option->type != ZEDC_TYPE_CHOICE)
        zedc_append(wanted, sizeof wanted, "%s from %.10g to %.10g%s%s",
                    option->type == ZEDC_TYPE_NUMBER    ? "a number"
                    : option->type == ZEDC_TYPE_NUMBERS ? "numbers, with commas between,"
                    : option->type == ZEDC_TYPE_INTEGER ? "a whole number"
                                                        : "whole numbers, with commas between,",
                    option->low, option->high, *option->unit ? " " : "", option->unit);
    return ZEDC_REFUSE_SETTING(error, option->key, "%s cannot be \"%.*s\". It takes %s.", option->label,
                               (int)zedc_min_size(given.length, 60), given.start, wanted);
}

static bool is_valid_list(const zedc_option *option, zedc_span text) {
    size_t count = 0;
    for (zedc_span rest = text; rest.start; count++) {
        zedc_span item = zedc_trim(zedc_next_piece(&rest, ','));
        zedc_zc_method method;
        if (option->type == ZEDC_TYPE_METHODS
                ? count >= ZEDC_MAX_CUSTOM_METHODS || !zedc_parse_method(item, &method)
                : !within_bounds(option, zedc_plain_number(item)))
            return false;
    }
    return true;
}

static zedc_status store_number(setting *slot, double number) {
    free(slot->text);
    *slot = (setting){.has_number = true, .number = number};
    return ZEDC_OK;
}

static zedc_status store(const zedc_option *option, setting *slot, zedc_span text, zedc_error *error) {
    if (text.length == 0)
        return store_text(slot, text, false);
    if (option->choices && zedc_is_one_of(text, option->choices))
        return store_text(slot, text, true);
    const zedc_unit *unit = NULL;
    switch (option->type) {
    case ZEDC_TYPE_FLAG:
        if (zedc_is_one_of(text, "true false 1 0"))
            return store_number(slot, zedc_is_one_of(text, "true 1"));
        break;
    case ZEDC_TYPE_ZC:
    case ZEDC_TYPE_NUMBER:
    case ZEDC_TYPE_INTEGER:
        if (option->type == ZEDC_TYPE_ZC && zedc_is_method(text))
            return store_text(slot, text, true);
        if (within_bounds(option, zedc_plain_number(text)))
            return store_number(slot, zedc_plain_number(text));
        break;
    case ZEDC_TYPE_COLUMN:
        if (text.length <= MAX_COLUMN_NAME)
            return store_text(slot, text, false);
        break;
    case ZEDC_TYPE_UNIT:
        unit = zedc_find_unit(text);
        if (unit && (int)unit->dimension == option->dimension)
            return store_text(slot, zedc_span_of(unit->name), false);
        break;
    case ZEDC_TYPE_INTEGERS:
    case ZEDC_TYPE_NUMBERS:
    case ZEDC_TYPE_METHODS:
        if (is_valid_list(option, text))
            return store_text(slot, text, true);
        break;
    case ZEDC_TYPE_SEGMENTS:
        ZEDC_TRY(zedc_check_segments(text, error));
        return store_text(slot, text, false);
    case ZEDC_TYPE_CHOICE:
        break;
    }
    return refuse(option, text, error);
}

static zedc_status find_option(const zedc_settings *settings, const char *key, size_t *id, zedc_error *error) {
    if (!settings || !key)
        return ZEDC_REFUSE_ARGUMENT(error, "The settings and the key must not be null.");
    for (*id = settings->range.first; *id < settings->range.end; ++*id)
        if (strcmp(zedc_options[*id].key, key) == 0)
            return ZEDC_OK;
    return ZEDC_REFUSE_SETTING(error, NULL,
                               "There is no setting named \"%.60s\". Check its spelling in the manual.", key);
}

zedc_status zedc_settings_set(zedc_settings *settings, const char *key, const char *text, zedc_error *error) {
    size_t id = 0;
    ZEDC_TRY(find_option(settings, key, &id, error));
    return zedc_conclude(store(&zedc_options[id], &settings->values[id], zedc_trim(zedc_span_of(text)), error),
                         error);
}

zedc_status zedc_settings_set_number(zedc_settings *settings, const char *key, double number, zedc_error *error) {
    size_t id = 0;
    ZEDC_TRY(find_option(settings, key, &id, error));
    if ((zedc_options[id].type == ZEDC_TYPE_NUMBER || zedc_options[id].type == ZEDC_TYPE_ZC) &&
        within_bounds(&zedc_options[id], number))
        return store_number(&settings->values[id], number);
    char text[40];
    snprintf(text, sizeof text, "%.17g", number);
    if (!isfinite(number))
        return refuse(&zedc_options[id], zedc_span_of(text), error);
    return zedc_settings_set(settings, key, text, error);
}

static const setting *look_up(const zedc_settings *settings, zedc_option_id id) {
    static const setting unset = {0};
    if (settings && settings->stray && !settings->values[id].picked)
        *settings->stray = id;
    return settings ? &settings->values[id] : &unset;
}

double zedc_number(const zedc_settings *settings, zedc_option_id id) {
    const setting *slot = look_up(settings, id);
    if (slot->has_number)
        return slot->number;
    return zedc_options[id].fallback ? zedc_plain_number(zedc_span_of(zedc_options[id].fallback)) : NAN;
}

const char *zedc_text(const zedc_settings *settings, zedc_option_id id) {
    return look_up(settings, id)->text;
}

bool zedc_flag(const zedc_settings *settings, zedc_option_id id) {
    return zedc_number(settings, id) == 1;
}

zedc_span zedc_choice(const zedc_settings *settings, zedc_option_id id) {
    if (zedc_text(settings, id) || !isnan(zedc_number(settings, id)))
        return zedc_span_of(zedc_text(settings, id));
    zedc_span choices = zedc_span_of(zedc_options[id].choices);
    return zedc_next_piece(&choices, ' ');
}

bool zedc_chosen(const zedc_settings *settings, zedc_option_id id, const char *choice) {
    return zedc_equals(zedc_choice(settings, id), choice);
}

size_t zedc_mark_listed(const zedc_settings *settings, zedc_option_id id, bool *listed, size_t count) {
    size_t highest = 0;
    for (zedc_span rest = zedc_span_of(zedc_text(settings, id)); rest.start;) {
        size_t number = (size_t)zedc_plain_number(zedc_trim(zedc_next_piece(&rest, ',')));
        if (number < count)
            listed[number] = true;
        highest = zedc_max_size(highest, number);
    }
    return highest;
}

zedc_series zedc_listed_numbers(zedc_pool *pool, const zedc_settings *settings, zedc_option_id id) {
    zedc_span rest = zedc_span_of(zedc_text(settings, id));
    double *numbers = rest.start ? zedc_doubles(pool, rest.length / 2 + 1) : NULL;
    size_t count = 0;
    while (numbers && rest.start)
        numbers[count++] = zedc_plain_number(zedc_trim(zedc_next_piece(&rest, ',')));
    return (zedc_series){numbers, count};
}

static zedc_status copy_value(setting *slot, const setting *given) {
    return given->has_number ? store_number(slot, given->number)
                             : store_text(slot, zedc_span_of(given->text), false);
}

zedc_settings *zedc_copy_settings(const zedc_settings *settings) {
    zedc_settings *copy = zedc_settings_create();
    for (zedc_option_id id = 0; copy && id < ZEDC_OPT_COUNT; id++)
        if (copy_value(&copy->values[id], look_up(settings, id)) != ZEDC_OK) {
            zedc_settings_free(copy);
            return NULL;
        }
    return copy;
}

zedc_settings *zedc_pick_settings(const zedc_settings *settings, const zedc_option_id *ids, size_t count,
                                  zedc_option_id *stray) {
    zedc_settings *picked = zedc_settings_create();
    for (size_t i = 0; picked && i < count; i++) {
        setting *slot = &picked->values[ids[i]];
        if (copy_value(slot, look_up(settings, ids[i])) != ZEDC_OK) {
            zedc_settings_free(picked);
            return NULL;
        }
        slot->picked = true;
    }
    if (picked)
        picked->stray = stray;
    return picked;
}

bool zedc_settings_agree(const zedc_settings *picked, const zedc_settings *settings) {
    for (zedc_option_id id = 0; id < ZEDC_OPT_COUNT; id++) {
        const setting *old = &picked->values[id], *now = look_up(settings, id);
        bool same_text = old->text && now->text ? strcmp(old->text, now->text) == 0 : old->text == now->text;
        if (old->picked && !(same_text && old->has_number == now->has_number && old->number == now->number))
            return false;
    }
    return true;
}
