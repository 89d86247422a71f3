/* Choosing the block, and a column for each role. */
#include "base/number.h"
#include "channels/column_shape.h"
#include "channels/selection.h"
#include "formats/names.h"
#include "settings/options.h"

static zedc_option_id option_of(zedc_role role) {
    return (zedc_option_id)(ZEDC_OPT_TIME + (role - ZEDC_ROLE_TIME));
}

const char *zedc_column_phrase(const zedc_job *job, const zedc_source *source, const zedc_column *column) {
    const char *phrase =
        zedc_format(job->scratch, "column %zu%s%s%s%s", zedc_column_number(source, column),
                    *column->name ? " (\"" : "", column->name, *column->name ? "\")" : "", source->where);
    return phrase ? phrase : "a column";
}

static const char *number_as_text(const zedc_job *job, const zedc_source *source, const zedc_column *column) {
    return zedc_format(job->scratch, "%zu", zedc_column_number(source, column));
}

static zedc_status select_block(const zedc_job *job, zedc_source *source, bool lone_block_is_fine) {
    const zedc_table *table = source->table;
    double wanted = zedc_number(job->settings, ZEDC_OPT_BLOCK);
    source->block = table->blocks;
    if (wanted <= table->block_count) {
        source->block += (size_t)wanted - 1;
        return ZEDC_OK;
    }
    if (!isnan(wanted) && !(lone_block_is_fine && table->block_count == 1))
        return ZEDC_REFUSE(job->error, "no_such_block", "block",
                           "There is no block %.0f%s. Choose one from 1 to %zu.", wanted, source->where,
                           table->block_count);
    for (size_t b = 1; b < table->block_count; b++)
        if (table->blocks[b].rows > source->block->rows)
            source->block = &table->blocks[b];
    if (table->block_count > 1)
        zedc_warn_of_guess(
            job, ZEDC_WARN_BLOCK_CHOSEN, "block",
            zedc_format(job->scratch, "%zu", (size_t)(source->block - table->blocks) + 1),
            "There are %zu blocks, and only the longest, block %zu%s, was analyzed. You can choose another.",
            table->block_count, (size_t)(source->block - table->blocks) + 1, source->where);
    return ZEDC_OK;
}

zedc_status zedc_select_blocks(const zedc_job *job, const zedc_table *first, const zedc_table *second,
                               zedc_selection *selection) {
    *selection = (zedc_selection){.source_count = second ? 2 : 1};
    selection->sources[0] = (zedc_source){first, first->blocks, second ? " of the first file" : "",
                                          second ? &selection->sources[1] : NULL};
    selection->sources[1] =
        (zedc_source){second, second ? second->blocks : NULL, " of the second file", selection->sources};
    ZEDC_TRY(select_block(job, &selection->sources[0], second && second->block_count > 1));
    return second ? select_block(job, &selection->sources[1], true) : ZEDC_OK;
}

const zedc_column *zedc_find_column(const zedc_block *block, const char *wanted) {
    double number = zedc_plain_number(zedc_span_of(wanted));
    if (number >= 1 && number <= block->width && number == floor(number))
        return &block->columns[(size_t)number - 1];
    for (int pass = 0; pass < 3; pass++)
        for (size_t c = 0; c < block->width; c++) {
            const zedc_column *column = &block->columns[c];
            if (pass == 0 ? strcmp(column->name, wanted) == 0
                          : zedc_equals(pass == 1 ? zedc_span_of(column->name) : zedc_bare_name(column), wanted))
                return column;
        }
    return NULL;
}

static const char *list_columns(const zedc_job *job, const zedc_block *block) {
    char list[400] = "";
    for (size_t c = 0; c < block->width; c++) {
        const char *name = block->columns[c].name;
        if (strlen(list) + strlen(name) + 16 > sizeof list) {
            zedc_append(list, sizeof list, ", ...");
            break;
        }
        zedc_append(list, sizeof list, "%s%zu%s%s%s", c > 0 ? ", " : "", c + 1, *name ? " \"" : "", name,
                    *name ? "\"" : "");
    }
    const char *copy = zedc_copy_text(job->scratch, list, strlen(list));
    return copy ? copy : "";
}

