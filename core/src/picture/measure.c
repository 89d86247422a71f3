#include "picture/measure.h"
#include "signal/resample.h"
#include "signal/statistics.h"

enum { MEASURES = 3 };
static const struct {
    const char *keys[MEASURES], *column, *unit;
    double lowest_peak,
        highest_peak; /* from a foot's artery to a tight stenosis; from a lung's artery to a crisis */
} KINDS[] = {
    [ZEDC_PICTURE_DOPPLER] = {{"peak_velocity", "vti_cm", "ejection_time_ms"}, "velocity (cm/s)", "cm/s", 10, 700},
    [ZEDC_PICTURE_CURVE] = {{"systolic", "diastolic", "mean_pressure"}, "pressure_mmHg", "mmHg", 10, 320}};
static const double SLOWEST_BPM = 35, FASTEST_BPM = 220;
/* Of the period: no ejection lasts this long, so a beat that does was traced whole. */
static const double LONGEST_EJECTION = 0.7;
/* Of the average beat: enough for its upstroke and twenty harmonics, in any species. */
enum { SAMPLES_A_BEAT = 200 };

static double value_at(const zedc_curve *curve, const zedc_scale *scale, double column) {
    return scale->marks.baseline_value + scale->units * zedc_height_at(curve, column);
}

static void measure(const zedc_curve *curve, const zedc_scale *scale, zedc_picture_beat beat, double *measures) {
    double length = beat.to_x - beat.from_x, sum = 0;
    size_t steps = (size_t)(4 * length) + 1;
    for (size_t i = 0; i < steps; i++)
        sum += value_at(curve, scale, beat.from_x + (i + 0.5) * length / steps);
    size_t from = zedc_round_within(beat.from_x, 0, curve->count - 1),
           to = zedc_round_within(beat.to_x, from, curve->count - 1);
    const double *height = curve->height + from;
    measures[0] = value_at(curve, scale, from + zedc_argmax(height, to - from + 1));
    if (scale->kind == ZEDC_PICTURE_CURVE) {
        measures[1] = value_at(curve, scale, from + zedc_argmin(height, to - from + 1));
        measures[2] = sum / steps;
        return;
    }
    zedc_traced_pulse pulse = zedc_pulse_within(curve, from, to, fmax(fmin(height[0], height[to - from]), 0));
    measures[1] = sum / steps * length * scale->seconds;
    measures[2] = 1000 * scale->seconds * (fmin(pulse.end, beat.to_x) - fmax(pulse.start, beat.from_x));
}

void zedc_put_traced_beats(const zedc_traced_beats *traced, const zedc_scale *scale, zedc_value *root,
                           zedc_value *warnings) {
    const char *const *keys = KINDS[scale->kind].keys;
    zedc_value *list = zedc_put_list(root, "beats");
    double means[MEASURES] = {0};
    for (size_t i = 0; i < traced->count; i++) {
        double measures[MEASURES];
        measure(&traced->curve, scale, traced->beats[i], measures);
        zedc_value *beat = zedc_put_object(list, NULL);
        zedc_put_number(beat, "from_x", traced->curve.first_x + traced->beats[i].from_x);
        zedc_put_number(beat, "to_x", traced->curve.first_x + traced->beats[i].to_x);
        for (size_t k = 0; k < MEASURES; k++) {
            zedc_put_number(beat, keys[k], measures[k]);
            means[k] += measures[k] / traced->count;
        }
    }
    for (size_t k = 0; k < MEASURES; k++)
        if (traced->count > 0)
            zedc_put_number(root, keys[k], means[k]);
        else
            zedc_put_missing(root, keys[k], "No whole beat was found.");
    double rate = 60 / (traced->period * scale->seconds);
    if (isnan(rate))
        zedc_put_missing(root, "heart_rate_bpm", "The curve has no two beats in a row.");
    else
        zedc_put_number(root, "heart_rate_bpm", rate);
    if (rate < SLOWEST_BPM || rate > FASTEST_BPM)
        zedc_put_picture_warning(
            warnings, "odd_rate", "caution",
            "The beats come %.0f times a minute, which is unlikely in a person. Check the time "
            "marks, and the seconds between them.",
            rate);
    if (scale->kind == ZEDC_PICTURE_DOPPLER && means[2] > 1000 * ZEDC_LONGEST_EJECTION_S)
        zedc_put_picture_warning(warnings, "odd_ejection", "serious",
                                 "An ejection of %.0f ms is too long for a heart. Check the time marks, and that "
                                 "the curve follows the spectrum.",
                                 means[2]);
    const char *unit = KINDS[scale->kind].unit;
    if (traced->count > 0 &&
        (means[0] < KINDS[scale->kind].lowest_peak || means[0] > KINDS[scale->kind].highest_peak))
        zedc_put_picture_warning(
            warnings, "odd_peak", "serious",
            "The beats peak at %.3g %s, which is unlikely. Check the marked level, and that its "
            "value is in %s.",
            means[0], unit, unit);
}

