"""Reads a report, and prints its intervals as the `arch` package gives them: the methods', then the gaps'."""

import json
import sys
from itertools import combinations

import numpy as np
from arch.bootstrap import StationaryBootstrap

report = json.load(sys.stdin)
per_year = report["rows_per_year"]
levels = np.array([report["index"], *(method["value"] for method in report["methods"])]).T
pairs = list(combinations(range(len(report["methods"])), 2))


def figures(growth):
    index, methods = growth[:, :1], growth[:, 1:]
    errors = np.std(methods - index, axis=0, ddof=1) * np.sqrt(per_year)
    differences = np.prod(methods / index, axis=0) ** (per_year / len(growth)) - 1
    own = np.column_stack([errors, differences])
    return np.vstack([own, *(own[first] - own[second] for first, second in pairs)]).ravel()


bootstrap = StationaryBootstrap(round(per_year / 12), levels[1:] / levels[:-1], seed=0)
print(json.dumps(bootstrap.conf_int(figures, 30_000, method="percentile", size=0.9).T.tolist()))