static bool is_taken(const zedc_selection *selection, const zedc_source *source, const zedc_column *column) {
    for (size_t role = 0; role < ZEDC_ROLE_COUNT; role++)
        if (selection->chosen[role].column == column && selection->chosen[role].source == source)
            return true;
    return false;
}

/* The first two free columns that nothing identifies. Returns how many there are. */
static size_t unidentified(const zedc_job *job, const zedc_selection *selection, const zedc_source *source,
                           const zedc_column *found[2]) {
    size_t count = 0;
    for (size_t c = 0; c < source->block->width; c++) {
        const zedc_column *column = &source->block->columns[c], *time = NULL;
        if (column->role != ZEDC_ROLE_NONE || is_taken(selection, source, column) ||
            !zedc_has_values(source->block, column) || zedc_is_counter(source->block, column))
            continue;
        zedc_job quiet = zedc_quietly(job);
        if (count < 2 && zedc_find_time_column(&quiet, source, column, &time) == ZEDC_OK && time == column)
            continue;
        if (count < 2)
            found[count] = column;
        count++;
    }
    return count;
}

/* A logger names its one channel in a remark, by the unit. */
static zedc_role role_by_remark(const zedc_block *block) {
    zedc_role role = ZEDC_ROLE_NONE;
    for (size_t dimension = ZEDC_DIM_PRESSURE; dimension <= ZEDC_DIM_VELOCITY; dimension++) {
        if (block->mentioned_units[dimension] && role != ZEDC_ROLE_NONE)
            return ZEDC_ROLE_NONE;
        if (block->mentioned_units[dimension])
            role = zedc_role_of_unit(block->mentioned_units[dimension]);
    }
    return role;
}

/* The file's name counts only where the column's shape bears it out: "pressure_study_3.csv" may hold that study's
 * flow. */
static zedc_role role_by_file_name(const zedc_source *source, const zedc_column *column) {
    zedc_role named = source->table->file_name.role, shaped = zedc_role_by_shape(source->block, column);
    return shaped == (named == ZEDC_ROLE_VELOCITY ? ZEDC_ROLE_FLOW : named) ? named : ZEDC_ROLE_NONE;
}

/* Above 0 for a file that holds pressure, below 0 for one that holds flow. */
static int leaning(const zedc_job *job, const zedc_selection *selection, const zedc_source *source) {
    bool has[ZEDC_ROLE_COUNT] = {false};
    for (size_t c = 0; c < source->block->width; c++)
        has[source->block->columns[c].role] = true;
    has[role_by_remark(source->block)] = true;
    int by_name = has[ZEDC_ROLE_PRESSURE] - (has[ZEDC_ROLE_FLOW] || has[ZEDC_ROLE_VELOCITY]);
    const zedc_column *free_columns[2];
    if (by_name != 0 || unidentified(job, selection, source, free_columns) != 1)
        return 2 * by_name;
    return zedc_role_by_shape(source->block, free_columns[0]) == ZEDC_ROLE_PRESSURE ? 1 : -1;
}

static zedc_status take_named(const zedc_job *job, zedc_selection *selection, zedc_role role,
                              const zedc_source *home) {
    const char *wanted = zedc_text(job->settings, option_of(role));
    if (!wanted || zedc_equals(zedc_span_of(wanted), "none"))
        return ZEDC_OK;
    const zedc_source *source = home;
    const zedc_column *column = zedc_find_column(home->block, wanted);
    if (!column && selection->source_count == 2) {
        source = &selection->sources[home == selection->sources];
        column = zedc_find_column(source->block, wanted);
    }
    if (!column)
        return ZEDC_REFUSE(job->error, "no_such_column", zedc_role_name(role),
                           "There is no column \"%s\" to take for %s. Choose among the columns%s: %s.", wanted,
                           zedc_role_name(role), home->where, list_columns(job, home->block));
    if (is_taken(selection, source, column))
        return ZEDC_REFUSE(job->error, "column_used_twice", zedc_role_name(role),
                           "Two signals were given the same %s. Choose another column for %s.",
                           zedc_column_phrase(job, source, column), zedc_role_name(role));
    selection->chosen[role] = (zedc_chosen_column){.source = source, .column = column};
    return ZEDC_OK;
}

static int agreement(zedc_site site, const zedc_column *column) {
    return site && column->site ? (site == column->site ? 1 : -1) : 0;
}

