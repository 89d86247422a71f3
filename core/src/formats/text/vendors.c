/* The headers that LabChart and AcqKnowledge write. */
#include "base/number.h"
#include "formats/names.h"
#include "formats/text/header.h"

static const zedc_span nothing = {NULL, 0};

/* Samples a second from an interval such as "0.01 s" or "5 msec/sample"; 0 when it is none. */
static double rate_of_interval(zedc_span text) {
    text = zedc_trim(text);
    zedc_span number = zedc_next_piece(&text, ' ');
    const zedc_unit *unit = zedc_find_unit(zedc_next_piece(&text, '/'));
    double interval = zedc_parse_number(number, zedc_find(number, ",") ? ',' : '.');
    return unit && unit->dimension == ZEDC_DIM_TIME && interval > 0 ? 1 / (interval * unit->factor) : 0;
}

bool zedc_is_labchart_line(const zedc_row *row) {
    zedc_span first = row->cells[0].text;
    return first.length > 1 && first.start[first.length - 1] == '=';
}

/* Splits the last line with this key into the preamble's workspace, where the key is cell 0. */
static bool labchart_row(const zedc_preamble *preamble, const char *key) {
    for (size_t i = preamble->count; i-- > 0;)
        if (zedc_starts_with(preamble->lines[i].text, key)) {
            zedc_split_row(preamble->lines[i].text, preamble->dialect, preamble->row);
            return true;
        }
    return false;
}

static zedc_span labchart_cell(const zedc_preamble *preamble, const char *key, size_t index) {
    bool present = labchart_row(preamble, key) && index + 1 < preamble->row->count;
    return present ? preamble->row->cells[index + 1].text : nothing;
}

static zedc_span labchart_unit(const zedc_preamble *preamble, size_t channel) {
    /* With a unit conversion, "UnitName" holds the unit and "Range" that of the amplifier; without, it holds "*".
     */
    zedc_span unit = labchart_cell(preamble, "UnitName=", channel);
    if (unit.start && !zedc_equals(unit, "*"))
        return unit;
    unit = labchart_cell(preamble, "Range=", channel);
    zedc_next_piece(&unit, ' ');
    return unit;
}

zedc_status zedc_read_labchart_header(zedc_pool *pool, const zedc_preamble *preamble, zedc_block *block) {
    if (!labchart_row(preamble, "ChannelTitle=") || preamble->row->filled - 1 > block->width)
        return ZEDC_NOT_APPLICABLE;
    size_t leading = block->width - (preamble->row->filled - 1);
    for (size_t c = 0; c < block->width; c++) {
        zedc_span name = c >= leading ? labchart_cell(preamble, "ChannelTitle=", c - leading)
                                      : zedc_span_of(c == 0 ? "Time" : "Date");
        zedc_span unit = c >= leading ? labchart_unit(preamble, c - leading) : zedc_span_of(c == 0 ? "s" : "");
        ZEDC_TRY(zedc_name_column(pool, &block->columns[c], name, unit));
    }
    block->untitled_columns = leading;
    block->stated_rate_hz = rate_of_interval(labchart_cell(preamble, "Interval=", 0));
    return ZEDC_OK;
}

/* A spreadsheet that saved the file again pads each line with delimiters. */
static zedc_span unpadded(const zedc_preamble *preamble, size_t index) {
    zedc_span text = zedc_trim(preamble->lines[index].text);
    while (text.length > 0 && text.start[text.length - 1] == preamble->dialect.delimiter)
        text.length--;
    return text;
}

/* The lines of a channel's name and, unless it is blank and so was skipped, its unit. */
static zedc_status name_acqknowledge_channel(zedc_pool *pool, const zedc_preamble *preamble, size_t name_line,
                                             zedc_column *column) {
    zedc_span name = nothing, unit = nothing;
    for (size_t i = 0; i < preamble->count; i++) {
        if (preamble->lines[i].number == name_line)
            name = unpadded(preamble, i);
        if (preamble->lines[i].number == name_line + 1)
            unit = unpadded(preamble, i);
    }
    return zedc_name_column(pool, column, name, unit);
}

zedc_status zedc_read_acqknowledge_header(zedc_pool *pool, const zedc_preamble *preamble, zedc_block *block) {
    size_t at = 0;
    while (at + 2 < preamble->count && !zedc_find(preamble->lines[at].text, "/sample"))
        at++;
    if (at + 2 >= preamble->count || !zedc_find(preamble->lines[at + 1].text, " channel"))
        return ZEDC_NOT_APPLICABLE;
    zedc_span rest = unpadded(preamble, at + 1);
    double stated = zedc_plain_number(zedc_next_piece(&rest, ' '));
    if (stated != block->width && stated + 1 != block->width)
        return ZEDC_NOT_APPLICABLE;
    size_t leading = block->width - (size_t)stated, first_line = preamble->lines[at + 1].number + 1;
    for (size_t c = leading; c < block->width; c++)
        ZEDC_TRY(name_acqknowledge_channel(pool, preamble, first_line + 2 * (c - leading), &block->columns[c]));
    block->stated_rate_hz = rate_of_interval(unpadded(preamble, at));
    if (leading == 0)
        return ZEDC_OK;
    /* The row "min CH1 CH2" gives the unit of time. */
    zedc_span time_unit = nothing;
    for (size_t i = at + 2; i < preamble->count; i++) {
        zedc_split_row(preamble->lines[i].text, preamble->dialect, preamble->row);
        if (preamble->row->filled == block->width &&
            zedc_starts_with(preamble->row->cells[block->width - 1].text, "CH"))
            time_unit = preamble->row->cells[0].text;
    }
    return zedc_name_column(pool, block->columns, zedc_span_of("Time"), time_unit);
}
