#include "formats/text/plain_rows.h"
#include "base/number.h"

#define MOST_DIGITS 19 /* that 64 bits hold */

static inline const char *take_digits(const char *at, uint64_t *digits) {
    uint64_t value = *digits;
    for (unsigned digit = 0; (digit = (unsigned)(*at - '0')) < 10; at++)
        value = value * 10 + digit;
    *digits = value;
    return at;
}

/* Returns the end of the number, or NULL. Gives the same value as zedc_parse_number. */
static inline const char *take_number(const char *at, char decimal, double *value) {
    bool negative = *at == '-';
    const char *first = at + negative;
    uint64_t digits = 0;
    at = take_digits(first, &digits);
    ptrdiff_t count = at - first, places = 0;
    if (*at == decimal) {
        first = at + 1;
        at = take_digits(first, &digits);
        places = at - first;
    }
    if (count + places == 0 || count + places > MOST_DIGITS)
        return NULL;
    if ((*at | 0x20) == 'e') {
        bool small = at[1] == '-';
        uint64_t power = 0;
        first = at + 1 + (small || at[1] == '+');
        at = take_digits(first, &power);
        if (at == first || at - first > 3)
            return NULL;
        *value = zedc_scale_by_ten(digits, (small ? -(int)power : (int)power) - (int)places);
        if (*value > ZEDC_LARGEST_VALUE)
            return NULL;
    } else {
        *value = (double)digits / zedc_powers_of_ten[places];
    }
    *value = negative ? -*value : *value;
    return at;
}

/* Returns the start of the next line, or NULL. */
static inline const char *take_row(const char *at, const char *end, zedc_dialect dialect, zedc_block *block) {
    for (size_t c = 0; c < block->width; c++) {
        if (c > 0 && *at++ != dialect.delimiter)
            return NULL;
        while (*at == ' ')
            at++;
        at = take_number(at, dialect.decimal, &block->columns[c].values[block->rows]);
        if (!at)
            return NULL;
    }
    at += *at == dialect.delimiter;
    if (*at == '\n')
        return at + 1;
    return *at == '\r' ? at + 1 + (at + 1 < end && at[1] == '\n') : NULL;
}

void zedc_read_plain_rows(zedc_span *text, zedc_dialect dialect, zedc_block *block) {
    const char *at = text->start, *end = at + text->length;
    if (dialect.decimal == dialect.delimiter)
        dialect.decimal = '0'; /* such numbers stand in quotes; a digit is never left over to match */
    for (const char *next = NULL; at < end && block->rows < block->capacity; at = next, block->rows++) {
        next = take_row(at, end, dialect, block);
        if (!next)
            break;
    }
    *text = (zedc_span){at, (size_t)(end - at)};
}
