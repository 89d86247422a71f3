"""Times NumPy and SciPy on the benchmark's inputs, and prints JSON."""
import json
import resource
import sys
import time

import numpy as np


def best_of(times, work):
    seconds = []
    for _ in range(times):
        start = time.perf_counter()
        outcome = work()
        seconds.append(time.perf_counter() - start)
    return min(seconds), outcome


def read(path):
    seconds, _ = best_of(3, lambda: np.loadtxt(path, delimiter=",", skiprows=1).shape)
    return {"seconds": seconds, "bytes": 1024 * resource.getrusage(resource.RUSAGE_SELF).ru_maxrss}


def fit(beat):
    from scipy.optimize import least_squares

    t, y, count = np.array(beat["time"]), np.array(beat["pressure"]), beat["gaussians"]

    def parts(x):
        amplitude, position, width = x.reshape(3, count, 1)
        u = (t - position) / width
        return amplitude, width, u, np.exp(-u * u / 2)

    def residual(x):
        amplitude, _, _, shape = parts(x)
        return (amplitude * shape).sum(0) - y

    def jacobian(x):
        amplitude, width, u, shape = parts(x)
        by_position = amplitude * shape * u / width
        return np.vstack([shape, by_position, by_position * u]).T

    # As a user would start: two thirds of the Gaussians in systole, the rest in diastole.
    notch, period, late = beat["notch"], t[-1], count // 3
    places = np.r_[np.linspace(0.15, 0.9, count - late) * notch, notch + (period - notch) * np.linspace(0.1, 0.7, late)]
    start = np.r_[np.maximum(0.6 * np.interp(places, t, y), 0.1), places, 0.6 * np.gradient(places)]
    bounds = np.repeat([0, 0, 0.005], count), np.repeat([1.2 * np.ptp(y), period, 0.35 * period], count)
    seconds, found = best_of(1, lambda: least_squares(residual, start, jacobian, bounds))
    return {"seconds": seconds, "rmse": float(np.sqrt(np.mean(found.fun**2)))}


json.dump(read(sys.argv[2]) if sys.argv[1] == "read" else [fit(beat) for beat in json.load(sys.stdin)], sys.stdout)
