/* The sections of the result that build on a study. Each adds its object to `root`, or says why it cannot. */
#ifndef ZEDC_SECTIONS_H
#define ZEDC_SECTIONS_H

#include "analysis/treatments.h"

typedef struct {
    const zedc_study *study;
    const zedc_findings *findings; /* NULL without flow */
    zedc_value *root, *skipped;
} zedc_assembly;

static inline void zedc_skip_section(const zedc_assembly *assembly, const char *section, const char *reason) {
    zedc_put_null(assembly->root, section);
    zedc_put_text(assembly->skipped, section, reason);
}

/* "separation", "intensity" and "energy". */
zedc_status zedc_add_waves(const zedc_job *job, const zedc_assembly *assembly);
zedc_status zedc_add_mgd(const zedc_job *job, const zedc_assembly *assembly);
zedc_status zedc_add_wavelet(const zedc_job *job, const zedc_assembly *assembly);

#endif
