#include "checks/interval.h"

/* The upper limit over the lower. Sound records with unknown sensors stay within the first. Beyond the second, Zc
 * may as well be half or twice the value, which is all that a young and an old aorta differ by. */
#define WIDE 2.5
#define USELESS 4.0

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
