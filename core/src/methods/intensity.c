#include "methods/intensity.h"
#include "beats/upstroke.h"
#include "settings/options.h"
#include "signal/filters.h"
#include "signal/resample.h"
#include "signal/statistics.h"

#define LEAST_WAVE 0.002 /* of the net intensity's whole area */
#define LEAST_PEAK 0.02  /* of its highest peak: a long, low stretch has area, but is a flat line */

static const zedc_field wave_fields[] = {
    ZEDC_FIELD(
        zedc_wave, peak, "Peak", "W/m²/s²",
        "Of the largest forward or backward wave in which pressure rises (compression) or falls (expansion)."),
    ZEDC_FIELD(zedc_wave, time_ms, "Time", "ms", "Of that peak, after the foot."),
    ZEDC_FIELD(zedc_wave, area, "Area", "W/m²/s", "Intensity integrated over the wave."),
};
static const zedc_layout wave_layout = ZEDC_LAYOUT("Wave", zedc_wave, wave_fields);

#define ROW(...) ZEDC_FIELD(zedc_intensity, __VA_ARGS__)
static const zedc_field fields[] = {
    ZEDC_PART(zedc_intensity, wave_speed, &zedc_wave_speed_layout),
    ZEDC_NAMED_ITEMS(zedc_intensity, waves, wave_count, &wave_layout, .traits = ZEDC_DETAIL,
                     .choices = "forward_compression forward_expansion backward_compression backward_expansion"),
    ROW(unit, "Unit of intensity", "",
        "W/m²/s², with velocity. With flow alone it is wave power, dP/dt × dQ/dt, in W/s². A wave's area is in "
        "this unit times s.",
        ZEDC_PLUMBING, "W/m²/s² W/s²"),
    ROW(speed_method, "Wave speed used", "", "The one that the waves were separated with."),
    ROW(window_ms, "Smoothing window", "ms", "Of the Savitzky-Golay derivatives.", ZEDC_CERTAIN),
    ROW(area, "Lumen area", "cm²", "The mean: as given, as recorded, or flow over velocity."),
    ROW(distensibility, "Distensibility", "1/mmHg", "The relative change of area for a change of pressure."),
    ROW(compliance_per_length, "Compliance per length", "cm²/mmHg", "Area times distensibility."),
    ROW(distensibility_source, "Source of distensibility", "",
        "measured, from recorded diameter or area; or wave_speed, as 1/(density × speed²).", ZEDC_OPTIONAL,
        "measured wave_speed"),
    ROW(net, "Net intensity", "W/m²/s²", "dP/dt × dU/dt, at the times of average_beat."),
    ROW(forward, "Forward intensity", "W/m²/s²", "Never negative.", ZEDC_NULLABLE),
    ROW(backward, "Backward intensity", "W/m²/s²", "Never positive.", ZEDC_OPTIONAL),
    ROW(forward_pressure, "Forward pressure", "mmHg",
        "The sum of the forward changes, set to the mean that impedance separation gives.", ZEDC_OPTIONAL),
    ROW(backward_pressure, "Backward pressure", "mmHg", "Likewise.", ZEDC_OPTIONAL),
    ROW(velocity, "Velocity", "m/s", "Of the average beat, where it is known.", ZEDC_OPTIONAL),
    ROW(loop_first_sample, "First sample of the PU fit", "", "An index into average_beat.",
        ZEDC_CERTAIN | ZEDC_OPTIONAL | ZEDC_PLUMBING),
    ROW(loop_samples, "Samples of the PU fit", "", "How many there are.",
        ZEDC_CERTAIN | ZEDC_OPTIONAL | ZEDC_PLUMBING),
    ROW(loop_slope, "Slope of the PU fit", "mmHg·s/m", "Density times wave speed.",
        ZEDC_CERTAIN | ZEDC_OPTIONAL | ZEDC_PLUMBING),
    ROW(loop_intercept, "Intercept of the PU fit", "mmHg", "Pressure at zero velocity.",
        ZEDC_CERTAIN | ZEDC_OPTIONAL | ZEDC_PLUMBING),
};

const zedc_layout zedc_intensity_layout = ZEDC_LAYOUT("Intensity", zedc_intensity, fields);

