#include "trend/steady.h"
#include "stages/ensemble.h"

static zedc_status find_steady(const zedc_step *step, void *result) {
    const zedc_recording *recording = &zedc_averaged_of(step)->recording;
    double end_s = recording->start_s + recording->count / recording->rate_hz;
    *(zedc_steady *)result = (zedc_steady){zedc_kept_series(step->job.keep, &recording->start_s, 1),
                                           zedc_kept_series(step->job.keep, &end_s, 1)};
    return ZEDC_OK;
}

const zedc_stage zedc_steady_stage = {"steady", sizeof(zedc_steady), find_steady, .inputs = {&zedc_averaged_stage}};
