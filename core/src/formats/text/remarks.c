/* Free text above the rows: "Sampling rate: 100 Hz", "# pressure in mmHg, flow in L/min". */
#include "base/number.h"
#include "formats/encoding.h"
#include "formats/text/header.h"

#define LONGEST_REMARK 2000

static zedc_span next_word(zedc_span *rest) {
    static const char separators[] = " ,;:=()[]{}\"|";
    while (rest->length > 0 && strchr(separators, rest->start[0]))
        *rest = zedc_skip(*rest, 1);
    zedc_span word = {rest->start, 0};
    while (word.length < rest->length && !strchr(separators, word.start[word.length]))
        word.length++;
    *rest = zedc_skip(*rest, word.length);
    return word;
}

/* The first number of the text. `unit` is the word after it or, failing that, the one before: "Rate (Hz): 200". */
static double first_number(zedc_span text, char decimal, zedc_span *unit, bool *unit_is_before) {
    size_t at = 0, end = 0;
    while (at < text.length && !zedc_is_digit(text.start[at]))
        at++;
    for (end = at; end < text.length; end++) {
        bool inner_mark =
            strchr(".,", text.start[end]) && end + 1 < text.length && zedc_is_digit(text.start[end + 1]);
        if (!zedc_is_digit(text.start[end]) && !inner_mark)
            break;
    }
    zedc_span before = {text.start, at}, after = zedc_skip(text, end), number = {text.start + at, end - at};
    *unit = next_word(&after);
    *unit_is_before = unit->length == 0;
    while (*unit_is_before && before.length > 0) {
        zedc_span word = next_word(&before);
        *unit = word.length > 0 ? word : *unit;
    }
    double value = zedc_parse_number(number, decimal);
    return isnan(value) ? zedc_parse_number(number, decimal == '.' ? ',' : '.') : value;
}

/* The rate that follows a lead such as "sampl"; 0 when there is none. */
static double rate_after(zedc_span text, char decimal) {
    zedc_span unit;
    bool before = false;
    double number = first_number(text, decimal, &unit, &before);
    const zedc_unit *time = zedc_find_unit(unit);
    bool says_rate = before && (zedc_equals(unit, "fs") ||
                                (zedc_is_one_of(unit, "rate frequency") && zedc_starts_with(text, "sampl")));
    if (!(number > 0))
        return 0;
    if (zedc_is_one_of(unit, "hz hz. khz samples/s samples/sec s/s sps") || says_rate)
        return zedc_equals(unit, "khz") ? 1000 * number : number;
    return time && time->dimension == ZEDC_DIM_TIME && number * time->factor <= 0.1 ? 1 / (number * time->factor)
                                                                                    : 0;
}

static void note_rates(zedc_span line, char decimal, zedc_block *block) {
    static const struct {
        const char *text;
        double least_hz; /* a bare "rate" may be that of a pacemaker or a video */
        bool changes;    /* the rows no longer have the rate of the recorder */
    } leads[] = {{"sampl"},
                 {"interval"},
                 {"abtast"},
                 {"muestreo"},
                 {"fs"},
                 {"rate", 61},
                 {"dt"},
                 {"delta_x"},
                 {"downsampl", 0, true},
                 {"resampl", 0, true},
                 {"subsampl", 0, true},
                 {"decimat", 0, true}};
    if (zedc_find(line, "heart") || zedc_find(line, "resp"))
        return;
    for (size_t at = 0; at < line.length; at++) {
        if (at > 0 && zedc_is_letter(line.start[at - 1]))
            continue;
        for (size_t i = 0; i < ZEDC_COUNT(leads); i++) {
            if (!zedc_starts_with(zedc_skip(line, at), leads[i].text))
                continue;
            double rate = rate_after(zedc_skip(line, at), decimal), earlier = block->stated_rate_hz;
            if (rate > leads[i].least_hz && earlier == 0)
                block->stated_rate_hz = rate;
            else if (rate > leads[i].least_hz ? fabs(rate - earlier) > 0.01 * earlier : leads[i].changes)
                block->rates_conflict = true;
        }
    }
}

/* A unit after a number belongs to that number, as in "PEEP 5 cmH2O", and says nothing about a column. A short
 * one could be any word, and counts only where the text announces it. */
static void note_units(zedc_span line, zedc_block *block, bool *conflicting) {
    bool announces = zedc_find(line, "unit") != NULL;
    for (zedc_span previous = {0}, word = next_word(&line); word.length > 0;
         previous = word, word = next_word(&line)) {
        zedc_span ahead = line, second = next_word(&ahead);
        const zedc_unit *unit = zedc_find_unit(word);
        if (zedc_is_one_of(second, "hg h2o")) {
            unit = zedc_find_unit((zedc_span){word.start, (size_t)(second.start + second.length - word.start)});
            line = ahead;
        }
        bool follows_number = previous.length > 0 && zedc_is_digit(previous.start[previous.length - 1]) &&
                              !zedc_is_letter(previous.start[0]);
        if (!unit || follows_number)
            continue;
        bool plain = strlen(unit->name) > 2 && unit->dimension != ZEDC_DIM_TIME;
        if (!plain && !announces && !zedc_is_one_of(previous, "in time"))
            continue;
        const zedc_unit **noted = &block->mentioned_units[unit->dimension];
        conflicting[unit->dimension] = conflicting[unit->dimension] || (*noted && *noted != unit);
        *noted = conflicting[unit->dimension] ? NULL : unit;
    }
}

zedc_status zedc_read_remarks(zedc_pool *pool, const zedc_preamble *preamble, size_t line_count,
                              zedc_block *block) {
    bool conflicting[ZEDC_DIM_COUNT] = {false};
    for (size_t i = 0; i < line_count; i++) {
        const char *line = zedc_clean_text(pool, preamble->lines[i].text, LONGEST_REMARK);
        if (!line)
            return ZEDC_OUT_OF_MEMORY;
        note_rates(zedc_span_of(line), preamble->dialect.decimal, block);
        note_units(zedc_span_of(line), block, conflicting);
    }
    if (block->rates_conflict)
        block->stated_rate_hz = 0;
    return ZEDC_OK;
}
