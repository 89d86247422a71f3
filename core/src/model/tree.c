#include "model/tree.h"

static zedc_complex root_of(zedc_complex z) {
    double size = zedc_modulus(z), larger = sqrt((size + fabs(z.re)) / 2),
           smaller = size > 0 ? fabs(z.im) / (2 * larger) : 0;
    return z.re >= 0 ? (zedc_complex){larger, copysign(smaller, z.im)}
                     : (zedc_complex){smaller, copysign(larger, z.im)};
}

zedc_complex zedc_series_impedance(double radius, double viscosity, double omega) {
    double area = ZEDC_PI * radius * radius, inertia = omega * ZEDC_BLOOD_DENSITY / area;
    double poiseuille = 8 * viscosity / (area * radius * radius);
    zedc_complex friction = root_of((zedc_complex){zedc_square(0.75 * poiseuille), poiseuille * inertia / 2});
    return (zedc_complex){0.25 * poiseuille + friction.re, inertia + friction.im};
}

/* Carries pressure and flow from a uniform piece's outlet back to its inlet. */
static void go_upstream(double radius, double speed, double length, double viscosity, double omega,
                        zedc_complex *pressure, zedc_complex *flow) {
    zedc_complex series = zedc_scaled(zedc_series_impedance(radius, viscosity, omega), length);
    zedc_complex shunt = {0, omega * length * ZEDC_PI * radius * radius / (ZEDC_BLOOD_DENSITY * speed * speed)};
    zedc_complex angle = root_of(zedc_times(series, shunt));
    zedc_complex growing = zedc_polar(exp(angle.re), angle.im), fading = zedc_over((zedc_complex){1, 0}, growing);
    zedc_complex cosh_of = zedc_scaled(zedc_plus(growing, fading), 0.5);
    zedc_complex sinh_over_angle = zedc_norm(angle) > 1e-12
                                       ? zedc_over(zedc_minus(growing, fading), zedc_scaled(angle, 2))
                                       : (zedc_complex){1, 0};
    zedc_complex drop = zedc_times(zedc_times(series, sinh_over_angle), *flow),
                 stored = zedc_times(zedc_times(shunt, sinh_over_angle), *pressure);
    *pressure = zedc_plus(zedc_times(cosh_of, *pressure), drop);
    *flow = zedc_plus(zedc_times(cosh_of, *flow), stored);
}

static zedc_complex windkessel_admittance(const zedc_vessel *vessel, double omega) {
    zedc_complex one = {1, 0}, bed = zedc_over(one, (zedc_complex){1 / vessel->distal, omega * vessel->compliance});
    return zedc_over(one, (zedc_complex){vessel->proximal + bed.re, bed.im});
}

zedc_response zedc_tree_response(const zedc_tree *tree, double hertz) {
    double omega = 2 * ZEDC_PI * hertz;
    zedc_complex load[ZEDC_MOST_VESSELS] = {{0, 0}}, impedance[ZEDC_MOST_VESSELS] = {{0, 0}},
                 inlet_pressure[ZEDC_MOST_VESSELS] = {{0, 0}};
    for (size_t v = tree->count; v-- > 0;) {
        const zedc_vessel *vessel = &tree->vessels[v];
        zedc_complex pressure = {1, 0},
                     flow = vessel->distal > 0 ? zedc_plus(load[v], windkessel_admittance(vessel, omega)) : load[v];
        bool uniform = vessel->inlet_radius == vessel->outlet_radius && vessel->inlet_speed == vessel->outlet_speed;
        size_t pieces = uniform ? 1 : zedc_round_within(ceil(vessel->length / tree->longest_piece), 1, 10000);
        for (size_t piece = pieces; piece-- > 0;) {
            /* Each piece has the size at its own inlet, so the first has exactly the vessel's Zc. */
            double along = (double)piece / pieces;
            go_upstream(vessel->inlet_radius + along * (vessel->outlet_radius - vessel->inlet_radius),
                        vessel->inlet_speed + along * (vessel->outlet_speed - vessel->inlet_speed),
                        vessel->length / pieces, tree->viscosity, omega, &pressure, &flow);
        }
        impedance[v] = zedc_over(pressure, flow);
        inlet_pressure[v] = pressure;
        if (v > 0)
            load[vessel->parent] =
                zedc_plus(load[vessel->parent], zedc_scaled(zedc_over(flow, pressure), vessel->copies));
    }
    zedc_response response = {impedance[tree->site], impedance[0]};
    for (size_t v = tree->site; v > 0; v = tree->vessels[v].parent)
        response.pressure = zedc_over(response.pressure, inlet_pressure[tree->vessels[v].parent]);
    return response;
}

double zedc_tree_zc(const zedc_tree *tree) {
    const zedc_vessel *site = &tree->vessels[tree->site];
    return ZEDC_BLOOD_DENSITY * site->inlet_speed / (ZEDC_PI * zedc_square(site->inlet_radius));
}
