/* The unit of each chosen column: given by the user, stated in the file, or assumed with a warning. */
#include "channels/channels.h"
#include "channels/selection.h"
#include "formats/names.h"
#include "settings/volume.h"
#include "signal/statistics.h"

static double highest(const zedc_chosen_column *choice) {
    return choice->column->values[zedc_argmax(choice->column->values, choice->source->block->rows)];
}

static const char *usual_unit(const zedc_chosen_column *choice, zedc_role role) {
    zedc_span name = zedc_span_of(choice->column->name);
    if (role == ZEDC_ROLE_VELOCITY)
        return highest(choice) > 8 ? "cm/s" : "m/s";
    if (role == ZEDC_ROLE_LUMEN)
        return zedc_find(name, "area") || zedc_find(name, "csa") ? "cm2" : "mm";
    return role == ZEDC_ROLE_PRESSURE ? "mmHg" : "mL/s";
}

static zedc_status select_unit(const zedc_job *job, zedc_chosen_column *choice, zedc_role role) {
    zedc_option_id option = zedc_unit_option(role);
    zedc_dimension dimension = (zedc_dimension)zedc_options[option].dimension;
    const zedc_column *column = choice->column;
    /* In "Pressure PA", PA is the pulmonary artery unless the values are as large as pascals are. */
    bool by_chance =
        column->unit_is_suffix && (column->unit->dimension == dimension
                                       ? strcmp(column->unit->name, "Pa") == 0 && highest(choice) < 400
                                       : column->unit->dimension != ZEDC_DIM_VOLTAGE && column->role != role &&
                                             zedc_role_of_unit(column->unit) != column->role);
    /* Flow needs no unit where a volume will give it its scale. */
    bool scale_follows = role == ZEDC_ROLE_FLOW && zedc_has_given_volume(job->settings);
    choice->unit = zedc_find_unit(zedc_span_of(zedc_text(job->settings, option)));
    if (choice->unit)
        return ZEDC_OK;
    if (column->unit_text && !by_chance) {
        if (column->unit && column->unit->dimension == dimension) {
            choice->unit = column->unit;
            return ZEDC_OK;
        }
        if (scale_follows)
            return ZEDC_OK;
        char known[200] = "";
        zedc_list_units(dimension, known, sizeof known);
        return ZEDC_REFUSE_AT(
            job->error, 0, zedc_column_number(choice->source, column), "unit_needed", zedc_options[option].key,
            "The unit of %s is \"%s\", which is not a unit of %s that Zedc knows. Which of these "
            "is it: %s? %s",
            zedc_column_phrase(job, choice->source, column), column->unit_text, zedc_role_name(role), known,
            role == ZEDC_ROLE_FLOW || role == ZEDC_ROLE_VELOCITY
                ? "If it is uncalibrated, give the stroke volume or the cardiac output instead."
                : "An uncalibrated signal must be calibrated before export.");
    }
    const zedc_column *file = &choice->source->table->file_name;
    choice->unit = choice->source->block->mentioned_units[dimension];
    /* As for a column, PA in a file's name is the pulmonary artery. */
    if (!choice->unit && file->role == role && file->unit && file->unit->dimension == dimension &&
        strcmp(file->unit->name, "Pa") != 0)
        choice->unit = file->unit;
    if (choice->unit || scale_follows)
        return ZEDC_OK;
    choice->unit = zedc_find_unit(zedc_span_of(usual_unit(choice, role)));
    choice->unit_assumed = true;
    zedc_warn_of_guess(
        job, ZEDC_WARN_UNIT_ASSUMED, zedc_options[option].key, choice->unit->name,
        "No unit is stated for %s in %s, so %s was assumed. If that is wrong, so is every value that depends on "
        "it: choose the unit.",
        zedc_role_name(role), zedc_column_phrase(job, choice->source, column), choice->unit->name);
    return ZEDC_OK;
}

zedc_status zedc_select_units(const zedc_job *job, zedc_selection *selection) {
    zedc_job quiet = zedc_quietly(job);
    zedc_chosen_column *flow = &selection->chosen[ZEDC_ROLE_FLOW],
                       *velocity = &selection->chosen[ZEDC_ROLE_VELOCITY];
    /* A velocity in volts or kHz has only its shape, which is that of flow. */
    if (!flow->column && velocity->column && zedc_has_given_volume(job->settings) &&
        select_unit(&quiet, velocity, ZEDC_ROLE_VELOCITY) != ZEDC_OK) {
        *flow = *velocity;
        *velocity = (zedc_chosen_column){0};
    }
    for (zedc_role role = ZEDC_ROLE_PRESSURE; role <= ZEDC_ROLE_LUMEN; role++) {
        zedc_chosen_column *choice = &selection->chosen[role];
        if (!choice->column || (role == ZEDC_ROLE_PRESSURE && selection->by_cuff))
            continue;
        /* A column that was neither asked for nor needed must not stop the analysis. */
        bool optional = (role == ZEDC_ROLE_LUMEN && !zedc_text(job->settings, ZEDC_OPT_DIAMETER)) ||
                        (role == ZEDC_ROLE_VELOCITY && selection->chosen[ZEDC_ROLE_FLOW].column);
        if (optional && select_unit(&quiet, choice, role) != ZEDC_OK) {
            zedc_warn(job, ZEDC_WARN_COLUMN_NOT_USED, zedc_options[zedc_unit_option(role)].key,
                      "Zedc does not know the unit \"%s\" of %s, and did not use that column.",
                      choice->column->unit_text, zedc_column_phrase(job, choice->source, choice->column));
            *choice = (zedc_chosen_column){0};
        } else {
            ZEDC_TRY(select_unit(job, choice, role));
        }
    }
    return ZEDC_OK;
}
