#include "formats/names.h"
#include "formats/encoding.h"

/* `words` must stand alone in the name; `stems` may be part of a longer word. */
typedef struct {
    const char *words, *stems;
} vocabulary;

static const vocabulary breathing = {"paw awp air resp vent rsp insp exp",
                                     "airway airflow airpress respir ventilat trache breath inspi expi tidal"};
static const vocabulary not_arterial = {
    "lv rv la ra lvp rvp lap rap plv prv pla pra cvp icp pcwp pes sys dia map sbp dbp mbp hr bpm dpdt dp dq co2 o2 "
    "n sample samples index row frame unnamed pwv peep bsa body valve",
    "lvpress rvpress ventric ventrik venous atrial esoph pleural cranial wedge etco2 spo2 cuff systolic diastolic"};
static const vocabulary clock_words = {"t time tiempo zeit temps", "timestamp"};
static const vocabulary lumen_words = {"lumen vessel artery", ""};
static const vocabulary volume_or_flow = {"vol", "flow volume"};

/* The first that matches wins, so "flow velocity" is a velocity. */
static const struct {
    zedc_role role;
    vocabulary names;
} roles[] = {
    {ZEDC_ROLE_ECG, {"ii lead qrs", "ecg ekg"}},
    {ZEDC_ROLE_VELOCITY, {"vel u ipv apv cbfv mcav fv", "veloc vitesse geschwind doppler"}},
    {ZEDC_ROLE_FLOW, {"q aof qao paf qpa abf pbf cbf bf aoq qa", "flow flujo fluxo fluss caudal debit débit"}},
    {ZEDC_ROLE_PRESSURE, {"p bp abp aop pao pap ppa art ibp fbp rebap pres", "press presi druck"}},
    {ZEDC_ROLE_LUMEN, {"d dao aod csa", "diam diám area durchmesser radius"}},
    {ZEDC_ROLE_AIRWAY, {"", "trigger"}},
    {ZEDC_ROLE_TIME,
     {"t x sec secs seconds ms msec millisec min", "time tiempo zeit temps tempo tijd elapsed clock"}},
};

static const vocabulary sites[] = {
    [ZEDC_SITE_UNKNOWN] = {"", ""},
    [ZEDC_SITE_AORTA] = {"ao aop pao aof qao aoq dao aod", "aort"},
    [ZEDC_SITE_PULMONARY] = {"pa pap ppa paf qpa mpa", "pulm"},
    [ZEDC_SITE_CAROTID] = {"cca", "carot"},
    [ZEDC_SITE_FEMORAL] = {"fem", "femor"},
};

static bool is_word_part(char c) {
    return zedc_is_letter(c) || (unsigned char)c >= 0x80;
}

static bool mentions(zedc_span name, vocabulary known) {
    for (zedc_span rest = zedc_span_of(known.stems); rest.length > 0;) {
        zedc_span stem = zedc_next_piece(&rest, ' ');
        for (size_t at = 0; at + stem.length <= name.length; at++) {
            size_t same = 0;
            while (same < stem.length && zedc_lower(name.start[at + same]) == stem.start[same])
                same++;
            if (same == stem.length)
                return true;
        }
    }
    while (name.length > 0) {
        zedc_span word = {name.start, 0};
        while (word.length < name.length && is_word_part(name.start[word.length]))
            word.length++;
        if (word.length > 0 && zedc_is_one_of(word, known.words))
            return true;
        name = zedc_skip(name, word.length + 1);
    }
    return false;
}

zedc_role zedc_role_of_unit(const zedc_unit *unit) {
    static const zedc_role by_dimension[ZEDC_DIM_COUNT] = {ZEDC_ROLE_TIME,     ZEDC_ROLE_PRESSURE, ZEDC_ROLE_FLOW,
                                                           ZEDC_ROLE_VELOCITY, ZEDC_ROLE_LUMEN,    ZEDC_ROLE_NONE};
    return unit ? by_dimension[unit->dimension] : ZEDC_ROLE_NONE;
}

const char *zedc_role_name(zedc_role role) {
    static const char *const names[ZEDC_ROLE_COUNT] = {"none",     "time", "pressure", "flow", "velocity",
                                                       "diameter", "ecg",  "airway",   "other"};
    return names[role];
}

