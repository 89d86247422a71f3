/* Recorders' marks for a missing value. */
#ifndef ZEDC_INVALID_H
#define ZEDC_INVALID_H

#include "base/job.h"
#include "formats/roles.h"

/* Where there are any, points `*values` to a copy with NaN in their place, and warns. */
zedc_status zedc_blank_invalid(const zedc_job *job, zedc_role role, const double **values, size_t count);

#endif
