"""A model's counts as arrays that compress well, and their checks."""

from itertools import pairwise

import numpy as np

from .._arrays import Arrays
from .._errors import ModelError
from .._upos import UPOS
from ..counts._counts import Counts, check_trainable
from ..lexicon._known_words import spell_out

_MAX_COUNT = 1e18


def counts_to_arrays(counts: Counts) -> Arrays:
    """Units are numbered by frequency and trigrams sorted, so that most numbers are small."""
    points, word_starts = spell_out(counts.words)
    uses = np.bincount(counts.trigrams.ravel(), minlength=len(counts.units))
    ranks = np.argsort(np.argsort(-uses, kind="stable")).astype(np.int32)
    first, second, third = counts.trigrams.T
    return {
        "points": points,
        "word_starts": word_starts,
        "unit_words": counts.units[:, 0] + 1,
        "unit_tags": counts.units[:, 1] + 1,
        "unit_ranks": ranks,
        "first": first,
        "second": ranks[second],
        "third": ranks[third],
        "weights": counts.weights,
        "pos": counts.pos.T,
        "pos_weights": counts.pos_weights,
    }


def counts_from_arrays(arrays: Arrays, labels: tuple[str, ...]) -> Counts:
    """Undo `counts_to_arrays`."""
    text = arrays["points"].astype("<u4").tobytes().decode("utf-32-le", "surrogatepass")
    words = tuple(text[begin:end] for begin, end in pairwise(arrays["word_starts"].tolist()))
    units = np.column_stack([arrays["unit_words"], arrays["unit_tags"]]) - 1
    by_rank = np.argsort(arrays["unit_ranks"]).astype(np.int32)
    later = by_rank[arrays["second"]], by_rank[arrays["third"]]
    trigrams, pos = np.column_stack([arrays["first"], *later]), arrays["pos"].T
    counts = Counts(words, labels, units, trigrams, arrays["weights"], pos, arrays["pos_weights"])
    return checked_counts(counts)


def checked_counts(counts: Counts) -> Counts:
    """Return `counts`, which come from a file, if they are sound."""
    n_words, n_labels = len(counts.words), len(counts.labels)
    if set(map(type, counts.words)) - {str} or len(set(counts.words)) != n_words:
        raise ModelError("its words are not distinct strings.")
    if not all(map(str.strip, counts.words)):
        raise ModelError("it has a blank word.")
    for name, table, low, limits in (
        ("units", counts.units[1:], (0, -1), (n_words, n_labels)),
        ("units", counts.units[:1], (-1, -1), (0, 0)),
        ("trigrams", counts.trigrams, (0, 0, 0), (len(counts.units),) * 3),
        ("POS counts", counts.pos, (0, 0, 1), (n_words, n_labels, len(UPOS))),
    ):
        if (table.dtype, table.shape[1:]) != (np.int32, (len(limits),)) or any(
            len(column) and (column.min() < least or column.max() >= limit)
            for column, least, limit in zip(table.T, low, limits, strict=True)
        ):
            raise ModelError(f"its {name} are out of range.")
    for table, weights in ((counts.trigrams, counts.weights), (counts.pos, counts.pos_weights)):
        is_positive = ((weights > 0) & (weights < _MAX_COUNT)).all()
        if (weights.dtype, weights.shape) != (np.float64, (len(table),)) or not is_positive:
            raise ModelError("its counts are not all positive numbers.")
    is_counted = np.bincount(counts.trigrams[:, 2], minlength=len(counts.units)) > 0
    if not is_counted[counts.units[:, 1] >= 0].all():
        raise ModelError("it has a tagged word with no count.")
    check_trainable(counts)
    return counts
