"""How far a word's class, whatever gives it one, raises or lowers each of its tags."""

from ..._arrays import Floats, Ints, sum_by
from ...counts._statistics import Statistics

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
