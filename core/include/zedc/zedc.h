/* Zedc's C core: no global state, and no file or console I/O. */
#ifndef ZEDC_H
#define ZEDC_H

#include "zedc/analysis.h"
#include "zedc/energy.h"
#include "zedc/gaussians.h"
#include "zedc/impedance.h"
#include "zedc/intensity.h"
#include "zedc/picture.h"
#include "zedc/separation.h"
#include "zedc/statistics.h"
#include "zedc/zc.h"

#endif
