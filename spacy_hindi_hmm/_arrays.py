"""Array types, and the group-by that all counting rests on."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._grouping import sort_order

Ints = NDArray[np.integer[Any]]
Floats = NDArray[np.floating[Any]]
Bools = NDArray[np.bool_]

# Stands for log 0. It is finite, so a sentence with no possible path still has a best one.
LOG_ZERO = -100.0


def safe_log(probabilities: Floats) -> Floats:
    """Return the logarithms, with `LOG_ZERO` for zero."""
    return np.log(np.maximum(probabilities, np.exp(LOG_ZERO), dtype=np.float64))


def sum_by(groups: Ints, weights: Floats, size: int) -> Floats:
    """Return the sum of `weights` in each of `size` groups."""
    return np.bincount(groups, weights, size).astype(np.float64, copy=False)


def sum_rows(columns: list[Ints], weights: Floats) -> tuple[list[Ints], Floats]:
    """Merge equal rows of non-negative `columns`; return them in order, with summed weights."""
    if not len(weights):
        return columns, weights
    codes = np.zeros(len(weights), np.int64)
    span = 1
    for column in columns:
        size = int(column.max()) + 1
        if span * size >= 2**63:
            codes = np.unique(codes, return_inverse=True)[1]
            span = len(codes)
        codes = codes * size + column
        span *= size
    order = sort_order(codes, span)
    codes = codes[order]
    firsts = np.flatnonzero(np.append(True, codes[1:] != codes[:-1]))
    return [column[order[firsts]] for column in columns], np.add.reduceat(weights[order], firsts)
