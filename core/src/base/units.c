#include "base/units.h"

#define PASCAL (1 / ZEDC_PA_PER_MMHG)

const zedc_unit zedc_units[] = {
    {"s", ZEDC_DIM_TIME, 1, "s"},
    {"ms", ZEDC_DIM_TIME, 1e-3, "ms"},
    {"µs", ZEDC_DIM_TIME, 1e-6, "us"},
    {"min", ZEDC_DIM_TIME, 60, "min"},
    {"h", ZEDC_DIM_TIME, 3600, "h hr hrs hour hours"},
    {"mmHg", ZEDC_DIM_PRESSURE, 1, "mmhg torr"},
    {"kPa", ZEDC_DIM_PRESSURE, 1000 * PASCAL, "kpa kilopascal"},
    {"Pa", ZEDC_DIM_PRESSURE, PASCAL, "pa pascal pascals nm2"},
    {"hPa", ZEDC_DIM_PRESSURE, 100 * PASCAL, "hpa mbar"},
    {"cmH2O", ZEDC_DIM_PRESSURE, 98.0665 * PASCAL, "cmh2o cmh20"},
    {"mmH2O", ZEDC_DIM_PRESSURE, 9.80665 * PASCAL, "mmh2o mmh20"},
    {"cmHg", ZEDC_DIM_PRESSURE, 10, "cmhg"},
    {"dyn/cm²", ZEDC_DIM_PRESSURE, 0.1 * PASCAL, "dyncm2 dynecm2 dynescm2 barye"},
    {"psi", ZEDC_DIM_PRESSURE, 6894.757293168 * PASCAL, "psi"},
    {"mL/s", ZEDC_DIM_FLOW, 1, "mls cm3s cm3s1 ccs mls1"},
    {"mL/min", ZEDC_DIM_FLOW, 1.0 / 60, "mlmin mlmin1 cm3min ccmin mlpm"},
    {"L/min", ZEDC_DIM_FLOW, 1000.0 / 60, "lmin lmin1 lpm"},
    {"L/s", ZEDC_DIM_FLOW, 1000, "ls ls1"},
    {"m³/s", ZEDC_DIM_FLOW, 1e6, "m3s m3s1"},
    {"µL/s", ZEDC_DIM_FLOW, 1e-3, "uls uls1 mm3s mm3s1"},
    {"µL/min", ZEDC_DIM_FLOW, 1e-3 / 60, "ulmin ulmin1"},
    {"m/s", ZEDC_DIM_VELOCITY, 1, "ms1 mps"},
    {"cm/s", ZEDC_DIM_VELOCITY, 1e-2, "cms cms1"},
    {"mm/s", ZEDC_DIM_VELOCITY, 1e-3, "mms mms1"},
    {"mm", ZEDC_DIM_LUMEN, 0.1, "mm"},
    {"cm", ZEDC_DIM_LUMEN, 1, "cm"},
    {"m", ZEDC_DIM_LUMEN, 100, "m"},
    {"µm", ZEDC_DIM_LUMEN, 1e-4, "um"},
    {"cm²", ZEDC_DIM_LUMEN, 1, "cm2", true},
    {"mm²", ZEDC_DIM_LUMEN, 1e-2, "mm2", true},
    {"m²", ZEDC_DIM_LUMEN, 1e4, "m2", true},
    {"V", ZEDC_DIM_VOLTAGE, 1, "v volt volts"},
    {"mV", ZEDC_DIM_VOLTAGE, 1e-3, "mv"},
    {"µV", ZEDC_DIM_VOLTAGE, 1e-6, "uv"},
};
const size_t zedc_unit_count = ZEDC_COUNT(zedc_units);

/* Longer spellings stand before the shorter ones that they begin with. */
static const struct {
    const char *written, *plain;
} respellings[] = {
    {"µ", "u"},      {"μ", "u"},         {"¹", "1"},        {"²", "2"},      {"³", "3"},
    {"₂", "2"},      {"per", ""},        {"seconds", "s"},  {"second", "s"}, {"secs", "s"},
    {"sec", "s"},    {"minutes", "min"}, {"minute", "min"}, {"mins", "min"}, {"litres", "l"},
    {"liters", "l"}, {"litre", "l"},     {"liter", "l"},    {"milli", "m"},  {"micro", "u"},
};

const zedc_unit *zedc_find_unit(zedc_span text) {
    char plain[24] = "";
    size_t marks_inside = 0, marks = 0;
    while (text.length > 0) {
        size_t i = 0, used = strlen(plain);
        while (i < ZEDC_COUNT(respellings) && !zedc_starts_with(text, respellings[i].written))
            i++;
        if (used + 4 >= sizeof plain)
            return NULL;
        if (i < ZEDC_COUNT(respellings))
            zedc_append(plain, sizeof plain, "%s", respellings[i].plain);
        else if (zedc_is_letter(text.start[0]) || zedc_is_digit(text.start[0]))
            plain[used] = zedc_lower(text.start[0]);
        else if (used > 0)
            marks++;
        if (strlen(plain) > used)
            marks_inside = marks;
        text = zedc_skip(text, i < ZEDC_COUNT(respellings) ? strlen(respellings[i].written) : 1);
    }
    /* Only a mark between the letters tells metres a second from milliseconds. */
    zedc_span key = zedc_span_of(strcmp(plain, "ms") == 0 && marks_inside > 0 ? "mps" : plain);
    for (size_t i = 0; i < zedc_unit_count; i++)
        if (zedc_is_one_of(key, zedc_units[i].spellings))
            return &zedc_units[i];
    return NULL;
}

void zedc_list_units(zedc_dimension dimension, char *buffer, size_t capacity) {
    const char *separator = "";
    for (size_t i = 0; i < zedc_unit_count; i++)
        if (zedc_units[i].dimension == dimension) {
            zedc_append(buffer, capacity, "%s%s", separator, zedc_units[i].name);
            separator = ", ";
        }
}
