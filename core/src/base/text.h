/* Stretches of text that need not end in a zero. Nothing here depends on the locale. */
#ifndef ZEDC_TEXT_H
#define ZEDC_TEXT_H

#include "base/common.h"

typedef struct {
    const char *start;
    size_t length;
} zedc_span;

static inline bool zedc_is_digit(char c) {
    return c >= '0' && c <= '9';
}

static inline char zedc_lower(char c) {
    return c >= 'A' && c <= 'Z' ? (char)(c - 'A' + 'a') : c;
}

static inline bool zedc_is_letter(char c) {
    return zedc_lower(c) >= 'a' && zedc_lower(c) <= 'z';
}

zedc_span zedc_span_of(const char *text);
/* What is left after the first `count` bytes. */
zedc_span zedc_skip(zedc_span text, size_t count);
/* Without outer blanks, the no-break space among them. */
zedc_span zedc_trim(zedc_span text);
/* The text up to the first `separator`. `rest` moves past it, and its start becomes NULL after the last piece. */
zedc_span zedc_next_piece(zedc_span *rest, char separator);

/* These ignore the case of ASCII letters. */
bool zedc_equals(zedc_span text, const char *other);
bool zedc_starts_with(zedc_span text, const char *prefix);
const char *zedc_find(zedc_span text, const char *part);
/* `words` are separated by spaces. */
bool zedc_is_one_of(zedc_span text, const char *words);

/* Adds to the text in `buffer`, as far as it fits. */
void zedc_append(char *buffer, size_t capacity, const char *format, ...) ZEDC_PRINTF(3);

#endif