/* The text inside the last brackets, after any comma or "in"; its start is NULL without brackets. */
static zedc_span bracketed(zedc_span name, size_t *opening) {
    size_t close = name.length;
    while (close > 0 && !strchr(")]}", name.start[close - 1]))
        close--;
    for (size_t open = close; open-- > 0;)
        if (strchr("([{", name.start[open])) {
            zedc_span inside = {name.start + open + 1, close - open - 2}, last = inside;
            while (inside.start)
                last = zedc_trim(zedc_next_piece(&inside, ','));
            *opening = open;
            return zedc_starts_with(last, "in ") ? zedc_skip(last, 3) : last;
        }
    return (zedc_span){NULL, 0};
}

static bool is_lower_case(char c) {
    return c >= 'a' && c <= 'z';
}

/* After a mark, or at the capital of "FlowLpm". That of "dL_s" follows too short a word. */
static bool starts_word(zedc_span name, size_t at) {
    const char *c = name.start + at;
    if (*c >= 'A' && *c <= 'Z' && at >= 3 && is_lower_case(c[-1]) && is_lower_case(c[-2]) && zedc_is_letter(c[-3]))
        return true;
    return !is_word_part(c[-1]) && !zedc_is_digit(c[-1]) && is_word_part(*c);
}

/* Where the longest ending that is a unit begins: "mL_s" of "flow_mL_s". The name's length when there is none. */
static size_t unit_suffix(zedc_span name) {
    for (size_t at = 1; at < name.length; at++)
        if (starts_word(name, at) && zedc_find_unit(zedc_skip(name, at)))
            return at;
    return name.length;
}

/* The same for flow by the body's size, as in "flow_mL_min_kg", which has no absolute scale. */
static size_t indexed_flow_suffix(zedc_span name) {
    size_t last = name.length;
    while (last > 0 && (is_word_part(name.start[last - 1]) || zedc_is_digit(name.start[last - 1])))
        last--;
    if (last == 0 || !zedc_is_one_of(zedc_skip(name, last), "kg g 100g m2 m²"))
        return name.length;
    zedc_span before = {name.start, last - 1};
    size_t at = unit_suffix(before);
    return zedc_role_of_unit(zedc_find_unit(zedc_skip(before, at))) == ZEDC_ROLE_FLOW ? at : name.length;
}

static bool is_arbitrary_unit(zedc_span text) {
    return zedc_starts_with(text, "a.u") || zedc_starts_with(text, "arb") || zedc_equals(text, "au");
}

zedc_span zedc_bare_name(const zedc_column *column) {
    zedc_span name = zedc_span_of(column->name);
    size_t end = name.length;
    if (column->unit_is_suffix) {
        end = unit_suffix(name);
        end -= !is_word_part(name.start[end - 1]);
    } else {
        /* The "u" of arbitrary units would pass for a velocity. */
        zedc_span inside = bracketed(name, &end);
        end = zedc_find_unit(inside) || is_arbitrary_unit(inside) ? end : name.length;
    }
    return zedc_trim((zedc_span){name.start, end});
}

static zedc_role role_of_name(zedc_span name) {
    if (mentions(name, not_arterial) && !mentions(name, (vocabulary){"", "time"}))
        return ZEDC_ROLE_OTHER;
    if (mentions(name, breathing))
        return mentions(name, volume_or_flow) ? ZEDC_ROLE_OTHER : ZEDC_ROLE_AIRWAY;
    for (size_t i = 0; i < ZEDC_COUNT(roles); i++)
        if (mentions(name, roles[i].names))
            return roles[i].role;
    return ZEDC_ROLE_NONE;
}

/* "Time flow (s)" is the clock of the flow; "Real-time flow" and "Time-averaged velocity (cm/s)" are signals. */
static bool is_clock_of_signal(zedc_span name, const zedc_column *column) {
    return mentions(name, clock_words) && !mentions(name, (vocabulary){"real vs", "averag"}) &&
           (column->unit_text ? zedc_role_of_unit(column->unit) == ZEDC_ROLE_TIME
                              : !mentions(name, (vocabulary){"t", ""}) || zedc_starts_with(name, "t_"));
}

