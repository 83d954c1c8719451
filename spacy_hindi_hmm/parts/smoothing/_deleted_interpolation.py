"""TnT's transitions, and emissions that see the previous tag, weighed by deleted interpolation.

Brants (2000): each event adds its count to the weight of the estimate that predicts it best once
the event itself is left out, the one with the largest (c - 1) / (c_context - 1).
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from ..._arrays import Floats, sum_by
from ...counts._ngrams import Ngrams, ratio
from ...counts._statistics import Statistics
from ...decoding._tables import Emissions, Gains, Transitions
from .._registry import constant, register_part
from ._counted_emissions import relative_frequencies

# A tiny corpus can give the simplest estimate no weight, and then nothing new would be possible.
_LEAST_WEIGHT = 1e-9


def interpolation_weights(estimates: Sequence[tuple[Floats, Floats | float]]) -> Floats:
    """Weigh estimates, given for each event as (c, c_context), simplest first; a tie goes to the
    simpler. The counts of the last are those of the events themselves."""
    left_out = [ratio(np.maximum(counts - 1, 0), totals - 1) for counts, totals in estimates]
    weights = sum_by(np.argmax(left_out, axis=0), estimates[-1][0], len(estimates))
    weights[0] = max(weights[0], _LEAST_WEIGHT * (weights.sum() or 1))
    return weights / weights.sum()


@register_part("deleted-interpolation.v1")
@dataclass(frozen=True)
class InterpolatedTransitions:
    """q(s|u,v) = λ1 P(s) + λ2 P(s|v) + λ3 P(s|u,v); each P is a relative frequency, or 0 in a
    context that was never seen. Order 1 has no third term."""

    order: int = constant(2, 1, 2)

    def transitions(self, statistics: Statistics) -> Transitions:
        unigrams, bigrams = statistics.state_counts, statistics.state_bigrams
        after = bigrams.sum(axis=1)
        events = Ngrams.of(statistics, self.order)
        previous, states = events.previous, events.states
        estimates = [
            (unigrams[states], unigrams.sum()),
            (bigrams[previous, states], after[previous]),
            (events.counts, events.totals[events.contexts]),
        ]
        weights = interpolation_weights(estimates[: self.order + 1])
        lower = weights[0] * unigrams / unigrams.sum() + weights[1] * ratio(bigrams, after[:, None])
        seen = lower[previous, states]
        if self.order == 2:
            seen += weights[2] * ratio(*estimates[2])
        return events.transitions(seen, np.ones(len(events.totals)), lower)


@register_part("previous-tag.v1")
@dataclass(frozen=True)
class PreviousTagEmissions:
    """e(x|p,s) = θ1 P(x|s) + θ2 P(x|p,s), where p is the state before s."""

    def emissions(self, statistics: Statistics, guess_known: Callable[[], Floats]) -> Emissions:
        size = statistics.n_states
        (entries, previous), counts = statistics.entry_neighbours(-1)
        plain = statistics.entry_states[entries] < statistics.boundary
        entries, previous, counts = entries[plain], previous[plain], counts[plain]
        states = statistics.entry_states[entries]
        contexts = previous * size + states
        alone = statistics.entry_counts[entries], statistics.state_counts[states]
        in_context = counts, sum_by(contexts, counts, size * size)[contexts]
        weights = interpolation_weights([alone, in_context])
        backoff = np.zeros((size, size))
        backoff[:, : statistics.boundary] = np.log(weights[0])
        gains = np.log1p(weights[1] * ratio(*in_context) / (weights[0] * ratio(*alone)))
        return replace(
            relative_frequencies(statistics),
            previous_backoff=backoff,
            previous=Gains(entries, previous, gains),
        )
