/* How every Zedc function reports failure. */
#ifndef ZEDC_STATUS_H
#define ZEDC_STATUS_H

#include "zedc/version.h"
#include <stddef.h>

typedef enum {
    ZEDC_OK = 0,
    ZEDC_BAD_ARGUMENT = 1,    /* a null pointer, or a value outside the function's contract */
    ZEDC_BAD_SETTING = 2,     /* an unknown setting, or a value outside its bounds */
    ZEDC_BAD_INPUT = 3,       /* the recording cannot be used as it is */
    ZEDC_TOO_FEW_SAMPLES = 4, /* the sampling rate is too low for this method */
    ZEDC_NOT_APPLICABLE = 5,  /* the waveform lacks what this method measures */
    ZEDC_OUT_OF_MEMORY = 6
} zedc_status;

/* Filled on failure by the functions that take one. They all accept NULL instead. */
typedef struct {
    zedc_status status;
    size_t line;       /* in the file, from 1; 0 when no single line is at fault */
    size_t column;     /* from 1; 0 likewise */
    char code[32];     /* a stable name for the kind of fault, such as "rate_needed" */
    char setting[32];  /* the setting that cures it, or "" */
    char message[768]; /* UTF-8: the cause, then the cure */
} zedc_error;

#endif
