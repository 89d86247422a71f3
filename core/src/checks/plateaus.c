/* A sensor that saturates ahead of the converter leaves noise on its plateau, so no beat has equal samples there.
 */
#include "checks/checks.h"
#include "signal/levels.h"
#include "signal/statistics.h"

/* A rounded peak spends half as long in its top 2% as in its top 8%; a clipped one almost as long. */
#define NARROW_TOP 0.98
#define WIDE_TOP 0.92
#define ALMOST_AS_LONG 0.8
/* A shorter plateau, as a share of the beat and in samples, may be a peak that was sampled coarsely. */
#define SHORTEST_PLATEAU 0.07
#define FEWEST_SAMPLES 6

static double share_above(const double *x, size_t count, double level) {
    return zedc_share_between(x, count, x[zedc_argmin(x, count)], x[zedc_argmax(x, count)], level, INFINITY);
}

/* Undoing a response would bend a plateau. NULL without that signal, or when out of memory. */
static const double *as_recorded(zedc_pool *scratch, const zedc_evidence *evidence, zedc_role role) {
    const zedc_average *beat = &evidence->aligned->average;
    const zedc_corrections *both = &evidence->ensemble->corrections;
    const zedc_correction *correction = role == ZEDC_ROLE_PRESSURE ? &both->pressure : &both->flow;
    if (!zedc_corrects(correction))
        return beat->mean[role];
    double *x = zedc_copy_doubles(scratch, beat->mean[role], beat->count);
    return x && zedc_restore_period(scratch, correction, x, beat->count, beat->rate_hz) == ZEDC_OK ? x : NULL;
}

void zedc_check_plateaus(const zedc_job *job, const zedc_evidence *evidence) {
    for (zedc_role role = ZEDC_ROLE_PRESSURE; role <= ZEDC_ROLE_FLOW && !evidence->ensemble->cycles.kept_clipped;
         role++) {
        const double *x = as_recorded(job->scratch, evidence, role);
        if (!x)
            continue;
        size_t count = evidence->aligned->average.count;
        double top = share_above(x, count, NARROW_TOP);
        if (top > SHORTEST_PLATEAU && top * count > FEWEST_SAMPLES &&
            top > ALMOST_AS_LONG * share_above(x, count, WIDE_TOP))
            zedc_warn(
                job, ZEDC_WARN_CLIPPED, NULL,
                "The %s looks clipped: it stays level at its peak for %.0f%% of the beat. That distorts every "
                "value. Record again with a wider range.",
                zedc_role_name(role), 100 * top);
    }
}
