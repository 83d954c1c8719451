"""The runs of states that the classic transition estimators count, and the tables they fill."""

from dataclasses import dataclass

import numpy as np

from .._arrays import Floats, Ints, safe_log, sum_by
from ..decoding._tables import Gains, Transitions
from ._statistics import Statistics


def ratio(counts: Floats, totals: Floats | float, otherwise: float = 0.0) -> Floats:
    """Divide, giving `otherwise` where the total is not above 0."""
    result = np.full(np.broadcast_shapes(np.shape(counts), np.shape(totals)), otherwise)
    return np.divide(counts, totals, out=result, where=np.greater(totals, 0))


@dataclass(frozen=True)
class Ngrams:
    """The n distinct events "this state follows this context" that were seen, in order.

    contexts: (n,) the state before, or for trigrams `s1 * S + s2`.  states, counts: (n,).
    totals: (S,) or (S * S,) the count of each context.
    """

    n_states: int
    contexts: Ints
    states: Ints
    counts: Floats
    totals: Floats

    @classmethod
    def of(cls, statistics: Statistics, order: int) -> "Ngrams":
        """Return the bigrams for order 1 and the trigrams for order 2."""
        size = statistics.n_states
        contexts: Ints
        states: Ints
        if order == 1:
            contexts, states = np.nonzero(statistics.state_bigrams)
            counts = statistics.state_bigrams[contexts, states]
        else:
            (first, second, states), counts = statistics.state_trigrams
            contexts = first * size + second
        return cls(size, contexts, states, counts, sum_by(contexts, counts, size**order))

    @property
    def previous(self) -> Ints:
        """(n,) the last state of each event's context."""
        return self.contexts % self.n_states

    def per_context(self, values: Floats) -> Floats:
        """Sum a value of each event over its context."""
        return sum_by(self.contexts, values, len(self.totals))

    def transitions(self, seen: Floats, unseen: Floats, lower: Floats | None = None) -> Transitions:
        """Give each event its probability in `seen`, and any other `unseen[context] * lower`.

        lower: (S, S) by the previous and the next state; 1 if it is left out.
        """
        size = self.n_states
        scores = np.zeros((size, size)) if lower is None else safe_log(lower)
        if len(self.totals) == size:
            scores += safe_log(unseen)[:, None]
            scores[self.contexts, self.states] = safe_log(seen)
            return Transitions(scores)
        backoff = safe_log(unseen)
        gains = safe_log(seen) - backoff[self.contexts] - scores[self.previous, self.states]
        gained = Gains(self.contexts, self.states, gains)
        return Transitions(scores, backoff.reshape(size, size), gained)
