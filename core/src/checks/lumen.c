/* Whether the lumen is that of an artery. */
#include "checks/checks.h"
#include "signal/statistics.h"

/* From a mouse's small artery to an aneurysm. */
#define NARROWEST_MM 0.05
#define WIDEST_MM 90
#define LARGEST_SWELLING 1.6 /* no wall stretches by this factor in a beat */

void zedc_check_lumen(const zedc_job *job, const zedc_evidence *evidence) {
    const double *area = evidence->aligned->average.mean[ZEDC_ROLE_LUMEN];
    size_t count = evidence->aligned->average.count;
    if (!area || evidence->channels->by_cuff)
        return;
    double least = 20 * sqrt(area[zedc_argmin(area, count)] / ZEDC_PI),
           most = 20 * sqrt(area[zedc_argmax(area, count)] / ZEDC_PI);
    if (least < NARROWEST_MM || most > WIDEST_MM || most > LARGEST_SWELLING * least)
        zedc_warn(
            job, ZEDC_WARN_IMPLAUSIBLE_DIAMETER, "diameter_unit",
            "A diameter from %.3g to %.3g mm is not plausible for an artery. Check the unit (%s), and that the "
            "column holds the whole diameter and not only its change.",
            least, most, evidence->channels->signals[ZEDC_ROLE_LUMEN].origin.unit);
}
