"""95% intervals by the percentile bootstrap over sentences, whose words err together."""

import numpy as np

from ._scores import MEASURES, Tally

Interval = tuple[float, float]
_RESAMPLES = 1000
_PERCENTILES = (2.5, 97.5)


def intervals(tally: Tally, seed: int) -> dict[str, Interval | None]:
    """The interval of each measure, or None where under two sentences have any of it."""
    columns = np.hstack([tally.hits, tally.totals]).astype(np.float64)
    random = np.random.default_rng(seed)
    size = len(columns)
    draws = (np.bincount(random.integers(size, size=size), None, size) for _ in range(_RESAMPLES))
    # Not `@`: a BLAS that starts threads for so small a product is many times slower.
    hits, totals = np.hsplit(np.array([np.einsum("s,sm", draw, columns) for draw in draws]), 2)
    n_sentences = np.count_nonzero(tally.totals, axis=0)
    return {
        name: _interval(hits[:, column], totals[:, column]) if n_sentences[column] > 1 else None
        for column, name in enumerate(MEASURES)
    }


def lead_interval(first: Tally, second: Tally, seed: int) -> Interval | None:
    """The interval of the first's accuracy less the second's, on the same sentences."""
    return intervals(Tally(first.hits - second.hits, first.totals), seed)["tag"]


def _interval(hits: np.ndarray, totals: np.ndarray) -> Interval:
    drawn = totals > 0
    low, high = np.percentile(hits[drawn] / totals[drawn], _PERCENTILES).tolist()
    return low, high
