/* Any bytes must read the same whole and in pieces, or be refused with a message. */
#include "zedc/zedc.h"
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

static zedc_status read_in_pieces(const uint8_t *bytes, size_t size, zedc_table **table) {
    zedc_reader *reader = zedc_reader_create(NULL, 0);
    zedc_status status = ZEDC_OK;
    for (size_t at = 0, piece = 1 + size % 97; at < size && status == ZEDC_OK; at += piece)
        status = zedc_reader_feed(reader, bytes + at, piece < size - at ? piece : size - at, NULL);
    if (status == ZEDC_OK)
        status = zedc_reader_finish(reader, table, NULL);
    zedc_reader_free(reader);
    return status;
}

static void describe(zedc_table *table, char *json, size_t capacity) {
    zedc_report *report = NULL;
    zedc_inspect(table, NULL, &report, NULL);
    zedc_value_json(zedc_report_root(report), json, capacity);
    zedc_report_free(report);
    zedc_table_free(table);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    static char json[2][1 << 14];
    zedc_table *whole = NULL, *pieced = NULL;
    zedc_error error = {0};
    zedc_status status = zedc_table_read(bytes, size, NULL, &whole, &error);
    if (status != read_in_pieces(bytes, size, &pieced) || (status != ZEDC_OK && !error.message[0]))
        abort();
    describe(whole, json[0], sizeof json[0]);
    describe(pieced, json[1], sizeof json[1]);
    if (strcmp(json[0], json[1]) != 0)
        abort();
    return 0;
}
