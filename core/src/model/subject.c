/* The sizes are round, typical values, chosen to give familiar waveforms. They describe no measured individual. */
#include "model/subject.h"
#include "settings/options.h"
#include "signal/random.h"

#define BLOOD_VISCOSITY 0.004 /* Pa·s */

typedef struct {
    size_t parent;
    double copies, length_cm;
    double inlet, outlet; /* radii, as shares of the root's */
    double flow_share;    /* of the cardiac output that leaves at the outlet of one copy */
    double mismatch;      /* the Windkessel's first resistance over the outlet's Zc */
    double bed_s;         /* its time constant */
} vessel_plan;

#define CAROTID 10
static const vessel_plan systemic[] = {
    {0, 1, 5, 1, 0.97},                      /* ascending aorta */
    {0, 1, 4, 0.86, 0.80},                   /* arch */
    {1, 1, 15, 0.76, 0.64},                  /* thoracic aorta */
    {2, 1, 7, 0.62, 0.55, 0.10, 12, 0.3},    /* to the renal arteries, with the trunk's small branches */
    {3, 1, 11, 0.50, 0.44},                  /* abdominal aorta */
    {4, 2, 42, 0.31, 0.20, 0.09, 1.6, 0.35}, /* legs */
    {0, 1, 3.5, 0.46, 0.44},                 /* brachiocephalic trunk */
    {6, 1, 45, 0.32, 0.15, 0.06, 1.5, 0.25}, /* right arm */
    {1, 1, 48, 0.32, 0.15, 0.06, 1.5, 0.25}, /* left arm */
    {0, 1, 9, 0.25, 0.23},                   /* left carotid, to the neck */
    {9, 1, 15, 0.23, 0.21, 0.08, 2.6, 0.12}, /* and from there to the head */
    {6, 1, 21, 0.25, 0.21, 0.08, 2.6, 0.12}, /* right carotid */
    {2, 2, 7, 0.24, 0.21, 0.12, 1.8, 0.3},   /* gut and liver */
    {3, 2, 5, 0.19, 0.18, 0.10, 1.8, 0.3},   /* kidneys */
};

static const vessel_plan pulmonary[] = {
    {0, 1, 4.5, 1, 0.97},
    {0, 1, 5.5, 0.72, 0.66},
    {0, 1, 3.5, 0.70, 0.65},
    {1, 3, 5, 0.39, 0.35},
    {2, 2, 4.5, 0.46, 0.41},
    {3, 4, 7, 0.18, 0.15, 0.55 / 12, 0.9, 0.3},
    {4, 4, 6, 0.21, 0.17, 0.45 / 8, 0.9, 0.3},
};

typedef struct {
    const char *name, *title;
    double radius_cm, size, speed_m_s;
    double stiffening; /* wave speed goes as the radius to the minus this power */
    double mean_pressure, heart_rate_bpm, stroke_volume_ml, ejection_s, peak_at, breath_rate_bpm, rate_hz;
} preset;

static const preset presets[] = {
    {"young", "young human aorta", 1.45, 1, 4.4, 0.40, 90, 68, 78, 0.29, 0.30, 13, 500},
    {"old", "old human aorta", 1.70, 1.05, 8.6, 0.18, 98, 68, 62, 0.31, 0.27, 14, 500},
    {"hypertensive", "hypertensive human aorta", 1.60, 1, 8.2, 0.25, 122, 72, 68, 0.30, 0.28, 14, 500},
    {"vasodilated", "vasodilated human aorta", 1.42, 1, 4.0, 0.35, 70, 88, 82, 0.26, 0.32, 15, 500},
    {"carotid", "human carotid artery", 1.55, 1, 5.6, 0.30, 94, 70, 70, 0.29, 0.28, 13, 500},
    {"pulmonary", "human pulmonary artery", 1.35, 1, 1.9, 0.10, 15, 72, 75, 0.33, 0.42, 14, 500},
    {"dog", "dog aorta", 0.90, 0.62, 4.4, 0.35, 102, 110, 20, 0.20, 0.33, 17, 500},
    {"mouse", "mouse aorta", 0.072, 0.062, 3.2, 0.15, 92, 560, 0.028, 0.044, 0.33, 130, 5000},
};

typedef struct {
    zedc_random random;
    bool on;
} variation;

/* A factor within `reach` either way, or 1 for the preset itself. */
static double vary(variation *v, double reach) {
    return v->on ? exp(zedc_uniform(&v->random, -1, 1) * log1p(reach)) : 1;
}

static double setting_or(const zedc_settings *settings, zedc_option_id id, double fallback) {
    return isnan(zedc_number(settings, id)) ? fallback : zedc_number(settings, id);
}

