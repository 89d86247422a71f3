/* How a table was read, by the same steps that the analysis takes. */
#include "channels/timebase.h"
#include "formats/names.h"
#include "formats/text/dialect.h"
#include "report/report.h"
#include "report/verdict.h"
#include "zedc/analysis.h"

/* Takes each step even when an earlier one asked a question. The first question is the one that is kept. */
static void try_to_read(const zedc_job *job, zedc_selection *selection, zedc_chosen_column *timed,
                        zedc_timebase *timebase, zedc_error *question) {
    zedc_error errors[4] = {0};
    zedc_job step = *job;
    const zedc_source *source = selection->sources;
    step.error = &errors[0];
    zedc_check_is_waveform(&step, source);
    step.error = &errors[1];
    zedc_select_columns(&step, selection);
    step.error = &errors[2];
    zedc_select_units(&step, selection);
    step.error = &errors[3];
    *timed = (zedc_chosen_column){.source = source, .column = &source->block->columns[source->block->width - 1]};
    zedc_find_time_column(&step, source, NULL, &timed->time);
    for (zedc_role role = ZEDC_ROLE_VELOCITY; role >= ZEDC_ROLE_PRESSURE; role--)
        *timed = selection->chosen[role].column ? selection->chosen[role] : *timed;
    if (zedc_find_timebase(&step, selection, timed, timebase) != ZEDC_OK)
        timebase->rate_hz = NAN;
    for (size_t i = ZEDC_COUNT(errors); i-- > 0;)
        *question = errors[i].status != ZEDC_OK ? errors[i] : *question;
}

static void report_column(zedc_value *object, const zedc_selection *selection, const zedc_column *column,
                          const zedc_chosen_column *timed, const zedc_timebase *timebase) {
    const zedc_source *source = selection->sources;
    const zedc_unit *unit = column == timed->time && timebase->unit ? timebase->unit : column->unit;
    zedc_role used_as = column == timed->time ? ZEDC_ROLE_TIME : ZEDC_ROLE_NONE;
    bool assumed = false;
    for (zedc_role role = ZEDC_ROLE_PRESSURE; role <= ZEDC_ROLE_AIRWAY; role++) {
        const zedc_chosen_column *choice = &selection->chosen[role];
        used_as = choice->column == column                   ? role
                  : choice->column && choice->time == column ? ZEDC_ROLE_TIME
                                                             : used_as;
        unit = choice->column == column && choice->unit ? choice->unit : unit;
        assumed |= choice->column == column && choice->unit_assumed;
    }
    zedc_put_number(object, "number", (double)zedc_column_number(source, column));
    zedc_put_text(object, "name", column->name);
    zedc_put_text(object, "unit", unit ? unit->name : column->unit_text);
    zedc_put_flag(object, "unit_assumed", assumed);
    zedc_put_text(object, "role", used_as == ZEDC_ROLE_NONE ? NULL : zedc_role_name(used_as));
    zedc_put_text(object, "looks_like", column->role == ZEDC_ROLE_NONE ? NULL : zedc_role_name(column->role));
    zedc_put_number(object, "values",
                    (double)zedc_count_numbers(source->block, zedc_column_number(source, column) - 1));
}

static void report_preview(zedc_pool *scratch, zedc_value *list, const zedc_block *block) {
    for (size_t row = 0; row < zedc_min_size(block->rows, ZEDC_PREVIEW_ROWS); row++) {
        zedc_value *cells = zedc_put_list(list, NULL);
        for (const zedc_column *column = block->columns; column < block->columns + block->width; column++)
            zedc_put_text(cells, NULL,
                          column->preview[row] ? column->preview[row]
                                               : zedc_format(scratch, "%.8g", column->values[row]));
    }
}

static zedc_status fill(zedc_job *job, const void *input, zedc_report *report) {
    const zedc_table *table = input;
    if (!table)
        return ZEDC_REFUSE_ARGUMENT(job->error, "The table must not be null.");
    zedc_value *root = report->root;
    zedc_selection selection;
    zedc_chosen_column timed;
    zedc_timebase timebase;
    zedc_error question = {0};
    zedc_value *warnings = zedc_put_list(root, "warnings");
    ZEDC_TRY(zedc_select_blocks(job, table, NULL, &selection));
    try_to_read(job, &selection, &timed, &timebase, &question);
    zedc_put_warnings(warnings, job->warnings, false);
    const zedc_block *block = selection.sources[0].block;
    if (isnan(timebase.rate_hz))
        zedc_put_missing(root, "sample_rate_hz", "The file gives no usable sampling rate.");
    else
        zedc_put_number(root, "sample_rate_hz", timebase.rate_hz);
    zedc_put_text(root, "delimiter", zedc_delimiter_name(table->dialect.delimiter));
    zedc_put_text(root, "decimal", table->dialect.decimal == ',' ? "comma" : "point");
    zedc_put_number(root, "block", block - table->blocks + 1.0);
    zedc_value *columns = zedc_put_list(root, "columns"), *blocks = zedc_put_list(root, "blocks");
    for (size_t c = 0; c < block->width; c++)
        report_column(zedc_put_object(columns, NULL), &selection, &block->columns[c], &timed, &timebase);
    for (size_t b = 0; b < table->block_count; b++) {
        zedc_value *entry = zedc_put_object(blocks, NULL);
        zedc_put_number(entry, "rows", (double)table->blocks[b].rows);
        zedc_put_number(entry, "first_line", (double)zedc_line_of_row(&table->blocks[b], 0));
    }
    report_preview(job->scratch, zedc_put_list(root, "preview"), block);
    zedc_value *asked = question.status == ZEDC_OK ? NULL : zedc_put_object(root, "question");
    zedc_put_text(asked, "code", question.code);
    zedc_put_text(asked, "message", question.message);
    zedc_put_text(asked, "setting", *question.setting ? question.setting : NULL);
    return ZEDC_OK;
}

zedc_status zedc_inspect(const zedc_table *table, const zedc_settings *settings, zedc_report **report,
                         zedc_error *error) {
    return zedc_make_report(fill, table, settings, report, error);
}
