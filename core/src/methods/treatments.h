/* Impedance and Zc from several beats, by the three treatments of Qureshi 2018, case 3. */
#ifndef ZEDC_TREATMENTS_H
#define ZEDC_TREATMENTS_H

#include "beats/average.h"
#include "methods/impedance.h"
#include "methods/zc.h"

/* The beats behind an average. */
typedef struct {
    const zedc_recording *recording;
    const zedc_cycles *cycles;
    const zedc_average *average;
    double removed_lag_s, removed_flow_offset;
} zedc_beat_train;

typedef struct {
    zedc_spectrum ensemble; /* of the average beat */
    zedc_spectrum spectrum; /* by the chosen treatment */
    zedc_spread spread;
    zedc_zc_estimates zc;
} zedc_spectra;

/* Gives `ensemble`, the spectrum of the average, its scatter between the beats. */
zedc_status zedc_measure_scatter(zedc_pool *scratch, const zedc_beat_train *train, zedc_spectrum *ensemble,
                                 zedc_spread *spread);

/* Each of these starts from `spectra->ensemble`, and fills in the rest. The spread is replaced only beat by beat.
 */
void zedc_treat_as_ensemble(const zedc_beat *beat, const zedc_zc_plan *plan, zedc_spectra *spectra);
zedc_status zedc_treat_beat_by_beat(zedc_pool *scratch, const zedc_beat_train *train, const zedc_zc_plan *plan,
                                    zedc_spectra *spectra);
zedc_status zedc_treat_as_one_stretch(const zedc_job *job, const zedc_beat_train *train, const zedc_zc_plan *plan,
                                      zedc_spectra *spectra);

#endif
