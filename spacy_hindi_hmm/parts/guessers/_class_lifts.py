"""How far a word's class, whatever gives it one, raises or lowers each of its tags."""

from collections.abc import Callable, Sequence

import numpy as np

from ..._arrays import COUNTS, Arrays, Floats, Ints, checked, sum_by
from ...counts._statistics import Statistics
from .._protocols import Guess

_RARE_COUNT = 30


def class_lifts(statistics: Statistics, classes: Ints, n_classes: int, smoothing: float) -> Floats:
    """(n_classes, T) P(tag | class) / P(tag) among rare words, given each key's class.

    `smoothing` is the prior's worth in words.
    """
    totals = statistics.key_counts[statistics.entry_keys]
    cells = classes[statistics.entry_keys] * statistics.n_tags + statistics.entry_tags
    shares = statistics.entry_counts / totals * (totals <= _RARE_COUNT)
    counts = sum_by(cells, shares, n_classes * statistics.n_tags).reshape(n_classes, -1)
    prior = counts.sum(axis=0) + 1e-6
    prior /= prior.sum()
    return (counts / prior + smoothing) / (counts.sum(axis=1)[:, None] + smoothing)


def guess_by_class(tables: Arrays, n_tags: int, codes_of: Callable[[Sequence[str]], Ints]) -> Guess:
    """The tables are rising `codes`, the `classes` of these, and each class's `factors`.

    A word whose code is not there is of class 0.
    """
    factors = checked(tables, "factors", np.float64, (None, n_tags), COUNTS)
    codes = np.append(checked(tables, "codes", np.uint32, None, None), np.uint32(0xFFFFFFFF))
    classes = np.append(checked(tables, "classes", np.int32, len(codes) - 1, None), 0)
    checked({"classes": classes}, "classes", classes.dtype, None, (0, len(factors)))

    def guess(keys: Sequence[str], shapes: Ints) -> Floats:
        wanted = codes_of(keys)
        places = codes[:-1].searchsorted(wanted)
        return factors[classes[places] * (codes[places] == wanted)]

    return guess
