#include "pipeline/outcome.h"
#include <stdlib.h>

zedc_outcome *zedc_new_outcome(size_t result_size) {
    zedc_outcome *outcome = calloc(1, sizeof *outcome + result_size);
    return zedc_hold(outcome);
}

zedc_outcome *zedc_hold(zedc_outcome *outcome) {
    if (outcome)
        outcome->holders++;
    return outcome;
}

void zedc_let_go(zedc_outcome *outcome) {
    if (!outcome || --outcome->holders > 0)
        return;
    for (size_t i = 0; i < ZEDC_MOST_INPUTS; i++)
        zedc_let_go(outcome->inputs[i]);
    zedc_release(&outcome->pool, NULL);
    free(outcome);
}

const void *zedc_input(const zedc_step *step, const zedc_stage *input) {
    for (size_t i = 0; i < ZEDC_MOST_INPUTS; i++)
        if (step->stage->inputs[i] == input)
            return step->outcome->inputs[i]->skipped ? NULL : step->outcome->inputs[i]->result;
    return NULL;
}

zedc_status zedc_skip_stage(const zedc_step *step, const char *reason) {
    step->outcome->skipped = reason;
    return reason ? ZEDC_OK : ZEDC_OUT_OF_MEMORY;
}

zedc_status zedc_pass_on(const zedc_step *step) {
    step->outcome->passed_on = true;
    return ZEDC_OK;
}