static void build_tree(const preset *body, const vessel_plan *plans, size_t count, double resistance, variation *v,
                       zedc_tree *tree) {
    tree->count = count;
    tree->longest_piece = 0.04 * body->size;
    tree->viscosity = BLOOD_VISCOSITY;
    for (size_t i = 0; i < count; i++) {
        const vessel_plan *plan = &plans[i];
        double radius = body->radius_cm / 100 * vary(v, i > 0 ? 0.07 : 0),
               speed = body->speed_m_s * vary(v, i > 0 ? 0.08 : 0);
        double length = plan->length_cm / 100 * body->size * vary(v, 0.2);
        zedc_vessel *vessel = &tree->vessels[i];
        *vessel = (zedc_vessel){plan->parent,
                                plan->copies,
                                length,
                                radius * plan->inlet,
                                radius * plan->outlet,
                                speed * pow(plan->inlet, -body->stiffening),
                                speed * pow(plan->outlet, -body->stiffening)};
        if (plan->flow_share == 0)
            continue;
        double total = resistance / plan->flow_share * vary(v, 0.2);
        double zc = ZEDC_BLOOD_DENSITY * vessel->outlet_speed / (ZEDC_PI * zedc_square(vessel->outlet_radius));
        vessel->proximal = fmin(zc * plan->mismatch * vary(v, 0.4), 0.7 * total);
        vessel->distal = total - vessel->proximal;
        vessel->compliance = plan->bed_s * body->size * vary(v, 0.5) / vessel->distal;
    }
}

/* The large vessels take some of the pressure, so the beds get what is left of the wanted resistance. */
static void match_resistance(zedc_tree *tree, double resistance) {
    for (int round = 0; round < 6; round++) {
        double factor = resistance / zedc_tree_response(tree, 0).impedance.re;
        for (zedc_vessel *vessel = tree->vessels; vessel < tree->vessels + tree->count; vessel++)
            vessel->distal *= factor;
    }
}

void zedc_make_subject(const zedc_settings *settings, zedc_effect effect, zedc_subject *subject) {
    preset body = presets[0];
    for (size_t i = 0; i < ZEDC_COUNT(presets); i++)
        body = zedc_chosen(settings, ZEDC_SIM_PRESET, presets[i].name) ? presets[i] : body;
    double number = setting_or(settings, ZEDC_SIM_SUBJECT, 0), usual_rate = body.heart_rate_bpm;
    variation v = {zedc_seed((uint64_t)number, 0), number > 0};
    double output = body.stroke_volume_ml * usual_rate / 60 * vary(&v, 0.15);
    double resistance = body.mean_pressure * vary(&v, 0.12) / output * ZEDC_SI_PER_CLINICAL *
                        zedc_number(settings, ZEDC_SIM_RESISTANCE) * effect.resistance;
    body.radius_cm *= vary(&v, 0.12);
    body.size *= vary(&v, 0.12);
    body.speed_m_s *= vary(&v, 0.25) * sqrt(zedc_number(settings, ZEDC_SIM_STIFFNESS) * effect.stiffness);
    body.stiffening *= vary(&v, 0.4);
    *subject = (zedc_subject){.title = body.title, .rate_hz = setting_or(settings, ZEDC_SIM_RATE, body.rate_hz)};
    subject->heart_rate_bpm =
        setting_or(settings, ZEDC_SIM_HEART_RATE, usual_rate * vary(&v, 0.2)) * effect.heart_rate;
    subject->stroke_volume_ml = output * effect.output * 60 / subject->heart_rate_bpm;
    subject->ejection_s = fmin(body.ejection_s * vary(&v, 0.08) * pow(usual_rate / subject->heart_rate_bpm, 0.4),
                               0.6 * 60 / subject->heart_rate_bpm);
    subject->peak_at = body.peak_at * vary(&v, 0.25);
    subject->backflow = setting_or(settings, ZEDC_SIM_BACKFLOW, 8 * vary(&v, 0.9)) / 100;
    subject->breath_rate_bpm = setting_or(settings, ZEDC_SIM_BREATH_RATE, body.breath_rate_bpm * vary(&v, 0.15));
    bool lungs = strcmp(body.name, "pulmonary") == 0;
    build_tree(&body, lungs ? pulmonary : systemic, lungs ? ZEDC_COUNT(pulmonary) : ZEDC_COUNT(systemic),
               resistance, &v, &subject->tree);
    match_resistance(&subject->tree, resistance);
    subject->tree.site = strcmp(body.name, "carotid") == 0 ? CAROTID : 0;
}
