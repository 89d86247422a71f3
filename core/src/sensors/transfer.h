/* A sensor's response as a value, so that it can be stated, tried and undone alike. */
#ifndef ZEDC_TRANSFER_H
#define ZEDC_TRANSFER_H

#include "sensors/instruments.h"
#include "signal/phasor.h"

typedef enum { ZEDC_FAITHFUL, ZEDC_RESONANT, ZEDC_FILTERED, ZEDC_AVERAGED } zedc_transfer_shape;

typedef struct {
    zedc_transfer_shape shape;
    double hertz;   /* a line's natural frequency, a filter's cutoff, or the frames in a second */
    double damping; /* of a line */
    unsigned order; /* of a filter */
} zedc_transfer;

zedc_complex zedc_transfer_at(const zedc_transfer *transfer, double hertz);

/* Faithful unless the whole response is known. */
zedc_transfer zedc_stated_pressure_transfer(const zedc_instruments *instruments);
zedc_transfer zedc_stated_flow_transfer(const zedc_instruments *instruments);

#endif