static bool is_flow_or_velocity(zedc_role role) {
    return role == ZEDC_ROLE_FLOW || role == ZEDC_ROLE_VELOCITY;
}

static void choose_role(zedc_column *column) {
    zedc_span name = zedc_bare_name(column);
    zedc_role by_name = is_clock_of_signal(name, column) ? ZEDC_ROLE_TIME : role_of_name(name),
              by_unit = zedc_role_of_unit(column->unit);
    column->role = by_name;
    column->rank = zedc_find(name, " ") || zedc_find(name, "_") ? 2 : 3;
    bool only_unit = by_name == ZEDC_ROLE_NONE && !(column->unit_is_suffix && strlen(column->unit->name) <= 2);
    /* A stated unit says more than a letter does. */
    bool unit_wins = by_unit != ZEDC_ROLE_NONE && by_unit != by_name && !column->unit_is_suffix &&
                     name.length <= 2 && by_name != ZEDC_ROLE_OTHER;
    /* MRI times its frames from the trigger of the ECG. */
    bool is_trigger_delay = by_unit == ZEDC_ROLE_TIME && zedc_find(name, "trigger");
    if (is_flow_or_velocity(by_name) && is_flow_or_velocity(by_unit)) {
        column->role = by_unit;
    } else if (only_unit || unit_wins || is_trigger_delay) {
        column->role = by_unit;
        column->rank = 1;
    }
    if (mentions(name, (vocabulary){"", "mean avg average"}))
        column->rank = 0;
    bool has_units = column->role >= ZEDC_ROLE_TIME && column->role <= ZEDC_ROLE_LUMEN;
    if (column->unit_is_suffix && has_units && by_unit != column->role && by_unit != ZEDC_ROLE_NONE) {
        column->unit = NULL;
        column->unit_text = NULL;
        column->unit_is_suffix = false;
    }
    for (size_t site = 0; site < ZEDC_COUNT(sites); site++)
        if (mentions(zedc_bare_name(column), sites[site]))
            column->site = (zedc_site)site;
    column->is_any_length = column->role == ZEDC_ROLE_LUMEN && by_name != ZEDC_ROLE_LUMEN && !column->site &&
                            !mentions(name, lumen_words);
}

zedc_status zedc_name_column(zedc_pool *pool, zedc_column *column, zedc_span name, zedc_span unit) {
    const char *clean_name = zedc_clean_text(pool, zedc_trim(name), ZEDC_MAX_NAME);
    const char *clean_unit = zedc_clean_text(pool, zedc_trim(unit), ZEDC_MAX_NAME);
    if (!clean_name || !clean_unit)
        return ZEDC_OUT_OF_MEMORY;
    column->name = clean_name;
    name = zedc_span_of(clean_name);
    unit = zedc_span_of(clean_unit);
    size_t opening = 0, suffix = unit_suffix(name), indexed = indexed_flow_suffix(name);
    zedc_span inside = bracketed(name, &opening);
    if (unit.length == 0 || (!zedc_find_unit(unit) && zedc_find_unit(inside))) {
        /* Brackets also hold remarks. One with a slash or a digit is a unit, known or not. */
        if (zedc_find_unit(inside) || zedc_find(inside, "/") || zedc_find(inside, "10")) {
            unit = inside;
        } else if (indexed < name.length) {
            unit = zedc_skip(name, indexed);
        } else if (suffix < name.length && !inside.start) {
            unit = zedc_skip(name, suffix);
            column->unit_is_suffix = true;
        } else if (!zedc_equals(name, "pa") && zedc_find_unit(name) &&
                   (name.length > 1 || zedc_equals(name, "s"))) {
            unit = name;
        }
    }
    column->unit = zedc_find_unit(unit);
    column->unit_text = unit.length > 0 ? zedc_copy_text(pool, unit.start, unit.length) : NULL;
    choose_role(column);
    /* The file says that this flow has no scale, so none may be guessed. */
    if (!column->unit_text && is_flow_or_velocity(column->role) && is_arbitrary_unit(inside))
        column->unit_text = zedc_copy_text(pool, inside.start, inside.length);
    return pool->exhausted ? ZEDC_OUT_OF_MEMORY : ZEDC_OK;
}
