#include "base/number.h"

#define MAX_DIGITS_BEFORE_NEXT 1000000000000000000U

const double zedc_powers_of_ten[23] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,  1e8,  1e9,  1e10, 1e11,
                                       1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};

double zedc_scale_by_ten(uint64_t digits, int exponent) {
    double value = (double)digits;
    for (; exponent > 22; exponent -= 22)
        value *= 1e22;
    for (; exponent < -22; exponent += 22)
        value /= 1e22;
    return exponent < 0 ? value / zedc_powers_of_ten[-exponent] : value * zedc_powers_of_ten[exponent];
}

static bool take(zedc_span *text, const char *prefix) {
    bool found = zedc_starts_with(*text, prefix);
    if (found)
        *text = zedc_skip(*text, strlen(prefix));
    return found;
}

static bool take_sign(zedc_span *text) {
    return !take(text, "+") && (take(text, "-") || take(text, "\xe2\x88\x92"));
}

/* Returns how many digits there were. Those that no longer fit are counted in `dropped`. */
static size_t take_digits(zedc_span *text, uint64_t *digits, size_t *dropped) {
    size_t count = 0;
    for (; count < text->length && zedc_is_digit(text->start[count]); count++) {
        if (*digits < MAX_DIGITS_BEFORE_NEXT)
            *digits = *digits * 10 + (uint64_t)(text->start[count] - '0');
        else
            ++*dropped;
    }
    *text = zedc_skip(*text, count);
    return count;
}

static bool take_group_mark(zedc_span *text, char decimal) {
    static const char *const marks[] = {
        " ", "'", "\xa0", "\x92", "\xc2\xa0", "\xe2\x80\xaf", "\xe2\x80\x89", "\xe2\x80\x99"};
    for (size_t i = 0; text->length > 3 && i < ZEDC_COUNT(marks); i++)
        if (take(text, marks[i]))
            return true;
    return take(text, decimal == '.' ? "," : ".");
}

static double parse(zedc_span text, char decimal, bool grouped) {
    bool negative = take_sign(&text);
    uint64_t digits = 0;
    size_t dropped = 0, whole = take_digits(&text, &digits, &dropped), fraction = 0;
    while (grouped && digits > 0 && whole <= 3 && take_group_mark(&text, decimal))
        if (take_digits(&text, &digits, &dropped) != 3)
            return NAN;
    if (take(&text, decimal == '.' ? "." : ","))
        fraction = take_digits(&text, &digits, &dropped);
    if (whole + fraction == 0)
        return NAN;
    double exponent = (double)dropped - (double)fraction;
    if (take(&text, "e")) {
        bool small = take_sign(&text);
        uint64_t power = 0;
        if (take_digits(&text, &power, &dropped) == 0)
            return NAN;
        exponent += small ? -(double)power : (double)power;
    }
    double value = text.length == 0 ? zedc_scale_by_ten(digits, (int)zedc_clamp(exponent, -400, 400)) : NAN;
    return isfinite(value) ? (negative ? -value : value) : NAN;
}

double zedc_parse_number(zedc_span text, char decimal) {
    return parse(text, decimal, true);
}

double zedc_plain_number(zedc_span text) {
    return parse(text, '.', false);
}

static size_t take_integer(zedc_span *text, double *value) {
    uint64_t digits = 0;
    size_t dropped = 0, count = take_digits(text, &digits, &dropped);
    *value = (double)digits;
    return dropped > 0 ? 0 : count;
}

static bool take_date(zedc_span *text) {
    zedc_span rest = *text;
    double part = 0;
    size_t length = take_integer(&rest, &part);
    if (length == 0 || length > 4 || rest.length == 0 || !strchr("/-.", rest.start[0]))
        return false;
    const char mark[2] = {rest.start[0]};
    rest = zedc_skip(rest, 1);
    if (rest.length > 3 && zedc_is_letter(rest.start[0]))
        rest = zedc_skip(rest, 3);
    else if ((length = take_integer(&rest, &part)) == 0 || length > 2)
        return false;
    if (!take(&rest, mark) || take_integer(&rest, &part) == 0)
        return false;
    *text = rest;
    return true;
}

bool zedc_is_date(zedc_span text) {
    return take_date(&text) && text.length == 0;
}

/* The seconds of "0.005 sec", as MATLAB writes a duration; or NaN. */
static double parse_duration(zedc_span text) {
    if (text.length < 5 || !zedc_equals(zedc_skip(text, text.length - 4), " sec"))
        return NAN;
    return zedc_plain_number((zedc_span){text.start, text.length - 4});
}

static void take_days(zedc_span *text) {
    zedc_span rest = *text;
    double days = 0;
    if (take_integer(&rest, &days) > 0 && (take(&rest, " days") || take(&rest, " day")))
        *text = rest;
}

double zedc_parse_clock(zedc_span text) {
    double duration = parse_duration(text);
    if (!isnan(duration))
        return duration;
    if (text.length > 2 && text.start[text.length - 1] == ']' && take(&text, "["))
        text.length--;
    take_days(&text);
    if (take_date(&text) && !take(&text, "T"))
        take(&text, ",");
    text = zedc_trim(text);
    double seconds = 0, part = 0, hours = 0;
    int fields = 0;
    do {
        if (take_integer(&text, &part) == 0 || (fields > 0 && part > 60))
            return NAN;
        hours = fields == 0 ? part : hours;
        seconds = seconds * 60 + part;
    } while (++fields < 3 && take(&text, ":"));
    if (fields < 2)
        return NAN;
    if (take(&text, ".") || take(&text, ",") || take(&text, ":")) {
        size_t places = take_integer(&text, &part);
        if (places == 0 || places >= ZEDC_COUNT(zedc_powers_of_ten))
            return NAN;
        seconds += part / zedc_powers_of_ten[places];
    }
    text = zedc_trim(text);
    if (zedc_is_date(text))
        return seconds;
    if (zedc_is_one_of(text, "am pm"))
        return seconds + 43200.0 * (zedc_equals(text, "pm") - (hours == 12));
    if (take(&text, "+") || take(&text, "-")) {
        take_integer(&text, &part);
        take(&text, ":");
        take_integer(&text, &part);
    }
    return text.length == 0 || zedc_is_one_of(text, "z utc gmt") ? seconds : NAN;
}
