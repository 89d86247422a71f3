/* What a signal is to the analysis. */
#ifndef ZEDC_ROLES_H
#define ZEDC_ROLES_H

typedef enum {
    ZEDC_ROLE_NONE, /* nothing says what it is */
    ZEDC_ROLE_TIME,
    ZEDC_ROLE_PRESSURE,
    ZEDC_ROLE_FLOW,
    ZEDC_ROLE_VELOCITY,
    ZEDC_ROLE_LUMEN, /* its diameter or area in a file; from the channels on, always its area */
    ZEDC_ROLE_ECG,
    ZEDC_ROLE_AIRWAY,
    ZEDC_ROLE_OTHER, /* known to be something else: air flow, venous pressure, a row counter */
    ZEDC_ROLE_COUNT
} zedc_role;

/* "pressure", "flow" and so on: also the key of the setting that chooses its column. That of the lumen is
 * "diameter". */
const char *zedc_role_name(zedc_role role);

#endif
