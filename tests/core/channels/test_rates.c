/* Channels that each have their own rate and start. */
#include "check.h"
#include "zedc/zedc.h"

#define PI 3.14159265358979323846
#define ZC 0.08
#define PERIOD_S 0.8
enum { SECONDS = 10, FAST = 500, SLOW = 200 };

static double flow_at(double time) {
    return 400 * pow(sin(PI * time / PERIOD_S), 12);
}

static double number_at(const zedc_report *report, const char *path) {
    return zedc_value_number(zedc_value_at(zedc_report_root(report), path));
}

/* A matched tube: were a rate or a start misread, there would be a lag, and another Zc. */
static void joins(int pressure_rate, int flow_rate, double flow_start_s) {
    static double pressure[SECONDS * FAST], flow[SECONDS * FAST];
    for (int i = 0; i < SECONDS * FAST; i++) {
        pressure[i] = (70 + ZC * flow_at((double)i / pressure_rate)) * 0.133322387415;
        flow[i] = flow_at(flow_start_s + (double)i / flow_rate);
    }
    const zedc_channel channels[] = {{"AoF", "mL/s", flow_rate, flow_start_s, flow, (size_t)SECONDS * flow_rate},
                                     {"AoP", "kPa", pressure_rate, 0, pressure, (size_t)SECONDS * pressure_rate}};
    zedc_table *table = NULL;
    zedc_report *report = NULL;
    CHECK(zedc_table_from_channels(channels, 2, &table, NULL) == ZEDC_OK);
    zedc_analysis *analysis = zedc_analysis_create(table, NULL);
    CHECK(zedc_analysis_report(analysis, NULL, NULL, &report, NULL) == ZEDC_OK);
    zedc_analysis_free(analysis);
    CHECK(number_at(report, "recording.sample_rate_hz") == FAST);
    CHECK_NEAR(number_at(report, "recording.start_s"), flow_start_s, 1.0 / SLOW);
    CHECK_NEAR(number_at(report, "beats.heart_rate_bpm"), 60 / PERIOD_S, 0.01);
    CHECK_NEAR(number_at(report, "beats.lag_ms"), 0, 0.05);
    CHECK_NEAR(number_at(report, "zc.methods.upslope_75.value"), ZC, 1e-4);
    CHECK_NEAR(number_at(report, "zc.methods.h_1_8.value"), ZC, 1e-4);
    /* The report keeps its traces when the analysis is gone. */
    double time[2], values[2];
    CHECK(zedc_report_trace(report, "flow", 2, 8, time, values, 2) == 2);
    CHECK_NEAR(fmax(values[0], values[1]), 400, 0.5);
    zedc_report_free(report);
    zedc_table_free(table);
}

int main(void) {
    joins(FAST, SLOW, 0);
    joins(SLOW, FAST, 0);
    joins(FAST, SLOW, 1.2345);
    zedc_table *table = NULL;
    const double samples[] = {1, 2, 3};
    CHECK(zedc_table_from_channels(&(zedc_channel){"AoP", "mmHg", 0, 0, samples, 3}, 1, &table, NULL) ==
              ZEDC_BAD_ARGUMENT &&
          !table);
    return failures != 0;
}
