/* Recognizes flow that was traced in ejection alone, and gives it a diastole of zero. */
#include "stages/signals.h"

#define LONGEST_EJECTION 0.75 /* of pressure's period; a whole beat at a rate so much higher is unusual */
/* Fewer ejections beside a long pressure need not belong to the beats that they lie by. */
#define FEWEST_IN_PLACE 3
#define MARGIN 0.25 /* of the period, around the ejections of a recording of their own */

static bool is_ejection_alone(const zedc_signals *signals, const zedc_tracing *tracing, double period_s) {
    const zedc_ejection *typical = zedc_typical_ejection(tracing);
    /* A wrong sweep speed gives an ejection any length, unless it shares its rows with pressure. */
    return typical->span_s < LONGEST_EJECTION * period_s ||
           (zedc_is_apart(signals) && !zedc_share_their_grid(signals) && zedc_is_plainly_ejection(typical));
}

static zedc_recording grid_around(const zedc_tracing *tracing, const zedc_recording *source, double pressure_hz,
                                  double period_s) {
    const double samples_a_step = 4; /* enough to draw the curve between its points */
    const zedc_points *last = &tracing->items[tracing->count - 1].points;
    double rate_hz = zedc_clamp(pressure_hz, 1 / tracing->step_s, samples_a_step / tracing->step_s),
           start_s = tracing->items[0].points.time_s[0] - MARGIN * period_s,
           end_s = last->time_s[last->count - 1] + MARGIN * period_s;
    return (zedc_recording){.count = zedc_round_within((end_s - start_s) * rate_hz, 1, SIZE_MAX / 2),
                            .rate_hz = rate_hz,
                            .recorded_rate_hz = 1 / tracing->step_s,
                            .start_s = start_s,
                            .clock = source->clock};
}

static zedc_status fill(const zedc_job *job, const zedc_channels *channels, const zedc_pace *pace,
                        zedc_signals *signals) {
    zedc_recording *pressure = &signals->recording, *target = pressure;
    zedc_role lead = zedc_flow_role(channels);
    const zedc_tracing *leading = &signals->tracings[lead];
    if (zedc_is_apart(signals) || (!pace->single && leading->count < FEWEST_IN_PLACE)) {
        signals->apart = grid_around(leading, zedc_is_apart(signals) ? &signals->apart : pressure,
                                     pressure->rate_hz, pace->period_s);
        target = &signals->apart;
    }
    if (lead == ZEDC_ROLE_FLOW &&
        channels->signals[ZEDC_ROLE_VELOCITY].clock.id == channels->signals[lead].clock.id)
        ZEDC_TRY(zedc_split_tracing(job, &channels->signals[ZEDC_ROLE_VELOCITY].points, true,
                                    &signals->tracings[ZEDC_ROLE_VELOCITY]));
    for (zedc_role role = ZEDC_ROLE_FLOW; role <= ZEDC_ROLE_VELOCITY; role++) {
        const zedc_tracing *tracing = &signals->tracings[role];
        pressure->values[role] = NULL;
        if (tracing->count > 0)
            target->values[role] = zedc_fill_diastoles(job->keep, tracing, target, pace->period_s);
    }
    signals->traced_ejections = leading->count;
    return job->keep->exhausted ? ZEDC_OUT_OF_MEMORY : ZEDC_OK;
}

static void tell(const zedc_job *job, const zedc_tracing *tracing, bool stated) {
    zedc_warn(job, ZEDC_WARN_EJECTION_ALONE, "flow_extent",
              "Flow %s a tracing of ejection alone (%zu ejection%s of %.0f ms%s), so it was taken as zero in "
              "diastole. That holds only just beyond the aortic or pulmonary valve.",
              stated ? "was stated to be" : "looks like", tracing->count, tracing->count > 1 ? "s" : "",
              1000 * zedc_typical_ejection(tracing)->span_s,
              tracing->upside_down ? ", below the baseline and so turned over" : "");
}

static zedc_status complete_ejections(const zedc_step *step, void *result) {
    const zedc_job *job = &step->job;
    const zedc_channels *channels = zedc_channels_of(step);
    zedc_signals *signals = result;
    *signals = *zedc_calibrated_of(step);
    zedc_role lead = zedc_flow_role(channels);
    bool stated = zedc_chosen(job->settings, ZEDC_OPT_FLOW_EXTENT, "ejection");
    bool ruled_out = zedc_chosen(job->settings, ZEDC_OPT_FLOW_EXTENT, "beat") ||
                     zedc_chosen(job->settings, ZEDC_OPT_SITE, "carotid");
    if (!zedc_has_signal(channels, lead) || (ruled_out && !stated))
        return zedc_pass_on(step);
    zedc_tracing *tracing = &signals->tracings[lead];
    ZEDC_TRY(zedc_split_tracing(job, &channels->signals[lead].points, stated, tracing));
    zedc_pace pace = {NAN};
    if (tracing->count > 0)
        ZEDC_TRY(zedc_find_pace(job, &signals->recording, &pace));
    if (tracing->count == 0 && stated)
        return ZEDC_REFUSE(job->error, "not_ejection_alone", "flow_extent",
                           "Flow was stated to be traced in ejection alone, but it has no ejections with gaps "
                           "between them. Let Zedc decide its extent.");
    if (isnan(pace.period_s) || !(stated || is_ejection_alone(signals, tracing, pace.period_s)))
        return zedc_pass_on(step);
    double span_s = zedc_typical_ejection(tracing)->span_s;
    if (span_s > pace.period_s)
        return ZEDC_REFUSE(job->error, "not_ejection_alone", "flow_extent",
                           "Flow %s one ejection, yet it lasts %.0f ms, and a whole beat of pressure only %.0f. "
                           "Check the sweep speed and the unit of time; or, if it is no tracing of ejection alone, "
                           "set its extent to beat.",
                           stated ? "was stated to be" : "has the shape of", 1000 * span_s, 1000 * pace.period_s);
    tell(job, tracing, stated);
    return fill(job, channels, &pace, signals);
}

const zedc_stage zedc_traced_stage = {
    "traced",
    sizeof(zedc_signals),
    complete_ejections,
    .inputs = {&zedc_calibrated_stage, &zedc_channels_stage},
    ZEDC_READS(ZEDC_OPT_FLOW_EXTENT, ZEDC_OPT_SITE, ZEDC_OPTIONS_OF_CYCLES),
};