/* Ejections are stretched to their mean length, each keeping its area. Whole beats are left as they are, since it
 * is diastole that varies, and the end of a short one holds. */
static zedc_status put_average_beat(const zedc_job *job, const zedc_traced_beats *traced, const zedc_scale *scale,
                                    zedc_value *columns) {
    double length = 0;
    for (size_t i = 0; i < traced->count; i++)
        length += (traced->beats[i].to_x - traced->beats[i].from_x) / traced->count;
    bool ejection = scale->kind == ZEDC_PICTURE_DOPPLER && !(length > LONGEST_EJECTION * traced->period);
    bool padded = ejection && !isnan(traced->period);
    /* An ejection alone keeps its last point, which a whole beat shares with the next. */
    size_t count = SAMPLES_A_BEAT + (ejection && !padded);
    double step = (padded ? traced->period : length) / SAMPLES_A_BEAT;
    double *time = zedc_doubles(job->scratch, count), *values = zedc_doubles(job->scratch, count);
    if (!time || !values)
        return ZEDC_OUT_OF_MEMORY;
    for (size_t k = 0; k < count; k++) {
        time[k] = k * step * scale->seconds;
        for (size_t i = 0; i < traced->count && !(padded && k * step > length); i++) {
            zedc_picture_beat beat = traced->beats[i];
            double stretch = ejection ? (beat.to_x - beat.from_x) / length : 1;
            double column = fmin(beat.from_x + k * step * stretch, beat.to_x);
            values[k] += stretch * value_at(&traced->curve, scale, column) / traced->count;
        }
    }
    zedc_put_numbers(columns, "time_s", time, count);
    zedc_put_numbers(columns, KINDS[scale->kind].column, values, count);
    return ZEDC_OK;
}

typedef struct {
    const double *x, *y;
    size_t count;
    const zedc_picture_marks *marks;
    const zedc_picture_beat *beats;
    size_t beat_count;
    zedc_picture_kind kind;
} request;

/* One height a column, taking upward as forward. */
static zedc_status read_curve(const zedc_job *job, const request *given, zedc_curve *curve) {
    zedc_points seen;
    ZEDC_TRY(zedc_seen_points(job, given->x, given->y, given->count, &seen));
    double width = seen.x[seen.count - 1] - seen.x[0];
    if (width > ZEDC_LONGEST_SIDE)
        return ZEDC_REFUSE_ARGUMENT(job->error, "A curve can be at most %d pixels wide.", ZEDC_LONGEST_SIDE);
    size_t count = (size_t)ceil(width) + 1;
    *curve = (zedc_curve){zedc_doubles(job->scratch, count), count, seen.x[0], -1};
    if (!curve->height)
        return ZEDC_OUT_OF_MEMORY;
    for (size_t column = 0, i = 0, all = 0; column < count; column++) {
        double x = fmin(seen.x[0] + column, seen.x[seen.count - 1]);
        while (i + 2 < seen.count && seen.x[i + 1] <= x)
            i++;
        while (all + 1 < given->count && given->x[all + 1] <= x)
            all++;
        double y = isnan(given->y[all]) ? NAN : zedc_monotone_at(seen.x, seen.y, seen.count, i, x);
        curve->height[column] = given->marks->baseline_y - y;
    }
    return ZEDC_OK;
}

