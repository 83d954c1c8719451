"""Guessers that read an unknown word's ending and beginning."""

from dataclasses import dataclass

import numpy as np

from ..._arrays import Arrays, checked
from ...counts._statistics import Statistics
from ...lexicon._affix_trie import AffixTrie, trie_tables
from ...text._shapes import Shape
from .._protocols import Basis, BuiltInGuesser
from .._registry import constant, register_part

PROBABILITIES = 1e-300, 2


@dataclass(frozen=True)
class _AffixGuesser(BuiltInGuesser):
    """(P(tag | affix, shape) / a baseline) ** `weight`, learnt from rare words by word type."""

    max_length: int = constant(5, 0, 30)
    smoothing: float = constant(2.5, 1e-6)
    weight: float = constant(1.0, 0, 10)
    rare_count: int = constant(30, 1)

    from_end = True

    def estimate(self, statistics: Statistics, basis: Basis, learnt: Arrays) -> Arrays:
        totals = statistics.key_counts[statistics.entry_keys]
        rare = np.flatnonzero(totals <= self.rare_count)
        keys = statistics.entry_keys[rare]
        shapes, priors = statistics.key_shapes[keys], statistics.shape_priors
        trie = trie_tables(
            statistics.speller.outlines([statistics.keys[key] for key in keys.tolist()], shapes),
            shapes,
            statistics.entry_tags[rare],
            statistics.entry_counts[rare] / np.maximum(totals[rare], 1),
            len(Shape),
            self.max_length,
            self.from_end,
            statistics.min_count,
        )
        baseline = np.tile(statistics.tag_prior, (len(Shape), 1)) if self.from_end else priors
        return {**trie, "priors": priors, "baseline": baseline}

    def guesser(self, basis: Basis, tables: Arrays) -> AffixTrie:
        shape = len(Shape), len(basis.labels)
        return AffixTrie(
            tables,
            basis.rules.speller,
            checked(tables, "priors", np.float64, shape, PROBABILITIES),
            checked(tables, "baseline", np.float64, shape, PROBABILITIES),
            from_end=self.from_end,
            by_shape=True,
            per_tag=self.smoothing,
            weight=self.weight,
        )


@register_part("suffix.v1")
@dataclass(frozen=True)
class SuffixGuesser(_AffixGuesser):
    """Each suffix backs off to the next shorter by Witten-Bell, and the empty one is the shape."""


@register_part("prefix.v1")
@dataclass(frozen=True)
class PrefixGuesser(_AffixGuesser):
    """As the suffix guesser, but it adds only what the prefix says beyond the shape."""

    weight: float = constant(0.7, 0, 10)

    from_end = False
