#include "formats/text/builder.h"
#include "base/error.h"
#include "formats/encoding.h"
#include "formats/text/plain_rows.h"
#include "formats/text/times.h"

#define ROWS_TO_CONFIRM 8
#define LONGEST_FOOTER 12
#define MOST_HELD_BYTES ((size_t)64 << 20)

static zedc_block *last_block(const zedc_builder *builder) {
    return &builder->table->blocks[builder->table->block_count - 1];
}

static zedc_row *split(zedc_builder *builder, zedc_span line) {
    zedc_split_row(line, builder->table->dialect, &builder->row);
    return &builder->row;
}

static bool holds_samples(const zedc_row *row) {
    return (row->numbers > 0 || (row->missing > 0 && row->texts == 0)) && !zedc_is_labchart_line(row);
}

static zedc_status make_room(const zedc_builder *builder, zedc_block *block, zedc_error *error) {
    if (block->rows < block->capacity)
        return ZEDC_OK;
    double wanted = 2.0 * block->rows + 256, most = floor((double)ZEDC_MAX_CELLS / block->width);
    /* Growing a column copies it, so foresee the whole file's rows once their length is known. */
    if (block->rows > 2000 && builder->table->block_count == 1 && builder->expected_size > builder->bytes_read)
        wanted = 1.02 * block->rows * builder->expected_size / builder->bytes_read + block->rows / 8.0;
    return zedc_reserve_rows(block, (size_t)fmax(fmin(wanted, most), block->rows + 1.0), error);
}

static zedc_status store_cell(zedc_pool *pool, zedc_column *column, size_t row, const zedc_cell *cell) {
    column->values[row] = cell->value;
    column->is_clock = column->is_clock || cell->kind == ZEDC_CELL_CLOCK;
    if (row < ZEDC_PREVIEW_ROWS)
        column->preview[row] = zedc_clean_text(pool, cell->text, 40);
    if (cell->kind >= ZEDC_CELL_DATE && column->bad_cells++ == 0) {
        column->bad_row = row;
        column->bad_text = zedc_clean_text(pool, cell->text, 40);
    }
    return pool->exhausted ? ZEDC_OUT_OF_MEMORY : ZEDC_OK;
}

static void blank_short_row(zedc_builder *builder, zedc_block *block) {
    for (size_t c = 1; builder->short_row > 0 && c < block->width; c++)
        block->columns[c].values[builder->short_row - 1] = NAN;
    builder->short_row = 0;
}

static zedc_status append_row(zedc_builder *builder, const zedc_row *row, size_t line, zedc_error *error) {
    static const zedc_cell absent = {{NULL, 0}, ZEDC_CELL_EMPTY, NAN};
    zedc_block *block = last_block(builder);
    /* Words and numbers after the last column are a remark; a number right after it means that cells have shifted.
     */
    if (row->count > block->width && !isnan(row->cells[block->width].value))
        return ZEDC_REFUSE_AT(error, line, block->width + 1, "too_many_cells", NULL,
                              "Line %zu has a value in column %zu, but the table has %zu columns. Look there for a "
                              "stray separator or two rows run together.",
                              line, block->width + 1, block->width);
    ZEDC_TRY(make_room(builder, block, error));
    if (line != builder->next_row_line)
        ZEDC_TRY(zedc_mark_line(block, line));
    builder->next_row_line = line + 1;
    bool good = true;
    for (size_t c = 0; c < block->width; c++) {
        const zedc_cell *cell = c < row->count ? &row->cells[c] : &absent;
        good = good && (cell->kind != ZEDC_CELL_TEXT || block->rows == 0 || isnan(block->columns[c].values[0]));
        ZEDC_TRY(store_cell(&builder->table->pool, &block->columns[c], block->rows, cell));
    }
    ZEDC_TRY(zedc_note_comments_of_row(builder->table, block, row, &builder->last_texts));
    block->rows++;
    builder->last_good_row = good ? block->rows : builder->last_good_row;
    if (row->count >= block->width)
        blank_short_row(builder, block);
    else if (builder->table->dialect.delimiter == ' ')
        builder->short_row = block->rows;
    return ZEDC_OK;
}

