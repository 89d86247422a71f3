/* A stage is a function from the results of earlier stages, and from its own settings, to a result that nothing
 * changes afterward. It states both, and may read nothing else: so it need run again only when one of them changes.
 */
#ifndef ZEDC_STAGE_H
#define ZEDC_STAGE_H

#include "base/job.h"
#include "settings/options.h"

#define ZEDC_MOST_INPUTS 8
#define ZEDC_MOST_NEEDS 3

typedef struct zedc_stage zedc_stage;
typedef struct zedc_outcome zedc_outcome;

/* One run of a stage. */
typedef struct {
    zedc_job job;
    const void *source; /* what the pipeline was opened on */
    const zedc_stage *stage;
    zedc_outcome *outcome;
} zedc_step;

/* What must be true of an earlier result for a stage to apply. */
typedef struct {
    const char *name;
    const zedc_stage *stage;
    bool (*holds)(const void *result);
    const char *otherwise; /* why there is no result when it does not */
} zedc_need;

struct zedc_stage {
    const char *name;
    size_t size; /* of the result, which starts zeroed. What it points to is in job.keep, or in an input. */
    zedc_status (*run)(const zedc_step *step, void *result);
    const zedc_need *needs[ZEDC_MOST_NEEDS];
    const zedc_stage *inputs[ZEDC_MOST_INPUTS];
    const zedc_option_id *options;
    size_t option_count;
};

#define ZEDC_READS(...)                                                                                            \
    .options = (const zedc_option_id[]){__VA_ARGS__},                                                              \
    .option_count = sizeof((zedc_option_id[]){__VA_ARGS__}) / sizeof(zedc_option_id)

/* The result of one of the step's inputs; NULL where that was skipped. */
const void *zedc_input(const zedc_step *step, const zedc_stage *input);

/* Declares zedc_NAME_stage, and zedc_NAME_of(step), which gives its result by its type. */
#define ZEDC_DECLARE_STAGE(name, type)                                                                             \
    extern const zedc_stage zedc_##name##_stage;                                                                   \
    static inline const type *zedc_##name##_of(const zedc_step *step) {                                            \
        return zedc_input(step, &zedc_##name##_stage);                                                             \
    }

/* A stage may return either of these in place of a result. */
zedc_status zedc_skip_stage(const zedc_step *step, const char *reason);
/* It has nothing to do, so the result of its first input, which has the same type, stands as its own. */
zedc_status zedc_pass_on(const zedc_step *step);

#endif
