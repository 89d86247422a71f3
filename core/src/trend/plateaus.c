#include "trend/plateaus.h"
#include "signal/statistics.h"

/* The level at a block of beats is a mean over three blocks, which evens out breathing, and then a median over
 * nine, which passes over what is brief and keeps a step sharp. */
#define MEAN_BLOCKS 3
#define MEDIAN_REACH 4
#define WINDOW_BLOCKS (2 * MEDIAN_REACH + 1)
#define WINDOWS 5           /* in a short recording */
#define LONGEST_WINDOW_S 20 /* two of the slow waves of blood pressure */
#define FEWEST_BEATS 8      /* of a plateau */
#define FEWEST_BLOCKS 6
/* The scatter is the lower quartile of the SDs of runs of beats, since most runs may hold a step. For normal noise,
 * that is this share of the true SD. */
#define SCATTER_BEATS 8
#define QUARTILE_OF_SD 0.78
#define MEDIAN_OF_STEP 0.954 /* between two normal values, in their SDs */
#define SCATTER_RUNS 400
#define CHANCE_RANGE 7.5 /* standard errors: noise alone spreads the levels of an hour less than this */
/* Shares of the limit. A plateau is sought within the first, and must keep within the second when it is taken
 * alone: so it still passes where a few of its beats are judged otherwise. */
#define BAND 0.7
#define MARGIN 0.85
/* An end is cut back, by a quarter at most, until it is this near to the plateau's median. */
#define SETTLED 0.15
#define SETTLED_ERRORS 2
/* On a ramp, the middle half of a run holds half of its change. On a plateau between two ramps it holds none. */
#define RAMP_IN_MIDDLE 0.3
#define RAMP_ERRORS 2

/* A range of beats, smoothed to suit its length. */
typedef struct {
    zedc_beat_range beats;
    size_t block, blocks; /* the beats in a block, and the count of blocks */
    size_t traits;
    double *level[ZEDC_MOST_TRAITS];
    double error[ZEDC_MOST_TRAITS], limit[ZEDC_MOST_TRAITS];
} view;

typedef struct {
    zedc_pool *pool;
    const zedc_traits *traits;
    double *work;
    size_t fewest, longest; /* beats: that a plateau needs, and in the longest run */
    zedc_plateaus *found;
} search;

static size_t length_of(zedc_beat_range range) {
    return range.end - range.first;
}

/* Of single beats, about a line that rises by `slope` a beat. */
static double scatter_of(const double *x, size_t count, double slope) {
    double sds[SCATTER_RUNS];
    size_t runs = 0;
    for (size_t first = 0; first + SCATTER_BEATS <= count; first += count / SCATTER_RUNS + 1) {
        zedc_tally run = {0};
        for (size_t i = 0; i < SCATTER_BEATS; i++)
            zedc_tally_add(&run, x[first + i] - slope * i);
        sds[runs++] = zedc_tally_sd(&run);
    }
    return zedc_quantile(sds, runs, 0.25) / QUARTILE_OF_SD;
}

/* The standard error of a level. The steps between adjoining means show more of it than the scatter does where one
 * beat carries over into the next, as pressure does in fibrillation. Their median is a drift, and no error. */
static double error_of(const double *x, const view *v, const double *means) {
    double steps[SCATTER_RUNS];
    size_t count = 0;
    for (size_t i = 0; i + MEAN_BLOCKS < v->blocks; i += v->blocks / SCATTER_RUNS + 1)
        steps[count++] = means[i + MEAN_BLOCKS] - means[i];
    double drift = zedc_median(steps, count), beats = (double)(MEAN_BLOCKS * v->block);
    for (size_t i = 0; i < count; i++)
        steps[i] = fabs(steps[i] - drift);
    double of_mean = fmax(zedc_median(steps, count) / MEDIAN_OF_STEP,
                          scatter_of(x, length_of(v->beats), drift / beats) / sqrt(beats));
    return of_mean * sqrt((double)MEAN_BLOCKS / WINDOW_BLOCKS);
}

