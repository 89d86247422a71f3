#include "formats/text/comments.h"
#include "formats/encoding.h"

#define LONGEST_COMMENT 100

/* Text that changes on more than one row in twenty, after the first few, is a time stamp or a code of each row. */
static bool changes_too_often(size_t changes, size_t rows) {
    return changes > 20 + rows / 20;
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

/* `column` counts from 1, and is 0 for a text after the last. */
static zedc_status note_if_new(zedc_table *table, zedc_block *block, zedc_span text, size_t column,
                               zedc_last_text *last) {
    if (block->rows > 0 && last->next_row == block->rows && last->hash == hash_of(text) &&
        last->first_comment + last->count <= block->comment_count) {
        for (size_t i = 0; i < last->count; i++)
            block->comments[last->first_comment + i].repeats++;
        last->next_row++;
        return ZEDC_OK;
    }
    *last = (zedc_last_text){hash_of(text), block->rows + 1, block->comment_count};
    size_t *changes = column > 0 ? &block->columns[column - 1].text_changes : &block->text_changes;
    if (!changes_too_often(++*changes, block->rows))
        ZEDC_TRY(column > 0 ? note(table, block, text, column) : note_remark(table, block, text));
    last->count = block->comment_count - last->first_comment;
    return ZEDC_OK;
}

zedc_status zedc_note_comments_of_row(zedc_table *table, zedc_block *block, const zedc_row *row,
                                      zedc_last_texts *last) {
    for (size_t c = 0; row->texts > 0 && c < row->count; c++)
        if (row->cells[c].kind == ZEDC_CELL_TEXT)
            ZEDC_TRY(note_if_new(table, block, row->cells[c].text, c < block->width ? c + 1 : 0, &last->cells[c]));
    return row->remark.start ? note_if_new(table, block, row->remark, 0, &last->remark) : ZEDC_OK;
}

zedc_status zedc_note_comment_line(zedc_table *table, zedc_block *block, zedc_span line) {
    return note_remark(table, block, without_padding(line, table->dialect.delimiter));
}

static bool marks_a_moment(const zedc_block *block, const zedc_comment *comment) {
    /* One text from the first row to the last may be the patient's name. */
    if (comment->repeats + 1 >= block->rows)
        return false;
    if (comment->column == 0)
        return !changes_too_often(block->text_changes, block->rows);
    const zedc_column *column = &block->columns[comment->column - 1];
    bool is_signal = column->role != ZEDC_ROLE_NONE && column->role != ZEDC_ROLE_OTHER && !isnan(column->values[0]);
    return !is_signal && !changes_too_often(column->text_changes, block->rows);
}

void zedc_settle_comments(zedc_block *block) {
    size_t kept = 0;
    for (size_t i = 0; i < block->comment_count; i++)
        if (marks_a_moment(block, &block->comments[i]))
            block->comments[kept++] = block->comments[i];
    block->comment_count = kept;
}
