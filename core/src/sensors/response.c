#include "sensors/response.h"

static zedc_complex inverse(zedc_complex z) {
    return zedc_over((zedc_complex){1, 0}, z);
}

zedc_complex zedc_catheter_response(double hertz, double natural_hz, double damping) {
    double ratio = hertz / natural_hz;
    return inverse((zedc_complex){1 - ratio * ratio, 2 * damping * ratio});
}

/* Each pair k of its poles is a second-order system of damping sin((2k + 1) pi / (2 order)). An odd order adds a
 * real pole. */
zedc_complex zedc_butterworth_response(double hertz, double cutoff_hz, unsigned order) {
    zedc_complex response = inverse((zedc_complex){1, order % 2 == 1 ? hertz / cutoff_hz : 0});
    for (unsigned k = 0; k < order / 2; k++)
        response = zedc_times(response,
                              zedc_catheter_response(hertz, cutoff_hz, sin((2 * k + 1) * ZEDC_PI / (2 * order))));
    return response;
}

zedc_complex zedc_frame_response(double hertz, double frame_s) {
    double angle = ZEDC_PI * hertz * frame_s;
    return (zedc_complex){angle != 0 ? sin(angle) / angle : 1, 0};
}
