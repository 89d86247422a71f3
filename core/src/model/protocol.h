/* The states that a virtual subject goes through in one recording. */
#ifndef ZEDC_PROTOCOL_H
#define ZEDC_PROTOCOL_H

#include "model/subject.h"

#define ZEDC_MOST_STATES 3

typedef struct {
    size_t count;
    double duration_s; /* NaN for one state, whose length is given in beats */
    const char *names[ZEDC_MOST_STATES];
    double begins_s[ZEDC_MOST_STATES];
    zedc_subject states[ZEDC_MOST_STATES];
} zedc_protocol;

void zedc_make_protocol(const zedc_settings *settings, zedc_protocol *protocol);

/* From 0 to 1. At any time the shares of all states add up to 1. */
double zedc_share_of_state(const zedc_protocol *protocol, size_t state, double time_s);

/* The subject with the heart of that moment. Its tree is the first state's. */
zedc_subject zedc_heart_at(const zedc_protocol *protocol, double time_s);

#endif
