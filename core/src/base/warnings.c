#include "base/warnings.h"

const zedc_warning_kind zedc_warning_kinds[ZEDC_WARN_COUNT] = {
#define WARNING(name, code, topic, weight, meaning) {code, topic, ZEDC_WEIGHT_##weight, meaning},
#include "base/warnings.def"
#undef WARNING
};

void zedc_add_warning(zedc_pool *pool, zedc_warnings *warnings, const zedc_raised_warning *warning) {
    zedc_raised_warning **end = &warnings->first;
    for (; *end; end = &(*end)->next)
        if (strcmp((*end)->message, warning->message) == 0)
            return;
    zedc_raised_warning *copy = zedc_take(pool, 1, sizeof *copy);
    const char *message = zedc_copy_text(pool, warning->message, strlen(warning->message));
    if (!copy || !message)
        return;
    *copy = (zedc_raised_warning){warning->id, message, warning->setting};
    if (warning->guess)
        copy->guess = zedc_copy_text(pool, warning->guess, strlen(warning->guess));
    *end = copy;
}
