"""Reads cases as JSON on standard input, and prints SciPy's statistics for each."""
import json
import sys

import numpy as np
from scipy import stats


def compare_groups(groups):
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


cases = json.load(sys.stdin)
json.dump({"groups": [compare_groups(c) for c in cases["groups"]],
           "methods": [compare_methods(*c) for c in cases["methods"]]}, sys.stdout)
