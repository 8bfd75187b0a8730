"""Times the Python programs that Driftbound is compared with. Imports are not timed."""

import sys
import timeit
from collections.abc import Callable
from functools import partial

import numpy as np
from numpy.typing import NDArray

ROWS = 102_400
DRAWS = 256
Array = NDArray[np.float64]


def seconds(work: Callable[[], object], repeats: int = 1) -> float:
    """The least time that some work takes."""
    return min(timeit.repeat(work, number=1, repeat=repeats))


def logistic(signed_rows: Array, points: Array, height: int) -> tuple[Array, Array]:
    """Each point's log-likelihood and gradient, from rows multiplied by their response's sign."""
    values = np.zeros(len(points))
    gradients = np.zeros_like(points)
    for top in range(0, len(signed_rows), height):
        block = signed_rows[top : top + height]
        margins = points @ block.T
        odds = np.exp(-np.abs(margins))
        norms = odds + 1
        # One log serves a whole block, as in Driftbound's kernel.
        values += np.minimum(margins, 0).sum(axis=1) - np.log(norms.prod(axis=1))
        gradients += (np.where(margins < 0, 1, odds) / norms) @ block
    return values, gradients


def kernel(columns: str) -> float:
    """Nanoseconds for each row and draw, at the best height of a block."""
    width = int(columns)
    random = np.random.default_rng(1)
    rows = random.standard_normal((ROWS, width))
    points = random.standard_normal((DRAWS, width)) / np.sqrt(width)
    best = min(seconds(partial(logistic, rows, points, 2**n), repeats=3) for n in range(5, 10))
    return 1e9 * best / (ROWS * DRAWS)


def mle(path: str, response: str) -> float:
    """Seconds to read a table, and fit a logistic regression with its standard errors."""
    import pandas as pd
    from statsmodels.api import Logit, add_constant

    def fit() -> object:
        table = pd.read_csv(path)
        outcomes = table.pop(response)
        return Logit(outcomes, add_constant(table)).fit(disp=False).bse

    return seconds(fit)


def transport(first: str, second: str) -> float:
    """Seconds for the exact W1 between two files of points, once they are read."""
    import ot

    here, there = (np.loadtxt(path, delimiter=",", skiprows=1) for path in (first, second))
    return seconds(
        lambda: ot.emd2([], [], ot.dist(here, there, metric="euclidean"), numItermax=10**8)
    )


if __name__ == "__main__":
    jobs: dict[str, Callable[..., float]] = {"kernel": kernel, "mle": mle, "transport": transport}
    print(jobs[sys.argv[1]](*sys.argv[2:]))
