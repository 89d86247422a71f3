/* The effects have the directions of a vasoconstrictor and a vasodilator with their reflexes. Their sizes are round
 * values, and describe no measured animal. */
#include "model/protocol.h"
#include "settings/options.h"
#include "signal/random.h"

#define DRUGS_DURATION_S 75
#define ONSET_LASTS_S 6
#define RESPONSE_SPREAD 0.35 /* by which a subject's response is larger or smaller than the preset's */
#define RESPONSE_STREAM 9    /* of random numbers, apart from that of the anatomy */

static const struct {
    const char *name;
    double begins_s;
    zedc_effect effect;
} drugs[ZEDC_MOST_STATES] = {
    {"control", 0, {1, 1, 1, 1}},
    {"methoxamine", 22, {1.35, 1.65, 0.85, 0.85}},
    {"nitroprusside", 47, {0.8, 0.65, 1.2, 1.08}},
};

static double response(zedc_random *random, double spread, double factor) {
    return pow(factor, 1 + spread * zedc_uniform(random, -1, 1));
}

void zedc_make_protocol(const zedc_settings *settings, zedc_protocol *protocol) {
    bool with_drugs = zedc_chosen(settings, ZEDC_SIM_PROTOCOL, "drugs");
    double subject = zedc_number(settings, ZEDC_SIM_SUBJECT), spread = subject > 0 ? RESPONSE_SPREAD : 0;
    zedc_random random = zedc_seed((uint64_t)subject, RESPONSE_STREAM);
    protocol->count = with_drugs ? ZEDC_MOST_STATES : 1;
    protocol->duration_s = with_drugs ? DRUGS_DURATION_S : NAN;
    for (size_t i = 0; i < protocol->count; i++) {
        zedc_effect effect = drugs[i].effect;
        effect.stiffness = response(&random, spread, effect.stiffness);
        effect.resistance = response(&random, spread, effect.resistance);
        effect.heart_rate = response(&random, spread, effect.heart_rate);
        effect.output = response(&random, spread, effect.output);
        protocol->names[i] = drugs[i].name;
        protocol->begins_s[i] = drugs[i].begins_s;
        zedc_make_subject(settings, effect, &protocol->states[i]);
    }
}

/* How far a state has set in, whatever came after it. */
static double progress(const zedc_protocol *protocol, size_t state, double time_s) {
    if (state == 0 || state == protocol->count)
        return state == 0;
    return (1 - cos(ZEDC_PI * zedc_clamp((time_s - protocol->begins_s[state]) / ONSET_LASTS_S, 0, 1))) / 2;
}

double zedc_share_of_state(const zedc_protocol *protocol, size_t state, double time_s) {
    return progress(protocol, state, time_s) - progress(protocol, state + 1, time_s);
}

zedc_subject zedc_heart_at(const zedc_protocol *protocol, double time_s) {
    zedc_subject now = protocol->states[0];
    now.heart_rate_bpm = now.stroke_volume_ml = now.ejection_s = 0;
    for (size_t i = 0; i < protocol->count; i++) {
        double share = zedc_share_of_state(protocol, i, time_s);
        now.heart_rate_bpm += share * protocol->states[i].heart_rate_bpm;
        now.stroke_volume_ml += share * protocol->states[i].stroke_volume_ml;
        now.ejection_s += share * protocol->states[i].ejection_s;
    }
    return now;
}
