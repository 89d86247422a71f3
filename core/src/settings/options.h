/* The settings, as the core reads them. Each is described once, in options.c; the command line's flags, the
 * page's controls and the dictionary come from there. */
#ifndef ZEDC_OPTIONS_H
#define ZEDC_OPTIONS_H

#include "base/pool.h"
#include "base/text.h"
#include "zedc/result.h"
#include "zedc/settings.h"

typedef enum {
    ZEDC_OPT_DELIMITER,
    ZEDC_OPT_DECIMAL,
    ZEDC_OPT_BLOCK,
    ZEDC_OPT_START,
    ZEDC_OPT_END,
    ZEDC_OPT_RATE,
    ZEDC_OPT_SECOND_RATE,
    ZEDC_OPT_PAIRING,
    ZEDC_OPT_SEGMENT,
    ZEDC_OPT_SEGMENTS,
    ZEDC_OPT_TREND_WINDOW,
    ZEDC_OPT_TIME,
    ZEDC_OPT_PRESSURE,
    ZEDC_OPT_FLOW,
    ZEDC_OPT_VELOCITY,
    ZEDC_OPT_DIAMETER,
    ZEDC_OPT_ECG,
    ZEDC_OPT_AIRWAY,
    ZEDC_OPT_TIME_UNIT,
    ZEDC_OPT_PRESSURE_UNIT,
    ZEDC_OPT_FLOW_UNIT,
    ZEDC_OPT_VELOCITY_UNIT,
    ZEDC_OPT_DIAMETER_UNIT,
    ZEDC_OPT_AREA,
    ZEDC_OPT_VESSEL_DIAMETER,
    ZEDC_OPT_STROKE_VOLUME,
    ZEDC_OPT_CARDIAC_OUTPUT,
    ZEDC_OPT_RESCALE_FLOW,
    ZEDC_OPT_VOLUME_START,
    ZEDC_OPT_VOLUME_END,
    ZEDC_OPT_FLOW_EXTENT,
    ZEDC_OPT_INVERT_FLOW,
    ZEDC_OPT_REMOVE_FLOW_OFFSET,
    ZEDC_OPT_SITE,
    ZEDC_OPT_PRESSURE_SENSOR,
    ZEDC_OPT_CATHETER_FREQUENCY,
    ZEDC_OPT_CATHETER_DAMPING,
    ZEDC_OPT_FLUSH_START,
    ZEDC_OPT_FLUSH_END,
    ZEDC_OPT_FLOW_SENSOR,
    ZEDC_OPT_FLOW_FILTER,
    ZEDC_OPT_FLOW_FILTER_ORDER,
    ZEDC_OPT_FLOW_FRAME,
    ZEDC_OPT_SINGLE_BEAT,
    ZEDC_OPT_TREATMENT,
    ZEDC_OPT_ALIGN,
    ZEDC_OPT_HEART_RATE,
    ZEDC_OPT_ADD_BEATS,
    ZEDC_OPT_REMOVE_BEATS,
    ZEDC_OPT_EXCLUDE_BEATS,
    ZEDC_OPT_INCLUDE_BEATS,
    ZEDC_OPT_KEEP_WEAK_HARMONICS,
    ZEDC_OPT_EXCLUDE_HARMONICS,
    ZEDC_OPT_BAND_SCALE,
    ZEDC_OPT_CUSTOM_METHODS,
    ZEDC_OPT_FIT_START,
    ZEDC_OPT_FIT_END,
    ZEDC_OPT_SEPARATION_ZC,
    ZEDC_OPT_DENSITY,
    ZEDC_OPT_INTENSITY_SPEED,
    ZEDC_OPT_INTENSITY_WINDOW,
    ZEDC_OPT_WAVELET_TAIL,
    ZEDC_OPT_BREATH_RATE,
    ZEDC_OPT_BREATH_PHASES,
    ZEDC_OPT_MIN_COHERENCE,
    ZEDC_OPT_CUFF_SYSTOLIC,
    ZEDC_OPT_CUFF_DIASTOLIC,
    ZEDC_OPT_CUFF_MEAN,
    ZEDC_OPT_LANDMARK_FOOT,
    ZEDC_OPT_LANDMARK_INFLECTION,
    ZEDC_OPT_LANDMARK_PEAK,
    ZEDC_OPT_LANDMARK_NOTCH,
    ZEDC_OPT_WAVE_TYPE,
    ZEDC_OPT_GAUSSIANS,
    ZEDC_OPT_FLOW_GAUSSIANS,
    ZEDC_OPT_TRIANGLE_PEAK,
    ZEDC_OPT_PEAK_FLOW,

    ZEDC_OPT_PERTURB_LAG,
    ZEDC_OPT_PERTURB_NOISE,
    ZEDC_OPT_PERTURB_BACKFLOW,
    ZEDC_SIM_PRESET,
    ZEDC_SIM_SUBJECT,
    ZEDC_SIM_PROTOCOL,
    ZEDC_SIM_STIFFNESS,
    ZEDC_SIM_RESISTANCE,
    ZEDC_SIM_HEART_RATE,
    ZEDC_SIM_BACKFLOW,
    ZEDC_SIM_VARIABILITY,
    ZEDC_SIM_BREATH_RATE,
    ZEDC_SIM_BREATHING,
    ZEDC_SIM_ZC_SWING,
    ZEDC_SIM_LAG,
    ZEDC_SIM_CATHETER_FREQUENCY,
    ZEDC_SIM_CATHETER_DAMPING,
    ZEDC_SIM_FLOW_FILTER,
    ZEDC_SIM_FLOW_FILTER_ORDER,
    ZEDC_SIM_FLOW_FRAME,
    ZEDC_SIM_NOISE,
    ZEDC_SIM_BEATS,
    ZEDC_SIM_RATE,
    ZEDC_SIM_SEED,
    ZEDC_OPT_COUNT
} zedc_option_id;

