/* Input impedance and characteristic impedance. */
#ifndef ZEDC_IMPEDANCE_SECTIONS_H
#define ZEDC_IMPEDANCE_SECTIONS_H

#include "sections/section.h"
#include "zedc/impedance.h"
#include "zedc/zc.h"

ZEDC_DECLARE_SECTION(impedance, zedc_impedance)
ZEDC_DECLARE_SECTION(zc, zedc_zc)

#endif
