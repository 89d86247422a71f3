/* Fails each allocation in turn. The linker sends the library's calls here, and ASan reports any leak at exit. */
#include "check.h"
#include "zedc/zedc.h"
#include <math.h>
#include <stdio.h>
#include <string.h>

static long countdown = -1, refusals;

static int refused(void) {
    refusals += countdown == 0;
    return countdown-- == 0;
}

// NOLINTBEGIN(bugprone-reserved-identifier): the linker and ASan fix these names
void *__real_malloc(size_t size);
void *__real_calloc(size_t count, size_t size);
void *__real_realloc(void *memory, size_t size);

void *__wrap_malloc(size_t size) {
    return refused() ? NULL : __real_malloc(size);
}

void *__wrap_calloc(size_t count, size_t size) {
    return refused() ? NULL : __real_calloc(count, size);
}

void *__wrap_realloc(void *memory, size_t size) {
    return refused() ? NULL : __real_realloc(memory, size);
}

/* Thousands of analyses would spend half their time in the sanitizers' checks of this one loop, which allocates
   nothing. The other tests run the real one. */
__attribute__((no_sanitize("address", "undefined"))) double __wrap_zedc_dot(const double *x, const double *y,
                                                                            size_t count) {
    double even = 0, odd = 0;
    for (size_t i = 1; i < count; i += 2) {
        even += x[i - 1] * y[i - 1];
        odd += x[i] * y[i];
    }
    return even + odd + (count % 2 ? x[count - 1] * y[count - 1] : 0);
}

/* Freed memory stays poisoned for longer than one job, but not for the default 256 MB, which never fit a cache. */
const char *__asan_default_options(void) {
    return "quarantine_size_mb=16";
}
// NOLINTEND(bugprone-reserved-identifier)

enum { TEXTS = 3 };
static char texts[TEXTS][1 << 18];
/* Read once: reading them anew for each allocation of an analysis would take most of the time. */
static zedc_table *tables[TEXTS];
static zedc_settings *simulation, *settings;

static void write_text(char *text, const char *head, const char *const *columns, const char *beats) {
    zedc_report *report = NULL;
    CHECK(zedc_settings_set(simulation, "beats", beats, NULL) == ZEDC_OK);
    CHECK(zedc_simulate(simulation, &report, NULL) == ZEDC_OK);
    const zedc_value *all = zedc_value_at(zedc_report_root(report), "columns");
    text += sprintf(text, "%s\n", head);
    for (size_t row = 0; row < zedc_value_count(zedc_value_first(all)); row++)
        for (const char *const *name = columns; *name; name++)
            text +=
                sprintf(text, "%.4f%c", zedc_value_numbers(zedc_value_at(all, *name))[row], name[1] ? ',' : '\n');
    zedc_report_free(report);
}

static zedc_status read_text(const char *text, zedc_error *error) {
    zedc_table *table = NULL;
    zedc_status status = zedc_table_read(text, strlen(text), settings, &table, error);
    zedc_table_free(table);
    return status;
}

static zedc_status inspect(const double *values, zedc_report **report, zedc_error *error) {
    zedc_table *table = NULL;
    zedc_status status = zedc_table_from_columns((const char *[]){"pressure"}, &values, 1, 6, &table, error);
    if (status == ZEDC_OK)
        status = zedc_inspect(table, NULL, report, error);
    zedc_table_free(table);
    return status;
}

static zedc_status find_energy(const double *values, zedc_error *error) {
    const zedc_energy *energy = NULL;
    zedc_status status = zedc_beat_energy(&(zedc_beat){values, values, 6, 6}, 1, &energy, error);
    zedc_result_free(energy);
    return status;
}

enum { COLUMNS = 100, ROWS = 40 };
static const zedc_picture_marks marks = {35, 0, 5, 100, 0, COLUMNS, 2.4};
static double curve_x[COLUMNS], curve_y[COLUMNS];
/* Three pulses: filled, as a spectrum, and as a line. */
static unsigned char pictures[2][ROWS][COLUMNS][4];

static void draw_pictures(void) {
    for (int x = 0; x < COLUMNS; x++) {
        curve_x[x] = x;
        curve_y[x] = 21 - 13 * sin((x - 8) / 5.0);
        for (int y = 0; y < ROWS; y++)
            for (int kind = 0; kind < 2; kind++) {
                memset(pictures[kind][y][x], y > curve_y[x] && y < (kind ? curve_y[x] + 3 : 35) ? 200 : 0, 3);
                pictures[kind][y][x][3] = 255;
            }
    }
}

static zedc_analysis *analyses[2];

/* The first jobs read a text each. */
enum {
    ONE_FILE = TEXTS,
    TWO_FILES,
    ONE_BEAT,
    INSPECT,
    SIMULATE,
    GROUPS,
    DESIGN,
    CURVES,
    METHODS,
    SPECTRUM,
    LINE,
    MEASURE,
    HANDLES,
    THROUGH,
    DESCRIBE,
    JOBS
};

