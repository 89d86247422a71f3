/* The stroke volume that the settings give, directly or as a cardiac output. */
#ifndef ZEDC_VOLUME_H
#define ZEDC_VOLUME_H

#include "settings/options.h"

/* In mL, for a beat of this length; NaN where no cardiac output is given. */
static inline double zedc_volume_of_output(const zedc_settings *settings, double period_s) {
    return zedc_number(settings, ZEDC_OPT_CARDIAC_OUTPUT) * 1000 / 60 * period_s;
}

/* The same, unless a stroke volume is given. */
static inline double zedc_given_stroke_volume(const zedc_settings *settings, double period_s) {
    double volume = zedc_number(settings, ZEDC_OPT_STROKE_VOLUME);
    return isnan(volume) ? zedc_volume_of_output(settings, period_s) : volume;
}

static inline bool zedc_has_given_volume(const zedc_settings *settings) {
    return !isnan(zedc_given_stroke_volume(settings, 1));
}

#endif
