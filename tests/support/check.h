/* Checks that report every failure, and a seeded generator. A test's main returns `failures != 0`. */
#ifndef ZEDC_TEST_CHECK_H
#define ZEDC_TEST_CHECK_H

#include <math.h>
#include <stdint.h>
#include <stdio.h>

static int failures;

static inline void check(int passed, const char *what, int line) {
    if (!passed && failures++ < 20)
        fprintf(stderr, "line %d: %s\n", line, what);
}

static inline void check_near(double actual, double expected, double tolerance, const char *what, int line) {
    if (!(fabs(actual - expected) <= tolerance) && failures++ < 20)
        fprintf(stderr, "line %d: %s is %.17g, not within %g of %.17g\n", line, what, actual, tolerance, expected);
}

#define CHECK(condition) check(!!(condition), #condition, __LINE__)
#define CHECK_NEAR(actual, expected, tolerance) check_near(actual, expected, tolerance, #actual, __LINE__)

static inline double uniform(uint64_t *state) {
    *state = *state * 6364136223846793005U + 1442695040888963407U;
    return (double)(*state >> 11) / 9007199254740992.0;
}

#endif
