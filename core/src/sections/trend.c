/* The recording over time, with one entry a beat. */
#include "sections/section.h"
#include "signal/statistics.h"
#include "trend/rows.h"

typedef struct {
    zedc_series time_s, heart_rate_bpm, systolic_pressure, diastolic_pressure, mean_pressure, mean_flow,
        stroke_volume, resistance, zc, reflection_magnitude;
} trend_result;

#define ROW(...) ZEDC_FIELD(trend_result, __VA_ARGS__)
static const zedc_field fields[] = {
    ROW(time_s, "Time", "s", "The start of each beat found, as in beats.start_s."),
    ROW(heart_rate_bpm, "Heart rate", "1/min", "From the beat's length.", ZEDC_HOLES),
    ROW(systolic_pressure, "Systolic pressure", "mmHg", "The beat's highest pressure.", ZEDC_HOLES),
    ROW(diastolic_pressure, "Diastolic pressure", "mmHg", "The lowest before its upstroke.", ZEDC_HOLES),
    ROW(mean_pressure, "Mean pressure", "mmHg", "The time average over the beat.", ZEDC_HOLES),
    ROW(mean_flow, "Mean flow", "mL/s", "The time average over the beat.", ZEDC_HOLES),
    ROW(stroke_volume, "Stroke volume", "mL", "The net volume that passes in the beat.", ZEDC_HOLES),
    ROW(resistance, "Resistance", "mmHg·s/mL", "Mean pressure over mean flow.", ZEDC_HOLES),
    ROW(zc, "Zc", "mmHg·s/mL",
        "The recommended Zc of the steady stretch, times the beat's departure from it that echoes cannot explain.",
        ZEDC_HOLES),
    ROW(reflection_magnitude, "Reflection magnitude", "",
        "The backward wave's amplitude over the forward wave's, separated with the beat's own Zc.", ZEDC_HOLES),
};
static const zedc_layout layout = ZEDC_LAYOUT("Trend", trend_result, fields);

typedef enum {
    HEART_RATE,
    SYSTOLIC,
    DIASTOLIC,
    MEAN_PRESSURE,
    MEAN_FLOW,
    VOLUME,
    RESISTANCE,
    ZC,
    REFLECTION,
    COLUMNS
} column;

/* The rows whose beats start within a window, as it moves along. */
typedef struct {
    size_t first, end;
    double sums[ZEDC_ROW_VALUES], counts[ZEDC_ROW_VALUES];
} window;

static void count_in(window *w, const zedc_row *row, double sign) {
    for (size_t v = 0; v < ZEDC_ROW_VALUES; v++)
        if (!isnan(row->values[v])) {
            w->sums[v] += sign * row->values[v];
            w->counts[v] += sign;
        }
}

/* A beat that lacks a value gets the window's only if most beats in it have one. */
static zedc_row mean_around(const zedc_rows *rows, size_t at, double width_s, window *w) {
    zedc_row mean = rows->items[at];
    while (w->end < rows->count && rows->items[w->end].time_s <= mean.time_s + width_s / 2)
        count_in(w, &rows->items[w->end++], 1);
    while (rows->items[w->first].time_s < mean.time_s - width_s / 2)
        count_in(w, &rows->items[w->first++], -1);
    for (size_t v = 0; v < ZEDC_ROW_VALUES; v++)
        if (!isnan(mean.values[v]) || 2 * w->counts[v] > (double)(w->end - w->first))
            mean.values[v] = w->sums[v] / w->counts[v];
    mean.resistance = zedc_resistance_of(mean.values);
    return mean;
}

static void put_row(const zedc_row *row, bool has_volume, size_t at, double *const *columns) {
    const double *values = row->values;
    columns[HEART_RATE][at] = 60 / values[ZEDC_ROW_LENGTH_S];
    columns[SYSTOLIC][at] = values[ZEDC_ROW_SYSTOLIC];
    columns[DIASTOLIC][at] = values[ZEDC_ROW_DIASTOLIC];
    columns[MEAN_PRESSURE][at] = values[ZEDC_ROW_PRESSURE_TIME] / values[ZEDC_ROW_LENGTH_S];
    columns[MEAN_FLOW][at] = values[ZEDC_ROW_VOLUME] / values[ZEDC_ROW_LENGTH_S];
    columns[VOLUME][at] = has_volume ? values[ZEDC_ROW_VOLUME] : NAN;
    columns[RESISTANCE][at] = row->resistance;
    columns[ZC][at] = values[ZEDC_ROW_ZC];
    columns[REFLECTION][at] = values[ZEDC_ROW_REFLECTION];
}

#define LEFT_OUT "A beat has no value where it was set aside"

static const char *why_missing(column which, const zedc_rows *rows, bool has_volume) {
    if (which >= MEAN_FLOW && rows->no_flow)
        return rows->no_flow;
    if (which >= ZC && rows->no_zc)
        return rows->no_zc;
    switch (which) {
    case VOLUME:
        return has_volume ? LEFT_OUT "." : "Flow needs the lumen's area or diameter as well as velocity.";
    case RESISTANCE:
        return LEFT_OUT ", or where its mean pressure or flow is not above zero.";
    case ZC:
        return LEFT_OUT ", is far weaker than the one before, or has fewer than four harmonics above the noise.";
    case REFLECTION:
        return "A beat has no value without a Zc, or where the backward wave would be as large as the forward one.";
    default:
        return LEFT_OUT ".";
    }
}

static zedc_status follow(const zedc_step *step, void *result) {
    const zedc_rows *rows = zedc_beat_rows_of(step);
    bool has_volume = zedc_has_volume_flow(zedc_aligned_of(step));
    double width_s = zedc_number(step->job.settings, ZEDC_OPT_TREND_WINDOW);
    double *time_s = zedc_doubles(step->job.keep, (COLUMNS + 1) * rows->count), *columns[COLUMNS];
    if (!time_s)
        return ZEDC_OUT_OF_MEMORY;
    for (size_t c = 0; c < COLUMNS; c++)
        columns[c] = time_s + (c + 1) * rows->count;
    window moving = {0};
    for (size_t b = 0; b < rows->count; b++) {
        zedc_row row = width_s > 0 ? mean_around(rows, b, width_s, &moving) : rows->items[b];
        time_s[b] = row.time_s;
        put_row(&row, has_volume, b, columns);
    }
    zedc_series series[COLUMNS];
    for (column c = 0; c < COLUMNS; c++) {
        bool has_holes = isnan(zedc_mean(columns[c], rows->count));
        series[c] = (zedc_series){columns[c], rows->count, has_holes ? why_missing(c, rows, has_volume) : NULL};
    }
    *(trend_result *)result = (trend_result){
        {time_s, rows->count}, series[HEART_RATE], series[SYSTOLIC],   series[DIASTOLIC], series[MEAN_PRESSURE],
        series[MEAN_FLOW],     series[VOLUME],     series[RESISTANCE], series[ZC],        series[REFLECTION]};
    return ZEDC_OK;
}

const zedc_section zedc_trend_section = {
    {"trend", sizeof(trend_result), follow, .inputs = {&zedc_beat_rows_stage, &zedc_aligned_stage},
     ZEDC_READS(ZEDC_OPT_TREND_WINDOW)},
    &layout,
    .title = "Trend",

    .traits = ZEDC_CERTAIN,
    .on_request = true,
};
