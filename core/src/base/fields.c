#include "base/fields.h"

zedc_value *zedc_put_fields(zedc_value *object, const zedc_section *section, const void *record) {
    for (size_t i = 0; i < section->count; i++) {
        const zedc_field *field = &section->fields[i];
        const void *member = (const char *)record + field->offset;
        if (field->kind == ZEDC_FIELD_QUANTITY) {
            const zedc_quantity *quantity = member;
            if (quantity->known)
                zedc_put_number(object, field->key, quantity->value);
            else if (quantity->reason)
                zedc_put_missing(object, field->key, quantity->reason);
        } else if (field->kind == ZEDC_FIELD_SERIES) {
            const zedc_series *series = member;
            if (series->values)
                zedc_put_numbers(object, field->key, series->values, series->count);
        } else if (*(const char *const *)member) {
            zedc_put_text(object, field->key, *(const char *const *)member);
        }
    }
    return object;
}

void zedc_describe_section(zedc_pool *pool, zedc_value *dictionary, const zedc_section *section) {
    static const char *const kinds[] = {"number", "numbers", "text"};
    for (size_t i = 0; i < section->count; i++) {
        const zedc_field *field = &section->fields[i];
        zedc_value *row = zedc_put_object(dictionary, zedc_format(pool, "%s.%s", section->path, field->key));
        zedc_put_text(row, "type", kinds[field->kind]);
        zedc_put_text(row, "label", field->label);
        zedc_put_text(row, "unit", field->unit);
        zedc_put_text(row, "definition", field->definition);
    }
}
