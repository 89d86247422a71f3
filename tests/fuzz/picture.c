/* Any picture and marks must give a curve or a message, and any proposed beats must be measurable. */
#include "zedc/zedc.h"
#include <stdint.h>
#include <stdlib.h>

/* The marks and options come first. Each further byte is a pixel: its brightness, and in the lowest bits a tint. */
enum { HEAD = 12, MOST_PIXELS = 4096 };

static void expect(zedc_status status, const zedc_error *error) {
    if (status != ZEDC_OK && (status != ZEDC_BAD_INPUT || !error->message[0]))
        abort();
}

static void use_curve(const zedc_value *found, const zedc_picture_marks *marks, zedc_picture_kind kind) {
    const double *x = zedc_value_numbers(zedc_value_at(found, "x")),
                 *y = zedc_value_numbers(zedc_value_at(found, "y"));
    size_t count = zedc_value_count(zedc_value_at(found, "x"));
    zedc_report *report = NULL;
    zedc_error error = {0};
    zedc_curve_handles(x, y, count, 0, &report, NULL);
    zedc_report_free(report);
    for (const zedc_value *each = zedc_value_first(zedc_value_at(found, "beats")); each;
         each = zedc_value_next(each)) {
        zedc_picture_beat beat = {zedc_value_number(zedc_value_at(each, "from_x")),
                                  zedc_value_number(zedc_value_at(each, "to_x"))};
        expect(zedc_measure_trace(x, y, count, marks, &beat, 1, kind, &report, &error), &error);
        zedc_report_free(report);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    static unsigned char rgba[4 * MOST_PIXELS];
    if (size <= HEAD || size - HEAD > MOST_PIXELS)
        return 0;
    for (size_t i = 0; i < 4 * (size - HEAD); i++) {
        uint8_t pixel = bytes[HEAD + i / 4];
        rgba[i] = i % 4 == 3 ? 255 : pixel % 4 == i % 4 + 1 ? 0 : pixel;
    }
    size_t width = 1 + bytes[0];
    zedc_picture_marks marks = {bytes[1] / 2.0, 0, bytes[2] / 2.0, bytes[3], bytes[4], bytes[5], bytes[6] / 50.0};
    zedc_picture_region region = {bytes[8], bytes[9], bytes[10], bytes[11]};
    zedc_picture_kind kind = bytes[7] % 2;
    zedc_report *report = NULL;
    zedc_error error = {0};
    expect(zedc_trace_picture(rgba, width, (size - HEAD) / width, &marks, bytes[10] ? &region : NULL, kind,
                              bytes[7] / 2 % 3, bytes[7] / 6 % 3, &report, &error),
           &error);
    if (report)
        use_curve(zedc_report_root(report), &marks, kind);
    zedc_report_free(report);
    return 0;
}
