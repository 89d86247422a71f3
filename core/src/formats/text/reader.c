/* Takes a file in pieces, and hands whole lines of 8-bit text to the builder. */
#include "base/error.h"
#include "formats/encoding.h"
#include "formats/text/builder.h"
#include "formats/text/dialect.h"
#include <stdlib.h>

#define HEAD_SIZE 4096                /* enough to tell the encoding */
#define SAMPLE_SIZE ((size_t)1 << 19) /* enough to tell the dialect */
#define LONGEST_LINE ((size_t)1 << 20)
#define PIECE_SIZE ((size_t)1 << 16)
#define LARGEST_FILE 2000000000U

struct zedc_reader {
    zedc_builder builder;
    char head[HEAD_SIZE];
    size_t head_length, total;
    zedc_encoding encoding;
    zedc_utf16_state utf16;
    char *text; /* decoded, and not yet given to the builder */
    size_t length, capacity;
    bool knows_encoding, knows_dialect, closed;
};

zedc_reader *zedc_reader_create(const zedc_settings *settings, size_t expected_size) {
    zedc_reader *reader = calloc(1, sizeof *reader);
    zedc_table *table = calloc(1, sizeof *table);
    if (!reader || !table) {
        free(reader);
        free(table);
        return NULL;
    }
    table->dialect = zedc_requested_dialect(settings);
    reader->builder.table = table;
    reader->builder.expected_size = expected_size;
    return reader;
}

void zedc_reader_free(zedc_reader *reader) {
    if (!reader)
        return;
    zedc_release(&reader->builder.held_texts, NULL);
    zedc_table_free(reader->builder.table);
    free(reader->text);
    free(reader);
}

static zedc_status reserve_text(zedc_reader *reader, size_t more) {
    if (reader->text && reader->length + more <= reader->capacity)
        return ZEDC_OK;
    size_t capacity = 2 * (reader->length + more);
    char *text = realloc(reader->text, capacity);
    if (!text)
        return ZEDC_OUT_OF_MEMORY;
    reader->text = text;
    reader->capacity = capacity;
    return ZEDC_OK;
}

/* A line break inside a quoted name, as spreadsheets write it, becomes a space. */
static void join_quoted_lines(char *text, size_t length) {
    for (size_t open = 0; open < length; open++) {
        if (text[open] != '"' || (open > 0 && !strchr(",;\t\r\n", text[open - 1])))
            continue;
        char *close = memchr(text + open + 1, '"', zedc_min_size(length - open - 1, ZEDC_MAX_NAME));
        if (!close || close + 1 == text + length || !strchr(",;\t\r\n", close[1]))
            continue;
        for (open++; text + open < close; open++)
            text[open] = text[open] == '\n' || text[open] == '\r' ? ' ' : text[open];
    }
}

static zedc_status pass_whole_lines(zedc_reader *reader, bool at_end, zedc_error *error) {
    zedc_builder *builder = &reader->builder;
    if (!reader->knows_dialect && !at_end && reader->length < SAMPLE_SIZE)
        return ZEDC_OK;
    /* A final CR waits, in case its LF comes with the next piece. */
    size_t whole = reader->length - (!at_end && reader->length > 0 && reader->text[reader->length - 1] == '\r');
    while (whole > 0 && reader->text[whole - 1] != '\n' && reader->text[whole - 1] != '\r')
        whole--;
    if (reader->length - whole > LONGEST_LINE)
        return ZEDC_REFUSE_AT(
            error, builder->line + 1, 0, "limit", NULL,
            "Line %zu is longer than 1 MB, which is the limit. Put each signal in a column and each "
            "sample in a row.",
            builder->line + 1);
    if (whole == 0)
        return ZEDC_OK;
    if (!reader->knows_dialect) {
        join_quoted_lines(reader->text, zedc_min_size(whole, HEAD_SIZE));
        size_t sampled = zedc_min_size(whole, SAMPLE_SIZE - HEAD_SIZE);
        while (sampled < whole && reader->text[sampled - 1] != '\n' && reader->text[sampled - 1] != '\r')
            sampled++;
        ZEDC_TRY(
            zedc_find_dialect((zedc_span){reader->text, sampled}, &builder->table->dialect, &builder->row, error));
        reader->knows_dialect = true;
    }
    ZEDC_TRY(zedc_build_lines(builder, (zedc_span){reader->text, whole}, error));
    reader->length -= whole;
    memmove(reader->text, reader->text + whole, reader->length);
    return ZEDC_OK;
}

