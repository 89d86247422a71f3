/* Free text above the rows: "Sampling rate: 100 Hz", "# pressure in mmHg, flow in L/min". */
#include "table/encoding.h"
#include "table/header.h"
#include "table/number.h"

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
static double first_number(zedc_span text, char decimal, zedc_span *unit) {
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
    for (bool look_back = unit->length == 0; look_back && before.length > 0;) {
        zedc_span word = next_word(&before);
        *unit = word.length > 0 ? word : *unit;
    }
    double value = zedc_parse_number(number, decimal);
    return isnan(value) ? zedc_parse_number(number, decimal == '.' ? ',' : '.') : value;
}

static double stated_rate(zedc_span line, char decimal) {
    static const char *const leads[] = {"sampl", "interval", "abtast", "muestreo", "fs", "rate", "dt", "delta_x"};
    for (size_t i = 0; i < ZEDC_COUNT(leads); i++) {
        const char *lead = zedc_find(line, leads[i]);
        if (!lead || (lead > line.start && zedc_is_letter(lead[-1])) || zedc_find(line, "heart") ||
            zedc_find(line, "resp"))
            continue;
        zedc_span unit;
        double number = first_number(zedc_skip(line, (size_t)(lead - line.start)), decimal, &unit);
        const zedc_unit *time = zedc_find_unit(unit);
        bool says_rate = zedc_equals(unit, "fs") || (zedc_is_one_of(unit, "rate frequency") && i == 0);
        if (!(number > 0))
            continue;
        if (zedc_is_one_of(unit, "hz hz. khz samples/s samples/sec s/s sps") || says_rate)
            return zedc_equals(unit, "khz") ? 1000 * number : number;
        if (time && time->dimension == ZEDC_DIM_TIME && number * time->factor <= 0.1)
            return 1 / (number * time->factor);
    }
    return 0;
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
        double rate = stated_rate(zedc_span_of(line), preamble->dialect.decimal);
        if (rate > 0 && block->stated_rate_hz == 0)
            block->stated_rate_hz = rate;
        note_units(zedc_span_of(line), block, conflicting);
    }
    return ZEDC_OK;
}
