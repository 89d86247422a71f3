/* Gives the decomposition its beat. */
#include "analysis/sections.h"
#include "methods/mgd/mgd.h"
#include "signal/statistics.h"

/* A file of one beat keeps the drift between its ends, which shows as a step where they meet. The step is what the
 * slopes on both sides do not explain, and the linear baseline is that step spread over the beat. */
static void remove_linear_baseline(double *x, size_t count, size_t seam) {
    double before = x[zedc_wrap((ptrdiff_t)seam - 1, count)], after = x[seam];
    double incoming = before - x[zedc_wrap((ptrdiff_t)seam - 2, count)], outgoing = x[(seam + 1) % count] - after;
    double step = after - before - zedc_clamp(after - before, fmin(incoming, outgoing), fmax(incoming, outgoing));
    for (size_t i = 0; i < count; i++)
        x[(seam + i) % count] += step * ((i + 0.5) / count - 0.5);
}

zedc_status zedc_add_mgd(const zedc_job *job, const zedc_assembly *assembly) {
    const zedc_study *study = assembly->study;
    zedc_beat beat = zedc_average_as_beat(&study->average);
    double *pressure = zedc_copy_doubles(job->scratch, beat.pressure, beat.count);
    if (!pressure)
        return ZEDC_OUT_OF_MEMORY;
    if (study->cycles.single)
        remove_linear_baseline(pressure, beat.count,
                               zedc_wrap(lround(study->foot - study->foot_in_cycle), beat.count));
    beat.pressure = pressure;
    beat.flow = zedc_has_flow(study) && study->pattern == ZEDC_FLOW_EJECTS ? beat.flow : NULL;
    zedc_status status = zedc_report_mgd(job, assembly->root, &beat, study->foot);
    if (status != ZEDC_NOT_APPLICABLE)
        return status;
    zedc_skip_section(assembly, "mgd", "The decomposition needs a beat of at least 24 samples, with an upstroke.");
    return ZEDC_OK;
}
