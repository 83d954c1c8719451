"""The default model's transitions and emissions, smoothed by Witten-Bell interpolation.

    p(x|h) = (c(h,x) + m d(h) q(x)) / (c(h) + m d(h))

c is a count, d(h) the number of distinct x seen after h, q the distribution backed off to, and m
the `smoothing` constant. In logs that is log q(x) + backoff(h) + gain(h,x), and the gain of an
unseen x is 0.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ..._arrays import Floats, Ints, sum_by
from ...counts._grouping import sum_rows
from ...counts._statistics import Statistics
from ...decoding._tables import Emissions, Gains, Transitions
from .._registry import constant, register_part

_TINY = 1e-6


def _interpolate(
    contexts: Ints, counts: Floats, lower: Floats, n_contexts: int, smoothing: float
) -> tuple[Floats, Floats]:
    """Return each context's backoff and each seen event's gain; `lower` is the event's q."""
    totals = sum_by(contexts, counts, n_contexts)
    # An event seen a fraction of a time is that fraction of a distinct event.
    reserved = smoothing * sum_by(contexts, np.minimum(counts, 1), n_contexts)
    backoff = np.zeros(n_contexts)
    seen = np.flatnonzero(totals)
    backoff[seen] = -np.log1p(totals[seen] / reserved[seen])
    return backoff, np.log1p(counts / (reserved[contexts] * lower))


def _smooth_rows(counts: Floats, lower: Floats, smoothing: float) -> Floats:
    reserved = smoothing * np.minimum(counts, 1).sum(axis=1, keepdims=True) + 1e-12
    return (counts + reserved * lower) / (counts.sum(axis=1, keepdims=True) + reserved)


def _next_state(statistics: Statistics, smoothing: float) -> Floats:
    """(S, S) P(s3 | s2), backed off to P(s3 | tag of s2) and then to P(s3)."""
    by_state = statistics.state_bigrams
    by_tag = np.zeros((statistics.n_tags + 1, statistics.n_states))
    for state, tag in enumerate(statistics.state_tags.tolist()):
        by_tag[tag] += by_state[state]
    # Unknown words take plain states, so those stay possible where every word is lexicalised.
    unigram = statistics.state_counts + 0.5
    after_tag = _smooth_rows(by_tag, unigram / unigram.sum(), smoothing)
    return _smooth_rows(by_state, after_tag[statistics.state_tags], smoothing)


@register_part("witten-bell.v1")
@dataclass(frozen=True)
class WittenBellTransitions:
    """Backs off (s1, s2) to (tag of s1, s2), s2, the tag of s2, and no context.

    `state_smoothing` is the m of the first step, `tag_smoothing` of the second.
    """

    smoothing: float = constant(4.0, _TINY)
    tag_smoothing: float = constant(12.0, _TINY)
    state_smoothing: float = constant(30.0, _TINY)
    order: int = constant(2, 1, 2)

    def transitions(self, statistics: Statistics) -> Transitions:
        bigram = _next_state(statistics, self.smoothing)
        if self.order == 1:
            return Transitions(np.log(bigram))
        size, tags = statistics.n_states, statistics.state_tags
        (first, second, third), counts = statistics.state_trigrams

        (tag_rows, nexts), tag_counts = sum_rows([tags[first] * size + second, third], counts)
        tag_backoff, gains = _interpolate(
            tag_rows,
            tag_counts,
            bigram[tag_rows % size, nexts],
            (statistics.n_tags + 1) * size,
            self.tag_smoothing,
        )
        by_tag = Gains(tag_rows, nexts, gains)
        backoff = tag_backoff.reshape(-1, size)[tags]
        if size == statistics.n_tags + 1:  # no lexicalised states: the two contexts are one
            return Transitions(np.log(bigram), backoff, by_tag=by_tag)

        rows = first * size + second
        tag_rows = tags[first] * size + second
        lower = bigram[second, third] * np.exp(tag_backoff[tag_rows] + by_tag.at(tag_rows, third))
        state_backoff, gains = _interpolate(rows, counts, lower, size**2, self.state_smoothing)
        backoff += state_backoff.reshape(size, size)
        return Transitions(np.log(bigram), backoff, Gains(rows, third, gains), by_tag)


@register_part("contextual.v1")
@dataclass(frozen=True)
class ContextualEmissions:
    """P(word | previous state, state) times P(next state | word, state) / P(next state | state).

    `guess_weight` is how many tokens the guessers' opinion counts for in a known word's tags.
    A smoothing of None leaves that neighbour out.
    """

    guess_weight: float = constant(1.0)
    previous_smoothing: float | None = constant(3.0, _TINY)
    next_smoothing: float | None = constant(6.0, _TINY)

    def emissions(self, statistics: Statistics, guess_known: Callable[[], Floats]) -> Emissions:
        plain = ~statistics.is_lexicalised
        totals, entries = statistics.key_counts, (statistics.entry_keys, statistics.entry_tags)
        # One table of words by tags becomes in turn counts, probabilities and scores.
        table = guess_known()
        table *= self.guess_weight
        table[entries] += statistics.entry_counts
        table *= (plain * totals / (totals + self.guess_weight))[:, None]
        # Unknown words keep the mass that words seen once have, and a little for every tag.
        tag_mass = table.sum(axis=0) + table.sum(axis=0, where=totals[:, None] <= 1) + 0.5
        table /= tag_mass
        table[entries] += ~plain[statistics.entry_keys]
        entry_probabilities = table[entries]
        with np.errstate(divide="ignore"):
            known = np.log(table, out=table)
        return Emissions(
            known,
            np.log(statistics.tag_prior / tag_mass),
            *self._previous(statistics, entry_probabilities),
            *self._next(statistics),
        )

    def _previous(self, statistics: Statistics, lower: Floats) -> tuple[Floats | None, Gains]:
        if self.previous_smoothing is None:
            return None, Gains()
        size = statistics.n_states
        entries, previous, counts = _plain_neighbours(statistics, -1)
        contexts = previous * size + statistics.entry_states[entries]
        backoff, gains = _interpolate(
            contexts, counts, lower[entries], size * size, self.previous_smoothing
        )
        return backoff.reshape(size, size), Gains(entries, previous, gains)

    def _next(self, statistics: Statistics) -> tuple[Floats | None, Gains]:
        if self.next_smoothing is None:
            return None, Gains()
        entries, following, counts = _plain_neighbours(statistics, 1)
        after_tag = statistics.state_bigrams[: statistics.n_tags]
        states = statistics.entry_states[entries]
        lower = after_tag[states, following] / after_tag.sum(axis=1)[states]
        backoff, gains = _interpolate(
            entries, counts, lower, len(statistics.entry_keys), self.next_smoothing
        )
        return backoff, Gains(entries, following, gains)


def _plain_neighbours(statistics: Statistics, offset: int) -> tuple[Ints, Ints, Floats]:
    """Leave out lexicalised entries: their states already say all there is about the word."""
    (entries, states), counts = statistics.entry_neighbours(offset)
    plain = statistics.entry_states[entries] < statistics.n_tags
    return entries[plain], states[plain], counts[plain]
