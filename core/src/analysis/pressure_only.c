/* Gives the decomposition its beat. */
#include "analysis/sections.h"
#include "methods/mgd/mgd.h"
#include "signal/statistics.h"

/* What the slopes on both sides do not explain of the change into a sample. */
static double step_at(const double *x, size_t count, size_t at) {
    double before = x[zedc_wrap((ptrdiff_t)at - 1, count)], change = x[at] - before;
    double incoming = before - x[zedc_wrap((ptrdiff_t)at - 2, count)],
           outgoing = x[zedc_around(at + 1, count)] - x[at];
    return change - zedc_clamp(change, fmin(incoming, outgoing), fmax(incoming, outgoing));
}

/* A file of one beat keeps the drift between its ends, which shows as a step where they meet. The linear baseline
 * is that step spread over the beat. It must stand out, or the result would depend on where the file starts. */
static void remove_linear_baseline(double *x, size_t count, size_t seam) {
    double step = step_at(x, count, seam);
    for (size_t i = 0; i < count; i++)
        if (i != seam && 2 * fabs(step_at(x, count, i)) > fabs(step))
            return;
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