/* Near the ends the window stays whole, since a shorter one would follow the breath. */
static void smooth(const double *x, const view *v, double *means, double *level) {
    size_t count = length_of(v->beats), reach = zedc_min_size(MEDIAN_REACH, (v->blocks - 1) / 2);
    for (size_t i = 0; i < v->blocks; i++) {
        size_t first = (i > 0 ? i - 1 : 0) * v->block;
        means[i] = zedc_mean(x + first, zedc_min_size((i + 2) * v->block, count) - first);
    }
    for (size_t i = 0; i < v->blocks; i++)
        level[i] = zedc_local_median(means, v->blocks, zedc_round_within((double)i, reach, v->blocks - 1 - reach),
                                     MEDIAN_REACH);
}

static zedc_status look_at(const search *s, zedc_beat_range beats, view *v) {
    size_t count = length_of(beats);
    double duration_s = s->traits->time_s[beats.end - 1] - s->traits->time_s[beats.first];
    double window = count * fmin(1.0 / WINDOWS, LONGEST_WINDOW_S / duration_s);
    *v = (view){beats, zedc_round_within(window / WINDOW_BLOCKS, 1, count)};
    v->blocks = count / v->block;
    v->traits = s->traits->traits;
    for (size_t t = 0; t < v->traits; t++) {
        const double *x = s->traits->values[t] + beats.first;
        v->level[t] = zedc_doubles(s->pool, v->blocks);
        if (!v->level[t])
            return ZEDC_OUT_OF_MEMORY;
        smooth(x, v, s->work, v->level[t]);
        v->error[t] = error_of(x, v, s->work);
        v->limit[t] = hypot(1, CHANCE_RANGE * v->error[t]);
    }
    return ZEDC_OK;
}

static bool is_level(const view *v, size_t trait, double share) {
    return zedc_range(v->level[trait], v->blocks) <= share * v->limit[trait];
}

/* The first block, from `first` on, that would take a trait out of its band. */
static size_t end_of_run(const view *v, size_t first, size_t end) {
    double low[ZEDC_MOST_TRAITS] = {0}, high[ZEDC_MOST_TRAITS] = {0};
    for (size_t i = first; i < end; i++)
        for (size_t t = 0; t < v->traits; t++) {
            double level = v->level[t][i];
            low[t] = i == first || level < low[t] ? level : low[t];
            high[t] = i == first || level > high[t] ? level : high[t];
            if (high[t] - low[t] > BAND * v->limit[t])
                return i;
        }
    return end;
}

static zedc_beat_range longest_run(const view *v, zedc_beat_range blocks) {
    zedc_beat_range best = {blocks.first, blocks.first};
    for (size_t first = blocks.first; first + length_of(best) < blocks.end; first++) {
        zedc_beat_range run = {first, end_of_run(v, first, blocks.end)};
        best = length_of(run) > length_of(best) ? run : best;
    }
    return best;
}

/* A piece of a ramp: a trait goes on moving one way, fast enough to cross its band twice in the longest run. A slow
 * drift is no ramp, and is cut into pieces. */
static bool is_passage(const search *s, const view *v, zedc_beat_range run) {
    size_t quarter = length_of(run) / 4, from = run.first + quarter, to = run.end - 1 - quarter;
    for (size_t t = 0; t < v->traits; t++) {
        const double *level = v->level[t];
        double middle = level[to] - level[from],
               whole = level[zedc_min_size(run.end, v->blocks - 1)] - level[run.first > 0 ? run.first - 1 : 0];
        double crossing = BAND * v->limit[t] / fabs(middle) * (double)((to - from) * v->block);
        if (fabs(middle) > RAMP_ERRORS * v->error[t] && middle / whole > RAMP_IN_MIDDLE && middle / whole <= 1 &&
            2 * crossing < (double)s->longest)
            return true;
    }
    return false;
}

