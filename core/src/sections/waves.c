/* The sections that rest on the Zc which the user chose for the waves. */
#include "methods/energy.h"
#include "methods/intensity.h"
#include "methods/separation.h"
#include "sections/impedance.h"
#include "stages/spectra.h"

ZEDC_DECLARE_SECTION(separation, zedc_separation)

typedef struct {
    const char *name;
    zedc_quantity value;
} chosen_zc;

static zedc_quantity zc_named(const zedc_zc *zc, const char *name) {
    zedc_zc_method parsed;
    const zedc_zc_by_method *method =
        zedc_zc_method_by_id(zc, zedc_parse_method(zedc_span_of(name), &parsed) ? parsed.id : name);
    if (method)
        return method->value;
    if (strcmp(name, "frequency_domain") == 0)
        return zc->frequency_domain.mean;
    if (strcmp(name, "time_domain") == 0)
        return zc->time_domain.mean;
    return strcmp(name, "recommended") == 0 ? zc->recommended.value
                                            : zedc_unknown("No stretch of the loop was chosen.");
}

static zedc_status choose_zc(const zedc_step *step, void *result) {
    double given = zedc_number(step->job.settings, ZEDC_OPT_SEPARATION_ZC);
    zedc_span choice = zedc_choice(step->job.settings, ZEDC_OPT_SEPARATION_ZC);
    const char *name = isnan(given) ? zedc_copy_text(step->job.keep, choice.start, choice.length) : "given";
    if (!name)
        return ZEDC_OUT_OF_MEMORY;
    *(chosen_zc *)result = (chosen_zc){name, isnan(given) ? zc_named(zedc_zc_of(step), name) : zedc_known(given)};
    return ZEDC_OK;
}

static const zedc_stage chosen_zc_stage = {
    "chosen_zc",
    sizeof(chosen_zc),
    choose_zc,
    .inputs = {&zedc_zc_section.stage},
    ZEDC_READS(ZEDC_OPT_SEPARATION_ZC),
};

static zedc_status separate(const zedc_step *step, void *result) {
    const chosen_zc *zc = zedc_input(step, &chosen_zc_stage);
    if (!zc->value.known)
        return zedc_skip_stage(
            step, zedc_format(step->job.keep,
                              "The Zc method \"%s\" has no value. %s Choose another to separate the waves.",
                              zc->name, zc->value.reason));
    zedc_beat beat = zedc_average_as_beat(&zedc_aligned_of(step)->average);
    zedc_separation *waves = result;
    ZEDC_TRY(zedc_separate(step->job.keep, &beat, &zedc_spectra_of(step)->spectrum, zc->value.value, waves));
    waves->zc_method = zc->name;
    return ZEDC_OK;
}

const zedc_section zedc_separation_section = {
    {"separation", sizeof(zedc_separation), separate, .needs = {&zedc_needs_flow},
     .inputs = {&zedc_aligned_stage, &zedc_spectra_stage, &chosen_zc_stage}},
    &zedc_separation_layout,
    .title = "Waves",
    .headline = "zc_method reflection_magnitude reflection_index return_time_ms",
};

static zedc_status find_intensity(const zedc_step *step, void *result) {
    const zedc_aligned *aligned = zedc_aligned_of(step);
    const chosen_zc *zc = zedc_input(step, &chosen_zc_stage);
    zedc_vessel_beat vessel = {zedc_average_as_beat(&aligned->average), aligned->flow_is_velocity,
                               aligned->average.mean[ZEDC_ROLE_VELOCITY], aligned->average.mean[ZEDC_ROLE_LUMEN],
                               .ejects = aligned->ejects};
    ZEDC_TRY(zedc_complete_vessel(&step->job, &vessel));
    return zedc_find_intensity(&step->job, &vessel, zc->value, aligned->foot, result);
}

const zedc_section zedc_intensity_section = {
    {"intensity", sizeof(zedc_intensity), find_intensity, .needs = {&zedc_needs_flow},
     .inputs = {&zedc_aligned_stage, &chosen_zc_stage},
     ZEDC_READS(ZEDC_OPT_AREA, ZEDC_OPT_VESSEL_DIAMETER, ZEDC_OPT_DENSITY, ZEDC_OPT_INTENSITY_SPEED,
                ZEDC_OPT_INTENSITY_WINDOW)},
    &zedc_intensity_layout,
    .title = "Wave speed and intensity",
    .headline = "wave_speed.pu_loop wave_speed.sum_of_squares wave_speed.from_zc wave_speed.from_distensibility",
};

/* Like stroke volume, work is given for one beat, so that it times the heart rate is power. */
static void share_between_two_beats(zedc_energy *energy) {
    zedc_quantity *works[] = {&energy->stroke_work, &energy->steady_work, &energy->pulsatile_work,
                              &energy->forward_energy, &energy->reflected_energy};
    for (size_t i = 0; i < ZEDC_COUNT(works); i++)
        works[i]->value /= 2;
    energy->ejection_ms = energy->forward_ejection_energy = energy->reflected_ejection_energy =
        zedc_unknown("In bigeminy the two ejections differ.");
}

static zedc_status find_energy(const zedc_step *step, void *result) {
    const zedc_aligned *aligned = zedc_aligned_of(step);
    zedc_beat beat = zedc_average_as_beat(&aligned->average);
    ZEDC_TRY(zedc_find_energy(&step->job, &beat, zedc_separation_of(step), aligned->ejects, result));
    if (aligned->average.is_pair)
        share_between_two_beats(result);
    return ZEDC_OK;
}

static const zedc_need needs_volume = {"volume flow", &zedc_aligned_stage, zedc_has_volume_flow,
                                       "Energy needs volume flow. Give the lumen's area or diameter."};

const zedc_section zedc_energy_section = {
    {"energy", sizeof(zedc_energy), find_energy, .needs = {&zedc_needs_flow, &needs_volume},
     .inputs = {&zedc_aligned_stage, &zedc_separation_section.stage}},
    &zedc_energy_layout,
    .title = "Energy",
    .headline = "total_power steady_power pulsatile_power stroke_work",
};
