/* Beats as the ECG and flow show them. Neither has a dicrotic wave, so a clean one settles what a beat is. Each
 * gives no marks unless it is clean. `period` is the length of a beat in samples, to within a factor of two. */
#ifndef ZEDC_WITNESSES_H
#define ZEDC_WITNESSES_H

#include "beats/pulses.h"

#define ZEDC_FEWEST_WITNESSED 4

/* The QRS complexes, of either polarity. */
zedc_status zedc_find_qrs(zedc_pool *pool, const double *ecg, size_t count, double rate_hz, double period,
                          zedc_pulses *complexes);

/* How many samples after a QRS complex the pressure has its foot; NaN where it does not follow the ECG. */
zedc_status zedc_delay_after_qrs(zedc_pool *pool, const double *pressure, size_t count, double rate_hz,
                                 const zedc_pulses *complexes, double *delay);

/* Moves each foot to the R wave before it, if the ECG shows one at a steady distance. */
zedc_status zedc_move_to_r_waves(zedc_pool *scratch, const double *ecg, size_t count, zedc_pulses *pulses,
                                 bool *moved);
/* Of the beat: an R wave that is earlier than this before the foot would cut the pulse before it in two. */
#define ZEDC_EARLIEST_R_WAVE 0.45

/* The feet of all ejections, however weak, of a flow that rests near zero between them. */
zedc_status zedc_find_ejections(zedc_pool *pool, const double *flow, size_t count, double period,
                                zedc_pulses *ejections);

#endif