static int score(const zedc_block *block, const zedc_column *column, zedc_site site) {
    return column->rank + 3 * agreement(site, column) - 9 * column->is_any_length -
           4 * zedc_lacks_arterial_pulse(block, column);
}

static void take_best(const zedc_job *job, zedc_selection *selection, zedc_role role, const zedc_source *source,
                      zedc_site site) {
    if (zedc_text(job->settings, option_of(role)) || selection->chosen[role].column)
        return;
    const zedc_column *best = NULL;
    size_t candidates = 0, at_site = 0;
    for (size_t c = 0; c < source->block->width; c++) {
        const zedc_column *column = &source->block->columns[c];
        if (column->role != role || is_taken(selection, source, column) || !zedc_has_values(source->block, column))
            continue;
        candidates += !column->is_any_length;
        at_site += agreement(site, column) > 0;
        /* A score reads the column's values, which a lone candidate is spared. */
        if (!best || score(source->block, column, site) > score(source->block, best, site))
            best = column;
    }
    if (!best)
        return;
    if (best->is_any_length && selection->chosen[ZEDC_ROLE_PRESSURE].column) {
        zedc_warn(job, ZEDC_WARN_COLUMN_NOT_USED, "diameter",
                  "Nothing says that %s is the vessel's diameter or area, so it was not used. Choose it if it is.",
                  zedc_column_phrase(job, source, best));
        return;
    }
    selection->chosen[role] = (zedc_chosen_column){.source = source, .column = best};
    if (candidates > 1 && (at_site != 1 || best->site != site) && role <= ZEDC_ROLE_LUMEN)
        zedc_warn_of_guess(
            job, ZEDC_WARN_COLUMN_CHOSEN, zedc_role_name(role), number_as_text(job, source, best),
            "There are %zu %s columns, and %s was used. Choose another if that is not the one you mean.",
            candidates, zedc_role_name(role), zedc_column_phrase(job, source, best));
}

static const zedc_chosen_column *flow_choice(const zedc_selection *selection) {
    return &selection->chosen[selection->chosen[ZEDC_ROLE_FLOW].column ? ZEDC_ROLE_FLOW : ZEDC_ROLE_VELOCITY];
}

static bool wants(const zedc_job *job, const zedc_selection *selection, zedc_role role) {
    if (role == ZEDC_ROLE_PRESSURE)
        return !selection->chosen[role].column && !zedc_text(job->settings, ZEDC_OPT_PRESSURE) &&
               !zedc_text(job->settings, ZEDC_OPT_DIAMETER);
    return role != ZEDC_ROLE_NONE && !flow_choice(selection)->column && !zedc_text(job->settings, option_of(role));
}

static void guess(const zedc_job *job, zedc_selection *selection, zedc_role role, const zedc_source *source,
                  const zedc_column *column) {
    if (role == ZEDC_ROLE_FLOW && zedc_text(job->settings, ZEDC_OPT_VELOCITY_UNIT) &&
        !zedc_text(job->settings, ZEDC_OPT_FLOW_UNIT))
        role = ZEDC_ROLE_VELOCITY;
    selection->chosen[role] = (zedc_chosen_column){.source = source, .column = column};
    zedc_warn_of_guess(
        job, ZEDC_WARN_ROLE_ASSUMED, zedc_role_name(role), number_as_text(job, source, column),
        "Nothing says what %s holds. It was taken for %s; choose the columns yourself if that is wrong.",
        zedc_column_phrase(job, source, column), zedc_role_name(role));
}

