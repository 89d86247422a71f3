/* The public functions, as a program outside the project would use them. */
#include "check.h"
#include "matched_tube.h"
#include <string.h>

static tube signals;

static void every_method_finds_the_zc_of_a_matched_tube(void) {
    zedc_table *table = NULL;
    zedc_report *report = NULL;
    zedc_settings *settings = zedc_settings_create();
    CHECK(zedc_settings_set(settings, "align", "off", NULL) == ZEDC_OK && tube_table(&signals, &table) == ZEDC_OK);
    CHECK(zedc_analyze(table, NULL, settings, &report, NULL) == ZEDC_OK);
    const zedc_value *root = zedc_report_root(report);
    size_t with_value = 0;
    for (const zedc_value *method = zedc_value_first(zedc_value_at(root, "zc.methods")); method;
         method = zedc_value_next(method)) {
        const zedc_value *value = zedc_value_at(method, "value");
        with_value += zedc_value_kind(value) == ZEDC_NUMBER;
        if (zedc_value_kind(value) == ZEDC_NUMBER)
            CHECK_NEAR(zedc_value_number(value), TUBE_ZC, 1e-9);
        else
            CHECK(zedc_value_text(zedc_value_at(method, "reason")));
    }
    CHECK(with_value >= 20);
    CHECK_NEAR(zedc_value_number(zedc_value_at(root, "beats.heart_rate_bpm")), 75, 1e-9);
    CHECK(zedc_value_number(zedc_value_at(root, "beats.set_aside.0.beat")) == 8 &&
          !zedc_value_at(root, "beats.nothing"));
    char json[8];
    CHECK(zedc_value_json(root, json, sizeof json) > 1000 && strcmp(json, "{\"schem") == 0);
    zedc_report_free(report);
    zedc_table_free(table);
    zedc_settings_free(settings);
}

static void the_upslope_keeps_its_contract(void) {
    zedc_beat beat = {signals.pressure, signals.flow, TUBE_BEAT, TUBE_RATE};
    zedc_line_fit fit;
    CHECK(zedc_upslope(&beat, 0.9, &fit) == ZEDC_OK);
    CHECK_NEAR(fit.slope, TUBE_ZC, 1e-12);
    CHECK_NEAR(fit.intercept, 70, 1e-9);
    /* The parabola starts at sample 50, and reaches 90% of its peak 35 * (1 - sqrt(0.1)) = 23.9 samples later. */
    CHECK(fit.first >= 50 && fit.first <= 51 && fit.first + fit.count - 1 == 73);
    CHECK(zedc_upslope(&beat, 0.05, &fit) == ZEDC_TOO_FEW_SAMPLES);
    CHECK(zedc_upslope(&beat, NAN, &fit) == ZEDC_BAD_ARGUMENT &&
          zedc_upslope(NULL, 0.5, &fit) == ZEDC_BAD_ARGUMENT);
    beat.count = 0;
    CHECK(zedc_upslope(&beat, 0.5, &fit) == ZEDC_BAD_ARGUMENT);
}

static void bad_arguments_are_refused(void) {
    zedc_settings *settings = zedc_settings_create();
    zedc_table *table = NULL;
    zedc_report *report = NULL;
    zedc_error error;
    CHECK(zedc_settings_set_number(settings, "rate", NAN, &error) == ZEDC_BAD_SETTING &&
          strcmp(error.setting, "rate") == 0);
    CHECK(zedc_settings_set_number(settings, "pressure", INFINITY, NULL) == ZEDC_BAD_SETTING);
    CHECK(zedc_settings_set(settings, "speed", "1", NULL) == ZEDC_BAD_SETTING &&
          zedc_settings_set(NULL, "rate", "1", NULL) == ZEDC_BAD_ARGUMENT);
    CHECK(zedc_table_read(NULL, 5, NULL, &table, NULL) == ZEDC_BAD_ARGUMENT &&
          zedc_table_read("1", 1, NULL, NULL, NULL) == ZEDC_BAD_ARGUMENT);
    CHECK(zedc_table_read(NULL, 0, NULL, &table, &error) == ZEDC_BAD_INPUT &&
          strcmp(error.code, "empty_file") == 0);
    CHECK(zedc_analyze(NULL, NULL, NULL, &report, NULL) == ZEDC_BAD_ARGUMENT &&
          zedc_inspect(NULL, NULL, &report, NULL) == ZEDC_BAD_ARGUMENT);
    signals.flow[5] = INFINITY;
    CHECK(tube_table(&signals, &table) == ZEDC_BAD_ARGUMENT && !table && !report);
    zedc_settings_free(settings);
}

int main(void) {
    fill_tube(&signals);
    every_method_finds_the_zc_of_a_matched_tube();
    the_upslope_keeps_its_contract();
    bad_arguments_are_refused();
    return failures != 0;
}
