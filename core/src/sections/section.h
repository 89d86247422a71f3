/* A section is a stage whose result is reported: in the JSON under its name, and wherever that is shown. */
#ifndef ZEDC_SECTION_H
#define ZEDC_SECTION_H

#include "stages/aligned.h"

typedef struct {
    zedc_stage stage;
    const zedc_layout *layout;
    const char *title;
    const char *headline; /* the paths within it of the values for a summary, separated by spaces */
    const char *prefix;   /* for labels that would be ambiguous apart from the title; or NULL */
    unsigned traits;      /* as of a field. ZEDC_CERTAIN: it is never skipped. */
    bool on_request;      /* it is no part of a whole result, and is computed only when asked for by name */
} zedc_section;

/* Declares zedc_NAME_section, and zedc_NAME_of(step) for a stage that has &zedc_NAME_section.stage as an input. */
#define ZEDC_DECLARE_SECTION(name, type)                                                                           \
    extern const zedc_section zedc_##name##_section;                                                               \
    static inline const type *zedc_##name##_of(const zedc_step *step) {                                            \
        return zedc_input(step, &zedc_##name##_section.stage);                                                     \
    }

/* Those that sections.def lists. */
extern const zedc_section *const zedc_sections[];
extern const size_t zedc_section_count;

#endif