typedef struct {
    zedc_option_id first, end;
} zedc_option_range;

#define ZEDC_ANALYSIS_OPTIONS ((zedc_option_range){0, ZEDC_SIM_PRESET})
#define ZEDC_SIMULATION_OPTIONS ((zedc_option_range){ZEDC_SIM_PRESET, ZEDC_OPT_COUNT})

typedef enum {
    ZEDC_TYPE_FLAG,
    ZEDC_TYPE_NUMBER, /* or one of its choices, where it has some */
    ZEDC_TYPE_INTEGER,
    ZEDC_TYPE_CHOICE,
    ZEDC_TYPE_COLUMN,
    ZEDC_TYPE_UNIT,
    ZEDC_TYPE_INTEGERS,
    ZEDC_TYPE_NUMBERS,
    ZEDC_TYPE_METHODS,
    ZEDC_TYPE_SEGMENTS, /* one a line */
    ZEDC_TYPE_ZC        /* one of its choices, a method, or a number */
} zedc_option_type;

typedef struct {
    const char *key, *group;
    zedc_option_type type;
    const char *label, *unit, *definition;
    double low, high;     /* bounds of numbers */
    const char *fallback; /* a number's default; NULL for none */
    const char *choices;  /* separated by spaces, the default first */
    int dimension;        /* of a unit: a zedc_dimension */
    bool renumbers_beats; /* after a change, choices of beats by their number would hit other beats */
} zedc_option;

extern const zedc_option zedc_options[ZEDC_OPT_COUNT];

/* NaN when the setting holds no number. */
double zedc_number(const zedc_settings *settings, zedc_option_id id);
/* NULL when the setting holds no text. */
const char *zedc_text(const zedc_settings *settings, zedc_option_id id);
bool zedc_flag(const zedc_settings *settings, zedc_option_id id);
/* The setting's text or, while it has no value, its first choice. */
zedc_span zedc_choice(const zedc_settings *settings, zedc_option_id id);
bool zedc_chosen(const zedc_settings *settings, zedc_option_id id, const char *choice);
/* Sets listed[i] for each listed number i below `count`. Returns the highest number listed, or 0. */
size_t zedc_mark_listed(const zedc_settings *settings, zedc_option_id id, bool *listed, size_t count);
/* In the pool; empty when out of memory. */
zedc_series zedc_listed_numbers(zedc_pool *pool, const zedc_settings *settings, zedc_option_id id);

/* NULL when out of memory. */
zedc_settings *zedc_copy_settings(const zedc_settings *settings);
/* A copy of the listed settings; NULL when out of memory. Reading any other from it is noted in `*stray`. */
zedc_settings *zedc_pick_settings(const zedc_settings *settings, const zedc_option_id *ids, size_t count,
                                  zedc_option_id *stray);
/* Whether `settings` has the values that were picked. */
bool zedc_settings_agree(const zedc_settings *picked, const zedc_settings *settings);

#endif