static void take_unidentified(const zedc_job *job, zedc_selection *selection, const zedc_source *source,
                              zedc_role own_role) {
    const zedc_column *found[2] = {NULL, NULL};
    size_t count = unidentified(job, selection, source, found);
    bool need_pressure = wants(job, selection, ZEDC_ROLE_PRESSURE),
         need_flow = wants(job, selection, ZEDC_ROLE_FLOW);
    zedc_role remarked = role_by_remark(source->block);
    if (count == 1 && remarked == ZEDC_ROLE_NONE && !*found[0]->name)
        remarked = role_by_file_name(source, found[0]);
    if (count == 1 && wants(job, selection, remarked)) {
        selection->chosen[remarked] = (zedc_chosen_column){.source = source, .column = found[0]};
    } else if (count == 1 && own_role != ZEDC_ROLE_NONE) {
        if (wants(job, selection, own_role))
            guess(job, selection, own_role, source, found[0]);
    } else if (count == 1) {
        zedc_role role = zedc_role_by_shape(source->block, found[0]);
        /* A named column that is not recognized may be anything, unless it is all that there is for pressure. */
        if (role == ZEDC_ROLE_PRESSURE ? need_pressure
                                       : role == ZEDC_ROLE_FLOW && need_flow && !need_pressure && !*found[0]->name)
            guess(job, selection, role, source, found[0]);
    } else if (count == 2 && own_role == ZEDC_ROLE_NONE && need_pressure && need_flow) {
        zedc_role first = zedc_role_by_shape(source->block, found[0]),
                  second = zedc_role_by_shape(source->block, found[1]);
        if (first != second && first != ZEDC_ROLE_NONE && second != ZEDC_ROLE_NONE) {
            guess(job, selection, first, source, found[0]);
            guess(job, selection, second, source, found[1]);
        }
    }
}

/* The one site that the pressure columns name, which then guides the choice of flow. */
static zedc_site lone_pressure_site(const zedc_selection *selection, const zedc_block *block) {
    const zedc_column *lone = selection->chosen[ZEDC_ROLE_PRESSURE].column;
    if (lone)
        return lone->site;
    for (size_t c = 0; c < block->width; c++) {
        if (block->columns[c].role == ZEDC_ROLE_PRESSURE && lone)
            return ZEDC_SITE_UNKNOWN;
        if (block->columns[c].role == ZEDC_ROLE_PRESSURE)
            lone = &block->columns[c];
    }
    return lone ? lone->site : ZEDC_SITE_UNKNOWN;
}

static zedc_status check_choice(const zedc_job *job, const zedc_selection *selection,
                                const zedc_source *pressure_file, const zedc_source *flow_file) {
    const zedc_column *pressure = selection->chosen[ZEDC_ROLE_PRESSURE].column,
                      *flow = flow_choice(selection)->column;
    const zedc_column *unknown[2] = {NULL, NULL};
    if (!pressure)
        return ZEDC_REFUSE(
            job->error, "pressure_needed", "pressure",
            "No column%s is recognizable as arterial pressure. Which one holds it? The columns are: %s.%s",
            pressure_file->where, list_columns(job, pressure_file->block),
            flow && flow_file == pressure_file ? " If pressure is in another file, open both together." : "");
    if (!flow && flow_file != pressure_file)
        return ZEDC_REFUSE(
            job->error, "flow_needed", "flow",
            "No column%s is recognizable as flow or velocity. Which one holds it? The columns are: %s.",
            flow_file->where, list_columns(job, flow_file->block));
    if (!flow && wants(job, selection, ZEDC_ROLE_FLOW) && unidentified(job, selection, flow_file, unknown) > 0)
        zedc_warn(job, ZEDC_WARN_FLOW_NOT_RECOGNIZED, "flow",
                  "No column is recognizable as flow or velocity. If %s or another one holds it, choose it.",
                  zedc_column_phrase(job, flow_file, unknown[0]));
    for (const zedc_column *column = flow_file->block->columns;
         !flow && column < flow_file->block->columns + flow_file->block->width; column++)
        if ((column->role == ZEDC_ROLE_FLOW || column->role == ZEDC_ROLE_VELOCITY) &&
            !zedc_has_values(flow_file->block, column))
            zedc_warn(job, ZEDC_WARN_FLOW_NOT_RECOGNIZED, "flow",
                      "There are no numbers in %s, so only pressure was analyzed.",
                      zedc_column_phrase(job, flow_file, column));
    for (size_t c = 0; flow && flow_file != pressure_file && c < pressure_file->block->width; c++) {
        const zedc_column *column = &pressure_file->block->columns[c];
        if (column->role == ZEDC_ROLE_FLOW && !selection->chosen[ZEDC_ROLE_FLOW].column)
            zedc_warn(
                job, ZEDC_WARN_COLUMN_NOT_USED, "flow",
                "Velocity from the other file was used, and not the flow in %s. Choose that column to use it.",
                zedc_column_phrase(job, pressure_file, column));
    }
    if (flow && flow->site && pressure->site && flow->site != pressure->site)
        zedc_warn(
            job, ZEDC_WARN_SITES_DIFFER, "pressure",
            "By their names, \"%s\" and \"%s\" come from different arteries. Impedance needs both from one site.",
            pressure->name, flow->name);
    return ZEDC_OK;
}

