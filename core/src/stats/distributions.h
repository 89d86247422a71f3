/* Upper tail probabilities, accurate also where they are tiny. */
#ifndef ZEDC_DISTRIBUTIONS_H
#define ZEDC_DISTRIBUTIONS_H

double zedc_f_tail(double f, double df_between, double df_within);
/* The t that is exceeded, in either direction, with that probability. */
double zedc_t_quantile(double probability, double df);
/* That a standard normal value exceeds z. */
double zedc_normal_tail(double z);
/* Of the studentized range of `groups` means. */
double zedc_range_tail(double q, double groups, double df);
/* The q whose tail is `probability`. */
double zedc_range_quantile(double probability, double groups, double df);

#endif
