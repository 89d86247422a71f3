#include "checks/phase.h"
#include "base/text.h"

#define LAST_THAT_MATTERS 10 /* the published means of harmonics end here */

void zedc_check_phase(const zedc_job *job, const zedc_impedance *impedance, const bool *excluded) {
    const zedc_series *impossible = &impedance->impossible_harmonics;
    char list[60] = "";
    for (size_t i = 0; i < impossible->count && impossible->values[i] <= LAST_THAT_MATTERS; i++)
        if (!excluded[(size_t)impossible->values[i]])
            zedc_append(list, sizeof list, "%s%.0f", *list ? ", " : "", impossible->values[i]);
    if (*list)
        zedc_warn(job, ZEDC_WARN_PHASE_IMPOSSIBLE, "exclude_harmonics",
                  "The phase is beyond ±π/2 at these harmonics, which an artery's cannot be: %s. Pressure and flow "
                  "are out of step, were distorted, or are not of the same beats. Check the lag and the sensors, "
                  "or leave those harmonics out.",
                  list);
}
