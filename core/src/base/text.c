#include "base/text.h"
#include <stdarg.h>
#include <stdio.h>

zedc_span zedc_span_of(const char *text) {
    return (zedc_span){text, text ? strlen(text) : 0};
}

zedc_span zedc_skip(zedc_span text, size_t count) {
    count = zedc_min_size(count, text.length);
    return count == 0 ? text : (zedc_span){text.start + count, text.length - count};
}

static bool is_blank(char c) {
    return c == ' ' || c == '\t' || c == '\x1a';
}

zedc_span zedc_trim(zedc_span text) {
    while (text.length > 0) {
        const char *last = text.start + text.length - 1;
        if (is_blank(text.start[0]) || text.start[0] == '\xa0')
            text = zedc_skip(text, 1);
        else if (zedc_starts_with(text, "\xc2\xa0"))
            text = zedc_skip(text, 2);
        else if (text.length > 1 && last[-1] == '\xc2' && *last == '\xa0')
            text.length -= 2;
        else if (is_blank(*last) || (text.length > 1 && *last == '\xa0' && (unsigned char)last[-1] < 0x80))
            text.length--;
        else
            break;
    }
    return text;
}

zedc_span zedc_next_piece(zedc_span *rest, char separator) {
    zedc_span piece = *rest;
    const char *end = piece.length > 0 ? memchr(piece.start, separator, piece.length) : NULL;
    if (end) {
        piece.length = (size_t)(end - piece.start);
        *rest = zedc_skip(*rest, piece.length + 1);
    } else {
        *rest = (zedc_span){NULL, 0};
    }
    return piece;
}

static bool same_letters(const char *a, const char *b, size_t length) {
    for (size_t i = 0; i < length; i++)
        if (zedc_lower(a[i]) != zedc_lower(b[i]))
            return false;
    return true;
}

bool zedc_equals(zedc_span text, const char *other) {
    return text.length == strlen(other) && same_letters(text.start, other, text.length);
}

bool zedc_starts_with(zedc_span text, const char *prefix) {
    size_t length = strlen(prefix);
    return text.length >= length && same_letters(text.start, prefix, length);
}

const char *zedc_find(zedc_span text, const char *part) {
    size_t length = strlen(part);
    for (size_t i = 0; i < text.length && i + length <= text.length; i++)
        if (same_letters(text.start + i, part, length))
            return text.start + i;
    return NULL;
}

bool zedc_is_one_of(zedc_span text, const char *words) {
    for (zedc_span rest = zedc_span_of(words); rest.start;) {
        zedc_span word = zedc_next_piece(&rest, ' ');
        if (word.length == text.length && same_letters(word.start, text.start, word.length))
            return true;
    }
    return false;
}

void zedc_append(char *buffer, size_t capacity, const char *format, ...) {
    size_t used = strlen(buffer);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(buffer + used, capacity - used, format, arguments);
    va_end(arguments);
}
