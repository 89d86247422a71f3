/* The Gaussians and the triangle, with the landmarks of the pressure. */
#ifndef ZEDC_MGD_SECTION_H
#define ZEDC_MGD_SECTION_H

#include "sections/section.h"
#include "zedc/gaussians.h"

ZEDC_DECLARE_SECTION(mgd, zedc_mgd)

#endif