/* Each title might belong to either of two columns, and its unit with it. */
static zedc_status ask_for_untitled(const zedc_job *job, const zedc_selection *selection, const zedc_source *source,
                                    zedc_role role) {
    const zedc_block *block = source->block;
    if (!block->unplaced_titles)
        return ZEDC_OK;
    bool is_flow = role == ZEDC_ROLE_FLOW;
    const zedc_chosen_column *choice = is_flow ? flow_choice(selection) : &selection->chosen[role];
    role = is_flow && choice->column ? (zedc_role)(choice - selection->chosen) : role;
    if (!zedc_text(job->settings, option_of(role)))
        return ZEDC_REFUSE(job->error, is_flow ? "flow_needed" : "pressure_needed", zedc_role_name(role),
                           "The rows%s have more columns than the header has titles (%s), and nothing shows which "
                           "is extra. Which of the %zu columns holds %s? Give its number%s.",
                           source->where, block->unplaced_titles, block->width, zedc_role_name(role),
                           is_flow ? ", or none" : "");
    return ZEDC_OK;
}

zedc_status zedc_select_columns(const zedc_job *job, zedc_selection *selection) {
    const zedc_source *pressure_file = selection->sources,
                      *flow_file = &selection->sources[selection->source_count - 1];
    bool apart = flow_file != pressure_file;
    if (apart && leaning(job, selection, pressure_file) < leaning(job, selection, flow_file)) {
        flow_file = selection->sources;
        pressure_file = selection->sources + 1;
    }
    for (zedc_role role = ZEDC_ROLE_PRESSURE; role <= ZEDC_ROLE_AIRWAY; role++)
        ZEDC_TRY(take_named(job, selection, role,
                            role == ZEDC_ROLE_FLOW || role == ZEDC_ROLE_VELOCITY ? flow_file : pressure_file));
    ZEDC_TRY(ask_for_untitled(job, selection, pressure_file, ZEDC_ROLE_PRESSURE));
    ZEDC_TRY(ask_for_untitled(job, selection, flow_file, ZEDC_ROLE_FLOW));
    zedc_site site = lone_pressure_site(selection, pressure_file->block);
    if (!selection->chosen[ZEDC_ROLE_VELOCITY].column)
        take_best(job, selection, ZEDC_ROLE_FLOW, flow_file, site);
    take_best(job, selection, ZEDC_ROLE_VELOCITY, flow_file, site);
    take_best(job, selection, ZEDC_ROLE_PRESSURE, pressure_file,
              flow_choice(selection)->column ? flow_choice(selection)->column->site : ZEDC_SITE_UNKNOWN);
    take_unidentified(job, selection, pressure_file, apart ? ZEDC_ROLE_PRESSURE : ZEDC_ROLE_NONE);
    if (apart)
        take_unidentified(job, selection, flow_file, ZEDC_ROLE_FLOW);
    for (zedc_role role = ZEDC_ROLE_LUMEN; role <= ZEDC_ROLE_AIRWAY; role++) {
        take_best(job, selection, role, pressure_file, site);
        if (apart)
            take_best(job, selection, role, flow_file, site);
    }
    /* Without pressure, a diameter can stand for it. */
    selection->by_cuff = !selection->chosen[ZEDC_ROLE_PRESSURE].column && selection->chosen[ZEDC_ROLE_LUMEN].column;
    if (selection->by_cuff)
        selection->chosen[ZEDC_ROLE_PRESSURE] = selection->chosen[ZEDC_ROLE_LUMEN];
    for (zedc_option_id id = ZEDC_OPT_CUFF_SYSTOLIC; id <= ZEDC_OPT_CUFF_MEAN; id++)
        selection->by_cuff |= !isnan(zedc_number(job->settings, id));
    for (zedc_chosen_column *choice = selection->chosen; choice < selection->chosen + ZEDC_ROLE_COUNT; choice++)
        if (choice->column)
            ZEDC_TRY(zedc_find_time_column(job, choice->source, choice->column, &choice->time));
    return check_choice(job, selection, pressure_file, flow_file);
}
