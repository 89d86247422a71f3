#include "sections/section.h"

#define SECTION(name) extern const zedc_section zedc_##name##_section;
#include "sections/sections.def"
#undef SECTION

const zedc_section *const zedc_sections[] = {
#define SECTION(name) &zedc_##name##_section,
#include "sections/sections.def"
};
const size_t zedc_section_count = ZEDC_COUNT(zedc_sections);
