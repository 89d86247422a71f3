#include "stats/ranks.h"
#include "stats/distributions.h"
#include <stdlib.h>

/* p is exact up to SciPy's sizes. The last bound keeps the counting, which is quadratic in it, quick. */
enum { MOST_EXACT_PAIRS = 50, MOST_EXACT_IN_SMALLER = 8, MOST_EXACT_IN_BOTH = 1000 };

#define TEST(...) ZEDC_FIELD(zedc_rank_test, __VA_ARGS__)
static const zedc_field fields[] = {
    TEST(test, "Rank test", "", "For pairs, or for independent samples.", 0, "wilcoxon mann_whitney"),
    TEST(method, "Method", "", "Whether p is counted or approximated.", ZEDC_OPTIONAL, "exact normal"),
    TEST(statistic, "W or U", "", "The smaller sum of signed ranks; or U of the later sample."),
    TEST(p, "p", "", "The chance of so uneven ranks, in either direction, if there were no difference."),
    TEST(least_p, "Least p", "", "The smallest p that so many values, untied, could give."),
};
const zedc_layout zedc_rank_test_layout = ZEDC_LAYOUT("RankTest", zedc_rank_test, fields);

typedef struct {
    double value;
    bool marked;       /* positive, or of the smaller sample */
    size_t twice_rank; /* whole also where ranks are shared */
} entry;

typedef struct {
    entry *entries;
    size_t count, twice_marked_sum;
    double ties; /* the sum of t³ - t over the runs of t equal values */
} ranking;

static int by_value(const void *a, const void *b) {
    double x = ((const entry *)a)->value, y = ((const entry *)b)->value;
    return (x > y) - (x < y);
}

static void rank(ranking *all, double size) {
    entry *entries = all->entries;
    qsort(entries, all->count, sizeof *entries, by_value);
    for (size_t first = 0, end = 0; first < all->count; first = end) {
        while (end < all->count && !zedc_is_variation(entries[end].value - entries[first].value, size))
            end++;
        for (size_t i = first; i < end; i++) {
            entries[i].twice_rank = first + 1 + end;
            all->twice_marked_sum += entries[i].marked ? entries[i].twice_rank : 0;
        }
        all->ties += pow((double)(end - first), 3) - (double)(end - first);
    }
}

/* Twice the smaller tail. `ways[sum]` counts the arrangements that give each sum. */
static double exact_p(const double *ways, size_t count, size_t observed) {
    double below = 0, above = 0;
    for (size_t sum = 0; sum < count; sum++) {
        below += sum <= observed ? ways[sum] : 0;
        above += sum >= observed ? ways[sum] : 0;
    }
    return fmin(1, 2 * fmin(below, above) / (below + above - ways[observed]));
}

static double normal_p(double distance, double variance) {
    return variance > 0 ? fmin(1, 2 * zedc_normal_tail(distance / sqrt(variance))) : 1;
}

/* Over all choices of the signs. */
static double signed_rank_p(zedc_pool *scratch, const ranking *all) {
    size_t sums = all->count * (all->count + 1) + 1;
    double *ways = zedc_doubles(scratch, sums);
    if (!ways)
        return NAN;
    ways[0] = 1;
    for (size_t i = 0; i < all->count; i++)
        for (size_t sum = sums; sum-- > all->entries[i].twice_rank;)
            ways[sum] += ways[sum - all->entries[i].twice_rank];
    return exact_p(ways, sums, all->twice_marked_sum);
}

/* Over all choices of `marked` ranks. Row k of `ways` is for k chosen ones. */
static double rank_sum_p(zedc_pool *scratch, const ranking *all, size_t marked) {
    size_t sums = 2 * all->count * marked + 1;
    double *ways = zedc_doubles(scratch, (marked + 1) * sums);
    if (!ways)
        return NAN;
    ways[0] = 1;
    for (size_t i = 0; i < all->count; i++) {
        size_t step = all->entries[i].twice_rank;
        for (size_t k = marked; k > 0; k--)
            for (size_t sum = step; sum <= k * step; sum++)
                ways[k * sums + sum] += ways[(k - 1) * sums + sum - step];
    }
    return exact_p(ways + marked * sums, sums, all->twice_marked_sum);
}

static zedc_rank_test untested(const char *test, const char *reason) {
    zedc_quantity none = zedc_unknown(reason);
    return (zedc_rank_test){test, NULL, none, none, none};
}

zedc_rank_test zedc_wilcoxon(zedc_pool *scratch, zedc_sample differences, double size) {
    ranking all = {.entries = zedc_take(scratch, differences.count + 1, sizeof(entry))};
    for (size_t i = 0; all.entries && i < differences.count; i++)
        if (zedc_is_variation(fabs(differences.values[i]), size))
            all.entries[all.count++] = (entry){fabs(differences.values[i]), differences.values[i] > 0, 0};
    if (all.count == 0)
        return untested("wilcoxon", "No pair of values differs.");
    rank(&all, size);
    bool exact = all.count <= MOST_EXACT_PAIRS;
    double n = (double)all.count, centre = n * (n + 1) / 4,
           distance = fabs((double)all.twice_marked_sum / 2 - centre);
    double p = exact ? signed_rank_p(scratch, &all) : normal_p(distance, centre * (2 * n + 1) / 6 - all.ties / 48);
    return (zedc_rank_test){"wilcoxon", exact ? "exact" : "normal", zedc_known(centre - distance), zedc_known(p),
                            zedc_known(pow(2, 1 - n))};
}

static void enter(ranking *all, zedc_sample sample, bool marked) {
    for (size_t i = 0; i < sample.count; i++)
        if (!isnan(sample.values[i]))
            all->entries[all->count++] = (entry){sample.values[i], marked, 0};
}

zedc_rank_test zedc_mann_whitney(zedc_pool *scratch, zedc_sample x, zedc_sample y, double size) {
    double in_x = zedc_tally_of(x).count, in_y = zedc_tally_of(y).count, smaller = fmin(in_x, in_y),
           n = in_x + in_y;
    ranking all = {.entries = zedc_take(scratch, x.count + y.count + 1, sizeof(entry))};
    if (smaller == 0 || !all.entries)
        return untested("mann_whitney", "The test needs values on each side.");
    enter(&all, x, in_x < in_y);
    enter(&all, y, in_x >= in_y);
    rank(&all, size);
    bool exact = smaller <= MOST_EXACT_IN_SMALLER && n <= MOST_EXACT_IN_BOTH;
    double pairs = in_x * in_y, u = ((double)all.twice_marked_sum - smaller * (smaller + 1)) / 2, least = 2;
    for (size_t k = 0; k < (size_t)smaller; k++)
        least *= (smaller - (double)k) / (n - (double)k);
    /* The half is the correction for continuity. */
    double p = exact ? rank_sum_p(scratch, &all, (size_t)smaller)
                     : normal_p(fabs(u - pairs / 2) - 0.5, pairs / 12 * (n + 1 - all.ties / (n * (n - 1))));
    return (zedc_rank_test){"mann_whitney", exact ? "exact" : "normal", zedc_known(in_x < in_y ? pairs - u : u),
                            zedc_known(p), zedc_known(least)};
}
