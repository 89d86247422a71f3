#include "settings/zc_catalog.h"
#include "base/number.h"

/* The sources are those that Table 1 of Qureshi 2018 gives. */
const zedc_zc_method zedc_published_methods[] = {
    {"hz_2_12", ZEDC_ZC_BAND, 2, 12, true, "Pepine 1979"},
    {"hz_2_16", ZEDC_ZC_BAND, 2, 16, true, "Lucas 1988"},
    {"hz_3p5_10", ZEDC_ZC_BAND, 3.5, 10, true, "Westerhof 1973"},
    {"hz_5_15", ZEDC_ZC_BAND, 5, 15, true, "Dujardin 1980"},
    {"hz_9_18", ZEDC_ZC_BAND, 9, 18, true, "Cox and Bagshaw 1975"},
    {"hz_15_25", ZEDC_ZC_BAND, 15, 25, true, "O'Rourke and Taylor 1967"},
    {"h_1_8", ZEDC_ZC_HARMONICS, 1, 8, true, "Clarke 1978"},
    {"h_1_9", ZEDC_ZC_HARMONICS, 1, 9, true, "Peluso 1978"},
    {"h_2_10", ZEDC_ZC_HARMONICS, 2, 10, true, "Mitchell 1994"},
    {"h_3_10", ZEDC_ZC_HARMONICS, 3, 10, true, "Hughes and Parker 2009"},
    {"h_4_10", ZEDC_ZC_HARMONICS, 4, 10, true, "Tabima 2012"},
    {"h_6_8", ZEDC_ZC_HARMONICS, 6, 8, true, "Abel 1971"},
    {"h_4_8", ZEDC_ZC_HARMONICS, 4, 8, true, "Qureshi 2018"},
    {"h_k_10", ZEDC_ZC_FROM_MINIMUM, 5, 10, true, "Mitchell 1994"},
    {"h_3_10_median", ZEDC_ZC_TRIMMED, 3, 10, false, "Hughes and Parker 2009"},
    {"upslope_25", ZEDC_ZC_UPSLOPE, 0, 25, true, "Dujardin and Stone 1981"},
    {"upslope_50", ZEDC_ZC_UPSLOPE, 0, 50, true, "Dujardin and Stone 1981"},
    {"upslope_75", ZEDC_ZC_UPSLOPE, 0, 75, true, "Dujardin and Stone 1981"},
    {"upslope_90", ZEDC_ZC_UPSLOPE, 0, 90, false, "Dujardin and Stone 1981"},
    {"upslope_95", ZEDC_ZC_UPSLOPE, 0, 95, true, "Dujardin and Stone 1981"},
    {"peak_derivative", ZEDC_ZC_PEAK_DERIVATIVE, 0, 0, true, "Lucas 1988"},
    {"early_ratio", ZEDC_ZC_EARLY_RATIO, 25, 75, false, "Kaya 2019"},
};
const size_t zedc_published_method_count = ZEDC_COUNT(zedc_published_methods);
_Static_assert(ZEDC_COUNT(zedc_published_methods) + ZEDC_MAX_CUSTOM_METHODS + 2 <= ZEDC_MAX_METHODS,
               "Raise ZEDC_MAX_METHODS.");

bool zedc_parse_method(zedc_span id, zedc_zc_method *method) {
    char digits[sizeof method->id] = "";
    *method = (zedc_zc_method){.source = "Your own"};
    if (id.length >= sizeof method->id)
        return false;
    for (size_t i = 0; i < id.length; i++)
        method->id[i] = id.start[i] == '.' ? 'p' : zedc_lower(id.start[i]);
    zedc_span rest = zedc_span_of(method->id), family = zedc_next_piece(&rest, '_');
    for (size_t i = 0; i < rest.length; i++)
        digits[i] = rest.start[i] == 'p' ? '.' : rest.start[i];
    rest = zedc_span_of(digits);
    if (zedc_equals(family, "upslope")) {
        method->kind = ZEDC_ZC_UPSLOPE;
        method->high = zedc_plain_number(rest);
        return method->high >= 5 && method->high <= 100;
    }
    method->low = zedc_plain_number(zedc_next_piece(&rest, '_'));
    method->high = zedc_plain_number(rest);
    if (zedc_equals(family, "hz"))
        return method->low >= 0 && method->low < method->high && method->high <= 100;
    method->kind = ZEDC_ZC_HARMONICS;
    return zedc_equals(family, "h") && !strchr(digits, '.') && method->low >= 1 && method->low <= method->high &&
           method->high <= ZEDC_MAX_HARMONIC;
}

bool zedc_is_method(zedc_span id) {
    zedc_zc_method parsed;
    for (size_t i = 0; i < zedc_published_method_count; i++)
        if (zedc_equals(id, zedc_published_methods[i].id))
            return true;
    return zedc_equals(id, "upslope_window") || zedc_parse_method(id, &parsed);
}

const char *zedc_method_label(zedc_pool *pool, const zedc_zc_method *method, double band_scale) {
    switch (method->kind) {
    case ZEDC_ZC_BAND:
        return zedc_format(pool, "%g–%g Hz", method->low * band_scale, method->high * band_scale);
    case ZEDC_ZC_HARMONICS:
        return zedc_format(pool, "Harmonics %g–%g", method->low, method->high);
    case ZEDC_ZC_FROM_MINIMUM:
        return zedc_format(pool, "First minimum to harmonic %g", method->high);
    case ZEDC_ZC_TRIMMED:
        return zedc_format(pool, "Harmonics %g–%g, no outliers", method->low, method->high);
    case ZEDC_ZC_UPSLOPE:
        return zedc_format(pool, "Upslope to %g%%", method->high);
    case ZEDC_ZC_WINDOW:
        return zedc_format(pool, "Upslope, %.3g to %.3g ms", method->low, method->high);
    case ZEDC_ZC_PEAK_DERIVATIVE:
        return "Peak derivative";
    case ZEDC_ZC_EARLY_RATIO:
        break;
    }
    return "Early ratio";
}
