#include "report/display_units.h"
#include "base/text.h"

/* What the standard units are made of. */
typedef enum { MMHG, SECOND, MILLILITER, METER, CENTIMETER, BASES } base;
static const char *const base_names[BASES] = {"mmHg", "s", "mL", "m", "cm"};
static const char *const powers[] = {"", "", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};

#define MOST_TERMS 5

typedef struct {
    const char *key, *label;
    bool (*converts)(const int exponents[BASES]);
    const char *terms[MOST_TERMS]; /* in the order in which they are written */
    /* One of each base is `factor` times the terms to these powers. */
    struct {
        double factor;
        int powers[MOST_TERMS];
    } bases[BASES];
} unit_system;

static bool converts_nothing(const int exponents[BASES]) {
    (void)exponents;
    return false;
}

/* Those who work in dyn still give pressure in mmHg and flow in mL/s. */
static bool has_pressure_and_volume_or_length(const int exponents[BASES]) {
    return exponents[METER] != 0 || (exponents[MMHG] != 0 && exponents[MILLILITER] != 0);
}

static bool has_pressure(const int exponents[BASES]) {
    return exponents[MMHG] != 0;
}

static bool has_flow(const int exponents[BASES]) {
    return exponents[MILLILITER] != 0 && exponents[SECOND] != 0;
}

static const unit_system systems[] = {
    {"clinical", "mmHg·s/mL", converts_nothing},
    {"cgs",
     "dyn·s/cm⁵",
     has_pressure_and_volume_or_length,
     {"dyn", "s", "cm"},
     {[MMHG] = {10 * ZEDC_PA_PER_MMHG, {1, 0, -2}},
      [SECOND] = {1, {0, 1}},
      [MILLILITER] = {1, {0, 0, 3}},
      [METER] = {100, {0, 0, 1}},
      [CENTIMETER] = {1, {0, 0, 1}}}},
    {"si",
     "kPa·s/m³",
     has_pressure,
     {"kPa", "s", "m", "cm"},
     {[MMHG] = {ZEDC_PA_PER_MMHG / 1000, {1}},
      [SECOND] = {1, {0, 1}},
      [MILLILITER] = {1e-6, {0, 0, 3}},
      [METER] = {1, {0, 0, 1}},
      [CENTIMETER] = {1, {0, 0, 0, 1}}}},
    {"wood",
     "Wood units",
     has_flow,
     {"mmHg", "min", "L", "m", "cm"},
     {[MMHG] = {1, {1}},
      [SECOND] = {1.0 / 60, {0, 1}},
      [MILLILITER] = {1e-3, {0, 0, 1}},
      [METER] = {1, {0, 0, 0, 1}},
      [CENTIMETER] = {1, {0, 0, 0, 0, 1}}}},
};

/* The dictionary assumes that both flow and velocity are known. */
static const struct {
    const char *unit, *when, *instead;
} stand_ins[] = {
    {"mL/s", "velocity_only", "m/s"},
    {"mmHg·s/mL", "velocity_only", "mmHg·s/m"},
    {"W/m²/s²", "flow_only", "W/s²"},
    {"W/m²/s", "flow_only", "W/s"},
};

static bool consume(const char **text, const char *start) {
    bool found = strncmp(*text, start, strlen(start)) == 0;
    *text += found ? strlen(start) : 0;
    return found;
}

/* Reads a unit such as "mmHg·s²/mL" or "1/mmHg". False when it holds anything but the bases. */
static bool parse(const char *unit, int exponents[BASES]) {
    int sign = consume(&unit, "1/") ? -1 : 1;
    do {
        base b = 0;
        while (b < BASES && !consume(&unit, base_names[b]))
            b++;
        if (b == BASES)
            return false;
        exponents[b] += sign * (consume(&unit, "²") ? 2 : consume(&unit, "³") ? 3 : 1);
        sign = *unit == '/' ? -1 : sign;
    } while (consume(&unit, "·") || consume(&unit, "/"));
    return *unit == '\0';
}

static void put_converted(zedc_value *object, const unit_system *system, const int exponents[BASES]) {
    int total[MOST_TERMS] = {0};
    double factor = 1;
    for (base b = 0; b < BASES; b++) {
        factor *= pow(system->bases[b].factor, exponents[b]);
        for (size_t t = 0; t < MOST_TERMS; t++)
            total[t] += exponents[b] * system->bases[b].powers[t];
    }
    char above[64] = "", below[64] = "";
    for (size_t t = 0; t < MOST_TERMS; t++) {
        const char *power = powers[zedc_round_within(fabs((double)total[t]), 0, ZEDC_COUNT(powers) - 1)];
        if (total[t] > 0)
            zedc_append(above, sizeof above, "%s%s%s", *above ? "·" : "", system->terms[t], power);
        else if (total[t] < 0)
            zedc_append(below, sizeof below, "/%s%s", system->terms[t], power);
    }
    zedc_append(above, sizeof above, "%s%s", *above ? "" : "1", below);
    zedc_put_text(object, "name", above);
    zedc_put_number(object, "factor", factor);
}

static bool has_key(const zedc_value *object, const char *key) {
    for (const zedc_value *member = zedc_value_first(object); member; member = zedc_value_next(member))
        if (strcmp(zedc_value_key(member), key) == 0)
            return true;
    return false;
}

static void describe_unit(zedc_value *units, const char *unit) {
    if (!unit || !*unit || has_key(units, unit))
        return;
    zedc_value *row = zedc_put_object(units, unit), *shown = zedc_put_object(row, "shown_as");
    int exponents[BASES] = {0};
    bool known = parse(unit, exponents);
    for (const unit_system *system = systems; known && system < systems + ZEDC_COUNT(systems); system++)
        if (system->converts(exponents))
            put_converted(zedc_put_object(shown, system->key), system, exponents);
    for (size_t i = 0; i < ZEDC_COUNT(stand_ins); i++)
        if (strcmp(unit, stand_ins[i].unit) == 0) {
            zedc_put_text(row, stand_ins[i].when, stand_ins[i].instead);
            describe_unit(units, stand_ins[i].instead);
        }
}

void zedc_describe_units(zedc_value *object, const zedc_value *quantities) {
    for (const zedc_value *row = zedc_value_first(quantities); row; row = zedc_value_next(row))
        describe_unit(object, zedc_value_text(zedc_value_at(row, "unit")));
}

void zedc_describe_unit_systems(zedc_value *object) {
    for (size_t i = 0; i < ZEDC_COUNT(systems); i++)
        zedc_put_text(object, systems[i].key, systems[i].label);
}
