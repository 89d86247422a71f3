#include "stats/distributions.h"
#include "base/common.h"

/* Stirling's series. lgamma is avoided because it writes a global. */
static double log_gamma(double x) {
    double product = 1;
    for (int i = 0; i < 16; i++)
        product *= x + i;
    double z = x + 16, w = 1 / (z * z);
    return (z - 0.5) * log(z) - z + log(2 * ZEDC_PI) / 2 +
           (1.0 / 12 - w * (1.0 / 360 - w * (1.0 / 1260 - w / 1680))) / z - log(product);
}

/* DLMF 8.17.22, summed from its far end. It needs about sqrt(max(a, b)) terms. */
static double beta_fraction(double a, double b, double x, double rest) {
    double tail = 1;
    for (int n = 2 * (100 + 4 * (int)sqrt(a + b)); n >= 1; n--) {
        double m = floor(n / 2.0), above = n % 2 ? -(a + m) * (a + b + m) : m * (b - m);
        tail = 1 + above * x / ((a + n - 1) * (a + n)) / tail;
    }
    return exp(a * log(x) + b * log(rest) + log_gamma(a + b) - log_gamma(a) - log_gamma(b)) / (a * tail);
}

double zedc_f_tail(double f, double df_between, double df_within) {
    if (isinf(f))
        return 0;
    double a = df_within / 2, b = df_between / 2, x = a / (a + b * f), rest = b * f / (a + b * f);
    return x < (a + 1) / (a + b + 2) ? beta_fraction(a, b, x, rest) : 1 - beta_fraction(b, a, rest, x);
}

static double normal_below(double z) {
    return erfc(-z / sqrt(2)) / 2;
}

double zedc_normal_tail(double z) {
    return normal_below(-z);
}

/* That the range of `groups` standard normal values exceeds `width`: the largest is at z, and some other is more
 * than `width` below it. The trapezoid rule converges geometrically on so smooth an integrand. */
static double normal_range_tail(double width, double groups) {
    const double step = 0.2;
    double sum = 0;
    for (int i = -42; i <= 42; i++) {
        double z = width / 2 + i * step, below = normal_below(z), far = fmin(normal_below(z - width) / below, 1);
        sum -= exp(-z * z / 2) * pow(below, groups - 1) * expm1((groups - 1) * log1p(-far));
    }
    return sum * step * groups / sqrt(2 * ZEDC_PI);
}

/* Averages that over the estimated SD, in its logarithm t, around the t that matters most. */
double zedc_range_tail(double q, double groups, double df) {
    double spread = 1 / sqrt(2 * df), step = fmin(0.07, spread / 2), centre = -log1p(q * q / (2 * df)) / 2;
    double scale = log(2) + df / 2 * log(df / 2) - log_gamma(df / 2), sum = 0;
    for (int i = -(int)((25 / df + 8 * spread) / step); i * step < 12 * spread; i++) {
        double t = centre + i * step, density = exp(scale + df * (t - exp(2 * t) / 2));
        sum += density > 0 ? density * normal_range_tail(q * exp(t), groups) : 0;
    }
    return zedc_clamp(sum * step, 0, 1);
}

/* By bisection of the logarithm, to a relative 1e-10. */
static double quantile(double (*tail)(double, double, double), double probability, double first, double second) {
    double low = 0.1, high = 1000;
    for (int i = 0; i < 36; i++) {
        double middle = sqrt(low * high);
        *(tail(middle, first, second) > probability ? &low : &high) = middle;
    }
    return sqrt(low * high);
}

double zedc_range_quantile(double probability, double groups, double df) {
    return quantile(zedc_range_tail, probability, groups, df);
}

double zedc_t_quantile(double probability, double df) {
    return sqrt(quantile(zedc_f_tail, probability, 1, df));
}
