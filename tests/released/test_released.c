/* The headers, functions, types and constants of release 0.1.0. One that is gone fails to compile or to link. */
#include "check.h"
#include "zedc/analysis.h"
#include "zedc/beat.h"
#include "zedc/report.h"
#include "zedc/settings.h"
#include "zedc/statistics.h"
#include "zedc/status.h"
#include "zedc/table.h"
#include "zedc/zedc.h"

/* Volatile, so that the linker has to find the function. */
static void (*volatile linked)(void);

// NOLINTBEGIN(bugprone-macro-parentheses): a type cannot stand in parentheses
#define HAS_TYPE(value, ...) CHECK(_Generic(value, __VA_ARGS__ : 1, default : 0))
#define FUNCTION(result, name, ...) (linked = (void (*)(void))name, HAS_TYPE(&name, result(*)(__VA_ARGS__)))
/* The order counts, as a program may fill a struct by position. */
#define FIRST_MEMBER(owner, name, type) (HAS_TYPE((owner){0}.name, type), CHECK(offsetof(owner, name) == 0))
#define MEMBER(owner, before, name, type)                                                                          \
    (HAS_TYPE((owner){0}.name, type), CHECK(offsetof(owner, name) > offsetof(owner, before)))
// NOLINTEND(bugprone-macro-parentheses)

static void functions(void) {
    FUNCTION(zedc_status, zedc_analyze, const zedc_table *, const zedc_table *, const zedc_settings *,
             zedc_report **, zedc_error *);
    FUNCTION(zedc_status, zedc_inspect, const zedc_table *, const zedc_settings *, zedc_report **, zedc_error *);
    FUNCTION(zedc_status, zedc_simulate, const zedc_settings *, zedc_report **, zedc_error *);
    FUNCTION(zedc_status, zedc_describe, zedc_report **, zedc_error *);
    FUNCTION(size_t, zedc_report_trace, const zedc_report *, const char *, double, double, double *, double *,
             size_t);
    FUNCTION(zedc_status, zedc_upslope, const zedc_beat *, double, zedc_line_fit *);
    FUNCTION(const zedc_value *, zedc_report_root, const zedc_report *);
    FUNCTION(void, zedc_report_free, zedc_report *);
    FUNCTION(const zedc_value *, zedc_value_at, const zedc_value *, const char *);
    FUNCTION(zedc_kind, zedc_value_kind, const zedc_value *);
    FUNCTION(double, zedc_value_number, const zedc_value *);
    FUNCTION(const char *, zedc_value_text, const zedc_value *);
    FUNCTION(const double *, zedc_value_numbers, const zedc_value *);
    FUNCTION(size_t, zedc_value_count, const zedc_value *);
    FUNCTION(const zedc_value *, zedc_value_first, const zedc_value *);
    FUNCTION(const zedc_value *, zedc_value_next, const zedc_value *);
    FUNCTION(const char *, zedc_value_key, const zedc_value *);
    FUNCTION(size_t, zedc_value_json, const zedc_value *, char *, size_t);
    FUNCTION(zedc_settings *, zedc_settings_create, void);
    FUNCTION(zedc_settings *, zedc_simulation_settings_create, void);
    FUNCTION(void, zedc_settings_free, zedc_settings *);
    FUNCTION(zedc_status, zedc_settings_set, zedc_settings *, const char *, const char *, zedc_error *);
    FUNCTION(zedc_status, zedc_settings_set_number, zedc_settings *, const char *, double, zedc_error *);
    FUNCTION(zedc_status, zedc_compare_groups, const double *, const size_t *, size_t, zedc_report **,
             zedc_error *);
    FUNCTION(zedc_status, zedc_compare_methods, const double *, const double *, size_t, zedc_report **,
             zedc_error *);
    FUNCTION(zedc_status, zedc_table_read, const void *, size_t, const zedc_settings *, zedc_table **,
             zedc_error *);
    FUNCTION(void, zedc_table_free, zedc_table *);
    FUNCTION(zedc_reader *, zedc_reader_create, const zedc_settings *, size_t);
    FUNCTION(zedc_status, zedc_reader_feed, zedc_reader *, const void *, size_t, zedc_error *);
    FUNCTION(zedc_status, zedc_reader_finish, zedc_reader *, zedc_table **, zedc_error *);
    FUNCTION(void, zedc_reader_free, zedc_reader *);
    FUNCTION(zedc_status, zedc_table_from_columns, const char *const *, const double *const *, size_t, size_t,
             zedc_table **, zedc_error *);
}

static void structs(void) {
    FIRST_MEMBER(zedc_beat, pressure, const double *);
    MEMBER(zedc_beat, pressure, flow, const double *);
    MEMBER(zedc_beat, flow, count, size_t);
    MEMBER(zedc_beat, count, rate_hz, double);
    FIRST_MEMBER(zedc_line_fit, slope, double);
    MEMBER(zedc_line_fit, slope, intercept, double);
    MEMBER(zedc_line_fit, intercept, r_squared, double);
    MEMBER(zedc_line_fit, r_squared, first, size_t);
    MEMBER(zedc_line_fit, first, count, size_t);
    FIRST_MEMBER(zedc_error, status, zedc_status);
    MEMBER(zedc_error, status, line, size_t);
    MEMBER(zedc_error, line, column, size_t);
    MEMBER(zedc_error, column, code, char *);
    MEMBER(zedc_error, code, setting, char *);
    MEMBER(zedc_error, setting, message, char *);
}

static void constants(void) {
    CHECK(ZEDC_OK == 0);
    CHECK(ZEDC_BAD_ARGUMENT == 1);
    CHECK(ZEDC_BAD_SETTING == 2);
    CHECK(ZEDC_BAD_INPUT == 3);
    CHECK(ZEDC_TOO_FEW_SAMPLES == 4);
    CHECK(ZEDC_NOT_APPLICABLE == 5);
    CHECK(ZEDC_OUT_OF_MEMORY == 6);
    CHECK(ZEDC_NULL == 0);
    CHECK(ZEDC_FLAG == 1);
    CHECK(ZEDC_NUMBER == 2);
    CHECK(ZEDC_TEXT == 3);
    CHECK(ZEDC_NUMBERS == 4);
    CHECK(ZEDC_LIST == 5);
    CHECK(ZEDC_OBJECT == 6);
    CHECK(ZEDC_MOST_GROUPS >= 50);
}

int main(void) {
    functions();
    structs();
    constants();
    return failures != 0;
}
