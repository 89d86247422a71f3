/* Plain headers: a row of names, a row of units, or both. */
#include "formats/text/header.h"
#include "base/error.h"
#include "formats/encoding.h"
#include "formats/names.h"

#define HEADER_REACH 6 /* lines above the rows that may hold names */

typedef struct {
    zedc_span *cells;
    size_t count, units, filled;
    size_t line; /* its index in the preamble */
} header_row;

static bool is_unit(zedc_pool *pool, zedc_span text) {
    zedc_mark mark = pool->last;
    bool known = zedc_find_unit(zedc_span_of(zedc_clean_text(pool, text, ZEDC_MAX_NAME))) != NULL;
    zedc_release(pool, mark);
    return known || zedc_starts_with(text, "hh:mm") || zedc_is_one_of(text, "- % au a.u. bpm");
}

/* With spaces between the columns, "Aortic pressure (mm Hg)" falls apart. Joins what belongs together. */
static void join_words(zedc_pool *pool, header_row *header, size_t width) {
    for (int pass = 0; pass < 3 && header->count > width; pass++) {
        size_t kept = 1;
        for (size_t i = 1; i < header->count; i++) {
            zedc_span *last = &header->cells[kept - 1], word = header->cells[i];
            bool open = (zedc_find(*last, "(") && !zedc_find(*last, ")")) ||
                        (zedc_find(*last, "[") && !zedc_find(*last, "]"));
            bool join = pass == 0   ? open || zedc_starts_with(word, "(") || zedc_starts_with(word, "[")
                        : pass == 1 ? is_unit(pool, word)
                                    : word.start == last->start + last->length + 1 && word.start[-1] == ' ';
            if (join)
                last->length = (size_t)(word.start + word.length - last->start);
            else
                header->cells[kept++] = word;
        }
        header->count = kept;
    }
}

static zedc_status read_header_row(zedc_pool *pool, const zedc_preamble *preamble, size_t index,
                                   header_row *header) {
    zedc_span line = preamble->lines[index].text;
    zedc_row *row = preamble->row;
    /* "#" alone may also name a column that counts the rows. */
    zedc_split_row(line, preamble->dialect, row);
    if (zedc_is_comment(line) &&
        (preamble->dialect.delimiter == ' ' || row->cells[0].text.length > 1 || row->filled > preamble->cell_count))
        zedc_split_row(zedc_trim(zedc_without_comment_mark(line)), preamble->dialect, row);
    *header = (header_row){zedc_take(pool, row->count, sizeof(zedc_span)), row->filled, .line = index};
    if (!header->cells)
        return ZEDC_OUT_OF_MEMORY;
    for (size_t i = 0; i < row->filled; i++)
        header->cells[i] = row->cells[i].text;
    if (preamble->dialect.delimiter == ' ')
        join_words(pool, header, preamble->cell_count);
    else if (row->count >= preamble->numeric_width && 2 * row->filled >= preamble->numeric_width)
        header->count = zedc_max_size(row->filled, preamble->numeric_width);
    for (size_t i = 0; i < header->count; i++) {
        header->filled += header->cells[i].length > 0;
        header->units += is_unit(pool, header->cells[i]);
    }
    if (row->texts == 0)
        header->count = 0;
    return ZEDC_OK;
}

static bool fits(const header_row *header, const zedc_preamble *preamble) {
    size_t spare = preamble->dialect.delimiter == ' ' ? 0 : 2; /* names of columns that are mostly empty */
    if (header->count == 0)
        return false;
    if (header->count + 1 == preamble->numeric_width)
        return preamble->counts_rows; /* R names no column of row numbers */
    return header->count >= preamble->numeric_width && header->count <= preamble->cell_count + spare;
}

static bool holds_units(const header_row *header) {
    return 2 * header->units > header->filled || (header->units >= 2 && 3 * header->units >= header->filled);
}

static zedc_span cell_for(const header_row *header, size_t column, size_t width) {
    if (!header->cells)
        return zedc_span_of(NULL);
    size_t shift = header->count + 1 == width && header->cells[0].length > 0 ? 1 : 0;
    return column >= shift && column - shift < header->count ? header->cells[column - shift] : zedc_span_of(NULL);
}

/* WebPlotDigitizer writes "X,Y,X,Y" under the names of its curves. */
static bool is_xy_row(const header_row *header) {
    for (size_t i = 0; i < header->count; i++)
        if (!zedc_equals(header->cells[i], i % 2 == 0 ? "x" : "y"))
            return false;
    return header->count >= 2;
}

