"""The native Python peers of the benchmark. Usage: peer.py TASK ARGUMENT...; prints JSON."""

import json
import sys
import time
from collections.abc import Callable

import cvxopt
import numpy as np
import pandas as pd
from scipy.stats import rankdata
from sklearn.cluster import KMeans

WINDOW = 750


def month_ends(prices: pd.DataFrame) -> list[int]:
    months = [date[:7] for date in prices.index]
    return [row for row in range(WINDOW, len(months) - 1) if months[row] != months[row + 1]]


def window_at(prices: pd.DataFrame, row: int) -> pd.DataFrame:
    """The index and the stocks with no gap, over the window that ends at `row`."""
    return prices.iloc[row - WINDOW : row + 1].dropna(axis=1)


def cluster_weights(stocks: np.ndarray, index: np.ndarray) -> np.ndarray:
    """One rebalance of the paper's Cluster method, as SciPy, scikit-learn and CVXOPT do it."""
    count = stocks.shape[1]
    squared = np.maximum(2 - 2 * np.corrcoef(rankdata(stocks, axis=0).T), 0)
    sigma = np.median(np.sqrt(squared[np.tril_indices(count, -1)]))
    affinity = np.exp(-squared / sigma**2) - np.eye(count)
    roots = np.sqrt(affinity.sum(axis=0))
    values, vectors = np.linalg.eigh(affinity / np.outer(roots, roots))
    k = 2 + int(np.argmax((values[-2:0:-1] - values[-3::-1])[:29]))
    points = vectors[:, -k:] / np.linalg.norm(vectors[:, -k:], axis=1)[:, None]
    groups = np.eye(k)[KMeans(k, n_init=10, random_state=0).fit_predict(points)]
    quadratic = 2 * (stocks.T @ stocks + groups @ groups.T)
    linear = groups @ (800 / groups.sum(axis=0)) - 2 * stocks.T @ index
    dense = [quadratic, linear, np.zeros(count), np.ones((1, count)), np.ones(1)]
    p, q, h, a, b = map(cvxopt.matrix, dense)
    signs = cvxopt.spmatrix(-1.0, range(count), range(count))
    return np.ravel(cvxopt.solvers.qp(p, q, signs, h, a, b, options={"show_progress": False})["x"])


def cluster(path: str) -> dict:
    """Reads the file and fits every rebalance. It keeps no books, which favours the peer."""
    start = time.perf_counter()
    prices, times = pd.read_csv(path, index_col=0), []
    for row in month_ends(prices):
        returns = np.diff(np.log(window_at(prices, row).to_numpy()), axis=0)
        begun = time.perf_counter()
        cluster_weights(returns[:, 1:], returns[:, 0])
        times.append(time.perf_counter() - begun)
    return {"total": time.perf_counter() - start, "rebalance": float(np.median(times)), "rebalances": len(times)}


def pivot(path: str) -> dict:
    start = time.perf_counter()
    pd.read_csv(path).pivot(index="date", columns="ticker", values="close")
    return {"total": time.perf_counter() - start}


def simulate(path: str, shape: str, stocks: str, rows: str) -> dict:
    """Writes simulated prices, wide or long, for the tests of scale."""
    random, size = np.random.default_rng(0), (int(rows), int(stocks))
    shared = random.normal(0, 0.006, (size[0], 4))
    returns = shared[:, :1] + shared[:, 1 + np.arange(size[1]) % 3] + random.normal(0, 0.01, size)
    dates = pd.bdate_range("1940-01-01", periods=size[0]).strftime("%Y-%m-%d")
    prices = pd.DataFrame(500 * np.exp(returns.cumsum(axis=0)), dates.rename("date")).add_prefix("SIM")
    prices.insert(0, "index", prices.mean(axis=1))
    if shape == "long":
        close = prices.rename_axis(columns="ticker").unstack()
        fields = {"open": close, "high": close * 1.01, "low": close * 0.99, "close": close}
        prices = pd.DataFrame(fields).assign(volume=random.integers(1e5, 1e7, len(close)))
    prices.round(2 if shape == "long" else 3).to_csv(path)
    return {}


def weighted(path: str, stocks: str, rows: str) -> dict:
    """Writes simulated prices in eleven sectors, with an index that a few large stocks lead."""
    random, (days, count) = np.random.default_rng(1), (int(rows), int(stocks))
    factors = random.normal(0, 0.007, (days, 12))
    returns = factors[:, :1] * random.uniform(0.6, 1.6, count)
    returns += factors[:, 1 + np.arange(count) % 11] * random.uniform(0.3, 1.2, count)
    returns += random.normal(0, 1, (days, count)) * random.uniform(0.008, 0.025, count)
    dates = pd.bdate_range("2010-01-01", periods=days).strftime("%Y-%m-%d")
    prices = pd.DataFrame(50 * np.exp(returns.cumsum(axis=0)), dates.rename("date")).add_prefix("SIM")
    prices.insert(0, "index", prices @ random.lognormal(0, 1.8, count) / 1000)
    prices.round(3).to_csv(path)
    return {}


TASKS: dict[str, Callable[..., dict]] = {task.__name__: task for task in (cluster, pivot, simulate, weighted)}

if __name__ == "__main__":
    print(json.dumps(TASKS[sys.argv[1]](*sys.argv[2:])))
