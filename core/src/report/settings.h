/* Settings in a report, and their rows in the dictionary. */
#ifndef ZEDC_REPORT_SETTINGS_H
#define ZEDC_REPORT_SETTINGS_H

#include "report/value.h"
#include "settings/options.h"

/* Every setting with its value, defaults included. */
void zedc_put_settings(zedc_pool *pool, zedc_value *object, const zedc_settings *settings, zedc_option_range range);
void zedc_describe_options(zedc_value *object, zedc_option_range range);

#endif