/* The stretch of largest area in which `slope` has the given sign. */
static zedc_wave largest_wave(const double *slope, const double *values, const zedc_beat *beat, double sign,
                              double least_area, double least_peak, double foot) {
    size_t count = beat->count, start = sign > 0 ? zedc_argmin(slope, count) : zedc_argmax(slope, count),
           peak = start, best_peak = start;
    double area = 0, best_area = 0;
    for (size_t j = 1; j <= count; j++) {
        size_t i = (start + j) % count;
        bool inside = sign * slope[i] > 0;
        peak = area == 0 || fabs(values[i]) > fabs(values[peak]) ? i : peak;
        area = inside ? area + values[i] / beat->rate_hz : 0;
        if (fabs(area) > fabs(best_area)) {
            best_area = area;
            best_peak = peak;
        }
    }
    zedc_quantity none = zedc_unknown("There is no such wave.");
    if (!(fabs(best_area) > least_area && fabs(values[best_peak]) > least_peak))
        return (zedc_wave){NULL, none, none, none};
    double before = values[zedc_around(best_peak + count - 1, count)], at = values[best_peak],
           after = values[zedc_around(best_peak + 1, count)];
    return (zedc_wave){
        NULL, zedc_known(zedc_vertex_height(before, at, after)),
        zedc_known(1000 * (best_peak + zedc_vertex_offset(before, at, after) - foot) / beat->rate_hz),
        zedc_known(best_area)};
}

/* Integrates a periodic slope by cubics, about the given mean. */
static void integrate(const double *slope, const zedc_beat *beat, double mean, double *out) {
    size_t count = beat->count;
    for (size_t i = 1; i < count; i++)
        out[i] = out[i - 1] +
                 (13 * (slope[i - 1] + slope[i]) - slope[(i + count - 2) % count] - slope[(i + 1) % count]) /
                     (24 * beat->rate_hz);
    double shift = mean - zedc_mean(out, count);
    for (size_t i = 0; i < count; i++)
        out[i] += shift;
}

/* `impedance` is pressure over the beat's flow in a lone wave; `scale` takes their product to SI units. */
static zedc_status separate(const zedc_job *job, const zedc_beat *beat, double impedance, double scale,
                            size_t reach, double foot, zedc_intensity *result) {
    static const char *const names[2][2] = {{"forward_compression", "forward_expansion"},
                                            {"backward_compression", "backward_expansion"}};
    size_t count = beat->count;
    double *net = zedc_doubles(job->keep, 7 * count), total = 0;
    zedc_wave *waves = zedc_take(job->keep, 4, sizeof *waves);
    if (!net || !waves)
        return ZEDC_OUT_OF_MEMORY;
    result->waves = waves;
    result->forward.reason = "Separating the intensity needs a wave speed or a Zc.";
    double *slopes[] = {net + count, net + 2 * count}, *parts[] = {net + 3 * count, net + 4 * count},
           *pressures[] = {net + 5 * count, net + 6 * count};
    for (size_t i = 0; i < count; i++) {
        double pressure = zedc_periodic_slope(beat->pressure, count, (ptrdiff_t)i, reach) * beat->rate_hz;
        double flow = zedc_periodic_slope(beat->flow, count, (ptrdiff_t)i, reach) * beat->rate_hz;
        net[i] = scale * pressure * flow;
        slopes[0][i] = (pressure + impedance * flow) / 2;
        slopes[1][i] = (pressure - impedance * flow) / 2;
        total += fabs(net[i]) / beat->rate_hz;
    }
    result->net = (zedc_series){net, count};
    for (size_t way = 0; way < 2 && impedance > 0; way++) {
        double direction = way == 0 ? 1 : -1;
        for (size_t i = 0; i < count; i++)
            parts[way][i] = direction * scale * zedc_square(slopes[way][i]) / impedance;
        integrate(slopes[way], beat,
                  (zedc_mean(beat->pressure, count) + direction * impedance * zedc_mean(beat->flow, count)) / 2,
                  pressures[way]);
        *(way == 0 ? &result->forward : &result->backward) = (zedc_series){parts[way], count};
        *(way == 0 ? &result->forward_pressure : &result->backward_pressure) = (zedc_series){pressures[way], count};
        for (size_t kind = 0; kind < 2; kind++) {
            zedc_wave *wave = &waves[result->wave_count++];
            *wave = largest_wave(slopes[way], parts[way], beat, kind == 0 ? 1 : -1, LEAST_WAVE * total,
                                 LEAST_PEAK * net[zedc_argmax(net, count)], foot);
            wave->name = names[way][kind];
        }
    }
    return ZEDC_OK;
}

