/* Numbers and clock times as files write them. strtod is too slow in WebAssembly, and follows the locale. */
#ifndef ZEDC_NUMBER_H
#define ZEDC_NUMBER_H

#include "base/text.h"

extern const double zedc_powers_of_ten[23];

/* digits * 10^exponent: correctly rounded up to 15 digits, and within two units of the last place beyond. */
double zedc_scale_by_ten(uint64_t digits, int exponent);

/* The whole text as a number with the given decimal mark, or NaN. The other mark, a space or an apostrophe may
 * group thousands, in threes only. */
double zedc_parse_number(zedc_span text, char decimal);

/* With a decimal point and no grouping, as in a setting; or NaN. */
double zedc_plain_number(zedc_span text);

/* Seconds since midnight of "12:03:15.25", "3:15,25", "12:03:15:25", each with or without a date before it and
 * AM, PM or a zone after it; or NaN. The date is passed over: its order of day and month cannot be known. Durations
 * may be "0.005 sec" or "0 days 00:00:00.005". */
double zedc_parse_clock(zedc_span text);

bool zedc_is_date(zedc_span text);

#endif
