#include "base/number.h"
#include "check.h"
#include "formats/table.h"
#include <stdlib.h>

static double number(const char *text, char decimal) {
    return zedc_parse_number(zedc_span_of(text), decimal);
}

static double clock_time(const char *text) {
    return zedc_parse_clock(zedc_span_of(text));
}

static void numbers_and_clocks(void) {
    CHECK(number("1.234.567,5", ',') == 1234567.5 && number("1'234.5", '.') == 1234.5);
    CHECK(number("\xe2\x88\x92"
                 "1,5e-2",
                 ',') == -0.015 &&
          number("+.5", '.') == 0.5);
    static const char *const refused[] = {"",         "-",  ".",     "1,23",  "0,123",
                                          "1234,567", "1e", "1e999", "1.2.3", "12 kg"};
    for (size_t i = 0; i < ZEDC_COUNT(refused); i++)
        CHECK(isnan(number(refused[i], '.')));
    CHECK(clock_time("01:02:03.25") == 3723.25 && clock_time("01:02:03:25") == 3723.25 &&
          clock_time("2:03,5") == 123.5);
    CHECK(clock_time("2024-02-28T01:02:03+01:00") == 3723 && clock_time("2/28/2024 1:02:03 PM") == 3723 + 43200);
    CHECK(clock_time("12:00:01 AM") == 1 && isnan(clock_time("12:75:00")) && isnan(clock_time("2024-02-28")));
}

static void units_however_they_are_spelt(void) {
    static const char *const pairs[][2] = {{"ml_s", "mL/s"}, {"mL·s⁻¹", "mL/s"}, {"litres per minute", "L/min"},
                                           {"ms", "ms"},     {"m s-1", "m/s"},   {"M_S", "m/s"},
                                           {"msec", "ms"},   {"m^3/s", "m³/s"},  {"cm H₂O", "cmH2O"}};
    for (size_t i = 0; i < ZEDC_COUNT(pairs); i++) {
        const zedc_unit *unit = zedc_find_unit(zedc_span_of(pairs[i][0]));
        CHECK(unit && strcmp(unit->name, pairs[i][1]) == 0);
    }
    CHECK(!zedc_find_unit(zedc_span_of("mL/min/kg")));
}

/* The C library's strtod is the reference, and where the file is cut must not matter. */
static void a_file_in_pieces_reads_as_strtod_would(size_t piece) {
    enum { ROWS = 20000 };
    static char text[ROWS * 64];
    static double expected[ROWS][2];
    uint64_t seed = piece;
    char *end = text + sprintf(text, "a,b\r\n");
    for (size_t row = 0; row < ROWS; row++) {
        char *start = end;
        end += sprintf(end, "%.9f,%.17g\r\n", 200 * uniform(&seed) - 50,
                       (uniform(&seed) - 0.5) * pow(10, 30 * uniform(&seed) - 20));
        expected[row][0] = strtod(start, &start);
        expected[row][1] = strtod(start + 1, NULL);
    }
    zedc_reader *reader = zedc_reader_create(NULL, (size_t)(end - text));
    zedc_table *table = NULL;
    for (const char *at = text; at < end; at += piece)
        CHECK(zedc_reader_feed(reader, at, zedc_min_size(piece, (size_t)(end - at)), NULL) == ZEDC_OK);
    CHECK(zedc_reader_finish(reader, &table, NULL) == ZEDC_OK && table->blocks->rows == ROWS);
    for (size_t row = 0; table && row < ROWS; row++) {
        CHECK(table->blocks->columns[0].values[row] == expected[row][0]);
        CHECK_NEAR(table->blocks->columns[1].values[row], expected[row][1], 5e-16 * fabs(expected[row][1]));
    }
    CHECK(table && zedc_line_of_row(table->blocks, ROWS - 1) == ROWS + 1);
    zedc_reader_free(reader);
    zedc_table_free(table);
}

int main(void) {
    numbers_and_clocks();
    units_however_they_are_spelt();
    a_file_in_pieces_reads_as_strtod_would(7);
    a_file_in_pieces_reads_as_strtod_would(4099);
    a_file_in_pieces_reads_as_strtod_would(1 << 24);
    return failures != 0;
}
