#include "channels/timebase.h"
#include "channels/frame_numbers.h"
#include "settings/options.h"
#include "signal/resample.h"
#include "signal/statistics.h"

#define LONGEST_STEP_S 0.1
#define FEWEST_ROWS 6

static const zedc_unit *unit_named(const char *name) {
    return zedc_find_unit(zedc_span_of(name));
}

static const zedc_unit *own_time_unit(const zedc_source *source, const zedc_column *time) {
    if (time->is_clock)
        return unit_named("s");
    return time->unit && time->unit->dimension == ZEDC_DIM_TIME ? time->unit
                                                                : source->block->mentioned_units[ZEDC_DIM_TIME];
}

static bool lacks_time_unit(const zedc_job *job, const zedc_source *source) {
    zedc_job quiet = zedc_quietly(job);
    const zedc_column *time = NULL;
    return source && zedc_find_time_column(&quiet, source, NULL, &time) == ZEDC_OK && time &&
           !own_time_unit(source, time);
}

static const zedc_unit *stated_time_unit(const zedc_job *job, const zedc_source *source, const zedc_column *time) {
    const zedc_unit *given = unit_named(zedc_text(job->settings, ZEDC_OPT_TIME_UNIT)),
                    *own = own_time_unit(source, time);
    /* Of two files, the one whose time has no unit is the one that the setting is meant for. */
    return !given || time->is_clock || (own && lacks_time_unit(job, source->other)) ? own : given;
}

static zedc_status refuse_slow_rows(const zedc_job *job, const zedc_source *source, double step_s) {
    return ZEDC_REFUSE(
        job->error, "not_a_waveform", NULL,
        "The rows%s are %.3g s apart, so this is a table with one row a beat or a trend, not a "
        "waveform. Export the raw signal, at 100 samples a second or more. If this is the raw signal, "
        "check the unit of time.",
        source->where, step_s);
}

zedc_status zedc_check_is_waveform(const zedc_job *job, const zedc_source *source) {
    const zedc_column *time = NULL;
    if (source->block->rows < FEWEST_ROWS)
        return ZEDC_REFUSE(
            job->error, "too_short", NULL,
            "There are only %zu rows of numbers%s. Export at least one whole beat, one row a sample.",
            source->block->rows, source->where);
    ZEDC_TRY(zedc_find_time_column(job, source, NULL, &time));
    const zedc_unit *unit = time ? stated_time_unit(job, source, time) : NULL;
    if (!unit || !isnan(zedc_number(job->settings, ZEDC_OPT_RATE)))
        return ZEDC_OK;
    double steps[64];
    size_t count = 0;
    for (size_t row = 1; row < source->block->rows && count < ZEDC_COUNT(steps); row++)
        if (!isnan(time->values[row] - time->values[row - 1]))
            steps[count++] = (time->values[row] - time->values[row - 1]) * unit->factor;
    bool slow = zedc_quantile(steps, count, 0.1) > LONGEST_STEP_S;
    return slow ? refuse_slow_rows(job, source, zedc_median(steps, count)) : ZEDC_OK;
}

static bool agree(double a, double b) {
    return fabs(a - b) <= 0.01 * b;
}

/* A few frames are farther apart than usual samples, but in only one unit do they last about a beat. */
static const zedc_unit *unit_of_one_beat(double step, size_t rows) {
    const double shortest_s = 0.25, longest_s = 2;
    const zedc_unit *unit = unit_named(step < 1 ? "s" : "ms");
    double span_s = step * rows * unit->factor;
    return rows <= ZEDC_MOST_FRAMES && span_s > shortest_s && span_s < longest_s ? unit : NULL;
}

