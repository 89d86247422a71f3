/* The transmission lines against closed forms, worked out with C's own complex numbers. */
#include "check.h"
#include "model/tree.h"
#include <complex.h>

#define RADIUS 0.012
#define SPEED 5.0
#define ZC (ZEDC_BLOOD_DENSITY * SPEED / (ZEDC_PI * RADIUS * RADIUS))

static void check_complex(zedc_complex actual, double complex expected, double share) {
    CHECK_NEAR(cabs(actual.re + I * actual.im - expected), 0, share * cabs(expected));
}

static zedc_vessel tube(size_t parent, double copies, double length, double radius) {
    return (zedc_vessel){parent, copies, length, radius, radius, SPEED, SPEED};
}

static void a_tube_with_a_windkessel(double omega) {
    zedc_tree tree = {{tube(0, 1, 0.4, RADIUS)}, 1, 0, 0.01, 0};
    tree.vessels[0].proximal = 1.3 * ZC;
    tree.vessels[0].distal = 1e8;
    tree.vessels[0].compliance = 1e-8;
    double complex load = 1.3 * ZC + 1e8 / (1 + I * omega),
                   echo = (load - ZC) / (load + ZC) * cexp(-2 * I * omega * 0.4 / SPEED);
    check_complex(zedc_tree_response(&tree, omega / (2 * ZEDC_PI)).impedance, ZC * (1 + echo) / (1 - echo), 1e-10);
    CHECK_NEAR(zedc_tree_zc(&tree), ZC, 1e-6);
}

/* Daughters with the parent's total area and matched ends reflect nothing, so the wave is only delayed. */
static void a_matched_branching(double omega) {
    zedc_tree tree = {
        {tube(0, 1, 0.1, RADIUS), tube(0, 3, 0.2, RADIUS / 2), tube(0, 1, 0.33, RADIUS / 2)}, 3, 0, 0.01, 0};
    tree.vessels[1].distal = tree.vessels[2].distal = 4 * ZC;
    check_complex(zedc_tree_response(&tree, omega / (2 * ZEDC_PI)).impedance, ZC, 1e-10);
    tree.site = 2;
    zedc_response branch = zedc_tree_response(&tree, omega / (2 * ZEDC_PI));
    check_complex(branch.impedance, 4 * ZC, 1e-10);
    check_complex(branch.pressure, ZC * cexp(-I * omega * 0.1 / SPEED), 1e-10);
}

/* In a cone, x p(x) is a plane wave, where x is the distance from the apex. */
static void a_cone_with_a_closed_end(double omega) {
    zedc_tree tree = {{{0, 1, 0.3, RADIUS, RADIUS / 2, SPEED, SPEED}}, 1, 0, 1e-4, 0};
    double k = omega / SPEED, wave = 0.3 * cos(0.3 * k) + sin(0.3 * k) / k,
           slope = cos(0.3 * k) - 0.3 * k * sin(0.3 * k);
    double gradient = slope / wave - 1 / 0.6;
    check_complex(zedc_tree_response(&tree, omega / (2 * ZEDC_PI)).impedance, I * k * ZC / gradient, 3e-3);
}

static double complex bessel(int order, double complex z) {
    double complex term = order == 0 ? 1 : z / 2, sum = term;
    for (int m = 1; m < 80; m++)
        sum += term *= -z * z / (4.0 * m * (m + order));
    return sum;
}

static void friction_follows_womersley(double alpha) {
    double viscosity = 0.004, omega = alpha * alpha * viscosity / (ZEDC_BLOOD_DENSITY * RADIUS * RADIUS);
    double complex z = alpha * cexp(0.75 * ZEDC_PI * I), profile = 1 - 2 * bessel(1, z) / (z * bessel(0, z));
    check_complex(zedc_series_impedance(RADIUS, viscosity, omega),
                  I * omega * ZEDC_BLOOD_DENSITY / (ZEDC_PI * RADIUS * RADIUS) / profile, 0.015);
}

int main(void) {
    for (int i = 1; i <= 30; i++) {
        a_tube_with_a_windkessel(5.0 * i);
        a_matched_branching(5.0 * i);
        a_cone_with_a_closed_end(0.7 * i);
        friction_follows_womersley(0.01 * i * i + 0.4 * i);
    }
    zedc_tree steady = {{tube(0, 1, 0.4, RADIUS)}, 1, 0, 0.01, 0.004};
    steady.vessels[0].distal = 1e5;
    check_complex(zedc_tree_response(&steady, 0).impedance, 1e5 + 8 * 0.004 * 0.4 / (ZEDC_PI * pow(RADIUS, 4)),
                  1e-12);
    return failures != 0;
}
