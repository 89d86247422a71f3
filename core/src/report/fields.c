#include "report/fields.h"

static void put_quantity(zedc_value *object, const char *key, const zedc_quantity *quantity) {
    if (quantity->known)
        zedc_put_number(object, key, quantity->value);
    else if (quantity->reason)
        zedc_put_null(object, key);
    zedc_put_reason(object, key, quantity->reason);
}

static void put_series(zedc_value *object, const char *key, const zedc_series *series) {
    if (series->values) {
        zedc_put_reason(object, key, series->reason);
        zedc_put_numbers(object, key, series->values, series->count);
    } else if (series->reason) {
        zedc_put_missing(object, key, series->reason);
    }
}

static void put_items(zedc_value *object, const zedc_field *field, const char *record) {
    const char *item = NULL;
    size_t count = 0;
    memcpy(&item, record + field->offset, sizeof item);
    memcpy(&count, record + field->count_offset, sizeof count);
    bool named = field->kind == ZEDC_FIELD_MAP;
    zedc_value *items = (named ? zedc_put_object : zedc_put_list)(object, field->key);
    for (size_t i = 0; i < count; i++, item += field->layout->size)
        zedc_put_fields(named ? zedc_put_named_object(items, *(const char *const *)item)
                              : zedc_put_object(items, NULL),
                        field->layout, item);
}

zedc_value *zedc_put_fields(zedc_value *object, const zedc_layout *layout, const void *record) {
    for (const zedc_field *field = layout->fields; field < layout->fields + layout->count; field++) {
        const void *member = (const char *)record + field->offset;
        switch (field->kind) {
        case ZEDC_FIELD_QUANTITY:
            put_quantity(object, field->key, member);
            break;
        case ZEDC_FIELD_SERIES:
            put_series(object, field->key, member);
            break;
        case ZEDC_FIELD_TEXT:
            if (*(const char *const *)member)
                zedc_put_text(object, field->key, *(const char *const *)member);
            break;
        case ZEDC_FIELD_PART:
            zedc_put_fields(zedc_put_object(object, field->key), field->layout, member);
            break;
        case ZEDC_FIELD_MERGED:
            zedc_put_fields(object, field->layout, member);
            break;
        case ZEDC_FIELD_LIST:
        case ZEDC_FIELD_MAP:
            put_items(object, field, record);
            break;
        }
    }
    return object;
}

static void describe_traits(zedc_value *row, const zedc_field *field) {
    static const char *const types[] = {"number", "numbers", "text", "object", "object", "list", "map"};
    static const char *const traits[] = {"certain",  "optional", "nullable", "holes",
                                         "plumbing", "detail",   "own_units"};
    zedc_put_text(row, "type", types[field->kind]);
    for (size_t bit = 0; bit < ZEDC_COUNT(traits); bit++)
        if (field->traits & 1U << bit)
            zedc_put_flag(row, traits[bit], true);
    if (field->choices)
        zedc_put_words(row, "choices", field->choices);
}

/* With `parts`, the rows that hold others; else those of values. */
static void describe_rows(const zedc_dictionary *dictionary, const char *path, const zedc_layout *layout,
                          unsigned inherited, bool parts) {
    for (size_t i = 0; i < layout->count; i++) {
        zedc_field field = layout->fields[i];
        field.traits |= inherited & ZEDC_INHERITED;
        if (field.kind == ZEDC_FIELD_MERGED) {
            describe_rows(dictionary, path, field.layout, field.traits, parts);
        } else if (field.layout && parts) {
            zedc_describe_object(dictionary, zedc_format(dictionary->pool, "%s.%s", path, field.key), &field);
        } else if (!field.layout && !parts) {
            zedc_value *row =
                zedc_put_object(dictionary->quantities, zedc_format(dictionary->pool, "%s.%s", path, field.key));
            describe_traits(row, &field);
            zedc_put_text(row, "label", field.label);
            zedc_put_text(row, "unit", field.unit);
            zedc_put_text(row, "definition", field.definition);
        }
    }
}

void zedc_describe_object(const zedc_dictionary *dictionary, const char *path, const zedc_field *field) {
    zedc_value *row = path ? zedc_put_object(dictionary->objects, path) : NULL;
    describe_traits(row, field);
    zedc_put_text(row, "name", field->layout->name);
    if (field->label)
        zedc_put_text(row, "prefix", field->label);
    if (path && field->kind != ZEDC_FIELD_PART)
        path = zedc_format(dictionary->pool, "%s.*", path);
    if (!path)
        return;
    describe_rows(dictionary, path, field->layout, field->traits, false);
    describe_rows(dictionary, path, field->layout, field->traits, true);
}