/* A time, so that the intensity does not depend on the sampling rate. */
static size_t slope_reach(const zedc_job *job, const zedc_beat *beat) {
    double window = zedc_number(job->settings, ZEDC_OPT_INTENSITY_WINDOW) / 1000 * beat->rate_hz;
    zedc_upstroke upstroke;
    if (isnan(window))
        window = fmin(0.035 * beat->count,
                      zedc_find_upstroke(beat->flow, beat->count, &upstroke) ? 0.6 * upstroke.rise : INFINITY);
    return zedc_round_within((window - 1) / 2, 2, zedc_max_size(2, beat->count / 4));
}

static void describe_wall(const zedc_vessel_beat *vessel, zedc_quantity speed, zedc_intensity *result) {
    zedc_quantity measured = zedc_measured_distensibility(vessel),
                  no_area = zedc_unknown("The lumen's area is not known.");
    result->area = isnan(vessel->mean_area) ? no_area : zedc_known(vessel->mean_area);
    result->distensibility = measured.known ? measured
                             : speed.known
                                 ? zedc_known(1 / (zedc_rho_c(vessel->density, speed.value) * speed.value))
                                 : speed;
    result->distensibility_source = measured.known ? "measured" : speed.known ? "wave_speed" : NULL;
    result->compliance_per_length = !result->area.known ? no_area
                                    : result->distensibility.known
                                        ? zedc_known(result->distensibility.value * vessel->mean_area)
                                        : result->distensibility;
}

static zedc_quantity choose_speed(const zedc_job *job, zedc_intensity *result) {
    const zedc_wave_speeds *speeds = &result->wave_speed;
    const struct {
        const char *name;
        zedc_quantity speed;
    } candidates[] = {{"pu_loop", speeds->pu_loop},
                      {"sum_of_squares", speeds->sum_of_squares},
                      {"from_distensibility", speeds->from_distensibility}};
    /* The sum of squares needs no early systole, and so also serves a coronary artery. */
    bool stands_in = zedc_chosen(job->settings, ZEDC_OPT_INTENSITY_SPEED, "from_zc") && !speeds->from_zc.known &&
                     speeds->sum_of_squares.known;
    zedc_quantity speed = stands_in ? speeds->sum_of_squares : speeds->from_zc;
    result->speed_method = stands_in ? "sum_of_squares" : "from_zc";
    for (size_t i = 0; i < ZEDC_COUNT(candidates); i++)
        if (candidates[i].speed.known && zedc_chosen(job->settings, ZEDC_OPT_INTENSITY_SPEED, candidates[i].name)) {
            speed = candidates[i].speed;
            result->speed_method = candidates[i].name;
        }
    if (!zedc_chosen(job->settings, ZEDC_OPT_INTENSITY_SPEED, result->speed_method))
        zedc_warn(job, ZEDC_WARN_WAVE_SPEED_REPLACED, "intensity_speed",
                  "The chosen wave speed has no value, so %s took its place.", result->speed_method);
    return speed;
}

zedc_status zedc_find_intensity(const zedc_job *job, const zedc_vessel_beat *vessel, zedc_quantity zc, double foot,
                                zedc_intensity *result) {
    zedc_beat beat = vessel->beat;
    zedc_line_fit loop = {0};
    size_t reach = slope_reach(job, &beat);
    *result = (zedc_intensity){.wave_speed = zedc_find_wave_speeds(vessel, zc, reach, &loop),
                               .unit = vessel->velocity ? "W/m²/s²" : "W/s²",
                               .window_ms = zedc_known(1000 * (2.0 * reach + 1) / beat.rate_hz),
                               .velocity = {vessel->velocity, beat.count}};
    zedc_quantity speed = choose_speed(job, result);
    if (result->wave_speed.pu_loop.known) {
        result->loop_first_sample = zedc_known((double)loop.first);
        result->loop_samples = zedc_known((double)loop.count);
        result->loop_slope = zedc_known(loop.slope);
        result->loop_intercept = zedc_known(loop.intercept);
    }
    describe_wall(vessel, speed, result);
    beat.flow = vessel->velocity ? vessel->velocity : beat.flow;
    return separate(job, &beat, vessel->velocity ? zedc_rho_c(vessel->density, speed.value) : zc.value,
                    ZEDC_PA_PER_MMHG * (vessel->velocity ? 1 : 1e-6), reach, foot, result);
}
