/* A table holds the columns of one file, or of arrays that the caller supplies. */
#ifndef ZEDC_TABLE_H
#define ZEDC_TABLE_H

#include "zedc/settings.h"

ZEDC_BEGIN_DECLS

typedef struct zedc_table zedc_table;
typedef struct zedc_reader zedc_reader;

/* Reads the bytes of a text export. Of the settings, only "delimiter" and "decimal" matter here. */
zedc_status zedc_table_read(const void *bytes, size_t size, const zedc_settings *settings, zedc_table **table,
                            zedc_error *error);
void zedc_table_free(zedc_table *table);

/* Tells the table the name of its file, which may say what a lone, unnamed column holds: "pressure.csv",
 * "flow_L_min.txt". Call it before the table is analyzed. */
zedc_status zedc_table_set_name(zedc_table *table, const char *file_name, zedc_error *error);

/* Reading in pieces, cut anywhere, so that a long file is never held whole. `expected_size` (0 when unknown)
 * only saves memory. NULL when out of memory. After a failure or zedc_reader_finish, a reader can only be freed. */
zedc_reader *zedc_reader_create(const zedc_settings *settings, size_t expected_size);
zedc_status zedc_reader_feed(zedc_reader *reader, const void *bytes, size_t size, zedc_error *error);
zedc_status zedc_reader_finish(zedc_reader *reader, zedc_table **table, zedc_error *error);
void zedc_reader_free(zedc_reader *reader);

/* Copies `width` arrays of `rows` samples, where NaN marks a missing one. Names are read like a file's header,
 * so they carry the unit: "time_s", "pressure_mmHg", "flow_mL_s". */
zedc_status zedc_table_from_columns(const char *const *names, const double *const *columns, size_t width,
                                    size_t rows, zedc_table **table, zedc_error *error);

/* A signal that was sampled evenly, at a rate of its own. */
typedef struct {
    const char *name; /* such as "pressure" or "AoF": it tells what the signal is */
    const char *unit; /* such as "mmHg"; NULL when the name holds it, or it is not known */
    double rate_hz;
    double start_s;        /* of the first sample, on a clock that all channels of a table share */
    const double *samples; /* NaN marks a missing one */
    size_t count;
} zedc_channel;

/* Copies channels. Each keeps its rate until the analysis joins them at that of the faster of pressure and flow. */
zedc_status zedc_table_from_channels(const zedc_channel *channels, size_t count, zedc_table **table,
                                     zedc_error *error);

ZEDC_END_DECLS

#endif
