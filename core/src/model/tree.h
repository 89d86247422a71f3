/* An arterial tree as linear transmission lines, solved exactly at each frequency. All in SI units. */
#ifndef ZEDC_TREE_H
#define ZEDC_TREE_H

#include "signal/phasor.h"

#define ZEDC_MOST_VESSELS 24
#define ZEDC_BLOOD_DENSITY 1050.0

typedef struct {
    size_t parent; /* an earlier vessel; the root is vessel 0 */
    double copies; /* identical vessels side by side, each with all that hangs on it */
    double length, inlet_radius, outlet_radius, inlet_speed, outlet_speed;
    /* A three-element Windkessel at the outlet, where `distal` is above 0. */
    double proximal, distal, compliance;
} zedc_vessel;

typedef struct {
    zedc_vessel vessels[ZEDC_MOST_VESSELS];
    size_t count;
    size_t site;          /* the sensors are at this vessel's inlet */
    double longest_piece; /* a tapered vessel is a chain of uniform pieces of at most this length */
    double viscosity;
} zedc_tree;

typedef struct {
    zedc_complex impedance; /* looking into the site */
    zedc_complex pressure;  /* at the site, for a unit of flow into the root */
} zedc_response;

zedc_response zedc_tree_response(const zedc_tree *tree, double hertz);

/* rho c / A at the site: what its characteristic impedance tends to as viscosity ceases to matter. */
double zedc_tree_zc(const zedc_tree *tree);

/* The pressure drop per length and unit of flow in a rigid tube. It is within 1.5% of Womersley's solution, is
 * exact in both limits, and is causal. */
zedc_complex zedc_series_impedance(double radius, double viscosity, double omega);

#endif
