"""Guessers that read an unknown word's ending and beginning."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..._arrays import Arrays, Floats, Ints, checked
from ...counts._statistics import Statistics
from ...lexicon._affix_trie import AffixTrie, trie_tables
from ...text._shapes import Shape
from .._protocols import Basis, BuiltInGuesser
from .._registry import constant, register_part

PROBABILITIES = 1e-300, 2


@dataclass(frozen=True)
class _AffixGuesser(BuiltInGuesser):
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

    def guesser(self, basis: Basis, tables: Arrays) -> "AffixGuess":
        return AffixGuess(self, basis, tables)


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


class AffixGuess:
    """(P(tag | affix, shape) / `baseline`) ** `weight`, learnt from rare words by word type."""

    def __init__(self, part: _AffixGuesser, basis: Basis, tables: Arrays) -> None:
        shape = len(Shape), len(basis.labels)
        self._part, self._speller = part, basis.rules.speller
        self._trie = AffixTrie(tables, *shape, part.from_end)
        self._priors = checked(tables, "priors", np.float64, shape, PROBABILITIES)
        self._baseline = checked(tables, "baseline", np.float64, shape, PROBABILITIES)

    def probabilities(self, keys: Sequence[str], shapes: Ints) -> Floats:
        """(n, T) P(tag | affix, shape)."""
        probabilities = self._priors[shapes]
        texts = self._speller.outlines(keys, shapes)
        self._trie.refine(texts, shapes, self._part.smoothing, 0, probabilities)
        return probabilities

    def __call__(self, keys: Sequence[str], shapes: Ints) -> Floats:
        return (self.probabilities(keys, shapes) / self._baseline[shapes]) ** self._part.weight

    def evidence(self, key: str, shape: int) -> dict[str, Any]:
        return self._trie.evidence(key, self._speller.outline(key, shape), shape)
