"""TnT's suffix guesser (Brants 2000).

    P(t | last i letters) = (F(t | last i letters) + θ P(t | last i - 1 letters)) / (1 + θ)

F is a relative frequency among the tokens of rare words, and θ the standard deviation of the
tags' probabilities.
"""

from dataclasses import dataclass

import numpy as np

from ..._arrays import Arrays, checked, sum_by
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

    def guesser(self, basis: Basis, tables: Arrays) -> AffixTrie:
        n_tags = len(basis.labels)
        prior = checked(tables, "prior", np.float64, n_tags, PROBABILITIES)
        return AffixTrie(
            tables,
            basis.rules.speller,
            checked(tables, "no_suffix", np.float64, n_tags, (0, 2))[None],
            prior[None],
            from_end=True,
            by_shape=False,
            per_count=prior.std(ddof=1) if n_tags > 1 else 0.0,
        )
