/* Gives the decomposition its beat. */
#include "sections/mgd.h"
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

static zedc_status decompose(const zedc_step *step, void *result) {
    const zedc_aligned *aligned = zedc_aligned_of(step);
    if (aligned->average.is_pair || zedc_cycles_of(step)->cycles.rhythm == ZEDC_RHYTHM_BALLOON_PUMP)
        return zedc_skip_stage(step, "The flow models need one ejection a period, and no other source of waves. "
                                     "Bigeminy and a balloon pump rule them out.");
    zedc_beat beat = zedc_average_as_beat(&aligned->average);
    double *pressure = zedc_copy_doubles(step->job.scratch, beat.pressure, beat.count);
    if (!pressure)
        return ZEDC_OUT_OF_MEMORY;
    if (zedc_cycles_of(step)->cycles.single)
        remove_linear_baseline(pressure, beat.count,
                               zedc_wrap(lround(aligned->foot - aligned->foot_in_cycle), beat.count));
    beat.pressure = pressure;
    beat.flow = aligned->ejects ? beat.flow : NULL;
    zedc_status status = zedc_find_mgd(&step->job, &beat, aligned->foot, result);
    return status == ZEDC_NOT_APPLICABLE ? zedc_skip_stage(step, ZEDC_MGD_NEEDS) : status;
}

/* Its modelled flow is scaled by a volume flow that the user gives, whatever was recorded: hence its own units. */
const zedc_section zedc_mgd_section = {
    {"mgd", sizeof(zedc_mgd), decompose, .inputs = {&zedc_cycles_stage, &zedc_aligned_stage},
     ZEDC_READS(ZEDC_OPT_LANDMARK_FOOT, ZEDC_OPT_LANDMARK_INFLECTION, ZEDC_OPT_LANDMARK_PEAK,
                ZEDC_OPT_LANDMARK_NOTCH, ZEDC_OPT_WAVE_TYPE, ZEDC_OPT_GAUSSIANS, ZEDC_OPT_FLOW_GAUSSIANS,
                ZEDC_OPT_TRIANGLE_PEAK, ZEDC_OPT_PEAK_FLOW, ZEDC_OPT_STROKE_VOLUME, ZEDC_OPT_CARDIAC_OUTPUT,
                ZEDC_OPT_KEEP_WEAK_HARMONICS, ZEDC_OPT_SITE)},
    &zedc_mgd_layout,
    .title = "Shape of the pressure, and its Gaussians",
    .headline = "type augmentation_index rmse",
    .prefix = "MGD",
    .traits = ZEDC_OWN_UNITS,
};
