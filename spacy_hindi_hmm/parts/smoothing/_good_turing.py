"""Transitions that discount rare events by Good-Turing, alone or with Katz's back-off.

An event seen r times counts as r* = (r + 1) N(r + 1) / N(r), where N(r) is the number of distinct
events seen r times. Counts above `max_count` are trusted as they are.
"""

from dataclasses import dataclass

import numpy as np

from ..._arrays import Floats
from ...counts._ngrams import Ngrams, ratio
from ...counts._statistics import Statistics
from ...decoding._tables import Transitions
from .._registry import constant, register_part

# Taken from a count instead, where there are too few events for r* to lie between 0 and r.
_FALLBACK_DISCOUNT = 0.5
_NEGLIGIBLE = 1e-12


def _discounted(counts: Floats, max_count: int, *, katz: bool) -> tuple[Floats, float]:
    """Return the discounted counts, and N(1). A fraction is discounted as the nearest count is."""
    ranks = np.clip(np.rint(counts), 1, max_count + 2).astype(np.int64)
    frequencies = np.bincount(ranks, minlength=max_count + 3).astype(np.float64)
    mass = frequencies * np.arange(max_count + 3)
    shares = ratio(mass[2:-1], mass[1:-2])  # r* / r, for r from 1 to max_count
    if katz:  # scaled so that the discounts add up to N(1), though large counts give nothing
        trusted = ratio(mass[-2], mass[1])
        shares = ratio(shares - trusted, 1 - trusted)
    fallback = 1 - _FALLBACK_DISCOUNT / np.arange(1, max_count + 1)
    shares = np.where((shares > 0) & (shares < 1), shares, fallback)
    return counts * np.append(shares, [1, 1])[ranks - 1], frequencies[1]


@register_part("good-turing.v1")
@dataclass(frozen=True)
class GoodTuringTransitions:
    """Each unseen event counts as N(1) / N(0); then each context's counts are normalised."""

    order: int = constant(2, 1, 2)
    max_count: int = constant(5, 1, 100)

    def transitions(self, statistics: Statistics) -> Transitions:
        ngrams = Ngrams.of(statistics, self.order)
        counts, once = _discounted(ngrams.counts, self.max_count, katz=False)
        n_unseen = ngrams.n_states - ngrams.per_context(np.ones(len(counts)))
        # A seen event must stay likelier than an unseen one, however few cells are empty.
        unseen = min(max(once, 1) / max(n_unseen[ngrams.totals > 0].sum(), 1), _FALLBACK_DISCOUNT)
        totals = ngrams.per_context(counts) + unseen * n_unseen
        return ngrams.transitions(counts / totals[ngrams.contexts], unseen / totals)


@register_part("katz.v1")
@dataclass(frozen=True)
class KatzTransitions:
    """Katz (1987): unseen events share what the discounts free, as the shorter context would."""

    order: int = constant(2, 1, 2)
    max_count: int = constant(5, 1, 100)

    def transitions(self, statistics: Statistics) -> Transitions:
        # Unknown words take plain states, so those stay possible where every word is lexicalised.
        unigrams = statistics.state_counts + 0.5 * (statistics.state_counts == 0)
        lower = np.tile(unigrams / unigrams.sum(), (statistics.n_states, 1))
        bigram = self._backed_off(Ngrams.of(statistics, 1), lower)
        if self.order == 1:
            return bigram
        return self._backed_off(Ngrams.of(statistics, 2), np.exp(bigram.bigram))

    def _backed_off(self, ngrams: Ngrams, lower: Floats) -> Transitions:
        counts, _ = _discounted(ngrams.counts, self.max_count, katz=True)
        freed = ngrams.per_context(ngrams.counts - counts)
        freed[freed == 0] = 1  # as if one more event had been seen, or unseen ones would get 0
        room = 1 - ngrams.per_context(lower[ngrams.previous, ngrams.states])
        freed[room < _NEGLIGIBLE] = 0
        totals = ngrams.per_context(counts) + freed
        return ngrams.transitions(
            counts / totals[ngrams.contexts], ratio(freed / totals, room), lower
        )
