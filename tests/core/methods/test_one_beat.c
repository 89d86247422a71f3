/* The methods on a caller's own arrays, against a tube with one echo, for which all is known in closed form. */
#include "check.h"
#include "zedc/zedc.h"
#include <math.h>
#include <string.h>

#define PI 3.14159265358979323846
#define ZC 0.06
#define REFLECTION 0.4
#define MJ_PER_MMHG_ML 0.133322387415
enum { SAMPLES = 400, RATE = 500, FOOT = 40, EJECTION = 100, ROUND_TRIP = 120 };

static double forward[SAMPLES], pressure[SAMPLES], flow[SAMPLES];
static const zedc_beat beat = {pressure, flow, SAMPLES, RATE};

static void fill_beat(void) {
    for (int i = 0; i < EJECTION; i++)
        forward[FOOT + i] = 120 * (i / (double)EJECTION) * (1 - i / (double)EJECTION);
    for (int i = 0; i < SAMPLES; i++) {
        double backward = REFLECTION * forward[(i + SAMPLES - ROUND_TRIP) % SAMPLES];
        pressure[i] = 80 + forward[i] + backward;
        flow[i] = (forward[i] - backward) / ZC;
    }
}

/* |Z| = Zc |1 + G| / |1 - G|, where G is the reflection delayed by the round trip. */
static double modulus_at(int harmonic) {
    double in_phase = 2 * REFLECTION * cos(2 * PI * harmonic * ROUND_TRIP / SAMPLES),
           both = 1 + REFLECTION * REFLECTION;
    return ZC * sqrt((both + in_phase) / (both - in_phase));
}

static void impedance_and_zc(void) {
    const zedc_impedance *impedance = NULL;
    const zedc_zc *zc = NULL;
    zedc_settings *settings = zedc_settings_create();
    CHECK(zedc_settings_set(settings, "custom_methods", "h_2_4", NULL) == ZEDC_OK);
    CHECK(zedc_beat_impedance(&beat, NULL, &impedance, NULL) == ZEDC_OK);
    CHECK(zedc_beat_zc(&beat, settings, &zc, NULL) == ZEDC_OK);
    zedc_settings_free(settings);
    for (int k = 1; k <= 10; k++)
        CHECK_NEAR(impedance->modulus.values[k], modulus_at(k), 1e-9);
    CHECK_NEAR(zedc_zc_method_by_id(zc, "h_2_4")->value.value, (modulus_at(2) + modulus_at(3) + modulus_at(4)) / 3,
               1e-9);
    for (size_t i = 0; i < zc->method_count; i++)
        if (strcmp(zc->methods[i].domain, "time") == 0)
            CHECK_NEAR(zc->methods[i].value.value, ZC, 1e-9);
    CHECK(zc->time_domain.count.value == 5 && !zedc_zc_method_by_id(zc, "nothing"));
    CHECK(zc->recommended.low.value < ZC && ZC < zc->recommended.high.value);
    zedc_result_free(impedance);
    zedc_result_free(zc);
}

static void with_instruments(void) {
    const zedc_zc *zc = NULL;
    double sluggish[SAMPLES], level = flow[0], rate = beat.rate_hz, cutoff = 8;
    /* A first-order low-pass, by the trapezoidal rule, run until it repeats. */
    double step = PI * cutoff / rate;
    for (int i = 1; i <= 3 * SAMPLES; i++) {
        level = ((1 - step) * level + step * (flow[i % SAMPLES] + flow[(i - 1) % SAMPLES])) / (1 + step);
        sluggish[i % SAMPLES] = level;
    }
    zedc_settings *settings = zedc_settings_create();
    CHECK(zedc_settings_set_number(settings, "flow_filter", cutoff, NULL) == ZEDC_OK);
    CHECK(zedc_settings_set_number(settings, "flow_filter_order", 1, NULL) == ZEDC_OK);
    zedc_beat recorded = {pressure, sluggish, SAMPLES, rate};
    CHECK(zedc_beat_zc(&recorded, settings, &zc, NULL) == ZEDC_OK);
    CHECK_NEAR(zc->recommended.value.value, ZC, 0.05 * ZC);
    CHECK_NEAR(zedc_zc_method_by_id(zc, "upslope_75")->value.value, ZC, 0.02 * ZC);
    zedc_result_free(zc);
    CHECK(zedc_settings_set(settings, "flow_sensor", "mri", NULL) == ZEDC_OK);
    CHECK(zedc_beat_zc(&recorded, settings, &zc, NULL) == ZEDC_BAD_SETTING && !zc);
    zedc_settings_free(settings);
}