static bool names_signals(zedc_pool *pool, const header_row *header) {
    size_t recognized = 0;
    for (size_t i = 0; i < header->count; i++) {
        zedc_column column = {0};
        recognized += zedc_name_column(pool, &column, header->cells[i], zedc_span_of(NULL)) == ZEDC_OK &&
                      column.role != ZEDC_ROLE_NONE;
    }
    return recognized >= 2;
}

static zedc_status find_rows(zedc_pool *pool, const zedc_preamble *preamble, header_row *names, header_row *units,
                             zedc_error *error) {
    for (size_t i = preamble->count; i-- > 0 && preamble->count - i <= HEADER_REACH;) {
        header_row found;
        ZEDC_TRY(read_header_row(pool, preamble, i, &found));
        bool comment = zedc_is_comment(preamble->lines[i].text);
        if (is_xy_row(names)) {
            for (size_t c = 0; c < found.count && c + 1 < names->count; c += 2)
                names->cells[c + 1] = found.cells[c];
            break;
        }
        if (!fits(&found, preamble)) {
            if (preamble->dialect.delimiter == ',' && !comment && names->count + units->count == 0 &&
                found.count < preamble->numeric_width && names_signals(pool, &found))
                return ZEDC_REFUSE_AT(
                    error, preamble->lines[i].number, 0, "too_many_cells", NULL,
                    "Line %zu names %zu columns, but the rows below hold %zu values. If the numbers "
                    "have decimal commas, export again with semicolons or tabs between the columns; "
                    "otherwise name every column.",
                    preamble->lines[i].number, found.count, preamble->numeric_width);
            continue;
        }
        if (holds_units(&found) && units->count == 0 && names->count == 0) {
            *units = found;
        } else if (names->count == 0 || !comment) {
            *names = found;
            if (!comment && !is_xy_row(names))
                break;
        }
    }
    return ZEDC_OK;
}

static zedc_status name_columns(zedc_pool *pool, zedc_block *block, const header_row *names,
                                const header_row *units) {
    for (size_t c = 0; c < block->width; c++) {
        zedc_span unit = cell_for(units, c, block->width), name = cell_for(names, c, block->width);
        if (zedc_starts_with(unit, "hh:mm") || zedc_is_one_of(unit, "- n"))
            unit.length = 0;
        ZEDC_TRY(zedc_name_column(pool, &block->columns[c], name, unit));
    }
    return ZEDC_OK;
}

static zedc_status open_block(zedc_table *table, zedc_pool *scratch, const zedc_preamble *preamble,
                              bool *has_counts_row, zedc_error *error) {
    header_row names = {0}, units = {0};
    zedc_column *columns = zedc_take(scratch, preamble->numeric_width, sizeof *columns);
    if (!columns)
        return ZEDC_OUT_OF_MEMORY;
    zedc_block native = {.columns = columns, .width = preamble->numeric_width};
    zedc_status layout = zedc_read_labchart_header(&table->pool, preamble, &native);
    if (layout == ZEDC_NOT_APPLICABLE) {
        layout = zedc_read_acqknowledge_header(&table->pool, preamble, &native);
        *has_counts_row = layout == ZEDC_OK;
    }
    if (layout == ZEDC_NOT_APPLICABLE)
        ZEDC_TRY(find_rows(scratch, preamble, &names, &units, error));
    else
        ZEDC_TRY(layout);
    ZEDC_TRY(zedc_add_block(table, zedc_max_size(preamble->numeric_width, names.count), error));
    zedc_block *block = &table->blocks[table->block_count - 1];
    if (layout == ZEDC_OK) {
        memcpy(block->columns, columns, block->width * sizeof *columns);
        block->stated_rate_hz = native.stated_rate_hz;
        block->untitled_columns = native.untitled_columns;
        return ZEDC_OK;
    }
    ZEDC_TRY(name_columns(&table->pool, block, &names, &units));
    /* A remark that was taken for the names may still state the rate or a unit. */
    bool named = names.count > 1 && !zedc_is_comment(preamble->lines[names.line].text);
    size_t remarks = named ? names.line : names.count == 0 && units.count > 0 ? units.line : preamble->count;
    return zedc_read_remarks(scratch, preamble, remarks, block);
}

zedc_status zedc_open_block(zedc_table *table, const zedc_preamble *preamble, bool *has_counts_row,
                            zedc_error *error) {
    zedc_pool scratch = {0};
    *has_counts_row = false;
    zedc_status status = open_block(table, &scratch, preamble, has_counts_row, error);
    zedc_release(&scratch, NULL);
    return scratch.exhausted ? ZEDC_OUT_OF_MEMORY : status;
}
