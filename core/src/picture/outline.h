/* The outer edge of the signal on one side of a Doppler baseline. */
#ifndef ZEDC_PICTURE_OUTLINE_H
#define ZEDC_PICTURE_OUTLINE_H

#include "picture/spectrum.h"

typedef struct {
    double background, noise, signal; /* brightnesses; the noise is the background's spread, after smoothing */
} zedc_spectrum_levels;

typedef struct {
    zedc_curve curve;
    double signal; /* the brightness of the dense spectrum inside the curve */
    bool cut_off;  /* the signal ends at a level edge, not in rounded peaks */
} zedc_outline;

/* `pace` shortens every time that is assumed, for hearts faster than a person's. */
zedc_status zedc_judge_levels(zedc_pool *scratch, const zedc_view *view, const zedc_half_spectrum *half,
                              double pace, zedc_spectrum_levels *levels);
zedc_status zedc_outline_half(zedc_pool *scratch, const zedc_view *view, const zedc_half_spectrum *half,
                              double pace, zedc_spectrum_levels levels, zedc_outline *outline);

#endif
