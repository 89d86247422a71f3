#include "pipeline/pipeline.h"

void zedc_begin_round(zedc_pipeline *pipeline) {
    pipeline->round++;
}

static zedc_kept_stage *place_of(zedc_pipeline *pipeline, const zedc_stage *stage) {
    for (size_t i = 0; i < pipeline->count; i++)
        if (pipeline->kept[i].stage == stage)
            return &pipeline->kept[i];
    if (pipeline->count == ZEDC_MOST_STAGES)
        return NULL;
    pipeline->kept[pipeline->count].stage = stage;
    return &pipeline->kept[pipeline->count++];
}

/* Takes over `settings`. `inputs` may be NULL. */
static void keep(zedc_kept_stage *kept, zedc_outcome *outcome, zedc_outcome *const *inputs,
                 zedc_settings *settings) {
    zedc_kept_stage old = *kept;
    kept->outcome = zedc_hold(outcome);
    kept->settings = settings;
    for (size_t i = 0; i < ZEDC_MOST_INPUTS; i++) {
        kept->inputs[i] = inputs ? zedc_hold(inputs[i]) : NULL;
        zedc_let_go(old.inputs[i]);
    }
    zedc_let_go(old.outcome);
    zedc_settings_free(old.settings);
}

static bool is_current(const zedc_kept_stage *kept, zedc_outcome *const *inputs, const zedc_settings *settings) {
    for (size_t i = 0; i < ZEDC_MOST_INPUTS; i++)
        if (kept->inputs[i] != inputs[i])
            return false;
    return kept->settings && zedc_settings_agree(kept->settings, settings);
}

/* A result that owns no memory can be compared with the one before. Keeping that spares the stages after it. */
static bool changes_nothing(const zedc_kept_stage *kept, const zedc_outcome *made) {
    const zedc_outcome *old = kept->outcome;
    return old && !old->pool.last && !made->pool.last && old->skipped == made->skipped &&
           memcmp((const char *)old->result, (const char *)made->result, kept->stage->size) == 0;
}

static zedc_status compute(zedc_pipeline *pipeline, const zedc_stage *stage, const zedc_settings *settings,
                           zedc_outcome *made, zedc_error *error) {
    zedc_pool scratch = {0};
    zedc_step step = {{&made->pool, &scratch, settings, &made->warnings, error}, pipeline->source, stage, made};
    pipeline->stray = ZEDC_OPT_COUNT;
    zedc_status status = stage->run(&step, made->result);
    zedc_release(&scratch, NULL);
    if (made->pool.exhausted || scratch.exhausted)
        return ZEDC_OUT_OF_MEMORY;
    /* It was given the default, and so its numbers may be wrong. */
    if (pipeline->stray != ZEDC_OPT_COUNT)
        return ZEDC_REFUSE_ARGUMENT(
            error, "This is a fault in Zedc: the stage \"%s\" reads the setting \"%s\" without stating it.",
            stage->name, zedc_options[pipeline->stray].key);
    return status;
}

static zedc_status run(zedc_pipeline *pipeline, const zedc_job *job, zedc_kept_stage *kept,
                       zedc_outcome *const *inputs) {
    const zedc_stage *stage = kept->stage;
    zedc_settings *settings =
        zedc_pick_settings(job->settings, stage->options, stage->option_count, &pipeline->stray);
    zedc_outcome *made = zedc_new_outcome(stage->size);
    for (size_t i = 0; made && i < ZEDC_MOST_INPUTS; i++)
        made->inputs[i] = zedc_hold(inputs[i]);
    zedc_status status =
        settings && made ? compute(pipeline, stage, settings, made, job->error) : ZEDC_OUT_OF_MEMORY;
    if (status == ZEDC_OK)
        keep(kept,
             made->passed_on               ? inputs[0]
             : changes_nothing(kept, made) ? kept->outcome
                                           : made,
             inputs, settings);
    else
        zedc_settings_free(settings);
    zedc_let_go(made);
    kept->ran_in = pipeline->round;
    return status;
}

static zedc_status skip(zedc_kept_stage *kept, const char *reason) {
    if (kept->outcome && kept->outcome->skipped == reason)
        return ZEDC_OK;
    zedc_outcome *made = zedc_new_outcome(kept->stage->size);
    if (!made)
        return ZEDC_OUT_OF_MEMORY;
    made->skipped = reason;
    keep(kept, made, NULL, NULL);
    zedc_let_go(made);
    return ZEDC_OK;
}

static const zedc_kept_stage *on_loan(const zedc_pipeline *lender, const zedc_stage *stage,
                                      zedc_outcome *const *inputs, const zedc_settings *settings) {
    for (size_t i = 0; lender && i < lender->count; i++)
        if (lender->kept[i].stage == stage && is_current(&lender->kept[i], inputs, settings))
            return &lender->kept[i];
    return NULL;
}

static zedc_status refresh(zedc_pipeline *pipeline, const zedc_job *job, zedc_kept_stage *kept) {
    const zedc_stage *stage = kept->stage;
    for (size_t i = 0; i < ZEDC_MOST_NEEDS && stage->needs[i]; i++) {
        zedc_outcome *witness = NULL;
        ZEDC_TRY(zedc_evaluate(pipeline, job, stage->needs[i]->stage, &witness));
        if (!stage->needs[i]->holds(witness->result))
            return skip(kept, stage->needs[i]->otherwise);
    }
    zedc_outcome *inputs[ZEDC_MOST_INPUTS] = {NULL};
    for (size_t i = 0; i < ZEDC_MOST_INPUTS && stage->inputs[i]; i++)
        ZEDC_TRY(zedc_evaluate(pipeline, job, stage->inputs[i], &inputs[i]));
    if (is_current(kept, inputs, job->settings))
        return ZEDC_OK;
    const zedc_kept_stage *lent = on_loan(pipeline->lender, stage, inputs, job->settings);
    if (!lent)
        return run(pipeline, job, kept, inputs);
    keep(kept, lent->outcome, inputs, NULL);
    return ZEDC_OK;
}

zedc_status zedc_evaluate(zedc_pipeline *pipeline, const zedc_job *job, const zedc_stage *stage,
                          zedc_outcome **outcome) {
    zedc_kept_stage *kept = place_of(pipeline, stage);
    if (!kept)
        return ZEDC_REFUSE_ARGUMENT(job->error, "This is a fault in Zedc: there are over %d stages.",
                                    ZEDC_MOST_STAGES);
    if (kept->checked_in != pipeline->round) {
        ZEDC_TRY(refresh(pipeline, job, kept));
        kept->checked_in = pipeline->round;
        for (const zedc_raised_warning *warning = kept->outcome->warnings.first; warning; warning = warning->next)
            zedc_add_warning(job->keep, job->warnings, warning);
    }
    *outcome = kept->outcome;
    return ZEDC_OK;
}

void zedc_clear_pipeline(zedc_pipeline *pipeline) {
    for (; pipeline->count > 0; pipeline->count--)
        keep(&pipeline->kept[pipeline->count - 1], NULL, NULL, NULL);
}
