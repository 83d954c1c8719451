"""A guesser from word lists: words that a dictionary files alike take the same tags."""

from dataclasses import dataclass

import numpy as np

from ..._arrays import Arrays
from ...counts._statistics import Statistics
from .._protocols import Basis, BuiltInGuesser, Guess
from .._registry import constant, register_part
from ._class_lifts import class_lifts
from ._class_lifts_kernel import ClassGuesser


@register_part("word-lists.v1")
@dataclass(frozen=True)
class WordListGuesser(BuiltInGuesser):
    """Multiplies each tag by (P(tag | what the lists say) / P(tag)) ** `weight`.

    Being in no list says something too. A model with no word list is left as it is.
    """

    weight: float = constant(0.6, 0, 10)
    smoothing: float = constant(3.0, 1e-6)

    def estimate(self, statistics: Statistics, basis: Basis, learnt: Arrays) -> Arrays:
        codes, classes = np.unique(basis.word_lists.classes(statistics.keys), return_inverse=True)
        lifts = class_lifts(statistics, classes + 1, len(codes) + 1, self.smoothing)
        numbers = np.arange(1, len(codes) + 1, dtype=np.int32)
        return {"codes": codes, "classes": numbers, "factors": lifts**self.weight}

    def guesser(self, basis: Basis, tables: Arrays) -> Guess:
        return ClassGuesser(tables, basis, basis.word_lists)
