/* What each beat of a recording measures, cheaply enough for every analysis of a long one. */
#ifndef ZEDC_COURSE_H
#define ZEDC_COURSE_H

#include "beats/cycles.h"
#include "pipeline/stage.h"

/* NaN where there is no flow. */
typedef struct {
    double length_s, systolic, diastolic, mean_pressure, mean_flow, flow_pulse;
    /* The RMS slope of pressure over that of flow. It follows Zc, and no lag changes it. */
    double slope_ratio;
} zedc_levels;

typedef struct {
    /* With the stated responses undone; of signals that share no clock, pressure alone. Beats that were set aside
     * only for belonging to another state are sound again. */
    zedc_cut_recording full;
    zedc_cut_recording coarse; /* the same, averaged down to about a hundred samples a beat */
    const zedc_levels *levels; /* of each cycle; all NaN for one that is left out */
} zedc_course;

ZEDC_DECLARE_STAGE(course, zedc_course)

static inline bool zedc_is_measured(const zedc_levels *levels) {
    return !isnan(levels->mean_pressure);
}

/* Between two positions in the coarse recording. */
zedc_levels zedc_measure_levels(const zedc_cut_recording *coarse, double start, double end);

static inline double zedc_time_at(const zedc_recording *recording, double position) {
    return recording->start_s + position / recording->rate_hz;
}

#endif
