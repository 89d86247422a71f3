#include "formats/text/dialect.h"
#include "base/error.h"
#include "settings/options.h"

#define SAMPLED_LINES 400
#define LATER_STRIDE 37 /* a prime, so that it keeps in step with no pattern of lines */

/* In order of preference when they fit equally. */
static const struct {
    char mark;
    const char *name;
} delimiters[] = {{'\t', "tab"}, {';', "semicolon"}, {'|', "pipe"}, {',', "comma"}, {' ', "space"}};

#define DIALECTS (2 * ZEDC_COUNT(delimiters)) /* each with a decimal point and a decimal comma */

zedc_dialect zedc_requested_dialect(const zedc_settings *settings) {
    zedc_dialect dialect = {0};
    for (size_t i = 0; i < ZEDC_COUNT(delimiters); i++)
        if (zedc_chosen(settings, ZEDC_OPT_DELIMITER, delimiters[i].name))
            dialect.delimiter = delimiters[i].mark;
    if (!zedc_chosen(settings, ZEDC_OPT_DECIMAL, "auto"))
        dialect.decimal = zedc_chosen(settings, ZEDC_OPT_DECIMAL, "comma") ? ',' : '.';
    return dialect;
}

const char *zedc_delimiter_name(char delimiter) {
    for (size_t i = 0; i < ZEDC_COUNT(delimiters); i++)
        if (delimiters[i].mark == delimiter)
            return delimiters[i].name;
    return "none";
}

typedef struct {
    size_t line, column; /* 0 when there is none */
    zedc_span text;
} example;

typedef struct {
    zedc_dialect dialect;
    size_t readable; /* bytes of the lines that are not in cells of text */
    size_t width, header_width;
    bool uneven, zero_padded;
    example comma;          /* the first number with a comma in it */
    uint64_t whole_columns; /* a bit for each column that has had a number without a point */
    example point;          /* the first number with a point under such a one */
} reading;

/* Two spaces in a row are padding and "12 345" may be two columns, so a space groups thousands only where
 * another mark separates the columns. */
static bool is_readable(const zedc_row *row, const zedc_cell *cell) {
    if (cell->kind == ZEDC_CELL_NUMBER && row->count == 1 && zedc_find(cell->text, " "))
        return false;
    return cell->kind != ZEDC_CELL_TEXT;
}

static void note_row(reading *result, const zedc_row *row, zedc_span line, size_t line_number) {
    size_t unreadable = 0;
    for (size_t i = 0; i < row->count; i++) {
        const zedc_cell *cell = &row->cells[i];
        if (!is_readable(row, cell))
            unreadable += cell->text.length + 1;
        if (cell->kind != ZEDC_CELL_NUMBER)
            continue;
        if (i > 0 && cell->text.length > 1 && cell->text.start[0] == '0' && zedc_is_digit(cell->text.start[1]))
            result->zero_padded = true;
        example here = {line_number, i + 1, cell->text};
        if (result->comma.line == 0 && zedc_find(cell->text, ","))
            result->comma = here;
        uint64_t bit = (uint64_t)1 << (i % 64);
        if (!zedc_find(cell->text, "."))
            result->whole_columns |= bit;
        else if (result->point.line == 0 && (result->whole_columns & bit) && fabs(cell->value) < 10)
            result->point = here;
    }
    result->readable += line.length - zedc_min_size(unreadable, line.length);
    result->uneven = result->uneven || (result->width > 0 && result->width != row->filled);
    result->width = row->filled;
}

static void note_line(reading *result, const zedc_row *row, zedc_span line, size_t line_number) {
    /* Words cut at spaces would make a sentence with a number in it look like data. */
    if (row->numbers > 0 && (result->dialect.delimiter != ' ' || row->numbers > row->texts))
        note_row(result, row, line, line_number);
    else if (result->width == 0)
        result->header_width = row->filled;
}

static bool holds_delimiter(zedc_span line, char delimiter) {
    return memchr(line.start, delimiter, line.length) ||
           (delimiter == ' ' && memchr(line.start, '\t', line.length));
}

/* Under every delimiter that it lacks a line is the same single cell, which is read only once. */
static void try_line(zedc_span line, size_t line_number, char decimal, reading *tried, size_t count,
                     zedc_row *row) {
    bool row_is_uncut = false;
    for (size_t i = 0; i < count; i++) {
        if (tried[i].dialect.decimal != decimal)
            continue;
        bool uncut = !holds_delimiter(line, tried[i].dialect.delimiter);
        if (!uncut || !row_is_uncut)
            zedc_split_row(line, tried[i].dialect, row);
        row_is_uncut = uncut;
        note_line(&tried[i], row, line, line_number);
    }
}