static zedc_status run(int job, zedc_report **report, zedc_error *error) {
    static const double values[] = {1, 2, 4, 8, 9, 7};
    if (job < TEXTS)
        return read_text(texts[job], error);
    switch (job) {
    case ONE_FILE:
    case TWO_FILES:
        return zedc_analysis_report(analyses[job - ONE_FILE], settings, NULL, report, error);
    case ONE_BEAT:
        return find_energy(values, error);
    case INSPECT:
        return inspect(values, report, error);
    case SIMULATE:
        return zedc_simulate(simulation, report, error);
    case GROUPS:
        return zedc_compare_groups(values, (size_t[]){3, 3}, 2, report, error);
    case DESIGN:
        return zedc_compare_design(&(zedc_design){.count = 6,
                                                  .subjects = (const char *[]){"a", "b", "a", "b", "a", "c"},
                                                  .conditions = (const char *[]){"x", "x", "y", "y", "z", "z"},
                                                  .turn = 360},
                                   values, report, error);
    case CURVES:
        return zedc_average_curves(&(zedc_design){.count = 3}, values, 2, report, error);
    case METHODS:
        return zedc_compare_methods(values, values + 3, 3, report, error);
    case SPECTRUM:
    case LINE:
        return zedc_trace_picture(&pictures[job - SPECTRUM][0][0][0], COLUMNS, ROWS, &marks, NULL,
                                  job == LINE ? ZEDC_PICTURE_CURVE : ZEDC_PICTURE_DOPPLER, ZEDC_PICTURE_ANY_SIDE,
                                  ZEDC_PICTURE_ANY_EXTENT, report, error);
    case MEASURE:
        return zedc_measure_trace(curve_x, curve_y, COLUMNS, &marks, &(zedc_picture_beat){31, 63}, 1,
                                  ZEDC_PICTURE_DOPPLER, report, error);
    case HANDLES:
        return zedc_curve_handles(curve_x, curve_y, COLUMNS, 0, report, error);
    case THROUGH:
        return zedc_curve_through(curve_x, curve_y, COLUMNS, values, 6, report, error);
    default:
        return zedc_describe(report, error);
    }
}

/* An open analysis goes on from the last stage that it finished, so its allocations are then counted anew. */
static bool finished_a_stage(int job, const char **next) {
    const zedc_analysis *analysis = job == ONE_FILE || job == TWO_FILES ? analyses[job - ONE_FILE] : NULL;
    const char *before = *next;
    *next = zedc_analysis_stage_run(analysis, 0);
    return before && *next != before;
}

int main(void) {
    simulation = zedc_simulation_settings_create();
    settings = zedc_settings_create();
    CHECK(zedc_settings_set(simulation, "rate", "100", NULL) == ZEDC_OK);
    CHECK(zedc_settings_set(simulation, "breath_rate", "20", NULL) == ZEDC_OK);
    CHECK(zedc_settings_set(settings, "area", "5", NULL) == ZEDC_OK);
    CHECK(zedc_settings_set(settings, "treatment", "beat-by-beat", NULL) == ZEDC_OK);
    write_text(texts[0], "# flow in mL/s\ntime_s,pressure_mmHg,flow,ecg,airway",
               (const char *[]){"time_s", "pressure_mmHg", "flow_mL_s", "ecg_mV", "airway_pressure_cmH2O", NULL},
               "14");
    write_text(texts[1], "time_s,pressure_mmHg", (const char *[]){"time_s", "pressure_mmHg", NULL}, "5");
    write_text(texts[2], "time_s,flow_mL_s", (const char *[]){"time_s", "flow_mL_s", NULL}, "1");
    for (int i = 0; i < TEXTS; i++)
        CHECK(zedc_table_read(texts[i], strlen(texts[i]), settings, &tables[i], NULL) == ZEDC_OK);
    analyses[0] = zedc_analysis_create(tables[0], NULL);
    analyses[1] = zedc_analysis_create(tables[1], tables[2]);
    draw_pictures();
    const char *next_stage = NULL;
    for (int job = 0; job < JOBS; job++)
        for (long failing = 0;; failing++) {
            zedc_report *report = NULL;
            zedc_error error = {0};
            countdown = failing;
            zedc_status status = run(job, &report, &error);
            zedc_report_free(report);
            if (countdown >= 0) {
                CHECK(status == ZEDC_OK && failing > 0);
                break;
            }
            if (status != ZEDC_OUT_OF_MEMORY)
                printf("job %d, allocation %ld: status %d\n", job, failing, status);
            CHECK(status == ZEDC_OUT_OF_MEMORY && !report && strstr(error.message, "memory"));
            if (finished_a_stage(job, &next_stage))
                failing = -1;
        }
    printf("%ld allocations were failed in turn.\n", refusals);
    zedc_analysis_free(analyses[0]);
    zedc_analysis_free(analyses[1]);
    for (int i = 0; i < TEXTS; i++)
        zedc_table_free(tables[i]);
    zedc_settings_free(simulation);
    zedc_settings_free(settings);
    return failures != 0;
}
