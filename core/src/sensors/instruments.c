#include "sensors/instruments.h"

static const char *const sites[] = {"unknown", "aorta", "pulmonary", "carotid", "other"};
static const char *const pressure_sensors[] = {"unknown", "tip", "tonometer", "catheter"};
static const char *const flow_sensors[] = {"unknown", "flowmeter", "doppler", "mri"};

const char *zedc_site_name(zedc_site site) {
    return sites[site];
}

const char *zedc_pressure_sensor_name(zedc_pressure_sensor sensor) {
    return pressure_sensors[sensor];
}

const char *zedc_flow_sensor_name(zedc_flow_sensor sensor) {
    return flow_sensors[sensor];
}

static size_t chosen_among(const zedc_settings *settings, zedc_option_id id, const char *const *names,
                           size_t count) {
    for (size_t i = 1; i < count; i++)
        if (zedc_chosen(settings, id, names[i]))
            return i;
    return 0;
}

static double number_or_zero(const zedc_settings *settings, zedc_option_id id) {
    double number = zedc_number(settings, id);
    return isnan(number) ? 0 : number;
}

static zedc_status settle_pressure_sensor(zedc_instruments *in, zedc_error *error) {
    if (in->catheter_frequency_hz == 0 && in->catheter_damping == 0)
        return ZEDC_OK;
    if (in->pressure_sensor == ZEDC_PRESSURE_SENSOR_TIP || in->pressure_sensor == ZEDC_PRESSURE_SENSOR_TONOMETER)
        return ZEDC_REFUSE_SETTING(
            error, "pressure_sensor",
            "A natural frequency and a damping describe a fluid-filled catheter, but the pressure "
            "sensor is stated as \"%s\". Choose \"catheter\", or clear those two.",
            pressure_sensors[in->pressure_sensor]);
    in->pressure_sensor = ZEDC_PRESSURE_SENSOR_CATHETER;
    return ZEDC_OK;
}

zedc_status zedc_state_flushed_line(zedc_instruments *instruments, double frequency_hz, double damping,
                                    zedc_error *error) {
    if (instruments->catheter_frequency_hz > 0 || instruments->catheter_damping > 0)
        return ZEDC_REFUSE_SETTING(error, "catheter_frequency",
                                   "The catheter's response is both given and to be read from a flush. Clear its "
                                   "frequency and damping, or the flush.");
    instruments->catheter_frequency_hz = frequency_hz;
    instruments->catheter_damping = damping;
    return settle_pressure_sensor(instruments, error);
}

static zedc_status settle_flow_sensor(zedc_instruments *in, zedc_error *error) {
    bool filtered = in->flow_filter_hz > 0, framed = in->flow_frame_s > 0;
    if (filtered && (framed || in->flow_sensor == ZEDC_FLOW_SENSOR_MRI))
        return ZEDC_REFUSE_SETTING(
            error, "flow_filter",
            "A low-pass filter describes a flowmeter or Doppler, and a frame describes MRI, but "
            "both are stated. For MRI clear the filter; otherwise clear the frame and the choice of MRI.");
    if (framed && in->flow_sensor != ZEDC_FLOW_SENSOR_UNKNOWN && in->flow_sensor != ZEDC_FLOW_SENSOR_MRI)
        return ZEDC_REFUSE_SETTING(
            error, "flow_sensor",
            "A frame describes MRI, but the flow sensor is stated as \"%s\". Choose \"mri\", or "
            "clear the frame.",
            flow_sensors[in->flow_sensor]);
    if (in->flow_sensor == ZEDC_FLOW_SENSOR_UNKNOWN && (filtered || framed))
        in->flow_sensor = framed ? ZEDC_FLOW_SENSOR_MRI : ZEDC_FLOW_SENSOR_FLOWMETER;
    return ZEDC_OK;
}

bool zedc_assume_frames(zedc_instruments *instruments, double frame_s) {
    bool may_be_mri =
        instruments->flow_sensor == ZEDC_FLOW_SENSOR_UNKNOWN || instruments->flow_sensor == ZEDC_FLOW_SENSOR_MRI;
    if (!may_be_mri || instruments->flow_frame_s > 0)
        return false;
    instruments->flow_sensor = ZEDC_FLOW_SENSOR_MRI;
    instruments->flow_frame_s = frame_s;
    return true;
}

zedc_status zedc_read_instruments(const zedc_settings *settings, zedc_instruments *instruments, zedc_error *error) {
    *instruments = (zedc_instruments){
        .site = (zedc_site)chosen_among(settings, ZEDC_OPT_SITE, sites, ZEDC_COUNT(sites)),
        .pressure_sensor = (zedc_pressure_sensor)chosen_among(settings, ZEDC_OPT_PRESSURE_SENSOR, pressure_sensors,
                                                              ZEDC_COUNT(pressure_sensors)),
        .flow_sensor =
            (zedc_flow_sensor)chosen_among(settings, ZEDC_OPT_FLOW_SENSOR, flow_sensors, ZEDC_COUNT(flow_sensors)),
        .flow_filter_order = (unsigned)zedc_number(settings, ZEDC_OPT_FLOW_FILTER_ORDER),
        .catheter_frequency_hz = number_or_zero(settings, ZEDC_OPT_CATHETER_FREQUENCY),
        .catheter_damping = number_or_zero(settings, ZEDC_OPT_CATHETER_DAMPING),
        .flow_filter_hz = number_or_zero(settings, ZEDC_OPT_FLOW_FILTER),
        .flow_frame_s = number_or_zero(settings, ZEDC_OPT_FLOW_FRAME) / 1000,
    };
    ZEDC_TRY(settle_pressure_sensor(instruments, error));
    return settle_flow_sensor(instruments, error);
}
