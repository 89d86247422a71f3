#include "methods/recommended/candidates.h"

#define WRONGLY_STATED 0.01      /* so the data overrule a statement only on strong evidence */
#define FASTEST_LARGE_HEART_HZ 2 /* the instruments for faster hearts are taken to be faster in proportion */
#define MOST_CANDIDATES 160

/* Steps of equal ratio. Their weights follow a log-normal about `usual`, or are equal where that is 0. */
typedef struct {
    double low, high;
    size_t steps;
    double usual, log_sd;
} grid;

static const grid line_frequencies = {8, 60, 20, 20, 0.55}, line_dampings = {0.12, 1.7, 7, 0.27, 0.7};
static const grid cutoffs = {7, 60, 16}, frame_rates = {20, 50, 6}, doppler_window_rates = {25, 100, 6};

/* An export that joins its frames by straight lines or cubics weakens the high harmonics further. */
static const double joining_shares[] = {
    [ZEDC_NOT_SAMPLED] = 0.5, [ZEDC_JOINED_BY_LINES] = 0.3, [ZEDC_JOINED_BY_CUBICS] = 0.2};

/* The probability that a sensor of each kind distorts in each way. */
static const double resonant_share[] = {[ZEDC_PRESSURE_SENSOR_UNKNOWN] = 0.25,
                                        [ZEDC_PRESSURE_SENSOR_TIP] = WRONGLY_STATED,
                                        [ZEDC_PRESSURE_SENSOR_TONOMETER] = WRONGLY_STATED,
                                        [ZEDC_PRESSURE_SENSOR_CATHETER] = 0.95};
static const struct {
    double filtered, framed, windowed;
} flow_shares[] = {[ZEDC_FLOW_SENSOR_UNKNOWN] = {0.3, 0.15, 0},
                   [ZEDC_FLOW_SENSOR_FLOWMETER] = {0.6, 0.01, 0},
                   [ZEDC_FLOW_SENSOR_DOPPLER] = {0.25, 0, 0.45},
                   [ZEDC_FLOW_SENSOR_MRI] = {0.01, 0.97, 0}};

typedef struct {
    zedc_candidates list;
    double fundamental_hz, speed;
    zedc_complex correction[ZEDC_MOST_OBSERVED + 1];
} builder;

static double grid_value(const grid *g, size_t step) {
    return g->steps > 1 ? g->low * pow(g->high / g->low, (double)step / (g->steps - 1)) : g->low;
}

static double grid_density(const grid *g, size_t step) {
    return g->usual > 0 ? exp(-zedc_square(log(grid_value(g, step) / g->usual) / g->log_sd) / 2) : 1;
}

static double grid_weight(const grid *g, size_t step) {
    double total = 0;
    for (size_t i = 0; i < g->steps; i++)
        total += grid_density(g, i);
    return grid_density(g, step) / total;
}

/* With x cycles a frame, lines multiply by sinc(x)^2 and cubics by sinc(x)^4 (1 + (2 pi x)^2 / 6). Above half the
 * frame rate only the mirror image of a lower harmonic is left, about as weakened as that one. */
static zedc_complex response_of(const zedc_candidate *candidate, double hertz) {
    if (candidate->joining == ZEDC_NOT_SAMPLED)
        return zedc_transfer_at(&candidate->transfer, hertz);
    double x = hertz / candidate->transfer.hertz;
    x = fmin(x, fmax(1 - x, 0.25));
    double sinc = zedc_transfer_at(&candidate->transfer, x * candidate->transfer.hertz).re, lines = sinc * sinc;
    double cubics = lines * lines * (1 + zedc_square(2 * ZEDC_PI * x) / 6);
    return (zedc_complex){sinc * (candidate->joining == ZEDC_JOINED_BY_LINES ? lines : cubics), 0};
}

static void add(builder *b, zedc_transfer transfer, zedc_joining joining, bool as_stated, double prior) {
    const double faintest = 1e-6;
    if (!(prior > 0) || b->list.count == MOST_CANDIDATES)
        return;
    zedc_candidate *candidate = &b->list.items[b->list.count++];
    *candidate = (zedc_candidate){transfer, joining, as_stated, log(prior)};
    for (size_t k = 1; k <= ZEDC_MOST_OBSERVED; k++) {
        zedc_complex gain = zedc_times(response_of(candidate, k * b->fundamental_hz), b->correction[k]);
        double before = candidate->log_gain[k - 1].im;
        candidate->log_gain[k] = (zedc_complex){log(fmax(zedc_modulus(gain), faintest)),
                                                before + remainder(zedc_phase(gain) - before, 2 * ZEDC_PI)};
    }
}

