/* The choices of an analysis. zedc_describe and docs/dictionary.md list the keys and their bounds. */
#ifndef ZEDC_SETTINGS_H
#define ZEDC_SETTINGS_H

#include "zedc/status.h"

ZEDC_BEGIN_DECLS

typedef struct zedc_settings zedc_settings;

/* All defaults; NULL when out of memory. Functions that take settings accept NULL for the defaults. */
zedc_settings *zedc_settings_create(void);
/* The same for zedc_simulate, which has keys of its own. */
zedc_settings *zedc_simulation_settings_create(void);
void zedc_settings_free(zedc_settings *settings);

/* Sets a value as it is typed on the command line: "off", "250", "true", "3,7,9". NULL restores the default.
 * "segment" takes all segments at once, one a line: "baseline=0:30\ndrug=60:90".
 * Fails with ZEDC_BAD_SETTING, and changes nothing, for an unknown key or a value out of bounds. */
zedc_status zedc_settings_set(zedc_settings *settings, const char *key, const char *text, zedc_error *error);
zedc_status zedc_settings_set_number(zedc_settings *settings, const char *key, double number, zedc_error *error);

ZEDC_END_DECLS

#endif
