/* Zedc's C core: no global state, and no file or console I/O. */
#ifndef ZEDC_H
#define ZEDC_H

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

#include "zedc/analysis.h"
#include "zedc/beat.h"
#include "zedc/statistics.h"

#ifdef __cplusplus
}
#endif

#endif
