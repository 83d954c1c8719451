"""TnT's suffix guesser (Brants 2000).

    P(t | last i letters) = (F(t | last i letters) + θ P(t | last i - 1 letters)) / (1 + θ)

F is a relative frequency among the tokens of rare words, and θ the standard deviation of the
tags' probabilities.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..._arrays import Floats, Ints, sum_by
from ...counts._ngrams import ratio
from ...counts._statistics import RARE_COUNT, Statistics
from ...lexicon._affix_trie import AffixTrie
from .._registry import constant, register_part


@register_part("successive-abstraction.v1")
@dataclass(frozen=True)
class SuccessiveAbstraction:
    """Learns suffixes of up to `max_length` letters from words seen `rare_count` times or less."""

    max_length: int = constant(4, 1, 10)
    rare_count: int = constant(RARE_COUNT, 1)

    def guesser(self, statistics: Statistics) -> "AbstractedSuffixes":
        return AbstractedSuffixes(statistics, self)


class AbstractedSuffixes:
    """P(tag | suffix) / P(tag)."""

    def __init__(self, statistics: Statistics, part: SuccessiveAbstraction) -> None:
        rare = statistics.key_counts[statistics.entry_keys] <= part.rare_count
        tags, counts = statistics.entry_tags[rare].astype(np.int32), statistics.entry_counts[rare]
        words = [statistics.keys[key] for key in statistics.entry_keys[rare].tolist()]
        self._trie = AffixTrie(words, np.zeros_like(tags), tags, counts, 1, part.max_length, True)
        self._prior = self._no_suffix = statistics.tag_prior
        if words:
            self._no_suffix = sum_by(tags, counts, statistics.n_tags) / counts.sum()
        theta = self._prior.std(ddof=1) if statistics.n_tags > 1 else 0.0
        self._totals, _ = self._trie.totals()
        self._keep = np.full(len(self._totals), theta / (1 + theta))
        self._scale = ratio(1 - self._keep, self._totals)

    def __call__(self, keys: Sequence[str], shapes: Ints) -> Floats:
        probabilities = np.tile(self._no_suffix, (len(keys), 1))
        roots = np.zeros(len(keys), np.int32)
        self._trie.refine(list(keys), roots, self._keep, self._scale, probabilities)
        return probabilities / self._prior

    def evidence(self, key: str, shape: int) -> dict[str, Any]:
        length, node = self._trie.longest(key, 0)
        return {"affix": key[len(key) - length :], "words": round(float(self._totals[node]))}
