"""Transitions read straight from the counts: relative frequencies, a floor, and add-λ.

c is a count, h a context of one or two states, s the next state, and S the number of states that
can come next, the stop among them.
"""

from dataclasses import dataclass

import numpy as np

from ..._arrays import Floats, safe_log
from ...counts._ngrams import Ngrams, ratio
from ...counts._statistics import Statistics
from ...decoding._tables import Transitions
from .._registry import constant, register_part


def _add_lambda(ngrams: Ngrams, smoothing: float) -> tuple[Floats, Floats]:
    """Return q of each seen event, and of an unseen one in each context."""
    totals = ngrams.totals + smoothing * ngrams.n_states
    unseen = ratio(np.array(smoothing), totals, 1 / ngrams.n_states)
    return (ngrams.counts + smoothing) / totals[ngrams.contexts], unseen


@register_part("unigram.v1")
@dataclass(frozen=True)
class UnigramTransitions:
    """q(s) = c(s) / N, whatever came before."""

    def transitions(self, statistics: Statistics) -> Transitions:
        shares = statistics.state_counts / statistics.state_counts.sum()
        return Transitions(np.tile(safe_log(shares), (statistics.n_states, 1)))


@register_part("floored.v1")
@dataclass(frozen=True)
class FlooredTransitions:
    """q(s|h) = c(h,s) / c(h), and `floor` for what was never seen."""

    order: int = constant(1, 1, 2)
    floor: float = constant(1e-4, 0, 1)

    def transitions(self, statistics: Statistics) -> Transitions:
        ngrams = Ngrams.of(statistics, self.order)
        seen, _ = _add_lambda(ngrams, 0)
        return ngrams.transitions(seen, np.full(len(ngrams.totals), self.floor))


@register_part("add-lambda.v1")
@dataclass(frozen=True)
class AddLambdaTransitions:
    """q(s|h) = (c(h,s) + λ) / (c(h) + λS), with λ the `smoothing`.

    If there is an `offset`, what was never seen gets that instead.
    """

    order: int = constant(2, 1, 2)
    smoothing: float = constant(0.04, 0, 1e6)
    offset: float | None = constant(None, 0, 1)

    def transitions(self, statistics: Statistics) -> Transitions:
        ngrams = Ngrams.of(statistics, self.order)
        seen, unseen = _add_lambda(ngrams, self.smoothing)
        if self.offset is not None:
            unseen[:] = self.offset
        return ngrams.transitions(seen, unseen)


@register_part("split-trigram.v1")
@dataclass(frozen=True)
class SplitTrigramTransitions:
    """Add-λ trigrams; an unseen (u, v, s) gets `weight` * q(v|u) * q(s|v), from add-λ bigrams."""

    smoothing: float = constant(0.04, 0, 1e6)
    weight: float = constant(1.0, 0, 1e6)

    def transitions(self, statistics: Statistics) -> Transitions:
        bigram = np.exp(AddLambdaTransitions(1, self.smoothing).transitions(statistics).bigram)
        first_pair = bigram.copy()
        first_pair[statistics.boundary, statistics.boundary] = (
            1  # one start always follows the other
        )
        trigrams = Ngrams.of(statistics, 2)
        seen, _ = _add_lambda(trigrams, self.smoothing)
        return trigrams.transitions(seen, self.weight * first_pair.ravel(), bigram)