/* The first lines, then every few: the sign of a decimal mark may come late. */
static void try_dialects(zedc_span rest, reading *tried, size_t count, zedc_row *row) {
    for (size_t number = 1; rest.length > 0; number++) {
        zedc_span line = zedc_next_line(&rest);
        if (number > SAMPLED_LINES && number % LATER_STRIDE != 0)
            continue;
        line = zedc_trim(line);
        if (line.length == 0 || zedc_is_comment(line))
            continue;
        try_line(line, number, '.', tried, count, row);
        try_line(line, number, ',', tried, count, row);
    }
}

/* The dialects that agree with what the user asked for, in order of preference. Returns their number. */
static size_t list_candidates(zedc_dialect requested, reading *candidates) {
    size_t count = 0;
    for (size_t i = 0; i < DIALECTS; i++) {
        zedc_dialect dialect = {delimiters[i / 2].mark, i % 2 == 0 ? '.' : ','};
        if ((!requested.delimiter || requested.delimiter == dialect.delimiter) &&
            (!requested.decimal || requested.decimal == dialect.decimal))
            candidates[count++] = (reading){.dialect = dialect};
    }
    return count;
}

/* "75,5" alone on a line is one number or two. */
static zedc_status settle_lone_comma(reading *best, const reading *split, zedc_error *error) {
    if (split->header_width == split->width && !split->zero_padded)
        *best = *split;
    else if (!split->zero_padded && !split->uneven && split->header_width == 0)
        return ZEDC_REFUSE_AT(error, best->comma.line, 1, "ambiguous_delimiter", "decimal",
                              "Line %zu holds \"%.*s\". Is that one number with a decimal comma, or two columns? "
                              "Choose the decimal mark: comma or point.",
                              best->comma.line, (int)zedc_min_size(best->comma.text.length, 40),
                              best->comma.text.start);
    return ZEDC_OK;
}

static zedc_status refuse_mark(zedc_error *error, example cell, const char *mark) {
    return ZEDC_REFUSE_AT(error, cell.line, cell.column, "ambiguous_decimal", "decimal",
                          "Line %zu, column %zu holds \"%.*s\", and nothing in the file shows whether that %s "
                          "marks decimals or thousands. Choose the decimal mark: comma or point.",
                          cell.line, cell.column, (int)zedc_min_size(cell.text.length, 40), cell.text.start, mark);
}

zedc_status zedc_find_dialect(zedc_span sample, zedc_dialect *dialect, zedc_row *row, zedc_error *error) {
    reading best = {
        .dialect = {dialect->delimiter ? dialect->delimiter : ',', dialect->decimal ? dialect->decimal : '.'}};
    reading split_at_commas = {0};
    bool either_decimal = false;
    reading candidates[DIALECTS];
    size_t count = list_candidates(*dialect, candidates);
    try_dialects(sample, candidates, count, row);
    for (size_t i = 0; i < count; i++) {
        reading tried = candidates[i];
        zedc_dialect candidate = tried.dialect;
        if (candidate.delimiter == ',' && candidate.decimal == '.')
            split_at_commas = tried;
        /* Cutting at spaces always finds a few more numbers, in remarks and headers. */
        double margin = candidate.delimiter == ' ' && best.dialect.delimiter != ' ' ? 1.25 : 1;
        if (tried.readable > margin * best.readable) {
            best = tried;
            either_decimal = false;
        } else if (tried.readable == best.readable && candidate.delimiter == best.dialect.delimiter) {
            either_decimal = true;
        }
    }
    if (best.width == 1 && split_at_commas.width > 1 && split_at_commas.readable == best.readable) {
        if (dialect->decimal)
            best = split_at_commas;
        else
            ZEDC_TRY(settle_lone_comma(&best, &split_at_commas, error));
    }
    if (either_decimal && best.comma.line > 0)
        return refuse_mark(error, best.comma, "comma");
    /* "995" and then "1.000": with a decimal point, some number would show other than three places. */
    if (either_decimal && best.point.line > 0 && best.dialect.delimiter != ',')
        return refuse_mark(error, best.point, "point");
    *dialect = best.dialect;
    return ZEDC_OK;
}