static zedc_status assume_time_unit(const zedc_job *job, const zedc_chosen_column *choice, double step,
                                    const zedc_unit **unit) {
    const char *phrase = zedc_column_phrase(job, choice->source, choice->time);
    /* Outside these ranges the rate could be usual in either unit, and a step of 1 may just count the rows. */
    *unit = step <= 0.021                                    ? unit_named("s")
            : step >= 0.099 && step <= 21 && !agree(step, 1) ? unit_named("ms")
                                                             : NULL;
    if (!*unit && !agree(step, 1))
        *unit = unit_of_one_beat(step, choice->source->block->rows);
    if (!*unit)
        return ZEDC_REFUSE_AT(
            job->error, 0, zedc_column_number(choice->source, choice->time), "time_unit_needed", "time_unit",
            "Time in %s advances by %.4g a row, and its unit is not stated. Is it in s, ms or min? If "
            "it only counts the samples, give the sampling rate instead.",
            phrase, step);
    zedc_warn_of_guess(
        job, ZEDC_WARN_UNIT_ASSUMED, "time_unit", (*unit)->name,
        "No unit is stated for time in %s, so %s was assumed, which gives %.5g samples a second. Choose the unit "
        "if that is wrong.",
        phrase, (*unit)->name, 1 / (step * (*unit)->factor));
    return ZEDC_OK;
}

static zedc_status rate_from_time(const zedc_job *job, const zedc_chosen_column *choice, double given_hz,
                                  zedc_timebase *timebase) {
    const zedc_spacing *spacing = &timebase->spacing;
    double stated_hz = isnan(given_hz) ? choice->source->block->stated_rate_hz : given_hz;
    timebase->unit = stated_time_unit(job, choice->source, choice->time);
    if (!timebase->unit && stated_hz > 0 && !spacing->uneven) {
        bool explained = !isnan(given_hz) || agree(spacing->step, 1);
        for (size_t i = 0; i < zedc_unit_count; i++)
            explained |= zedc_units[i].dimension == ZEDC_DIM_TIME &&
                         agree(spacing->step * zedc_units[i].factor, 1 / stated_hz);
        if (explained) {
            timebase->rate_hz = stated_hz;
            return ZEDC_OK;
        }
    }
    if (!timebase->unit)
        ZEDC_TRY(assume_time_unit(job, choice, spacing->step, &timebase->unit));
    double rate = 1 / (spacing->step * timebase->unit->factor);
    /* Rounded or jittered stamps cannot tell 200 Hz from 199.998. */
    double doubt = fmax(2 * spacing->misfit / (spacing->step * spacing->count), 1e-12);
    timebase->rate_hz = fabs(rate - round(rate)) <= doubt * rate ? round(rate) : rate;
    timebase->origin_s = spacing->origin * timebase->unit->factor;
    timebase->is_time_of_day = choice->time->is_clock || timebase->origin_s > 1e4;
    if (stated_hz > 0 && !spacing->uneven && (agree(rate, stated_hz) || !isnan(given_hz)))
        timebase->rate_hz = stated_hz;
    if (stated_hz > 0 && !agree(rate, stated_hz))
        zedc_warn(job, ZEDC_WARN_RATES_DISAGREE, "rate",
                  "The time column%s gives %.5g samples a second, but %s %.5g. %.5g was used. Check which is "
                  "right, and give that rate.",
                  choice->source->where, rate, isnan(given_hz) ? "the header says" : "the rate was set to",
                  stated_hz, timebase->rate_hz);
    return ZEDC_OK;
}

static void note_spacing(const zedc_job *job, const zedc_chosen_column *choice, const zedc_timebase *timebase) {
    const zedc_spacing *spacing = &timebase->spacing;
    const char *where = choice->source->where;
    size_t untimed = 0;
    for (size_t row = 0;
         choice->time && spacing->points < choice->source->block->rows && row < choice->source->block->rows; row++)
        untimed += isnan(choice->time->values[row]) && !isnan(choice->column->values[row]);
    if (untimed > 0)
        zedc_warn(job, ZEDC_WARN_ROWS_WITHOUT_TIME, NULL,
                  "Rows%s that have a value but no time were not used: %zu.", where, untimed);
    if (spacing->reordered)
        zedc_warn(job, ZEDC_WARN_ROWS_SORTED, NULL, "The rows%s were out of order, and were sorted by time.",
                  where);
    if (spacing->uneven)
        zedc_warn(job, ZEDC_WARN_RESAMPLED, NULL,
                  "The %zu points%s are unevenly spaced in time, and were interpolated at %.4g samples a second.",
                  spacing->points, where, timebase->rate_hz);
    else if (spacing->misfit > 5 * spacing->step)
        zedc_warn(
            job, ZEDC_WARN_RATE_ESTIMATED, "rate",
            "The times%s are much coarser than the samples. They give about %.4g samples a second; set the exact "
            "rate if you know it.",
            where, timebase->rate_hz);
}