/* Rows such as "Mean, 85, 110" at the end are no samples. */
static void drop_footer(const zedc_builder *builder) {
    zedc_block *block = last_block(builder);
    if (block->rows - builder->last_good_row > LONGEST_FOOTER || builder->last_good_row < ROWS_TO_CONFIRM)
        return;
    block->rows = builder->last_good_row;
    for (size_t c = 0; c < block->width; c++)
        if (block->columns[c].bad_row >= block->rows)
            block->columns[c].bad_cells = 0;
}

static void release_held(zedc_builder *builder) {
    zedc_release(&builder->held_texts, NULL);
    builder->held_count = builder->held_rows = builder->held_bytes = 0;
}

/* Leading lines that are shaped unlike the rows after them, such as "Rate, 200", belong to the header. */
static zedc_preamble measure_held(zedc_builder *builder) {
    zedc_preamble preamble = {builder->held, builder->held_count - builder->held_rows, builder->table->dialect,
                              .counts_rows = true, .row = &builder->row};
    const zedc_row *row = split(builder, builder->held[builder->held_count - 1].text);
    size_t width = row->numeric_width, texts = row->texts;
    bool opens_with_text = row->cells[0].kind == ZEDC_CELL_TEXT;
    /* Right under a full row of names, text in the first cell is a fault to report, not more header. */
    bool under_names =
        preamble.count > 0 && width > 2 && split(builder, builder->held[preamble.count - 1].text)->texts >= width;
    for (size_t i = preamble.count; i + 1 < builder->held_count; i++) {
        row = split(builder, builder->held[i].text);
        bool like_last = !zedc_is_comment(builder->held[i].text) && row->count >= width &&
                         (opens_with_text || under_names || row->cells[0].kind != ZEDC_CELL_TEXT) &&
                         row->texts <= texts + row->numbers;
        if (like_last)
            break;
        preamble.count = i + 1;
    }
    for (size_t i = preamble.count; i < builder->held_count; i++) {
        if (zedc_is_comment(builder->held[i].text))
            continue;
        row = split(builder, builder->held[i].text);
        preamble.numeric_width = zedc_max_size(preamble.numeric_width, row->numeric_width);
        preamble.cell_count = zedc_max_size(preamble.cell_count, row->count);
        preamble.counts_rows = preamble.counts_rows && row->cells[0].value == (double)(i - preamble.count + 1);
    }
    return preamble;
}

/* AcqKnowledge puts each channel's number of samples above its first one. */
static bool is_counts_row(const zedc_row *row) {
    for (size_t c = 0; c < row->count; c++) {
        const zedc_cell *cell = &row->cells[c];
        if (cell->kind != ZEDC_CELL_EMPTY &&
            (!(cell->value >= 1) || zedc_find(cell->text, ".") || zedc_find(cell->text, ",")))
            return false;
    }
    return true;
}

static zedc_status begin_block(zedc_builder *builder, zedc_error *error) {
    zedc_preamble preamble = measure_held(builder);
    bool has_counts_row = false;
    if (builder->table->block_count > 0)
        drop_footer(builder);
    ZEDC_TRY(zedc_open_block(builder->table, &preamble, &has_counts_row, error));
    builder->in_block = true;
    builder->next_row_line = builder->last_good_row = builder->short_row = 0;
    for (size_t i = preamble.count; i < builder->held_count; i++) {
        const zedc_row *row = split(builder, builder->held[i].text);
        if (zedc_is_comment(builder->held[i].text))
            ZEDC_TRY(zedc_note_comment_line(builder->table, last_block(builder), builder->held[i].text));
        else if (i > preamble.count || !has_counts_row || !is_counts_row(row))
            ZEDC_TRY(append_row(builder, row, builder->held[i].number, error));
    }
    release_held(builder);
    return ZEDC_OK;
}

