#include "report/value.h"
#include "base/text.h"

struct zedc_value {
    zedc_kind kind;
    const char *key;
    double number;
    const char *text;
    const double *numbers;
    size_t count;
    zedc_value *first, *last, *next;
    zedc_pool *pool;
};

zedc_value *zedc_new_object(zedc_pool *pool) {
    zedc_value *value = zedc_take(pool, 1, sizeof *value);
    if (value)
        *value = (zedc_value){.kind = ZEDC_OBJECT, .pool = pool};
    return value;
}

static zedc_value *put(zedc_value *parent, const char *key, zedc_kind kind) {
    zedc_value *value = parent ? zedc_new_object(parent->pool) : NULL;
    if (!value)
        return NULL;
    value->kind = kind;
    value->key = parent->kind == ZEDC_OBJECT ? key : NULL;
    *(parent->last ? &parent->last->next : &parent->first) = value;
    parent->last = value;
    parent->count++;
    return value;
}

zedc_value *zedc_put_object(zedc_value *parent, const char *key) {
    return put(parent, key, ZEDC_OBJECT);
}

void zedc_put_made_object(zedc_value *parent, const char *key, const zedc_value *object) {
    zedc_value *value = zedc_put_object(parent, key);
    if (!value || !object)
        return;
    value->first = object->first;
    value->last = object->last;
    value->count = object->count;
}

zedc_value *zedc_put_named_object(zedc_value *parent, const char *key) {
    const char *copy = parent ? zedc_copy_text(parent->pool, key, strlen(key)) : NULL;
    return copy ? put(parent, copy, ZEDC_OBJECT) : NULL;
}

zedc_value *zedc_put_list(zedc_value *parent, const char *key) {
    return put(parent, key, ZEDC_LIST);
}

void zedc_put_null(zedc_value *parent, const char *key) {
    put(parent, key, ZEDC_NULL);
}

void zedc_put_flag(zedc_value *parent, const char *key, bool flag) {
    zedc_value *value = put(parent, key, ZEDC_FLAG);
    if (value)
        value->number = flag;
}

void zedc_put_number(zedc_value *parent, const char *key, double number) {
    zedc_value *value = put(parent, key, isfinite(number) ? ZEDC_NUMBER : ZEDC_NULL);
    if (value)
        value->number = number + 0.0; /* no negative zero: JSON cannot hold it */
}

void zedc_put_text(zedc_value *parent, const char *key, const char *text) {
    zedc_value *value = put(parent, key, text ? ZEDC_TEXT : ZEDC_NULL);
    if (value && text)
        value->text = zedc_copy_text(value->pool, text, strlen(text));
}

void zedc_put_numbers(zedc_value *parent, const char *key, const double *numbers, size_t count) {
    zedc_value *value = put(parent, key, ZEDC_NUMBERS);
    double *copy = value ? zedc_doubles(value->pool, count) : NULL;
    if (!copy)
        return;
    bool whole = true;
    for (size_t i = 0; i < count; i++) {
        copy[i] = isfinite(numbers[i]) ? numbers[i] + 0.0 : NAN;
        whole &= !isnan(copy[i]);
    }
    if (!whole && key)
        zedc_put_reason(parent, key, "At some points the formula has no finite value.");
    value->numbers = copy;
    value->count = count;
}

zedc_value *zedc_put_words(zedc_value *parent, const char *key, const char *words) {
    zedc_value *list = zedc_put_list(parent, key);
    for (zedc_span rest = zedc_span_of(words); rest.start;) {
        zedc_span word = zedc_next_piece(&rest, ' ');
        zedc_value *item = put(list, NULL, ZEDC_TEXT);
        if (item)
            item->text = zedc_copy_text(item->pool, word.start, word.length);
    }
    return list;
}

static zedc_value *member(const zedc_value *parent, zedc_span key) {
    size_t index = 0;
    for (size_t i = 0; i < key.length; i++)
        index = zedc_is_digit(key.start[i]) && index < SIZE_MAX / 16 ? index * 10 + (size_t)(key.start[i] - '0')
                                                                     : SIZE_MAX;
    for (zedc_value *child = parent->first; child; child = child->next)
        if (child->key ? zedc_equals(key, child->key) : index-- == 0)
            return child;
    return NULL;
}

void zedc_put_missing(zedc_value *parent, const char *key, const char *reason) {
    zedc_put_null(parent, key);
    zedc_put_reason(parent, key, reason);
}

void zedc_put_reason(zedc_value *parent, const char *key, const char *reason) {
    if (!parent || !reason)
        return;
    zedc_value *all = member(parent, zedc_span_of("reason")), *each = member(parent, zedc_span_of("reasons"));
    if (each && member(each, zedc_span_of(key)))
        return;
    if (!all)
        zedc_put_text(parent, "reason", reason);
    else if (all->text && !strstr(all->text, reason))
        all->text = zedc_format(parent->pool, "%s %s", all->text, reason);
    if (strcmp(key, "value") == 0)
        return;
    zedc_put_text(each ? each : zedc_put_object(parent, "reasons"), key, reason);
}

const zedc_value *zedc_value_at(const zedc_value *value, const char *path) {
    if (!path)
        return NULL;
    for (zedc_span rest = zedc_span_of(path); value && rest.length > 0;)
        value = member(value, zedc_next_piece(&rest, '.'));
    return value;
}

zedc_kind zedc_value_kind(const zedc_value *value) {
    return value ? value->kind : ZEDC_NULL;
}

double zedc_value_number(const zedc_value *value) {
    return value && (value->kind == ZEDC_NUMBER || value->kind == ZEDC_FLAG) ? value->number : NAN;
}

const char *zedc_value_text(const zedc_value *value) {
    return value ? value->text : NULL;
}

const double *zedc_value_numbers(const zedc_value *value) {
    return value ? value->numbers : NULL;
}

size_t zedc_value_count(const zedc_value *value) {
    return value ? value->count : 0;
}

const zedc_value *zedc_value_first(const zedc_value *value) {
    return value ? value->first : NULL;
}

const zedc_value *zedc_value_next(const zedc_value *value) {
    return value ? value->next : NULL;
}

const char *zedc_value_key(const zedc_value *value) {
    return value ? value->key : NULL;
}