static double given_rate(const zedc_job *job, const zedc_selection *selection, const zedc_chosen_column *choice) {
    double second = zedc_number(job->settings, ZEDC_OPT_SECOND_RATE);
    if (choice->source != selection->sources && !isnan(second))
        return second;
    /* Of two files, the one without times is the one that the rate is meant for. */
    for (size_t role = 0; role < ZEDC_ROLE_COUNT && choice->time; role++)
        if (selection->chosen[role].column && !selection->chosen[role].time)
            return NAN;
    return zedc_number(job->settings, ZEDC_OPT_RATE);
}

static zedc_status ask_for_rate(const zedc_job *job, const zedc_chosen_column *choice) {
    const zedc_block *block = choice->source->block;
    for (const zedc_column *column = block->columns; column < block->columns + block->width; column++)
        if (column->role == ZEDC_ROLE_TIME && column->bad_cells > 0) {
            size_t line = zedc_line_of_row(block, column->bad_row);
            return ZEDC_REFUSE_AT(
                job->error, line, zedc_column_number(choice->source, column), "rate_needed", "rate",
                "Line %zu, %s holds \"%s\", which Zedc cannot read as a time. Export time as a plain "
                "number, or give the sampling rate.",
                line, zedc_column_phrase(job, choice->source, column), column->bad_text);
        }
    return ZEDC_REFUSE(
        job->error, "rate_needed", "rate", "%s, and %s. How many samples a second were recorded%s%s?",
        choice->time ? "The time column does not advance" : "There is no time column",
        block->rates_conflict ? "the header suggests more than one sampling rate" : "no sampling rate is stated",
        *choice->source->where ? " in the rows" : "", choice->source->where);
}

static zedc_status rate_without_time(const zedc_job *job, const zedc_chosen_column *choice, double given_hz,
                                     zedc_timebase *timebase) {
    const zedc_block *block = choice->source->block;
    timebase->spacing = (zedc_spacing){.points = block->rows, .count = block->rows};
    timebase->rate_hz = isnan(given_hz) ? block->stated_rate_hz : given_hz;
    if (!(timebase->rate_hz > 0))
        return ask_for_rate(job, choice);
    if (block->skipped_lines > 0)
        zedc_warn(
            job, ZEDC_WARN_LINES_SKIPPED, NULL,
            "Lines without numbers stand between the rows%s (%zu, the first at line %zu). With no time column, "
            "they were taken to stand for no time. If samples were lost there, export again with a time column.",
            choice->source->where, block->skipped_lines, block->first_skipped_line);
    return ZEDC_OK;
}

