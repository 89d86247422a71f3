#include "formats/text/comments.h"
#include "formats/encoding.h"

#define LONGEST_COMMENT 100

/* Text that changes on more than one row in twenty, after the first few, is a time stamp or a code of each row. */
static bool changes_too_often(const zedc_column *column, size_t rows) {
    return column->text_changes > 20 + rows / 20;
}

static zedc_span without_padding(zedc_span text, char delimiter) {
    for (text = zedc_trim(text); text.length > 0; text = zedc_trim(text)) {
        if (text.start[0] == delimiter || text.start[0] == '"')
            text = zedc_skip(text, 1);
        else if (text.start[text.length - 1] == delimiter || text.start[text.length - 1] == '"')
            text.length--;
        else
            break;
    }
    return text;
}

static zedc_status note(zedc_table *table, zedc_block *block, zedc_span text, size_t column) {
    text = without_padding(text, table->dialect.delimiter);
    if (text.length == 0 || block->comment_count == ZEDC_MAX_COMMENTS)
        return ZEDC_OK;
    const char *kept = zedc_clean_text(&table->pool, text, LONGEST_COMMENT);
    return kept ? zedc_add_comment(block, (zedc_comment){block->rows, column, kept}) : ZEDC_OUT_OF_MEMORY;
}

/* The length of LabChart's "#* " or "#2 ", which tells the channel of a comment; 0 without one. */
static size_t channel_tag_length(zedc_span text) {
    size_t end = 1;
    while (end < text.length && (zedc_is_digit(text.start[end]) || text.start[end] == '*'))
        end++;
    return zedc_starts_with(text, "#") && end > 1 && end < text.length && text.start[end] == ' ' ? end : 0;
}

static zedc_status note_remark(zedc_table *table, zedc_block *block, zedc_span remark) {
    if (channel_tag_length(remark) == 0)
        return note(table, block, zedc_without_comment_mark(remark), 0);
    while (remark.length > 0) {
        remark = zedc_skip(remark, channel_tag_length(remark));
        size_t length = 0;
        while (length < remark.length && channel_tag_length(zedc_skip(remark, length)) == 0)
            length++;
        ZEDC_TRY(note(table, block, (zedc_span){remark.start, length}, 0));
        remark = zedc_skip(remark, length);
    }
    return ZEDC_OK;
}

static uint32_t hash_of(zedc_span text) {
    uint32_t hash = 0;
    for (size_t i = 0; i < text.length; i++)
        hash = 31 * hash + (unsigned char)text.start[i];
    return hash;
}

zedc_status zedc_note_comments_of_row(zedc_table *table, zedc_block *block, const zedc_row *row,
                                      zedc_last_texts *last) {
    for (size_t c = 0; row->texts > 0 && c < row->count; c++) {
        const zedc_cell *cell = &row->cells[c];
        if (cell->kind != ZEDC_CELL_TEXT)
            continue;
        bool repeated = block->rows > 0 && last->next_row[c] == block->rows && last->hash[c] == hash_of(cell->text);
        last->next_row[c] = block->rows + 1;
        last->hash[c] = hash_of(cell->text);
        if (repeated)
            continue;
        zedc_column *column = c < block->width ? &block->columns[c] : NULL;
        if (column)
            column->text_changes++;
        if (!column || !changes_too_often(column, block->rows))
            ZEDC_TRY(note(table, block, cell->text, column ? c + 1 : 0));
    }
    return row->remark.start ? note_remark(table, block, row->remark) : ZEDC_OK;
}

zedc_status zedc_note_comment_line(zedc_table *table, zedc_block *block, zedc_span line) {
    return note_remark(table, block, without_padding(line, table->dialect.delimiter));
}

static bool holds_comments(const zedc_block *block, const zedc_column *column) {
    /* One text from the first row to the last marks no moment, and may be the patient's name. */
    bool constant = column->text_changes == 1 && column->bad_cells >= block->rows;
    bool is_signal = column->role != ZEDC_ROLE_NONE && column->role != ZEDC_ROLE_OTHER && !isnan(column->values[0]);
    return !constant && !is_signal && !changes_too_often(column, block->rows);
}

void zedc_settle_comments(zedc_block *block) {
    size_t kept = 0;
    for (size_t i = 0; i < block->comment_count; i++) {
        zedc_comment comment = block->comments[i];
        if (comment.column == 0 || holds_comments(block, &block->columns[comment.column - 1]))
            block->comments[kept++] = comment;
    }
    block->comment_count = kept;
}
