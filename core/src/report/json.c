/* JSON for C callers. The JavaScript wrapper reads the tree itself, because printing numbers is slow there. */
#include "base/text.h"
#include "zedc/report.h"
#include <stdio.h>

typedef struct {
    char *buffer;
    size_t capacity, length;
} output;

static void write_raw(output *out, const char *text) {
    for (; *text; text++, out->length++)
        if (out->length + 1 < out->capacity)
            out->buffer[out->length] = *text;
}

static void write_number(output *out, double number) {
    char text[40] = "null";
    if (isfinite(number))
        snprintf(text, sizeof text, "%.17g", number);
    char *comma = strchr(text, ','); /* the host program may have set a locale */
    if (comma)
        *comma = '.';
    write_raw(out, text);
}

static void write_text(output *out, const char *text) {
    write_raw(out, "\"");
    for (; *text; text++) {
        char piece[8] = {*text};
        if ((unsigned char)*text < 0x20 || *text == '"' || *text == '\\')
            snprintf(piece, sizeof piece, "\\u%04x", (unsigned)(unsigned char)*text);
        write_raw(out, piece);
    }
    write_raw(out, "\"");
}

static void write_value(output *out, const zedc_value *value) {
    zedc_kind kind = zedc_value_kind(value);
    if (kind == ZEDC_FLAG) {
        write_raw(out, zedc_value_number(value) != 0 ? "true" : "false");
    } else if (kind == ZEDC_TEXT) {
        write_text(out, zedc_value_text(value));
    } else if (kind == ZEDC_NUMBERS) {
        write_raw(out, "[");
        for (size_t i = 0; i < zedc_value_count(value); i++) {
            write_raw(out, i > 0 ? "," : "");
            write_number(out, zedc_value_numbers(value)[i]);
        }
        write_raw(out, "]");
    } else if (kind == ZEDC_LIST || kind == ZEDC_OBJECT) {
        write_raw(out, kind == ZEDC_LIST ? "[" : "{");
        for (const zedc_value *child = zedc_value_first(value); child; child = zedc_value_next(child)) {
            if (kind == ZEDC_OBJECT) {
                write_text(out, zedc_value_key(child));
                write_raw(out, ":");
            }
            write_value(out, child);
            write_raw(out, zedc_value_next(child) ? "," : "");
        }
        write_raw(out, kind == ZEDC_LIST ? "]" : "}");
    } else {
        write_number(out, zedc_value_number(value));
    }
}

size_t zedc_value_json(const zedc_value *value, char *buffer, size_t capacity) {
    output out = {buffer, buffer ? capacity : 0, 0};
    write_value(&out, value);
    if (buffer && capacity > 0)
        buffer[zedc_min_size(out.length, capacity - 1)] = '\0';
    return out.length;
}
