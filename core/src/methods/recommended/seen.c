#include "methods/recommended/seen.h"

#define SEEN_ABOVE 0.9
/* A ringing line and a smoothed flow both raise the high harmonics. Between them they can be this sure, while
 * neither is seen on its own. */
#define EITHER_ABOVE 0.98
#define RINGS_BELOW 0.6 /* of damping */
/* A line is overdamped when it leaves less than this of a harmonic that shapes the upstroke. */
#define OVERDAMPED_GAIN 0.7
#define UPSTROKE_HARMONIC 8

#define ONLY_RECOMMENDED "The recommended Zc allows for that, with a wider interval; the other methods do not."

static const char *describe(zedc_pool *pool, const char *signal, const zedc_transfer *seen) {
    switch (seen->shape) {
    case ZEDC_RESONANT:
        return zedc_format(pool, "Pressure looks %s, as through a line of about %.0f Hz with a damping of %.2g.",
                           seen->damping < RINGS_BELOW ? "resonant" : "damped", seen->hertz,
                           round(20 * seen->damping) / 20);
    case ZEDC_FILTERED:
        return zedc_format(pool, "Flow looks low-pass filtered near %.0f Hz.", seen->hertz);
    case ZEDC_AVERAGED:
        return zedc_format(pool, "Flow looks smoothed, as by MRI frames or a moving average of about %.2g ms.",
                           1000 / seen->hertz);
    default:
        return zedc_format(pool, "%s looks undistorted as it was recorded.", signal);
    }
}

static void warn_of_contradiction(const zedc_job *job, const char *setting, const char *sentence) {
    zedc_warn(
        job, ZEDC_WARN_RESPONSE_CONTRADICTED, setting,
        "%s That is not what was stated. The recommended Zc follows the data, and the other methods follow the "
        "statement. Check it, or clear it.",
        sentence);
}

static const char *tell_of_pressure(const zedc_job *job, const zedc_zc_fit *fit, zedc_recommended *recommended) {
    const zedc_transfer *seen = &fit->pressure.transfer;
    const char *sentence = describe(job->keep, "Pressure", seen);
    zedc_pressure_sensor kind = fit->instruments.pressure_sensor;
    bool undone = zedc_stated_pressure_transfer(&fit->instruments).shape != ZEDC_FAITHFUL;
    if (!sentence)
        return NULL;
    recommended->seen_catheter_frequency_hz = zedc_known_if(seen->shape == ZEDC_RESONANT, seen->hertz, NULL);
    recommended->seen_catheter_damping = zedc_known_if(seen->shape == ZEDC_RESONANT, seen->damping, NULL);
    const char *missing = fit->instruments.catheter_frequency_hz > 0 ? "catheter_damping" : "catheter_frequency";
    if (undone || kind == ZEDC_PRESSURE_SENSOR_TIP || kind == ZEDC_PRESSURE_SENSOR_TONOMETER)
        warn_of_contradiction(job, undone ? "catheter_frequency" : "pressure_sensor", sentence);
    else if (zedc_modulus(zedc_transfer_at(seen, UPSTROKE_HARMONIC * fit->fundamental_hz)) < OVERDAMPED_GAIN &&
             seen->damping >= RINGS_BELOW)
        zedc_warn(job, ZEDC_WARN_PRESSURE_OVERDAMPED, missing,
                  "%s So damped a line flattens the upstroke: the published methods are far too low, and the "
                  "recommended Zc "
                  "is only a rough guess. Flush the line and record again, or state its frequency and damping.",
                  sentence);
    else
        zedc_warn(job, ZEDC_WARN_RESPONSE_SEEN, missing,
                  "%s " ONLY_RECOMMENDED
                  " State the catheter's frequency and damping, from a fast flush, to correct them all.",
                  sentence);
    return sentence;
}

static const char *tell_of_flow(const zedc_job *job, const zedc_zc_fit *fit, zedc_recommended *recommended) {
    const zedc_transfer *seen = &fit->flow.transfer;
    const char *sentence = describe(job->keep, "Flow", seen);
    zedc_transfer_shape stated = zedc_stated_flow_transfer(&fit->instruments).shape;
    zedc_flow_sensor kind = fit->instruments.flow_sensor;
    if (!sentence)
        return NULL;
    recommended->seen_flow_filter_hz = zedc_known_if(seen->shape == ZEDC_FILTERED, seen->hertz, NULL);
    recommended->seen_flow_frame_ms = zedc_known_if(seen->shape == ZEDC_AVERAGED, 1000 / seen->hertz, NULL);
    bool framed =
        kind == ZEDC_FLOW_SENSOR_MRI || (kind == ZEDC_FLOW_SENSOR_UNKNOWN && seen->shape == ZEDC_AVERAGED);
    const char *setting = framed ? "flow_frame" : "flow_filter";
    if (stated != ZEDC_FAITHFUL)
        warn_of_contradiction(job, setting, sentence);
    else
        zedc_warn(job, ZEDC_WARN_RESPONSE_SEEN, setting,
                  "%s " ONLY_RECOMMENDED " State the flowmeter's filter or the MRI frame to correct them all.",
                  sentence);
    return sentence;
}

static const char *tell_of_either(const zedc_job *job, const zedc_zc_fit *fit) {
    const char *sentence =
        "One of the sensors seems to distort the higher harmonics, and the data cannot tell which.";
    const char *setting = fit->pressure.probability > fit->flow.probability ? "pressure_sensor" : "flow_sensor";
    zedc_warn(job, ZEDC_WARN_RESPONSE_SEEN, setting,
              "%s " ONLY_RECOMMENDED " State both sensors and their responses, or check what is stated.", sentence);
    return sentence;
}

void zedc_tell_what_was_seen(const zedc_job *job, const zedc_zc_fit *fit, zedc_recommended *recommended) {
    const char *pressure = fit->pressure.probability > SEEN_ABOVE ? tell_of_pressure(job, fit, recommended) : NULL;
    const char *flow = fit->flow.probability > SEEN_ABOVE ? tell_of_flow(job, fit, recommended) : NULL;
    if (pressure && flow)
        recommended->seen = zedc_format(job->keep, "%s %s", pressure, flow);
    else if (pressure || flow)
        recommended->seen = pressure ? pressure : flow;
    else if (fit->pressure.probability + fit->flow.probability > EITHER_ABOVE)
        recommended->seen = tell_of_either(job, fit);
}
