/* Where and how a recording was made, as far as the user has said. */
#ifndef ZEDC_INSTRUMENTS_H
#define ZEDC_INSTRUMENTS_H

#include "base/error.h"
#include "settings/options.h"

/* These three follow the order of their settings' choices. */
typedef enum {
    ZEDC_SITE_NOT_STATED,
    ZEDC_SITE_AORTA,
    ZEDC_SITE_PULMONARY,
    ZEDC_SITE_CAROTID,
    ZEDC_SITE_OTHER
} zedc_site;

typedef enum {
    ZEDC_PRESSURE_SENSOR_UNKNOWN,
    ZEDC_PRESSURE_SENSOR_TIP,
    ZEDC_PRESSURE_SENSOR_TONOMETER,
    ZEDC_PRESSURE_SENSOR_CATHETER
} zedc_pressure_sensor;

typedef enum {
    ZEDC_FLOW_SENSOR_UNKNOWN,
    ZEDC_FLOW_SENSOR_FLOWMETER,
    ZEDC_FLOW_SENSOR_DOPPLER,
    ZEDC_FLOW_SENSOR_MRI
} zedc_flow_sensor;

/* Zero means not stated. */
typedef struct {
    zedc_site site;
    zedc_pressure_sensor pressure_sensor;
    zedc_flow_sensor flow_sensor;
    unsigned flow_filter_order;
    double catheter_frequency_hz, catheter_damping, flow_filter_hz, flow_frame_s;
} zedc_instruments;

#define ZEDC_OPTIONS_OF_INSTRUMENTS                                                                                \
    ZEDC_OPT_SITE, ZEDC_OPT_PRESSURE_SENSOR, ZEDC_OPT_CATHETER_FREQUENCY, ZEDC_OPT_CATHETER_DAMPING,               \
        ZEDC_OPT_FLOW_SENSOR, ZEDC_OPT_FLOW_FILTER, ZEDC_OPT_FLOW_FILTER_ORDER, ZEDC_OPT_FLOW_FRAME

/* A response implies its kind of sensor. Refuses settings that contradict each other. */
zedc_status zedc_read_instruments(const zedc_settings *settings, zedc_instruments *instruments, zedc_error *error);

/* Adds the response that was read from a flush. Refuses where another is stated. */
zedc_status zedc_state_flushed_line(zedc_instruments *instruments, double frequency_hz, double damping,
                                    zedc_error *error);

/* Flow that came in frames of this length is MRI's, unless something else is stated. Returns whether it was
 * assumed. */
bool zedc_assume_frames(zedc_instruments *instruments, double frame_s);

/* As the settings spell them. */
const char *zedc_site_name(zedc_site site);
const char *zedc_pressure_sensor_name(zedc_pressure_sensor sensor);
const char *zedc_flow_sensor_name(zedc_flow_sensor sensor);

#endif
