/* The warning about a recording that holds more than one state of the circulation. */
#include "base/text.h"
#include "checks/checks.h"

#define MOST_NAMED 4

void zedc_check_states(const zedc_job *job, const zedc_evidence *evidence) {
    const zedc_steady *steady = evidence->steady;
    size_t count = steady->start_s.count;
    if (!steady->changes)
        return;
    char cure[300] = "";
    for (size_t i = 0; i < count && count <= MOST_NAMED; i++)
        zedc_append(cure, sizeof cure, "%sfrom %.1f to %.1f s",
                    i == 0          ? "It is steady "
                    : i + 1 < count ? ", "
                                    : " and ",
                    steady->start_s.values[i], steady->end_s.values[i]);
    if (count > MOST_NAMED)
        zedc_append(cure, sizeof cure, "It has %zu steady stretches", count);
    zedc_append(cure, sizeof cure, "%s",
                count == 0   ? "It never settles: read its trend, or choose a short time range."
                : count == 1 ? ": analyze that as a segment."
                             : ": analyze each as a segment.");
    zedc_warn(job, ZEDC_WARN_SEVERAL_STATES, count > 0 ? "segments" : "start",
              "The recording holds more than one state, and the average mixes them. These change: %s. %s",
              steady->what_changes, cure);
}