static zedc_beat_range without_tails(const search *s, const view *v, zedc_beat_range run) {
    size_t fewest = (s->fewest + v->block - 1) / v->block, count = length_of(run);
    size_t most = count > fewest ? zedc_min_size(count / 4, (count - fewest) / 2) : 0;
    zedc_beat_range kept = run;
    for (size_t t = 0; t < v->traits; t++) {
        const double *level = v->level[t];
        double median = zedc_median(memcpy(s->work, level + run.first, count * sizeof *level), count),
               near = fmax(SETTLED, SETTLED_ERRORS * v->error[t]);
        while (run.first > 0 && kept.first < run.first + most && fabs(level[kept.first] - median) > near)
            kept.first++;
        while (run.end < v->blocks && kept.end > run.end - most && fabs(level[kept.end - 1] - median) > near)
            kept.end--;
    }
    return kept;
}

/* The last block takes the beats that are left over. */
static zedc_beat_range beats_of(const view *v, zedc_beat_range blocks) {
    return (zedc_beat_range){v->beats.first + blocks.first * v->block,
                             blocks.end < v->blocks ? v->beats.first + blocks.end * v->block : v->beats.end};
}

static zedc_status carve(search *s, const view *v, zedc_beat_range blocks);

static bool is_plateau(const view *v) {
    for (size_t t = 0; t < v->traits; t++)
        if (!is_level(v, t, MARGIN))
            return false;
    return true;
}

/* Chance may have cut one state in two, so a plateau joins the one before it if the two are level together. */
static zedc_status keep(search *s, zedc_beat_range beats) {
    zedc_plateaus *found = s->found;
    if (found->count > 0) {
        view both;
        ZEDC_TRY(look_at(s, (zedc_beat_range){found->items[found->count - 1].first, beats.end}, &both));
        if (is_plateau(&both)) {
            found->count--;
            beats = both.beats;
        }
    }
    found->items[found->count++] = beats;
    return ZEDC_OK;
}

static zedc_status keep_if_level(search *s, zedc_beat_range beats) {
    zedc_mark mark = s->pool->last;
    view alone;
    ZEDC_TRY(look_at(s, beats, &alone));
    ZEDC_TRY(is_plateau(&alone) ? keep(s, beats) : carve(s, &alone, (zedc_beat_range){0, alone.blocks}));
    zedc_release(s->pool, mark);
    return ZEDC_OK;
}

/* Takes the longest run, and then does the same on either side of it. */
static zedc_status carve(search *s, const view *v, zedc_beat_range blocks) {
    while (length_of(blocks) > 0) {
        zedc_beat_range run = longest_run(v, blocks);
        size_t beats = length_of(beats_of(v, run));
        if (beats < s->fewest)
            break;
        s->longest = zedc_max_size(s->longest, beats);
        ZEDC_TRY(carve(s, v, (zedc_beat_range){blocks.first, run.first}));
        if (!is_passage(s, v, run))
            ZEDC_TRY(keep_if_level(s, beats_of(v, without_tails(s, v, run))));
        blocks.first = run.end;
    }
    return ZEDC_OK;
}

zedc_status zedc_find_plateaus(zedc_pool *pool, const zedc_traits *traits, zedc_plateaus *plateaus) {
    zedc_beat_range all = {0, traits->beats};
    *plateaus = (zedc_plateaus){zedc_take(pool, traits->beats / FEWEST_BEATS + 1, sizeof all)};
    search s = {pool, traits, zedc_doubles(pool, traits->beats), .found = plateaus};
    if (!plateaus->items || !s.work)
        return ZEDC_OUT_OF_MEMORY;
    view whole = {all};
    if (traits->beats >= (size_t)2 * FEWEST_BEATS)
        ZEDC_TRY(look_at(&s, all, &whole));
    for (size_t t = 0; t < whole.traits; t++)
        if (!is_level(&whole, t, 1)) {
            plateaus->change[t] = zedc_range(whole.level[t], whole.blocks);
            plateaus->changes = true;
        }
    if (!plateaus->changes) {
        plateaus->items[plateaus->count++] = all;
        return ZEDC_OK;
    }
    s.fewest = zedc_max_size(FEWEST_BEATS, FEWEST_BLOCKS * whole.block);
    return carve(&s, &whole, (zedc_beat_range){0, whole.blocks});
}