static builder begin(zedc_pool *pool, const zedc_correction *correction, const zedc_observed *observed) {
    builder b = {{zedc_take(pool, MOST_CANDIDATES, sizeof(zedc_candidate)), 0},
                 observed->fundamental_hz,
                 fmax(1, observed->fundamental_hz / FASTEST_LARGE_HEART_HZ)};
    for (size_t k = 0; k <= ZEDC_MOST_OBSERVED; k++)
        b.correction[k] = zedc_correction_at(correction, k * b.fundamental_hz);
    return b;
}

static void add_lines(builder *b, const grid *frequencies, const grid *dampings, double prior) {
    for (size_t j = 0; j < dampings->steps; j++) {
        double weight = prior * grid_weight(dampings, j);
        for (size_t i = 0; i < frequencies->steps; i++)
            add(b, (zedc_transfer){ZEDC_RESONANT, b->speed * grid_value(frequencies, i), grid_value(dampings, j)},
                ZEDC_NOT_SAMPLED, false, weight * grid_weight(frequencies, i));
    }
}

static void add_frames(builder *b, double frames_a_second, bool as_stated, double prior) {
    for (zedc_joining joining = ZEDC_NOT_SAMPLED; joining <= ZEDC_JOINED_BY_CUBICS; joining++)
        add(b, (zedc_transfer){ZEDC_AVERAGED, frames_a_second}, joining, as_stated,
            prior * joining_shares[joining]);
}

zedc_candidates zedc_pressure_candidates(zedc_pool *pool, const zedc_instruments *instruments,
                                         const zedc_correction *correction, const zedc_observed *observed) {
    builder b = begin(pool, correction, observed);
    if (!b.list.items)
        return b.list;
    grid frequencies = line_frequencies, dampings = line_dampings;
    double resonant = resonant_share[instruments->pressure_sensor];
    if (zedc_corrects(correction)) {
        resonant = WRONGLY_STATED;
        add(&b, correction->transfer, ZEDC_NOT_SAMPLED, true, 1);
        add(&b, (zedc_transfer){ZEDC_FAITHFUL}, ZEDC_NOT_SAMPLED, false, WRONGLY_STATED);
    } else {
        /* With one of the two known, the other can be tried in finer steps. */
        if (instruments->catheter_frequency_hz > 0) {
            frequencies = (grid){instruments->catheter_frequency_hz / b.speed, .steps = 1};
            dampings.steps *= 3;
        } else if (instruments->catheter_damping > 0) {
            dampings = (grid){instruments->catheter_damping, .steps = 1};
            frequencies.steps *= 3;
        }
        add(&b, (zedc_transfer){ZEDC_FAITHFUL}, ZEDC_NOT_SAMPLED, true,
            frequencies.steps == 1 ? WRONGLY_STATED : 1 - resonant);
    }
    add_lines(&b, &frequencies, &dampings, resonant);
    return b.list;
}

zedc_candidates zedc_flow_candidates(zedc_pool *pool, const zedc_instruments *instruments,
                                     const zedc_correction *correction, const zedc_observed *observed) {
    builder b = begin(pool, correction, observed);
    if (!b.list.items)
        return b.list;
    bool stated = zedc_corrects(correction);
    zedc_flow_sensor kind = stated ? ZEDC_FLOW_SENSOR_UNKNOWN : instruments->flow_sensor;
    double doubt = stated ? WRONGLY_STATED : 1, filtered = doubt * flow_shares[kind].filtered,
           framed = doubt * flow_shares[kind].framed, windowed = doubt * flow_shares[kind].windowed;
    if (correction->transfer.shape == ZEDC_AVERAGED)
        add_frames(&b, correction->transfer.hertz, true, 1);
    else if (stated)
        add(&b, correction->transfer, ZEDC_NOT_SAMPLED, true, 1);
    add(&b, (zedc_transfer){ZEDC_FAITHFUL}, ZEDC_NOT_SAMPLED, !stated, doubt - filtered - framed - windowed);
    for (size_t i = 0; i < cutoffs.steps; i++)
        add(&b,
            (zedc_transfer){ZEDC_FILTERED, b.speed * grid_value(&cutoffs, i),
                            .order = instruments->flow_filter_order},
            ZEDC_NOT_SAMPLED, false, filtered / cutoffs.steps);
    for (size_t i = 0; i < frame_rates.steps; i++)
        add_frames(&b, b.speed * grid_value(&frame_rates, i), false, framed / frame_rates.steps);
    for (size_t i = 0; i < doppler_window_rates.steps; i++)
        add(&b, (zedc_transfer){ZEDC_AVERAGED, b.speed * grid_value(&doppler_window_rates, i)}, ZEDC_NOT_SAMPLED,
            false, windowed / doppler_window_rates.steps);
    return b.list;
}
