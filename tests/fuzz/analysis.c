/* The whole analysis under any settings. Mutated text is seldom a pulse, so most inputs are read as samples:
 * eight bytes of form, then three bytes for each of eight settings, then one byte a signal and row. */
#include "zedc/zedc.h"
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

enum { FORM = 8, CHOICES = 8, HEAD = FORM + 3 * CHOICES, SIGNALS = 3, MOST_ROWS = 4096 };
#define PICK(list, byte) ((list)[(byte) % (sizeof(list) / sizeof *(list))])

static const zedc_value *member(const zedc_value *parent, size_t index) {
    const zedc_value *value = zedc_value_first(parent);
    for (size_t count = zedc_value_count(parent), i = count > 0 ? index % count : 0; i > 0; i--)
        value = zedc_value_next(value);
    return value;
}

static void choose_setting(zedc_settings *settings, const uint8_t *bytes) {
    static const char *const words[] = {
        "true", "none", "2,3", "hz_1_40", "h_1_2", "upslope_1", "time_domain", "3", "a=0:2;align=off\nb=1.5:9"};
    static zedc_report *dictionary;
    if (!dictionary)
        zedc_describe(&dictionary, NULL);
    const zedc_value *entry = member(zedc_value_at(zedc_report_root(dictionary), "settings"), bytes[0]);
    const char *key = zedc_value_key(entry);
    double low = zedc_value_number(zedc_value_at(entry, "low")),
           high = zedc_value_number(zedc_value_at(entry, "high"));
    double values[] = {low, high, bytes[2], -bytes[2], bytes[2] / 64.0, low + (high - low) * bytes[2] / 255};
    if (bytes[1] >= 128)
        zedc_settings_set_number(settings, key, PICK(values, bytes[1]), NULL);
    else if (bytes[1] >= 64)
        zedc_settings_set(settings, key, PICK(words, bytes[2]), NULL);
    else if (bytes[1] > 0)
        zedc_settings_set(settings, key, zedc_value_text(member(zedc_value_at(entry, "choices"), bytes[2])), NULL);
}

static void make_tables(const uint8_t *bytes, size_t size, zedc_table **tables) {
    static const double rates[] = {50, 100, 25, 200, 500, 10, 2000, 100000};
    static const double scales[] = {1, 1, 1, 1, -1, 0.01, 1e-9, 1e9, 1e-300, 1e300, 1e150, 1e-150, 0};
    static const char *const flows[] = {"flow_mL_s", "velocity (cm/s)", "other"};
    static const char *const thirds[] = {"ecg", "airway", "diameter (mm)", "other"};
    static double x[1 + SIGNALS][MOST_ROWS];
    size_t stored = (size - HEAD) / SIGNALS, rows = stored * (1 + bytes[7] % 4);
    rows = rows < MOST_ROWS ? rows : MOST_ROWS;
    for (size_t i = 0; i < rows; i++) {
        x[0][i] = i / PICK(rates, bytes[1]);
        for (size_t s = 0; s < SIGNALS; s++) {
            uint8_t byte = bytes[HEAD + SIGNALS * (i % stored) + s];
            x[1 + s][i] = byte == 255 ? NAN : (byte - (s == 1 ? 40 : 0)) * PICK(scales, bytes[2 + s]);
        }
    }
    const char *names[] = {"time_s", "pressure_mmHg", PICK(thirds, bytes[5]), PICK(flows, bytes[6])};
    int apart = bytes[0] % 4 == 1;
    zedc_table_from_columns(names, (const double *[]){x[0], x[1], x[3], x[2]}, apart ? 3 : 4, rows, &tables[0],
                            NULL);
    if (apart)
        zedc_table_from_columns((const char *[]){names[0], names[3]},
                                (const double *[]){x[0], x[2] + bytes[7] % (rows + 1)}, 2,
                                rows - bytes[7] % (rows + 1), &tables[1], NULL);
}

/* No number is NaN or infinite, and whatever is missing has its reason. */
static void check(const zedc_value *parent, int explained) {
    for (const zedc_value *value = zedc_value_first(parent); value; value = zedc_value_next(value)) {
        int missing = zedc_value_kind(value) == ZEDC_NULL;
        for (size_t i = 0; zedc_value_numbers(value) && i < zedc_value_count(value); i++)
            missing |= !isfinite(zedc_value_numbers(value)[i]);
        if ((zedc_value_kind(value) == ZEDC_NUMBER && !isfinite(zedc_value_number(value))) ||
            (missing && !explained && !zedc_value_at(parent, "reason"))) {
            fprintf(stderr, "%s.%s is missing without a reason\n",
                    zedc_value_key(parent) ? zedc_value_key(parent) : "*", zedc_value_key(value));
            abort();
        }
        /* A result, also that of a segment, explains its missing sections under "skipped". */
        check(value, zedc_value_at(value, "skipped") || (explained && value == zedc_value_at(parent, "settings")));
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    if (size < HEAD)
        return 0;
    zedc_settings *settings = zedc_settings_create();
    zedc_table *tables[2] = {0};
    zedc_report *report = NULL;
    zedc_error error = {0};
    for (size_t i = 0; i < CHOICES; i++)
        choose_setting(settings, bytes + FORM + 3 * i);
    if (bytes[0] % 4 == 3)
        zedc_table_read(bytes + HEAD, size - HEAD, settings, &tables[0], NULL);
    else
        make_tables(bytes, size, tables);
    if (zedc_analyze(tables[0], tables[1], settings, &report, &error) != ZEDC_OK && !error.message[0])
        abort();
    double time[64], values[64];
    check(zedc_report_root(report), 1);
    zedc_report_trace(report, "flow", bytes[1] / 16.0, bytes[7], time, values, 64);
    zedc_report_free(report);
    zedc_table_free(tables[0]);
    zedc_table_free(tables[1]);
    zedc_settings_free(settings);
    return 0;
}
