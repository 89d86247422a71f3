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

typedef struct {
    zedc_quantity from, to, beats, delay_ms, band_modulus;
    zedc_series modulus, phase_rad, coherence, random_error;
} zedc_wavelet_phase;

typedef struct {
    zedc_quantity beats, rebuild_error, explained_variance, explained_variance_with_means;
    zedc_quantity gain, gain_error, phase_rad, phase_error_rad;
    zedc_series time_s, measured, rebuilt, predicted, wavelet_time_s, wavelet_pressure, wavelet_flow;
} zedc_wavelet_check;

typedef struct {
    const zedc_wavelet_phase *phases;
    size_t phase_count;
    const char *tail, *breath_source;
    zedc_quantity tau_s, breath_rate_bpm, surface_zc, surface_normalized_mean, surface_normalized_variance, swing;
    zedc_series frequency_hz;
    zedc_wavelet_check check;
} zedc_wavelet;

extern const zedc_layout zedc_wavelet_layout;

/* Fails with ZEDC_NOT_APPLICABLE when every beat touches a gap. */
zedc_status zedc_find_wavelet(const zedc_job *job, const zedc_wavelet_input *input, zedc_wavelet *result);

#endif
