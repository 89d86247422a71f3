#include "formats/text/cells.h"
#include "base/number.h"

#define SPREADSHEET_ERRORS "#n/a #nv #num! #value! #div/0! #ref! #name? #null!"
#define NO_VALUE_WORDS                                                                                             \
    SPREADSHEET_ERRORS " nan -nan na n/a n.a. null none inf -inf +inf infinity -infinity - -- --- . ? * "          \
                       "\xe2\x80\x93 \xe2\x80\x94"

static bool ends_cell(char c, char delimiter) {
    return c == delimiter || (delimiter == ' ' && c == '\t');
}

/* Takes one cell off the line. Returns whether a delimiter followed it. */
static bool take_cell(zedc_span *line, char delimiter, zedc_span *cell) {
    const char *text = line->start;
    size_t first = 0, end = 0;
    while (first < line->length && (text[first] == ' ' || (text[first] == '\t' && delimiter != '\t')))
        first++;
    bool quoted = first < line->length && text[first] == '"', inside = false;
    for (end = first; end < line->length && (inside || !ends_cell(text[end], delimiter)); end++)
        if (quoted && text[end] == '"')
            inside = !inside;
    *cell = zedc_trim(zedc_skip((zedc_span){text, end}, first));
    if (cell->length >= 2 && strchr("\"'", cell->start[0]) && cell->start[cell->length - 1] == cell->start[0])
        *cell = zedc_trim((zedc_span){cell->start + 1, cell->length - 2});
    bool more = end < line->length;
    *line = zedc_skip(*line, end + 1);
    return more;
}

static zedc_cell read_cell(zedc_span text, char decimal) {
    if (text.length == 0)
        return (zedc_cell){text, ZEDC_CELL_EMPTY, NAN};
    double value = zedc_parse_number(text, decimal);
    if (fabs(value) > ZEDC_LARGEST_VALUE)
        return (zedc_cell){text, ZEDC_CELL_MISSING, NAN};
    if (!isnan(value))
        return (zedc_cell){text, ZEDC_CELL_NUMBER, value};
    value = zedc_parse_clock(text);
    if (!isnan(value))
        return (zedc_cell){text, ZEDC_CELL_CLOCK, value};
    /* No such word begins with a digit, and under a wrong dialect nearly every cell does. */
    if (!zedc_is_digit(text.start[0]) && zedc_is_one_of(text, NO_VALUE_WORDS))
        return (zedc_cell){text, ZEDC_CELL_MISSING, NAN};
    return (zedc_cell){text, zedc_is_date(text) ? ZEDC_CELL_DATE : ZEDC_CELL_TEXT, NAN};
}

void zedc_split_row(zedc_span line, zedc_dialect dialect, zedc_row *row) {
    row->count = row->filled = row->numeric_width = row->numbers = row->missing = row->texts = 0;
    row->too_wide = false;
    row->remark = (zedc_span){NULL, 0};
    if (dialect.delimiter == ' ')
        line = zedc_trim(line);
    const char *end = line.start + line.length;
    for (bool more = true; more;) {
        zedc_span text;
        more = take_cell(&line, dialect.delimiter, &text);
        zedc_cell cell = read_cell(text, dialect.decimal);
        if (cell.kind == ZEDC_CELL_TEXT && text.start[0] == '#' && row->numbers > 0) {
            row->remark = (zedc_span){text.start, (size_t)(end - text.start)};
            break;
        }
        if (row->count == ZEDC_MAX_COLUMNS) {
            row->too_wide = row->too_wide || cell.kind != ZEDC_CELL_EMPTY;
            continue;
        }
        row->cells[row->count++] = cell;
        row->numbers += !isnan(cell.value);
        row->missing += cell.kind == ZEDC_CELL_MISSING;
        row->texts += cell.kind == ZEDC_CELL_TEXT;
        if (cell.kind != ZEDC_CELL_EMPTY)
            row->filled = row->count;
        if (!isnan(cell.value) || cell.kind == ZEDC_CELL_MISSING)
            row->numeric_width = row->count;
    }
}

zedc_span zedc_next_line(zedc_span *rest) {
    const char *text = rest->start;
    size_t end = 0, length = rest->length;
    while (end < length && ((unsigned char)text[end] > '\r' || (text[end] != '\n' && text[end] != '\r')))
        end++;
    bool two_marks = end + 1 < length && text[end] == '\r' && text[end + 1] == '\n';
    *rest = zedc_skip(*rest, end + 1 + two_marks);
    return (zedc_span){text, end};
}

bool zedc_is_comment(zedc_span line) {
    line = zedc_trim(line);
    if (!zedc_starts_with(line, "#") && !zedc_starts_with(line, "%") && !zedc_starts_with(line, "//") &&
        !zedc_starts_with(line, "\"#"))
        return false;
    size_t start = zedc_starts_with(line, "\""), end = start;
    while (end < line.length && end < 12 && !strchr(",;\t| \"", line.start[end]))
        end++;
    return !zedc_is_one_of((zedc_span){line.start + start, end - start}, SPREADSHEET_ERRORS);
}

zedc_span zedc_without_comment_mark(zedc_span line) {
    while (line.length > 0 && line.start[0] && strchr("#%/ ", line.start[0]))
        line = zedc_skip(line, 1);
    return line;
}
