/* The native build's counterpart of `zedc analyze --json`: analyze_file FILE [FILE2] [KEY=VALUE...] */
#include "zedc/zedc.h"
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static zedc_status read_file(const char *path, const zedc_settings *settings, zedc_table **table,
                             zedc_error *error) {
    FILE *file = fopen(path, "rb");
    if (!file)
        return ZEDC_BAD_ARGUMENT;
    zedc_reader *reader = zedc_reader_create(settings, 0);
    zedc_status status = ZEDC_OK;
    char piece[5000];
    for (size_t size = 0; status == ZEDC_OK && (size = fread(piece, 1, sizeof piece, file)) > 0;)
        status = zedc_reader_feed(reader, piece, size, error);
    if (status == ZEDC_OK)
        status = zedc_reader_finish(reader, table, error);
    zedc_reader_free(reader);
    fclose(file);
    return status;
}

static void print_report(const zedc_report *report) {
    size_t size = zedc_value_json(zedc_report_root(report), NULL, 0) + 1;
    char *json = malloc(size);
    zedc_value_json(zedc_report_root(report), json, size);
    puts(json ? json : "null");
    free(json);
}

int main(int count, char **words) {
    zedc_settings *settings = zedc_settings_create();
    zedc_table *tables[2] = {NULL, NULL};
    zedc_report *report = NULL;
    zedc_error error = {.message = "The file cannot be opened."};
    zedc_status status = ZEDC_OK;
    for (int i = count - 1; i > 0 && status == ZEDC_OK; i--) {
        char *equals = strchr(words[i], '=');
        if (equals) {
            *equals = '\0';
            status = zedc_settings_set(settings, words[i], equals + 1, &error);
        } else if (i <= 2) {
            status = read_file(words[i], settings, &tables[i - 1], &error);
        }
    }
    if (status == ZEDC_OK)
        status = zedc_analyze(tables[0], tables[1], settings, &report, &error);
    if (status == ZEDC_OK)
        print_report(report);
    else
        fprintf(stderr, "%s\n", error.message);
    zedc_report_free(report);
    zedc_table_free(tables[0]);
    zedc_table_free(tables[1]);
    zedc_settings_free(settings);
    return status != ZEDC_OK;
}
