/* Complex numbers as a plain struct: C11's own are optional, and slow to multiply. */
#ifndef ZEDC_PHASOR_H
#define ZEDC_PHASOR_H

#include "base/common.h"

typedef struct {
    double re, im;
} zedc_complex;

static inline zedc_complex zedc_polar(double modulus, double phase) {
    return (zedc_complex){modulus * cos(phase), modulus * sin(phase)};
}

static inline zedc_complex zedc_plus(zedc_complex a, zedc_complex b) {
    return (zedc_complex){a.re + b.re, a.im + b.im};
}

static inline zedc_complex zedc_minus(zedc_complex a, zedc_complex b) {
    return (zedc_complex){a.re - b.re, a.im - b.im};
}

static inline zedc_complex zedc_scaled(zedc_complex a, double factor) {
    return (zedc_complex){a.re * factor, a.im * factor};
}

static inline zedc_complex zedc_conjugate(zedc_complex a) {
    return (zedc_complex){a.re, -a.im};
}

static inline zedc_complex zedc_times(zedc_complex a, zedc_complex b) {
    return (zedc_complex){a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re};
}

/* The squared modulus. */
static inline double zedc_norm(zedc_complex a) {
    return a.re * a.re + a.im * a.im;
}

static inline zedc_complex zedc_over(zedc_complex a, zedc_complex b) {
    return zedc_scaled(zedc_times(a, zedc_conjugate(b)), 1 / zedc_norm(b));
}

static inline double zedc_modulus(zedc_complex a) {
    return sqrt(zedc_norm(a));
}

static inline double zedc_phase(zedc_complex a) {
    return atan2(a.im, a.re);
}

#endif
