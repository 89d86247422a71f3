#include "report/settings.h"
#include "base/number.h"
#include "base/units.h"

static void put_items(zedc_pool *pool, zedc_value *list, zedc_span rest, char separator, bool numeric) {
    while (rest.start) {
        zedc_span item = zedc_trim(zedc_next_piece(&rest, separator));
        if (numeric)
            zedc_put_number(list, NULL, zedc_plain_number(item));
        else
            zedc_put_text(list, NULL, zedc_copy_text(pool, item.start, item.length));
    }
}

void zedc_put_settings(zedc_pool *pool, zedc_value *object, const zedc_settings *settings,
                       zedc_option_range range) {
    for (zedc_option_id id = range.first; id < range.end; id++) {
        const zedc_option *option = &zedc_options[id];
        zedc_span text = zedc_choice(settings, id);
        if (option->type == ZEDC_TYPE_FLAG)
            zedc_put_flag(object, option->key, zedc_flag(settings, id));
        else if (option->type == ZEDC_TYPE_INTEGERS || option->type == ZEDC_TYPE_NUMBERS ||
                 option->type == ZEDC_TYPE_METHODS)
            put_items(pool, zedc_put_list(object, option->key), text, ',', option->type != ZEDC_TYPE_METHODS);
        else if (option->type == ZEDC_TYPE_SEGMENTS)
            put_items(pool, zedc_put_list(object, option->key), text, '\n', false);
        else if (text.start)
            zedc_put_text(object, option->key, zedc_copy_text(pool, text.start, text.length));
        else
            zedc_put_number(object, option->key, zedc_number(settings, id));
    }
}

void zedc_describe_options(zedc_value *object, zedc_option_range range) {
    static const char *const types[] = {"flag",     "number",  "integer", "choice",   "column", "unit",
                                        "integers", "numbers", "methods", "segments", "zc"};
    for (zedc_option_id id = range.first; id < range.end; id++) {
        const zedc_option *option = &zedc_options[id];
        zedc_value *row = zedc_put_object(object, option->key);
        zedc_put_text(row, "type", types[option->type]);
        zedc_put_text(row, "group", option->group);
        zedc_put_text(row, "label", option->label);
        zedc_put_text(row, "unit", option->unit);
        zedc_put_text(row, "definition", option->definition);
        if (option->high > option->low) {
            zedc_put_number(row, "low", option->low);
            zedc_put_number(row, "high", option->high);
        }
        if (option->fallback)
            zedc_put_number(row, "default", zedc_number(NULL, id));
        if (option->renumbers_beats)
            zedc_put_flag(row, "renumbers_beats", true);
        zedc_value *choices = zedc_put_words(row, "choices", option->choices);
        for (size_t i = 0; option->type == ZEDC_TYPE_UNIT && i < zedc_unit_count; i++)
            if ((int)zedc_units[i].dimension == option->dimension)
                zedc_put_text(choices, NULL, zedc_units[i].name);
    }
}
