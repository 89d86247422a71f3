/* A comparison: one question to a design, and the family of tests that answers it. */
#ifndef ZEDC_FAMILY_H
#define ZEDC_FAMILY_H

#include "stats/repeated.h"
#include "stats/two_samples.h"

typedef struct {
    const char *group, *condition, *versus_group, *versus_condition;
    zedc_two_samples tests;
    zedc_quantity p_adjusted, rank_p_adjusted, rank_least_p_adjusted;
} zedc_effect;

typedef struct {
    const char *of, *test, *correction, *why, *anova_test;
    zedc_repeated overall;
    zedc_effect *effects;
    size_t effect_count;
} zedc_family;

/* Corrects the p values of the effects, and adds the family to a list. One without effects is passed over. */
zedc_status zedc_put_family(const zedc_job *job, zedc_value *list, zedc_family *family);

#endif
