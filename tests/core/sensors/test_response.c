/* The responses of instruments, against their closed forms. */
#include "check.h"
#include "sensors/response.h"

int main(void) {
    zedc_complex at_resonance = zedc_catheter_response(20, 20, 0.25);
    CHECK_NEAR(zedc_modulus(at_resonance), 1 / (2 * 0.25), 1e-12);
    CHECK_NEAR(zedc_phase(at_resonance), -ZEDC_PI / 2, 1e-12);
    for (unsigned order = 1; order <= 8; order++) {
        for (int hertz = 0; hertz < 100; hertz += 7)
            CHECK_NEAR(zedc_norm(zedc_butterworth_response(hertz, 30, order)),
                       1 / (1 + pow(hertz / 30.0, 2 * order)), 1e-12);
        double phase = zedc_phase(zedc_butterworth_response(30, 30, order));
        CHECK_NEAR(remainder(phase + order * ZEDC_PI / 4, 2 * ZEDC_PI), 0, 1e-12);
    }
    CHECK(zedc_frame_response(0, 0.04).re == 1);
    CHECK_NEAR(zedc_frame_response(12.5, 0.04).re, 2 / ZEDC_PI, 1e-12);
    CHECK_NEAR(zedc_frame_response(25, 0.04).re, 0, 1e-12);
    return failures != 0;
}
