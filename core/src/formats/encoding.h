/* From a file's bytes to UTF-8. */
#ifndef ZEDC_ENCODING_H
#define ZEDC_ENCODING_H

#include "base/pool.h"
#include "base/text.h"

typedef enum { ZEDC_EIGHT_BIT, ZEDC_UTF16_LE, ZEDC_UTF16_BE } zedc_encoding;

/* Judges by the first bytes, and gives the length of the byte-order mark. Refuses a binary file, by name where
 * its kind is known. */
zedc_status zedc_detect_encoding(zedc_span head, zedc_encoding *encoding, size_t *mark_length, zedc_error *error);

/* What a UTF-16 stream carries from one piece to the next. Starts zeroed. */
typedef struct {
    bool has_byte;
    unsigned char byte;
    uint32_t high_surrogate;
} zedc_utf16_state;

/* `out` takes up to 2 * bytes.length + 4 bytes. Returns how many were written. */
size_t zedc_decode_utf16(zedc_utf16_state *state, zedc_encoding encoding, zedc_span bytes, char *out);

/* A cell or line as printable UTF-8 of at most `limit` bytes. Text that is not UTF-8 is read as Windows-1252. */
char *zedc_clean_text(zedc_pool *pool, zedc_span text, size_t limit);

#endif
