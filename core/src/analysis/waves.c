/* Gives the wave methods their Zc and their view of the lumen. */
#include "analysis/sections.h"
#include "methods/energy.h"
#include "methods/intensity.h"
#include "settings/options.h"
#include "signal/statistics.h"

static zedc_quantity chosen_zc(const zedc_job *job, const zedc_findings *findings, const char **name) {
    zedc_zc_method parsed;
    *name = zedc_text(job->settings, ZEDC_OPT_SEPARATION_ZC);
    if (!isnan(zedc_number(job->settings, ZEDC_OPT_SEPARATION_ZC))) {
        *name = "given";
        return zedc_known(zedc_number(job->settings, ZEDC_OPT_SEPARATION_ZC));
    }
    *name = *name ? *name : "recommended";
    const char *id = zedc_parse_method(zedc_span_of(*name), &parsed) ? parsed.id : *name;
    for (size_t i = 0; i < findings->plan.count; i++)
        if (strcmp(findings->plan.methods[i].id, id) == 0)
            return findings->zc.each[i].value;
    return strcmp(id, "frequency_domain") == 0 ? findings->zc.frequency_mean
           : strcmp(id, "time_domain") == 0    ? findings->zc.time_mean
           : strcmp(id, "recommended") == 0    ? findings->recommended.value
                                               : zedc_unknown("No stretch of the loop was chosen.");
}

static zedc_status view_lumen(const zedc_job *job, const zedc_study *study, zedc_vessel_beat *vessel) {
    const zedc_average *average = &study->average;
    const double *flow = average->mean[ZEDC_ROLE_FLOW], *velocity = average->mean[ZEDC_ROLE_VELOCITY],
                 *area = average->mean[ZEDC_ROLE_LUMEN];
    size_t count = average->count;
    *vessel = (zedc_vessel_beat){zedc_average_as_beat(average),
                                 study->recording.flow_is_velocity,
                                 velocity,
                                 area,
                                 zedc_given_area(job->settings),
                                 zedc_number(job->settings, ZEDC_OPT_DENSITY),
                                 study->pattern == ZEDC_FLOW_EJECTS};
    if (isnan(vessel->mean_area) && area)
        vessel->mean_area = zedc_mean(area, count);
    else if (isnan(vessel->mean_area) && velocity && !vessel->flow_is_velocity)
        vessel->mean_area = zedc_dot(flow, velocity, count) / zedc_dot(velocity, velocity, count) / 100;
    vessel->mean_area = vessel->mean_area > 0 ? vessel->mean_area : NAN;
    if (velocity || isnan(vessel->mean_area))
        return ZEDC_OK;
    double *derived = zedc_doubles(job->scratch, count);
    for (size_t i = 0; derived && i < count; i++)
        derived[i] = flow[i] / (100 * vessel->mean_area);
    vessel->velocity = derived;
    return derived ? ZEDC_OK : ZEDC_OUT_OF_MEMORY;
}

zedc_status zedc_add_waves(const zedc_job *job, const zedc_assembly *assembly) {
    const zedc_study *study = assembly->study;
    zedc_vessel_beat vessel;
    zedc_separation waves;
    const char *method = NULL;
    ZEDC_TRY(view_lumen(job, study, &vessel));
    zedc_quantity zc = chosen_zc(job, assembly->findings, &method);
    if (zc.known) {
        ZEDC_TRY(zedc_separate(job->scratch, &vessel.beat, &assembly->findings->spectrum, zc.value, &waves));
        waves.zc_method = method;
        zedc_put_fields(zedc_put_object(assembly->root, "separation"), &zedc_separation_section, &waves);
    } else {
        zedc_skip_section(assembly, "separation",
                          zedc_format(job->scratch,
                                      "The Zc method \"%s\" has no value. %s Choose another to separate the waves.",
                                      method, zc.reason));
    }
    ZEDC_TRY(zedc_report_intensity(job, zedc_put_object(assembly->root, "intensity"), &vessel, zc, study->foot));
    if (!vessel.flow_is_velocity)
        return zedc_report_energy(job->scratch, zedc_put_object(assembly->root, "energy"), &vessel.beat,
                                  zc.known ? &waves : NULL, vessel.ejects);
    zedc_skip_section(assembly, "energy", "Energy needs volume flow. Give the lumen's area or diameter.");
    return ZEDC_OK;
}
