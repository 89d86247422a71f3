"""Reads cases as JSON on standard input, and prints SciPy's statistics for each."""
import json
import sys

import numpy as np
from scipy import linalg, stats


def compare_groups(*groups):
    anova, tukey = stats.f_oneway(*groups), stats.tukey_hsd(*groups)
    interval = tukey.confidence_interval()
    return {
        "groups": [
            {"mean": np.mean(g), "sd": np.std(g, ddof=1), "median": np.median(g),
             "lower_quartile": np.quantile(g, 0.25), "upper_quartile": np.quantile(g, 0.75)}
            for g in groups
        ],
        "anova": {"f": anova.statistic, "p": anova.pvalue},
        "pairs": [
            {"difference": tukey.statistic[a, b], "p": tukey.pvalue[a, b],
             "low": interval.low[a, b], "high": interval.high[a, b]}
            for a in range(len(groups)) for b in range(a + 1, len(groups))
        ],
    }


def compare_methods(x, y):
    line, differences = stats.linregress(x, y), np.subtract(y, x)
    bias, sd = differences.mean(), differences.std(ddof=1)
    return {
        "regression": {"slope": line.slope, "intercept": line.intercept, "r": line.rvalue, "p": stats.pearsonr(x, y)[1]},
        "agreement": {"bias": bias, "sd": sd, "low": bias - 1.96 * sd, "high": bias + 1.96 * sd},
    }


def t_interval(difference, t, df):
    reach = stats.t.ppf(0.975, df) * difference / t
    return {"difference": difference, "t": t, "df": df, "low": difference - reach, "high": difference + reach}


def all_permutations(samples, statistic, kind):
    return stats.permutation_test(samples, statistic, permutation_type=kind, n_resamples=np.inf, vectorized=False).pvalue


def compare_paired(x, y):
    """Versions of SciPy treat ties and zeros differently by default, so each method is named."""
    test, differences = stats.ttest_rel(y, x), np.subtract(y, x)
    nonzero = differences[differences != 0]
    ranks = stats.wilcoxon(nonzero, method="approx" if len(nonzero) > 50 else "exact")
    p = ranks.pvalue
    if len(nonzero) <= 50 and len(set(abs(nonzero))) < len(nonzero):
        p = all_permutations([nonzero], lambda d: stats.rankdata(abs(d))[d > 0].sum(), "samples")
    return {**t_interval(differences.mean(), test.statistic, len(x) - 1), "p": test.pvalue,
            "ranks": {"statistic": ranks.statistic, "p": p}}


def compare_unpaired(x, y):
    test, ranks = stats.ttest_ind(y, x, equal_var=False), stats.mannwhitneyu(y, x)
    df = (stats.sem(x) ** 2 + stats.sem(y) ** 2) ** 2 / sum(stats.sem(s) ** 4 / (len(s) - 1) for s in (x, y))
    p = ranks.pvalue
    if min(len(x), len(y)) <= 8 and len(set(x + y)) < len(x + y):
        p = all_permutations([y, x], lambda a, b: stats.rankdata(np.r_[a, b])[:len(a)].sum(), "independent")
    return {**t_interval(np.mean(y) - np.mean(x), test.statistic, df), "p": test.pvalue,
            "ranks": {"statistic": ranks.statistic, "p": p}}


def compare_repeated(*groups):
    """SciPy has no such ANOVA. This one compares two least-squares fits to orthonormal contrasts of the conditions,
    and takes epsilon from the eigenvalues of the residuals. Of several groups, it tests the interaction."""
    scores = np.vstack([np.transpose(g) for g in groups]) @ linalg.helmert(len(groups[0])).T
    members = linalg.block_diag(*[np.ones((len(g[0]), 1)) for g in groups])
    residuals = scores - members @ linalg.lstsq(members, scores)[0]
    error, total = np.sum(residuals ** 2), np.sum((scores - (scores.mean(0) if len(groups) > 1 else 0)) ** 2)
    n, steps = scores.shape
    eigenvalues = linalg.eigvalsh(residuals.T @ residuals)
    epsilon = eigenvalues.sum() ** 2 / (steps * np.sum(eigenvalues ** 2))
    between, within = epsilon * steps * max(len(groups) - 1, 1), epsilon * steps * (n - len(groups))
    f = (total - error) / between / (error / within)
    return {"f": f, "epsilon": epsilon, "df_between": between, "df_within": within, "p": stats.f.sf(f, between, within)}


FUNCTIONS = {"groups": compare_groups, "methods": compare_methods, "paired": compare_paired,
             "unpaired": compare_unpaired, "repeated": compare_repeated}
json.dump({name: [FUNCTIONS[name](*case) for case in cases] for name, cases in json.load(sys.stdin).items()}, sys.stdout)
