#include "report/verdict.h"

typedef struct {
    const char *verdict, *code, *reason, *setting;
} quality;

static const zedc_field fields[] = {
    ZEDC_FIELD(quality, verdict, "Verdict", "",
               "good; caution, where the answer may be further off than it says; or unreliable, where it should "
               "not be used. It follows the most severe warning.",
               0, "good caution unreliable"),
    ZEDC_FIELD(quality, code, "Code of its reason", "", "That of the warning that matters most.", ZEDC_OPTIONAL),
    ZEDC_FIELD(quality, reason, "Its reason", "", "That warning's message: the cause, then the cure.",
               ZEDC_OPTIONAL),
    ZEDC_FIELD(quality, setting, "Its setting", "", "The setting that cures it, where there is one.",
               ZEDC_OPTIONAL | ZEDC_PLUMBING),
};
const zedc_layout zedc_quality_layout = ZEDC_LAYOUT("Quality", quality, fields);

static const struct {
    const char *severity, *verdict;
} names[] = {
    [ZEDC_WEIGHT_NOTE] = {"note", "good"},
    [ZEDC_WEIGHT_GUESS] = {"caution", "caution"},
    [ZEDC_WEIGHT_CAUTION] = {"caution", "caution"},
    [ZEDC_WEIGHT_SERIOUS] = {"serious", "unreliable"},
};

static zedc_warning_weight weight_of(const zedc_raised_warning *warning, bool has_flow) {
    const zedc_warning_kind *kind = &zedc_warning_kinds[warning->id];
    return has_flow && strcmp(kind->topic, "mgd") == 0 ? ZEDC_WEIGHT_NOTE : kind->weight;
}

void zedc_put_warnings(zedc_value *list, const zedc_warnings *warnings, bool has_flow) {
    for (const zedc_raised_warning *warning = warnings->first; warning; warning = warning->next) {
        zedc_value *object = zedc_put_object(list, NULL);
        zedc_put_text(object, "code", zedc_warning_kinds[warning->id].code);
        zedc_put_text(object, "message", warning->message);
        zedc_put_text(object, "severity", names[weight_of(warning, has_flow)].severity);
        zedc_put_text(object, "topic", zedc_warning_kinds[warning->id].topic);
        if (warning->setting)
            zedc_put_text(object, "setting", warning->setting);
        if (warning->guess)
            zedc_put_text(object, "guess", warning->guess);
    }
}

void zedc_put_quality(zedc_value *object, const zedc_warnings *warnings, bool has_flow) {
    zedc_warning_weight heaviest = ZEDC_WEIGHT_NOTE;
    quality judged = {names[heaviest].verdict};
    for (const zedc_raised_warning *warning = warnings->first; warning; warning = warning->next)
        if (weight_of(warning, has_flow) > heaviest) {
            heaviest = weight_of(warning, has_flow);
            judged = (quality){names[heaviest].verdict, zedc_warning_kinds[warning->id].code, warning->message,
                               warning->setting};
        }
    zedc_put_fields(object, &zedc_quality_layout, &judged);
}

void zedc_describe_warnings(zedc_value *object) {
    for (const zedc_warning_kind *kind = zedc_warning_kinds; kind < zedc_warning_kinds + ZEDC_WARN_COUNT; kind++) {
        zedc_value *row = zedc_put_object(object, kind->code);
        zedc_put_text(row, "topic", kind->topic);
        zedc_put_text(row, "severity", names[kind->weight].severity);
        zedc_put_text(row, "meaning", kind->meaning);
    }
}
