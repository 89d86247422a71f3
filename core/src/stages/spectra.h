/* The stages from the beats to their impedance. All of them take for granted that there is flow. */
#ifndef ZEDC_SPECTRA_H
#define ZEDC_SPECTRA_H

#include "methods/recommended/recommended.h"
#include "methods/treatments.h"
#include "stages/aligned.h"

ZEDC_DECLARE_STAGE(zc_plan, zedc_zc_plan)
ZEDC_DECLARE_STAGE(spectra, zedc_spectra)
ZEDC_DECLARE_STAGE(zc_fit, zedc_zc_fit)

#endif