/* Whether the first column goes on in step, as when a header is repeated on every page. */
static bool runs_on(const zedc_block *block, const zedc_row *row) {
    const double *time = block->columns[0].values;
    size_t last = block->rows - 1;
    double step = last > 0 ? (time[last] - time[0]) / last : NAN;
    return fabs(row->cells[0].value - time[last] - step) < 0.6 * step && row->numeric_width <= block->width;
}

/* Text stood between two rows: was it a remark, or the header of a new block? */
static bool held_text_is_header(zedc_builder *builder) {
    const zedc_block *block = last_block(builder);
    for (size_t i = 0; i + builder->held_rows < builder->held_count; i++) {
        const zedc_row *row = split(builder, builder->held[i].text);
        if (zedc_is_labchart_line(row))
            return true;
        if (zedc_is_comment(builder->held[i].text))
            continue;
        if (row->texts >= 2 && row->filled <= block->width + 2 && 2 * row->texts > block->width)
            return !runs_on(block, split(builder, builder->held[builder->held_count - 1].text));
    }
    return false;
}

static void note_skipped(zedc_block *block, size_t line) {
    if (block->skipped_lines++ == 0)
        block->first_skipped_line = line;
}

static zedc_status resume_block(zedc_builder *builder, zedc_error *error) {
    const zedc_line *line = &builder->held[builder->held_count - 1];
    for (size_t i = 0; i + 1 < builder->held_count; i++) {
        zedc_span text = builder->held[i].text;
        if (!zedc_is_comment(text))
            note_skipped(last_block(builder), builder->held[i].number);
        /* Several words in as many cells are a header that is repeated on every page. */
        if (zedc_is_comment(text) || split(builder, text)->texts == 1)
            ZEDC_TRY(zedc_note_comment_line(builder->table, last_block(builder), text));
    }
    zedc_status status = append_row(builder, split(builder, line->text), line->number, error);
    release_held(builder);
    return status;
}

static zedc_status hold(zedc_builder *builder, zedc_span line, bool is_row, zedc_error *error) {
    builder->held_bytes += line.length + 32;
    if (builder->held_bytes > MOST_HELD_BYTES)
        return ZEDC_REFUSE_AT(error, builder->line, 0, "limit", NULL,
                              "More than 64 MB of text, the limit, stands before line %zu with no rows of numbers. "
                              "Export the samples alone, one row each.",
                              builder->line);
    if (builder->held_count == ZEDC_HELD_LINES) {
        /* Of a very long preamble, the start and the end matter. */
        zedc_line *middle = builder->held + ZEDC_HELD_LINES / 2;
        memmove(middle, middle + 1, (ZEDC_HELD_LINES / 2 - 1) * sizeof *middle);
        builder->held_count--;
    }
    const char *copy = zedc_copy_text(&builder->held_texts, line.start, line.length);
    if (!copy)
        return ZEDC_OUT_OF_MEMORY;
    builder->held[builder->held_count++] = (zedc_line){{copy, line.length}, builder->line};
    builder->held_rows = is_row ? builder->held_rows + 1 : 0;
    return ZEDC_OK;
}

