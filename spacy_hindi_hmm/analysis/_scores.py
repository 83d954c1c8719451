"""Accuracy: on all words, on known, unknown and ambiguous ones, on sentences and on UPOS."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ._predictions import Prediction

MEASURES = ("tag", "known", "unknown", "ambiguous", "sentence", "pos")


@dataclass(frozen=True)
class Tally:
    """hits, totals: (sentences, MEASURES) how many were right, of how many scored."""

    hits: np.ndarray
    totals: np.ndarray

    @classmethod
    def of(cls, predictions: Sequence[Prediction]) -> "Tally":
        # A tagger that knows no UPOS has no score for it, not a score of 0.
        has_pos = any(any(prediction.pos or ()) for prediction in predictions)
        rows = [
            [(sum(group), len(group)) for group in _outcomes(prediction, has_pos)]
            for prediction in predictions
        ]
        table = np.array(rows, np.int64).reshape(len(rows), len(MEASURES), 2)
        return cls(table[..., 0], table[..., 1])

    def total(self, measure: str = "tag") -> int:
        return int(self.totals[:, MEASURES.index(measure)].sum())

    def accuracy(self, measure: str = "tag") -> float | None:
        """A fraction, or None where there was nothing to score."""
        total = self.total(measure)
        return int(self.hits[:, MEASURES.index(measure)].sum()) / total if total else None


def _outcomes(prediction: Prediction, has_pos: bool) -> list[list[bool]]:
    """Whether each item was right, for each of MEASURES."""
    tags, known, unknown, ambiguous = [], [], [], []
    for index, gold, found in prediction.scored():
        tags.append(gold == found)
        if prediction.n_seen is None:
            continue
        if prediction.n_seen[index] == 0:
            unknown.append(gold == found)
        else:
            known.append(gold == found)
        if prediction.n_seen[index] > 1:
            ambiguous.append(gold == found)
    pos = []
    if has_pos and prediction.gold.pos:
        found_pos = prediction.pos or [None] * len(prediction.tags)
        rows = zip(prediction.gold.words, prediction.gold.pos, found_pos, strict=True)
        pos = [gold == found for word, gold, found in rows if gold and not word.isspace()]
    return [tags, known, unknown, ambiguous, [all(tags)] if tags else [], pos]
