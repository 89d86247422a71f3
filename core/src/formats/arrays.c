/* Tables from a caller's own arrays. */
#include "base/error.h"
#include "formats/names.h"
#include <stdlib.h>

static zedc_status copy_channel(zedc_table *table, const zedc_channel *channel, size_t index, zedc_error *error) {
    zedc_column *column = &table->blocks->columns[index];
    if (!channel->name || !channel->samples)
        return ZEDC_REFUSE_ARGUMENT(error, "Column %zu needs a name and values.", index + 1);
    for (size_t row = 0; row < table->blocks->rows; row++) {
        column->values[row] = row < channel->count ? channel->samples[row] : NAN;
        if (fabs(column->values[row]) > ZEDC_LARGEST_VALUE)
            return ZEDC_REFUSE_ARGUMENT(
                error, "Value %zu of column %zu is infinite or beyond 1e30. Mark a missing sample with NaN.",
                row + 1, index + 1);
    }
    column->rate_hz = channel->rate_hz;
    column->start_s = channel->start_s;
    column->count = channel->count;
    return zedc_name_column(&table->pool, column, zedc_span_of(channel->name), zedc_span_of(channel->unit));
}

static zedc_status start_table(size_t width, size_t rows, zedc_table **table, zedc_error *error) {
    *table = calloc(1, sizeof **table);
    ZEDC_TRY(*table ? zedc_add_block(*table, width, error) : ZEDC_OUT_OF_MEMORY);
    (*table)->blocks->rows = rows;
    return zedc_reserve_rows((*table)->blocks, rows, error);
}

static zedc_status finish_table(zedc_status status, zedc_table **table, zedc_error *error) {
    if (status != ZEDC_OK) {
        zedc_table_free(*table);
        *table = NULL;
    }
    return zedc_conclude(status, error);
}

zedc_status zedc_table_from_columns(const char *const *names, const double *const *columns, size_t width,
                                    size_t rows, zedc_table **table, zedc_error *error) {
    if (table)
        *table = NULL;
    if (!names || !columns || !table || width == 0 || width > ZEDC_MAX_COLUMNS || rows == 0)
        return ZEDC_REFUSE_ARGUMENT(error, "A table needs 1 to %d named columns, each with at least one value.",
                                    ZEDC_MAX_COLUMNS);
    zedc_status status = start_table(width, rows, table, error);
    for (size_t c = 0; c < width && status == ZEDC_OK; c++)
        status = copy_channel(*table, &(zedc_channel){names[c], .samples = columns[c], .count = rows}, c, error);
    return finish_table(status, table, error);
}

zedc_status zedc_table_from_channels(const zedc_channel *channels, size_t count, zedc_table **table,
                                     zedc_error *error) {
    if (table)
        *table = NULL;
    if (!channels || !table || count == 0 || count > ZEDC_MAX_COLUMNS)
        return ZEDC_REFUSE_ARGUMENT(error, "A table needs 1 to %d channels.", ZEDC_MAX_COLUMNS);
    size_t rows = 0;
    for (size_t c = 0; c < count; c++) {
        if (channels[c].count == 0 || !(channels[c].rate_hz > 0) ||
            !isfinite(channels[c].rate_hz + channels[c].start_s))
            return ZEDC_REFUSE_ARGUMENT(error, "Channel %zu needs samples, a positive rate and a finite start.",
                                        c + 1);
        rows = zedc_max_size(rows, channels[c].count);
    }
    zedc_status status = start_table(count, rows, table, error);
    for (size_t c = 0; c < count && status == ZEDC_OK; c++)
        status = copy_channel(*table, &channels[c], c, error);
    return finish_table(status, table, error);
}
