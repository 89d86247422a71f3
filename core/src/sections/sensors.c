/* What was stated about the site and the sensors, and what was done about it. */
#include "sections/section.h"

typedef struct {
    const char *kind, *response;
    zedc_quantity undone_up_to_hz, largest_gain;
} sensor;

typedef struct {
    sensor sensor;
    zedc_quantity frequency_hz, damping, flush_rmse;
    zedc_series flush_time_s, flush_fitted;
} pressure_sensor;

typedef struct {
    sensor sensor;
    zedc_quantity filter_hz, filter_order, frame_ms;
} flow_sensor;

typedef struct {
    const char *site;
    pressure_sensor pressure;
    flow_sensor flow;
} sensors;

#define IF_ANY (ZEDC_CERTAIN | ZEDC_OPTIONAL)

static const zedc_field sensor_fields[] = {
    ZEDC_FIELD(sensor, kind, "Kind", "", "As stated, or as the stated response implies.", 0,
               "unknown tip tonometer catheter flowmeter doppler mri"),
    ZEDC_FIELD(sensor, response, "Response", "",
               "Whether it was undone before every method. That needs the whole response to be stated.", 0,
               "undone not_undone"),
    ZEDC_FIELD(sensor, undone_up_to_hz, "Undone up to", "Hz",
               "Higher up, undoing it would raise the noise too much. Harmonics there count as weak.", IF_ANY),
    ZEDC_FIELD(sensor, largest_gain, "Largest gain", "", "The most by which undoing it multiplied any frequency.",
               IF_ANY),
};
static const zedc_layout sensor_layout = ZEDC_LAYOUT("Sensor", sensor, sensor_fields);

static const zedc_field pressure_fields[] = {
    ZEDC_MERGED(pressure_sensor, sensor, &sensor_layout),
    ZEDC_FIELD(pressure_sensor, frequency_hz, "Natural frequency", "Hz",
               "Of the catheter, as stated or read from a flush.", IF_ANY),
    ZEDC_FIELD(pressure_sensor, damping, "Damping", "", "Of the catheter, likewise.", IF_ANY),
    ZEDC_FIELD(pressure_sensor, flush_rmse, "Fit error of the flush", "mmHg",
               "The RMS distance of the ringing from the fitted wave.", IF_ANY),
    ZEDC_FIELD(pressure_sensor, flush_time_s, "Time", "s", "Of the samples of that ringing.", ZEDC_OPTIONAL),
    ZEDC_FIELD(pressure_sensor, flush_fitted, "Fitted ringing", "mmHg", "A damped wave on top of the pulse.",
               ZEDC_OPTIONAL),
};
static const zedc_layout pressure_layout = ZEDC_LAYOUT("PressureSensor", pressure_sensor, pressure_fields);

static const zedc_field flow_fields[] = {
    ZEDC_MERGED(flow_sensor, sensor, &sensor_layout),
    ZEDC_FIELD(flow_sensor, filter_hz, "Filter", "Hz", "The cutoff of the Butterworth low-pass, as stated.",
               IF_ANY),
    ZEDC_FIELD(flow_sensor, filter_order, "Filter order", "", "Of that filter.", IF_ANY),
    ZEDC_FIELD(flow_sensor, frame_ms, "Frame", "ms",
               "The time over which an MRI frame averages: as stated, or else the spacing of the frames.", IF_ANY),
};
static const zedc_layout flow_layout = ZEDC_LAYOUT("FlowSensor", flow_sensor, flow_fields);

static const zedc_field fields[] = {
    ZEDC_FIELD(sensors, site, "Site", "", "As stated.", 0, "unknown aorta pulmonary carotid other"),
    ZEDC_PART(sensors, pressure, &pressure_layout, .label = "Pressure sensor"),
    ZEDC_PART(sensors, flow, &flow_layout, .label = "Flow sensor"),
};
static const zedc_layout layout = ZEDC_LAYOUT("Sensors", sensors, fields);

static zedc_quantity if_stated(double value) {
    return zedc_known_if(value > 0, value, NULL);
}

static sensor describe(const char *kind, const zedc_correction *correction) {
    return (sensor){kind, zedc_corrects(correction) ? "undone" : "not_undone", if_stated(correction->limit_hz),
                    if_stated(correction->largest_gain)};
}

static zedc_status describe_sensors(const zedc_step *step, void *result) {
    const zedc_instruments *in = zedc_instruments_of(step);
    const zedc_corrections *corrections = zedc_corrections_of(step);
    *(sensors *)result = (sensors){
        zedc_site_name(in->site),
        {describe(zedc_pressure_sensor_name(in->pressure_sensor), &corrections->pressure),
         if_stated(in->catheter_frequency_hz), if_stated(in->catheter_damping)},
        {describe(zedc_flow_sensor_name(in->flow_sensor), &corrections->flow), if_stated(in->flow_filter_hz),
         if_stated(in->flow_filter_hz > 0 ? in->flow_filter_order : 0), if_stated(1000 * in->flow_frame_s)},
    };
    const zedc_flush *flush = zedc_flush_of(step);
    if (flush) {
        pressure_sensor *line = &((sensors *)result)->pressure;
        line->flush_rmse = zedc_known(flush->ringing.rmse);
        line->flush_time_s = (zedc_series){flush->time_s, flush->ringing.count};
        line->flush_fitted = (zedc_series){flush->ringing.fitted, flush->ringing.count};
    }
    return ZEDC_OK;
}

const zedc_section zedc_sensors_section = {
    {"sensors", sizeof(sensors), describe_sensors,
     .inputs = {&zedc_instruments_stage, &zedc_corrections_stage, &zedc_flush_stage}},
    &layout,
    .title = "Site and sensors",
    .headline = "pressure.frequency_hz pressure.damping pressure.undone_up_to_hz flow.undone_up_to_hz",
    .traits = ZEDC_CERTAIN,
};
