#include "stats/means.h"
#include "stats/distributions.h"

#define TEST(...) ZEDC_FIELD(zedc_mean_test, __VA_ARGS__)
static const zedc_field fields[] = {
    TEST(difference, "Difference", "", "Of the means: the later condition or group less the earlier."),
    TEST(low, "95% interval, from", "", "Of this difference alone; after Tukey-Kramer, of all pairs together."),
    TEST(high, "95% interval, to", "", "Its upper end."),
    TEST(t, "t", "", "The difference over its standard error."),
    TEST(df, "df", "", "The degrees of freedom of t."),
    TEST(p, "p", "", "The chance of so large a t, of either sign, if there were no difference."),
};
const zedc_layout zedc_mean_test_layout = ZEDC_LAYOUT("MeanTest", zedc_mean_test, fields);

void zedc_contrast_add(zedc_contrast *contrast, zedc_sample sample, double sign) {
    zedc_tally tally = zedc_tally_of(sample);
    contrast->sum += sign * tally.mean;
    contrast->lacks_mean |= tally.count < 1;
    contrast->lacks_spread |= tally.count < 2;
    if (tally.count < 2)
        return;
    double variance = tally.squares / (tally.count - 1) / tally.count, total = contrast->variance + variance;
    /* The divisor is kept in shares of the total variance, whose square could overflow. */
    if (total > 0)
        contrast->df_divisor = contrast->df_divisor * zedc_square(contrast->variance / total) +
                               zedc_square(variance / total) / (tally.count - 1);
    contrast->variance = total;
}

zedc_mean_test zedc_no_mean_test(zedc_quantity difference, const char *reason) {
    zedc_quantity none = zedc_unknown(reason);
    return (zedc_mean_test){difference, none, none, none, none, none};
}

zedc_mean_test zedc_test_contrast(const zedc_contrast *contrast, double size) {
    const char *few = "The test needs two subjects or more with values on each side.";
    zedc_quantity difference = zedc_known_if(!contrast->lacks_mean, contrast->sum, few);
    double error = sqrt(contrast->variance);
    if (contrast->lacks_spread)
        return zedc_no_mean_test(difference, few);
    if (!zedc_is_variation(error, size))
        return zedc_no_mean_test(difference, "The difference does not vary between subjects.");
    double t = contrast->sum / error, df = 1 / contrast->df_divisor,
           reach = zedc_t_quantile(ZEDC_ALPHA, df) * error;
    return (zedc_mean_test){
        difference,     zedc_known(contrast->sum - reach),    zedc_known(contrast->sum + reach), zedc_known(t),
        zedc_known(df), zedc_known(zedc_f_tail(t * t, 1, df))};
}