static zedc_status decode(zedc_reader *reader, zedc_span bytes, zedc_error *error) {
    for (; bytes.length > 0; bytes = zedc_skip(bytes, PIECE_SIZE)) {
        zedc_span piece = {bytes.start, zedc_min_size(bytes.length, PIECE_SIZE)};
        ZEDC_TRY(reserve_text(reader, 2 * piece.length + 4));
        if (reader->encoding == ZEDC_EIGHT_BIT)
            memcpy(reader->text + reader->length, piece.start, piece.length);
        else
            piece.length =
                zedc_decode_utf16(&reader->utf16, reader->encoding, piece, reader->text + reader->length);
        reader->length += piece.length;
        ZEDC_TRY(pass_whole_lines(reader, false, error));
    }
    return ZEDC_OK;
}

static zedc_status decode_head(zedc_reader *reader, zedc_error *error) {
    zedc_span head = {reader->head, reader->head_length};
    size_t mark_length = 0;
    ZEDC_TRY(zedc_detect_encoding(head, &reader->encoding, &mark_length, error));
    reader->knows_encoding = true;
    if (reader->encoding != ZEDC_EIGHT_BIT)
        reader->builder.expected_size /= 2;
    return decode(reader, zedc_skip(head, mark_length), error);
}

static zedc_status feed(zedc_reader *reader, zedc_span bytes, zedc_error *error) {
    if (bytes.length > LARGEST_FILE - reader->total || reader->builder.expected_size > LARGEST_FILE)
        return ZEDC_REFUSE(
            error, "limit", NULL,
            "The file is larger than 2 GB, which is the limit. Export a shorter stretch or fewer channels.");
    reader->total += bytes.length;
    if (!reader->knows_encoding && bytes.length > 0) {
        size_t taken = zedc_min_size(bytes.length, HEAD_SIZE - reader->head_length);
        memcpy(reader->head + reader->head_length, bytes.start, taken);
        reader->head_length += taken;
        bytes = zedc_skip(bytes, taken);
        if (reader->head_length == HEAD_SIZE)
            ZEDC_TRY(decode_head(reader, error));
    }
    return decode(reader, bytes, error);
}

zedc_status zedc_reader_feed(zedc_reader *reader, const void *bytes, size_t size, zedc_error *error) {
    if (!reader || reader->closed || (!bytes && size > 0))
        return ZEDC_REFUSE_ARGUMENT(error,
                                    "Feeding needs bytes and a reader that has neither failed nor finished.");
    zedc_status status = feed(reader, (zedc_span){bytes, size}, error);
    reader->closed = status != ZEDC_OK;
    return zedc_conclude(status, error);
}

static zedc_status finish(zedc_reader *reader, zedc_error *error) {
    if (!reader->knows_encoding)
        ZEDC_TRY(decode_head(reader, error));
    ZEDC_TRY(reserve_text(reader, 1));
    reader->text[reader->length++] = '\n';
    ZEDC_TRY(pass_whole_lines(reader, true, error));
    return zedc_build_finish(&reader->builder, error);
}

zedc_status zedc_reader_finish(zedc_reader *reader, zedc_table **table, zedc_error *error) {
    if (table)
        *table = NULL;
    if (!reader || reader->closed || !table)
        return ZEDC_REFUSE_ARGUMENT(error,
                                    "Finishing needs a place for the table and a reader that is still open.");
    reader->closed = true;
    ZEDC_TRY(zedc_conclude(finish(reader, error), error));
    *table = reader->builder.table;
    reader->builder.table = NULL;
    return ZEDC_OK;
}

zedc_status zedc_table_read(const void *bytes, size_t size, const zedc_settings *settings, zedc_table **table,
                            zedc_error *error) {
    if (table)
        *table = NULL;
    zedc_reader *reader = zedc_reader_create(settings, size);
    zedc_status status =
        reader ? zedc_reader_feed(reader, bytes, size, error) : zedc_conclude(ZEDC_OUT_OF_MEMORY, error);
    if (status == ZEDC_OK)
        status = zedc_reader_finish(reader, table, error);
    zedc_reader_free(reader);
    return status;
}