static void waves_and_energy(void) {
    const zedc_separation *waves = NULL;
    const zedc_intensity *intensity = NULL;
    const zedc_energy *energy = NULL;
    zedc_settings *settings = zedc_settings_create();
    CHECK(zedc_settings_set_number(settings, "area", 5, NULL) == ZEDC_OK);
    CHECK(zedc_beat_separation(&beat, ZC, &waves, NULL) == ZEDC_OK);
    CHECK(zedc_beat_intensity(&beat, ZC, settings, &intensity, NULL) == ZEDC_OK);
    CHECK(zedc_beat_energy(&beat, ZC, &energy, NULL) == ZEDC_OK);
    CHECK_NEAR(waves->reflection_magnitude.value, REFLECTION, 1e-9);
    CHECK_NEAR(waves->return_time_ms.value, 1000.0 * ROUND_TRIP / RATE, 1e-6);
    CHECK_NEAR(waves->gamma_modulus.values[3], REFLECTION, 1e-9);
    /* c = Zc A / density, in SI units. */
    CHECK_NEAR(intensity->wave_speed.pu_loop.value, ZC * 133.322387415e6 * 5e-4 / 1050, 1e-9);
    CHECK(intensity->wave_count == 4 && strcmp(intensity->waves[2].name, "backward_compression") == 0);
    CHECK_NEAR(intensity->waves[2].peak.value / intensity->waves[0].peak.value, -REFLECTION * REFLECTION, 1e-9);
    double work = 0;
    for (int i = 0; i < SAMPLES; i++)
        work += MJ_PER_MMHG_ML * pressure[i] * flow[i] / RATE;
    CHECK_NEAR(energy->stroke_work.value, work, 1e-9);
    CHECK_NEAR(energy->reflected_pulsatile_power.value / energy->forward_pulsatile_power.value,
               REFLECTION * REFLECTION, 1e-9);
    zedc_result_free(waves);
    zedc_result_free(intensity);
    zedc_result_free(energy);
    zedc_settings_free(settings);
}

static void gaussians_rebuild_the_pressure(void) {
    /* The forward wave, and a reservoir that it fills and that drains through diastole. */
    double smooth[SAMPLES], stored = 80;
    for (int i = 0; i < 30 * SAMPLES; i++) {
        stored += (forward[i % SAMPLES] / ZC - stored) / (1.5 * RATE);
        smooth[i % SAMPLES] = stored + forward[i % SAMPLES];
    }
    const zedc_mgd *fit = NULL;
    zedc_settings *settings = zedc_settings_create();
    zedc_warning warning;
    CHECK(zedc_settings_set(settings, "stroke_volume", "70", NULL) == ZEDC_OK);
    CHECK(zedc_beat_gaussians(&(zedc_beat){smooth, NULL, SAMPLES, RATE}, settings, &fit, NULL) == ZEDC_OK);
    double squares = 0, lowest = INFINITY, highest = 0;
    for (int i = 0; i < SAMPLES; i++) {
        double sum = fit->baseline.value;
        for (size_t g = 0; g < fit->component_count; g++)
            sum += fit->components[g].values.values[i];
        squares += (sum - smooth[i]) * (sum - smooth[i]);
        lowest = fmin(lowest, smooth[i]);
        highest = fmax(highest, smooth[i]);
    }
    /* The manual calls a fit poor beyond 2.5% of the pulse. */
    CHECK(sqrt(squares / SAMPLES) < 0.025 * (highest - lowest));
    bool warned = false;
    for (size_t i = 0; zedc_result_warning(fit, i, &warning); i++)
        warned |= strcmp(warning.code, "scaled_by_volume") == 0;
    CHECK(warned);
    zedc_result_free(fit);
    zedc_settings_free(settings);
}

static void refusals_leave_nothing_to_free(void) {
    const zedc_separation *waves = NULL;
    const zedc_mgd *fit = NULL;
    zedc_error error;
    CHECK(zedc_beat_separation(&beat, 0, &waves, &error) == ZEDC_BAD_ARGUMENT && strstr(error.message, "Zc"));
    CHECK(zedc_beat_separation(&beat, NAN, &waves, NULL) == ZEDC_BAD_ARGUMENT && !waves);
    CHECK(zedc_beat_separation(&beat, ZC, NULL, NULL) == ZEDC_BAD_ARGUMENT);
    CHECK(zedc_beat_separation(NULL, ZC, &waves, NULL) == ZEDC_BAD_ARGUMENT);
    CHECK(zedc_beat_separation(&(zedc_beat){pressure, NULL, SAMPLES, RATE}, ZC, &waves, NULL) == ZEDC_BAD_ARGUMENT);
    CHECK(zedc_beat_separation(&(zedc_beat){pressure, flow, SAMPLES, 0.5}, ZC, &waves, &error) ==
              ZEDC_BAD_ARGUMENT &&
          strstr(error.message, "heart rate"));
    CHECK(zedc_beat_gaussians(&(zedc_beat){pressure + FOOT, NULL, 10, 12}, NULL, &fit, &error) ==
              ZEDC_NOT_APPLICABLE &&
          !fit && strstr(error.message, "24 samples"));
}

int main(void) {
    fill_beat();
    impedance_and_zc();
    with_instruments();
    waves_and_energy();
    gaussians_rebuild_the_pressure();
    refusals_leave_nothing_to_free();
    return failures != 0;
}