zedc_status zedc_find_timebase(const zedc_job *job, const zedc_selection *selection,
                               const zedc_chosen_column *choice, zedc_timebase *timebase) {
    const zedc_block *block = choice->source->block;
    const zedc_spacing *spacing = &timebase->spacing;
    double given_hz = given_rate(job, selection, choice);
    *timebase = (zedc_timebase){0};
    if (!zedc_times_its_channels(block) && !(choice->time && stated_time_unit(job, choice->source, choice->time)))
        ZEDC_TRY(zedc_time_frames(job, selection, choice, !isnan(given_hz), timebase));
    if (timebase->rate_hz > 0)
        return ZEDC_OK;
    if (choice->time)
        ZEDC_TRY(zedc_find_spacing(job->scratch, choice->time->values, choice->column->values, block->rows,
                                   choice->time->is_clock, &timebase->spacing));
    if (zedc_times_its_channels(block))
        *timebase = (zedc_timebase){{.points = choice->column->count, .count = choice->column->count},
                                    choice->column->rate_hz};
    else if (choice->time && spacing->step > 0)
        ZEDC_TRY(rate_from_time(job, choice, given_hz, timebase));
    else
        ZEDC_TRY(rate_without_time(job, choice, given_hz, timebase));
    if (spacing->count > 4.0 * spacing->points + 1e6) {
        size_t line = zedc_line_of_row(block, zedc_row_of_point(spacing, spacing->longest_jump));
        size_t column = zedc_column_number(choice->source, choice->time);
        return ZEDC_REFUSE_AT(
            job->error, line, column, "time_jumps", NULL,
            "Time jumps far ahead at line %zu, column %zu%s. Correct that value, or save the parts "
            "before and after it as separate files.",
            line, column, choice->source->where);
    }
    if (timebase->rate_hz < 1 / LONGEST_STEP_S)
        return refuse_slow_rows(job, choice->source, 1 / timebase->rate_hz);
    if (!(timebase->rate_hz <= 1.01 * zedc_options[ZEDC_OPT_RATE].high))
        return ZEDC_REFUSE(
            job->error, "limit", "time_unit",
            "The times%s give %.4g samples a second, and the limit is 100,000. Check the unit of time.",
            choice->source->where, timebase->rate_hz);
    note_spacing(job, choice, timebase);
    return ZEDC_OK;
}

static bool interpolate(zedc_pool *scratch, const zedc_timebase *timebase, const double *values, double *out) {
    const zedc_spacing *spacing = &timebase->spacing;
    double *time = zedc_doubles(scratch, spacing->points), *x = zedc_doubles(scratch, spacing->points);
    if (!time || !x)
        return false;
    size_t count = 0;
    for (size_t i = 0, repeats = 1; i < spacing->points; i++) {
        double value = values[zedc_row_of_point(spacing, i)];
        if (isnan(value))
            continue;
        repeats = count > 0 && spacing->time[i] == time[count - 1] ? repeats + 1 : 1;
        count += repeats == 1;
        time[count - 1] = spacing->time[i];
        x[count - 1] += (value - x[count - 1]) / repeats;
    }
    /* A traced curve has long steps where it is straight; in a long record they are dropouts. */
    double longest = spacing->step * fmax(20, spacing->points < 1000 ? spacing->count / 3.0 : 0);
    for (size_t sample = 0, i = 0; sample < spacing->count && count > 1; sample++) {
        double at = spacing->origin + sample * spacing->step, slack = spacing->step / 1000;
        while (i + 2 < count && time[i + 1] < at)
            i++;
        if (at > time[i] - slack && at < time[i + 1] + slack && time[i + 1] - time[i] <= longest)
            out[sample] = zedc_monotone_at(time, x, count, i, at);
    }
    return true;
}

const double *zedc_place_column(const zedc_job *job, const zedc_timebase *timebase,
                                const zedc_chosen_column *choice) {
    const zedc_spacing *spacing = &timebase->spacing;
    const double *values = choice->column->values;
    double factor = choice->unit ? choice->unit->factor : 1;
    if (factor == 1 && !spacing->row && !spacing->slot && !spacing->uneven)
        return values;
    double *placed = zedc_doubles(job->keep, spacing->count);
    if (!placed)
        return NULL;
    for (size_t i = 0; i < spacing->count; i++)
        placed[i] = NAN;
    if (spacing->uneven && !interpolate(job->scratch, timebase, values, placed))
        return NULL;
    for (size_t i = 0; i < spacing->points && !spacing->uneven; i++)
        placed[spacing->slot ? spacing->slot[i] : i] = values[zedc_row_of_point(spacing, i)];
    for (size_t i = 0; i < spacing->count; i++)
        placed[i] *= factor;
    return placed;
}
