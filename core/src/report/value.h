/* Building the tree of a report. Each function accepts a NULL parent and then does nothing, so that callers need
 * not check for lack of memory: the pool remembers it. Keys are not copied; texts and arrays are. */
#ifndef ZEDC_VALUE_H
#define ZEDC_VALUE_H

#include "base/pool.h"
#include "zedc/report.h"

zedc_value *zedc_new_object(zedc_pool *pool);
zedc_value *zedc_put_object(zedc_value *parent, const char *key);
/* The same with a copy of the key. */
zedc_value *zedc_put_named_object(zedc_value *parent, const char *key);
/* Puts one from zedc_new_object, of the same pool. */
void zedc_put_made_object(zedc_value *parent, const char *key, const zedc_value *object);
zedc_value *zedc_put_list(zedc_value *parent, const char *key);
void zedc_put_null(zedc_value *parent, const char *key);
void zedc_put_flag(zedc_value *parent, const char *key, bool flag);
/* A number that is not finite, or a NULL text, becomes null. */
void zedc_put_number(zedc_value *parent, const char *key, double number);
void zedc_put_text(zedc_value *parent, const char *key, const char *text);
void zedc_put_numbers(zedc_value *parent, const char *key, const double *numbers, size_t count);

/* A list of the texts in `words`, which are separated by spaces; NULL holds none. Returns the list. */
zedc_value *zedc_put_words(zedc_value *parent, const char *key, const char *words);

/* Puts null, and says why beside it: in "reason", and by key in "reasons" where an object can lack several. */
void zedc_put_missing(zedc_value *parent, const char *key, const char *reason);
/* Says why a number is doubtful, or why an array has null among its elements. Called before the array is put, it
 * replaces the general reason. */
void zedc_put_reason(zedc_value *parent, const char *key, const char *reason);

#endif
