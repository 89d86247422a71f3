#include "stats/family.h"
#include "stats/holm.h"

#define EFFECT(...) ZEDC_FIELD(zedc_effect, __VA_ARGS__)
static const zedc_field effect_fields[] = {
    EFFECT(group, "Group", "", "The later group; empty in a design without groups."),
    EFFECT(condition, "Condition", "", "The later condition; empty in a design without conditions."),
    EFFECT(versus_group, "Against group", "", "The group that is subtracted."),
    EFFECT(versus_condition, "Against condition", "",
           "The condition that is subtracted; of changes, the baseline."),
    ZEDC_MERGED(zedc_effect, tests, &zedc_two_samples_layout),
    EFFECT(p_adjusted, "p, corrected", "", "Allows for all effects of this comparison. This is the p to report."),
    EFFECT(rank_p_adjusted, "p by ranks, corrected", "", "The rank test's p after Holm's correction."),
    EFFECT(rank_least_p_adjusted, "Least p by ranks, corrected", "",
           "Above 0.05, there are too few subjects for the rank test ever to be significant."),
};
static const zedc_layout effect_layout = ZEDC_LAYOUT("Effect", zedc_effect, effect_fields);

#define FAMILY(...) ZEDC_FIELD(zedc_family, __VA_ARGS__)
static const zedc_field family_fields[] = {
    FAMILY(of, "Compared", "", "The conditions of one group, the groups, or the groups' changes from baseline.", 0,
           "conditions groups changes"),
    FAMILY(test, "Test", "", "The test of each effect.", 0, "paired_t welch tukey"),
    FAMILY(correction, "Correction", "", "How p allows for several effects.", 0, "none holm tukey"),
    FAMILY(why, "Why", "", "What in the design calls for that test."),
    FAMILY(anova_test, "ANOVA", "", "The test of all effects together, where there is one.", ZEDC_OPTIONAL,
           "one_way repeated mixed"),
    ZEDC_PART(zedc_family, overall, &zedc_repeated_layout),
    ZEDC_ITEMS(zedc_family, effects, effect_count, &effect_layout),
};
const zedc_layout zedc_comparison_layout = ZEDC_LAYOUT("Comparison", zedc_family, family_fields);

static zedc_quantity *member_of(zedc_effect *effect, size_t offset) {
    return (zedc_quantity *)((char *)effect + offset);
}

/* Corrects one member of every effect. `p` has room for them. */
static void correct(zedc_pool *scratch, const zedc_family *family, size_t offset, double *p) {
    for (size_t i = 0; i < family->effect_count; i++)
        p[i] = member_of(&family->effects[i], offset)->value;
    zedc_holm(scratch, p, family->effect_count);
    for (size_t i = 0; i < family->effect_count; i++)
        member_of(&family->effects[i], offset)->value = p[i];
}

zedc_status zedc_put_family(const zedc_job *job, zedc_value *list, zedc_family *family) {
    if (family->effect_count == 0)
        return ZEDC_OK;
    double *p = zedc_doubles(job->scratch, family->effect_count);
    if (!p)
        return ZEDC_OUT_OF_MEMORY;
    for (zedc_effect *effect = family->effects; effect < family->effects + family->effect_count; effect++) {
        effect->p_adjusted = effect->tests.means.p;
        effect->rank_p_adjusted = effect->tests.ranks.p;
        effect->rank_least_p_adjusted = effect->tests.ranks.least_p;
    }
    if (!family->correction) {
        family->correction = family->effect_count > 1 ? "holm" : "none";
        correct(job->scratch, family, offsetof(zedc_effect, p_adjusted), p);
    }
    correct(job->scratch, family, offsetof(zedc_effect, rank_p_adjusted), p);
    correct(job->scratch, family, offsetof(zedc_effect, rank_least_p_adjusted), p);
    zedc_put_fields(zedc_put_object(list, NULL), &zedc_comparison_layout, family);
    return ZEDC_OK;
}
