#include "checks/interval.h"

/* The upper limit over the lower. Zc about doubles from youth to old age, so an interval wider than the first
 * cannot tell those apart. The second is more than all healthy aortas differ by. */
#define WIDE 2.0
#define USELESS 5.0

void zedc_check_interval(const zedc_job *job, const zedc_recommended *zc, bool stated) {
    const char *cure = stated ? "Record more beats, with less noise and less filtering."
                              : "Say how it was measured, or record more beats with less noise.";
    double span = zc->high.value / zc->low.value;
    if (!zc->value.known)
        zedc_warn(job, ZEDC_WARN_ZC_UNDETERMINED, NULL,
                  "There is no recommended Zc. %s Check the columns and the sensors.", zc->value.reason);
    else if (span > WIDE)
        zedc_warn(job, span > USELESS ? ZEDC_WARN_ZC_UNDETERMINED : ZEDC_WARN_ZC_UNCERTAIN, NULL,
                  "Zc is %s: its interval spans a factor of %.2g. %s",
                  span > USELESS ? "not determined" : "only roughly known", span, cure);
}
