/* Beats in a tube without reflections, where every method must give the same Zc. */
#ifndef ZEDC_TEST_MATCHED_TUBE_H
#define ZEDC_TEST_MATCHED_TUBE_H

#include "zedc/zedc.h"
#include <math.h>

#define TUBE_ZC 0.08
enum { TUBE_BEAT = 200, TUBE_SAMPLES = 8 * TUBE_BEAT, TUBE_RATE = 250 };

typedef struct {
    double time[TUBE_SAMPLES], pressure[TUBE_SAMPLES], flow[TUBE_SAMPLES];
} tube;

static inline void fill_tube(tube *signals) {
    for (int i = 0; i < TUBE_SAMPLES; i++) {
        double phase = ((i + 150) % TUBE_BEAT) / 70.0;
        signals->time[i] = (double)i / TUBE_RATE;
        signals->flow[i] = phase < 1 ? 1500 * phase * (1 - phase) : 0;
        signals->pressure[i] = 70 + TUBE_ZC * signals->flow[i];
    }
}

static inline zedc_status tube_table(const tube *signals, zedc_table **table) {
    const char *const names[] = {"time_s", "pressure_mmHg", "flow_mL_s"};
    const double *const columns[] = {signals->time, signals->pressure, signals->flow};
    return zedc_table_from_columns(names, columns, 3, TUBE_SAMPLES, table, NULL);
}

#endif
