"""TnT's suffix guesser (Brants 2000).

    P(t | last i letters) = (F(t | last i letters) + θ P(t | last i - 1 letters)) / (1 + θ)

F is a relative frequency among the tokens of rare words, and θ the standard deviation of the
tags' probabilities.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..._arrays import Arrays, Floats, Ints, checked, sum_by
from ...counts._statistics import RARE_COUNT, Statistics
from ...lexicon._affix_trie import AffixTrie, trie_tables
from .._protocols import Basis, BuiltInGuesser
from .._registry import constant, register_part
from ._affixes import PROBABILITIES


@register_part("successive-abstraction.v1")
@dataclass(frozen=True)
class SuccessiveAbstraction(BuiltInGuesser):
    """Learns suffixes of up to `max_length` letters from words seen `rare_count` times or less."""

    max_length: int = constant(4, 1, 10)
    rare_count: int = constant(RARE_COUNT, 1)

    def estimate(self, statistics: Statistics, basis: Basis, learnt: Arrays) -> Arrays:
        rare = statistics.key_counts[statistics.entry_keys] <= self.rare_count
        tags, counts = statistics.entry_tags[rare], statistics.entry_counts[rare]
        words = [statistics.keys[key] for key in statistics.entry_keys[rare].tolist()]
        prior = statistics.tag_prior
        no_suffix = sum_by(tags, counts, statistics.n_tags) / counts.sum() if words else prior
        trie = trie_tables(words, np.zeros_like(tags), tags, counts, 1, self.max_length, True)
        return {**trie, "prior": prior, "no_suffix": no_suffix}

    def guesser(self, basis: Basis, tables: Arrays) -> "AbstractedSuffixes":
        return AbstractedSuffixes(tables, len(basis.labels))


class AbstractedSuffixes:
    """P(tag | suffix) / P(tag)."""

    def __init__(self, tables: Arrays, n_tags: int) -> None:
        self._trie = AffixTrie(tables, 1, n_tags, True)
        self._prior = checked(tables, "prior", np.float64, n_tags, PROBABILITIES)
        self._no_suffix = checked(tables, "no_suffix", np.float64, n_tags, (0, 2))
        self._theta = self._prior.std(ddof=1) if n_tags > 1 else 0.0

    def __call__(self, keys: Sequence[str], shapes: Ints) -> Floats:
        probabilities = np.tile(self._no_suffix, (len(keys), 1))
        self._trie.refine(list(keys), np.zeros(len(keys), np.int32), 0, self._theta, probabilities)
        return probabilities / self._prior

    def evidence(self, key: str, shape: int) -> dict[str, Any]:
        return self._trie.evidence(key, key, 0)
