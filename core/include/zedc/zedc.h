/* Zedc's C core: no global state, and no file or console I/O. */
#ifndef ZEDC_H
#define ZEDC_H

#include "zedc/analysis.h"
#include "zedc/beat.h"
#include "zedc/statistics.h"

#endif
