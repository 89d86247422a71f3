/* What to do about a signal whose size is not that of an artery. */
#include "base/units.h"
#include "checks/checks.h"

zedc_status zedc_doubt_unit(const zedc_job *job, const zedc_evidence *evidence, zedc_role role, zedc_warning_id id,
                            const char *finding) {
    const zedc_option *option = &zedc_options[zedc_unit_option(role)];
    const zedc_origin *origin = &evidence->channels->signals[role].origin;
    if (!finding)
        return ZEDC_OUT_OF_MEMORY;
    const zedc_ensemble *ensemble = evidence->ensemble;
    if (role == ZEDC_ROLE_FLOW && ensemble->flow_factor > 0) {
        zedc_warn(job, id, ensemble->recording.flow_scaled_by,
                  "%s Check the volume that scaled it: stroke volume is in mL, and cardiac output in L/min.",
                  finding);
        return ZEDC_OK;
    }
    /* The shape of a pressure without flow is still worth having, as from a raw tonometer. */
    bool stands_alone = !zedc_has_signal(evidence->channels, zedc_flow_role(evidence->channels));
    if (!origin->unit_assumed || stands_alone) {
        zedc_warn(job, id, option->key, "%s Check the unit (%s) and the calibration%s.", finding,
                  origin->unit ? origin->unit : "mmHg",
                  role == ZEDC_ROLE_PRESSURE ? ", or give cuff pressures" : "");
        return ZEDC_OK;
    }
    char known[200] = "";
    zedc_list_units((zedc_dimension)option->dimension, known, sizeof known);
    return ZEDC_REFUSE_AT(job->error, 0, origin->column, "unit_needed", option->key,
                          "No unit is stated for %s, and the usual %s does not fit. %s Which of these is it: %s?",
                          zedc_role_name(role), origin->unit, finding, known);
}
