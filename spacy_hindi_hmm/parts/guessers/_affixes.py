"""Guessers that read an unknown word's ending and beginning."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..._arrays import Floats, Ints
from ...counts._statistics import Statistics
from ...hindi._shapes import Shape, number_outline
from ...lexicon._affix_trie import AffixTrie
from .._registry import constant, register_part


def outlines(keys: Sequence[str], shapes: Ints) -> list[str]:
    """Return the keys with each number reduced to its outline."""
    texts = list(keys)
    for place in np.flatnonzero(shapes == Shape.NUMBER).tolist():
        texts[place] = number_outline(texts[place])
    return texts


class AffixGuess:
    """(P(tag | affix, shape) / `baseline`) ** `weight`, learnt from rare words by word type."""

    def __init__(
        self, statistics: Statistics, part: "_AffixGuesser", from_end: bool, baseline: Floats
    ) -> None:
        totals = statistics.key_counts[statistics.entry_keys]
        rare = np.flatnonzero(totals <= part.rare_count)
        keys = statistics.entry_keys[rare]
        shapes = statistics.key_shapes[keys]
        self._trie = AffixTrie(
            outlines([statistics.keys[key] for key in keys.tolist()], shapes),
            shapes,
            statistics.entry_tags[rare].astype(np.int32),
            statistics.entry_counts[rare] / np.maximum(totals[rare], 1),
            len(Shape),
            part.max_length,
            from_end,
        )
        self._totals, distinct = self._trie.totals()
        reserved = part.smoothing * distinct
        self._scale = 1 / np.maximum(self._totals + reserved, 1e-12)
        self._keep = reserved * self._scale
        self._priors = statistics.shape_priors
        self._baseline = np.broadcast_to(baseline, self._priors.shape)
        self._weight = part.weight
        self._from_end = from_end

    def probabilities(self, keys: Sequence[str], shapes: Ints) -> Floats:
        """(n, T) P(tag | affix, shape)."""
        probabilities = self._priors[shapes]
        texts = outlines(keys, shapes)
        self._trie.refine(texts, shapes, self._keep, self._scale, probabilities)
        return probabilities

    def __call__(self, keys: Sequence[str], shapes: Ints) -> Floats:
        return (self.probabilities(keys, shapes) / self._baseline[shapes]) ** self._weight

    def evidence(self, key: str, shape: int) -> dict[str, Any]:
        length, node = self._trie.longest(outlines([key], np.array([shape]))[0], shape)
        affix = key[len(key) - length :] if self._from_end else key[:length]
        return {"affix": affix, "words": round(float(self._totals[node]))}


@dataclass(frozen=True)
class _AffixGuesser:
    max_length: int = constant(5, 0, 30)
    smoothing: float = constant(2.5, 1e-6)
    weight: float = constant(1.0, 0, 10)
    rare_count: int = constant(30, 1)


@register_part("suffix.v1")
@dataclass(frozen=True)
class SuffixGuesser(_AffixGuesser):
    """Each suffix backs off to the next shorter by Witten-Bell, and the empty one is the shape."""

    def guesser(self, statistics: Statistics) -> AffixGuess:
        return AffixGuess(statistics, self, True, statistics.tag_prior)


@register_part("prefix.v1")
@dataclass(frozen=True)
class PrefixGuesser(_AffixGuesser):
    """As the suffix guesser, but it adds only what the prefix says beyond the shape."""

    weight: float = constant(0.7, 0, 10)

    def guesser(self, statistics: Statistics) -> AffixGuess:
        return AffixGuess(statistics, self, False, statistics.shape_priors)