static zedc_status read_line(zedc_builder *builder, zedc_span line, zedc_error *error) {
    bool comment = zedc_is_comment(line), after_text = builder->held_count > 0;
    const zedc_row *row = split(builder, line);
    if (row->filled == 0) {
        /* Without a time column, an empty row may stand for a lost sample. Blank lines between all rows do not. */
        if (builder->in_block && !after_text && builder->next_row_line == builder->line)
            builder->blank_line = builder->line;
        return ZEDC_OK;
    }
    builder->saw_text = true;
    bool is_row = !comment && holds_samples(row);
    if (is_row && row->too_wide)
        return ZEDC_REFUSE_AT(
            error, builder->line, ZEDC_MAX_COLUMNS + 1, "limit", NULL,
            "Line %zu has more than %d columns, which is the limit. Put each signal in a column and "
            "each sample in a row.",
            builder->line, ZEDC_MAX_COLUMNS);
    if (builder->in_block && is_row && !after_text) {
        if (builder->blank_line > 0 && last_block(builder)->rows > builder->rows_at_blank + 1)
            note_skipped(last_block(builder), builder->blank_line);
        builder->rows_at_blank = builder->blank_line > 0 ? last_block(builder)->rows : builder->rows_at_blank;
        builder->blank_line = 0;
        return append_row(builder, row, builder->line, error);
    }
    builder->blank_line = 0;
    ZEDC_TRY(hold(builder, line, is_row || (comment && builder->held_rows > 0), error));
    if (builder->in_block && is_row && !held_text_is_header(builder))
        return resume_block(builder, error);
    builder->in_block = builder->in_block && !is_row;
    if (!is_row || builder->held_rows < ROWS_TO_CONFIRM)
        return ZEDC_OK;
    size_t rows = builder->held_count - measure_held(builder).count;
    bool opens_with_text = split(builder, line)->cells[0].kind == ZEDC_CELL_TEXT;
    /* A long list of "name, value" lines must not pass for samples with a label before them. */
    size_t needed = opens_with_text ? ZEDC_HELD_LINES / 4 : ROWS_TO_CONFIRM;
    builder->held_rows = rows;
    return rows >= needed ? begin_block(builder, error) : ZEDC_OK;
}

static bool is_between_rows(const zedc_builder *builder) {
    return builder->in_block && builder->held_count == 0 && builder->next_row_line == builder->line + 1 &&
           builder->short_row == 0 && last_block(builder)->rows >= ZEDC_PREVIEW_ROWS;
}

zedc_status zedc_build_lines(zedc_builder *builder, zedc_span text, zedc_error *error) {
    while (text.length > 0) {
        size_t length = text.length;
        if (is_between_rows(builder)) {
            zedc_block *block = last_block(builder);
            size_t rows = block->rows;
            zedc_read_plain_rows(&text, builder->table->dialect, block);
            builder->line += block->rows - rows;
            builder->next_row_line = builder->line + 1;
            builder->last_good_row = block->rows > rows ? block->rows : builder->last_good_row;
        }
        bool lines_left = text.length > 0;
        zedc_span line = zedc_next_line(&text);
        builder->bytes_read += length - text.length;
        builder->line += lines_left;
        if (lines_left)
            ZEDC_TRY(read_line(builder, line, error));
    }
    return ZEDC_OK;
}

zedc_status zedc_build_finish(zedc_builder *builder, zedc_error *error) {
    zedc_table *table = builder->table;
    for (; builder->held_rows > 0 && zedc_is_comment(builder->held[builder->held_count - 1].text);
         builder->held_rows--)
        builder->held_count--;
    if (!builder->in_block && builder->held_rows > 0 && (table->block_count == 0 || builder->held_rows > 1))
        ZEDC_TRY(begin_block(builder, error));
    if (table->block_count == 0 && !builder->saw_text)
        return ZEDC_REFUSE(error, "empty_file", NULL,
                           "The file is empty. Export the recording again as text or CSV.");
    if (table->block_count == 0 || table->blocks[0].rows == 0)
        return ZEDC_REFUSE(
            error, "no_numbers", NULL,
            "The file holds text but no rows of numbers. Export the samples as text or CSV, one column "
            "a signal and one row a sample.");
    drop_footer(builder);
    for (size_t b = 0; b < table->block_count; b++) {
        ZEDC_TRY(zedc_settle_titles(&table->pool, &table->blocks[b]));
        zedc_settle_clocks(&table->blocks[b]);
        zedc_settle_comments(&table->blocks[b]);
    }
    return zedc_split_at_restarts(table, error);
}
