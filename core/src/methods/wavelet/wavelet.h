/* Input impedance through the breath, from single beats extended into transients (Li 1995). */
#ifndef ZEDC_WAVELET_H
#define ZEDC_WAVELET_H

#include "base/job.h"
#include "zedc/beat.h"

typedef struct {
    size_t start, end; /* in samples, each in late diastole, shortly before a foot */
    double place;      /* in the breath, from 0 to 1; NaN when unknown */
} zedc_wavelet_beat;

typedef struct {
    const double *pressure, *flow;
    size_t count;
    double rate_hz, recorded_rate_hz;
    ptrdiff_t flow_shift; /* flow is read this many samples earlier */
    double further_lag_s; /* and is to be delayed by this much more */
    double flow_offset;   /* to subtract */
    const zedc_wavelet_beat *beats;
    size_t beat_count;
    bool repeated;     /* the beats are copies of one */
    zedc_beat average; /* aligned */
    double band_scale;
    const char *breath_source; /* NULL without breaths */
    double breath_rate_bpm;
} zedc_wavelet_input;

extern const zedc_section zedc_wavelet_section, zedc_wavelet_phase_section, zedc_wavelet_check_section;

zedc_status zedc_report_wavelet(const zedc_job *job, zedc_value *object, const zedc_wavelet_input *input);

#endif