static zedc_status read_beats(const zedc_job *job, const request *given, zedc_traced_beats *traced) {
    const zedc_curve *curve = &traced->curve;
    if (!given->beats || given->beat_count == 0 || given->beat_count > curve->count)
        return ZEDC_REFUSE(job->error, "bad_beats", NULL, "Pick one or more of the curve's beats.");
    traced->count = given->beat_count;
    traced->beats = zedc_take(job->scratch, traced->count, sizeof *traced->beats);
    if (!traced->beats)
        return ZEDC_OUT_OF_MEMORY;
    for (size_t i = 0; i < traced->count; i++) {
        double from = given->beats[i].from_x - curve->first_x, to = given->beats[i].to_x - curve->first_x;
        if (!(from >= -1 && to <= curve->count && to - from >= 3))
            return ZEDC_REFUSE(job->error, "bad_beats", NULL,
                               "Beat %zu is no stretch of the curve. Give its start and then its end, both on it.",
                               i + 1);
        size_t first = (size_t)fmax(from, 0), last = (size_t)fmin(ceil(to), curve->count - 1.0);
        if (isnan(zedc_mean(curve->height + first, last - first + 1)))
            return ZEDC_REFUSE(job->error, "bad_beats", NULL,
                               "A part of beat %zu is unseen. Draw the curve there, or pick another beat.", i + 1);
        traced->beats[i] = (zedc_picture_beat){from, to};
    }
    return ZEDC_OK;
}

/* Forward is the side on which the picked beats go furthest. */
static void turn_forward(zedc_traced_beats *traced) {
    zedc_curve *curve = &traced->curve;
    double lean = 0;
    for (size_t i = 0; i < traced->count; i++)
        for (size_t k = (size_t)fmax(traced->beats[i].from_x, 0); k < traced->beats[i].to_x; k++)
            lean += curve->height[k] * fabs(curve->height[k]);
    for (size_t k = 0; lean < 0 && k < curve->count; k++)
        curve->height[k] = -curve->height[k];
}

/* Where an ejection's foot has been dragged outward, the ejection's end goes with it to the baseline. */
static double end_on_baseline(const zedc_curve *curve, double end, int step, double furthest) {
    static const double ON_BASELINE = 0.5; /* pixels */
    for (int moved = 0; moved <= furthest; moved++) {
        double height = zedc_height_at(curve, end + step * moved);
        if (isnan(height))
            break;
        if (height <= ON_BASELINE)
            return end + step * moved;
    }
    return end;
}

static zedc_status fill(zedc_job *job, const void *input, zedc_report *report) {
    const request *given = input;
    zedc_scale scale;
    zedc_traced_beats traced;
    ZEDC_TRY(zedc_read_marks(given->marks, given->kind, &scale, job->error));
    ZEDC_TRY(read_curve(job, given, &traced.curve));
    ZEDC_TRY(read_beats(job, given, &traced));
    bool doppler = given->kind == ZEDC_PICTURE_DOPPLER;
    if (doppler)
        turn_forward(&traced);
    zedc_traced_pulses pulses;
    ZEDC_TRY(zedc_find_traced_pulses(job->scratch, &traced.curve, &scale, false, &pulses));
    traced.period = pulses.period;
    for (zedc_picture_beat *beat = traced.beats; doppler && beat < traced.beats + traced.count; beat++) {
        double length = beat->to_x - beat->from_x;
        if (!(length > LONGEST_EJECTION * traced.period))
            *beat = (zedc_picture_beat){end_on_baseline(&traced.curve, beat->from_x, -1, length / 2),
                                        end_on_baseline(&traced.curve, beat->to_x, 1, length / 2)};
    }
    zedc_put_traced_beats(&traced, &scale, report->root, zedc_put_list(report->root, "warnings"));
    return put_average_beat(job, &traced, &scale, zedc_put_object(report->root, "columns"));
}

zedc_status zedc_measure_trace(const double *x, const double *y, size_t count, const zedc_picture_marks *marks,
                               const zedc_picture_beat *beats, size_t beat_count, zedc_picture_kind kind,
                               zedc_report **report, zedc_error *error) {
    return zedc_make_report(fill, &(request){x, y, count, marks, beats, beat_count, kind}, NULL, report, error);
}
