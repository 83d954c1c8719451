"""Emissions read straight from the counts: relative frequencies, add-λ and add-k.

c is a count, s a state and x a word. A lexicalised state emits its one word with probability 1.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ..._arrays import Floats, safe_log
from ...counts._ngrams import ratio
from ...counts._statistics import Statistics
from ...decoding._tables import Emissions
from .._registry import constant, register_part


def _known(statistics: Statistics, added: float, totals: Floats, unseen: Floats) -> Floats:
    """(K, T) log((c(s,x) + added) / totals[s]) for a seen pair, else the log score `unseen[s]`."""
    known = np.tile(unseen, (len(statistics.keys), 1))
    seen = ratio(statistics.entry_counts + added, totals[statistics.entry_tags])
    seen[statistics.entry_states > statistics.boundary] = 1
    known[statistics.entry_keys, statistics.entry_tags] = safe_log(seen)
    return known


def _plain_counts(statistics: Statistics) -> Floats:
    return statistics.state_counts[: statistics.n_tags]


def relative_frequencies(statistics: Statistics) -> Emissions:
    """Return c(s,x) / c(s). An unknown word is as likely as a word that was seen once."""
    totals = _plain_counts(statistics)
    known = _known(statistics, 0, totals, np.full(statistics.n_tags, -np.inf))
    return Emissions(known, np.log(statistics.tag_prior / np.maximum(totals, 1)))


@register_part("seen-tags.v1")
@dataclass(frozen=True)
class SeenTagEmissions:
    """e(x|s) = c(s,x) / c(s): a known word takes only the tags it was seen with."""

    def emissions(self, statistics: Statistics, guess_known: Callable[[], Floats]) -> Emissions:
        return relative_frequencies(statistics)


@register_part("add-lambda-emissions.v1")
@dataclass(frozen=True)
class AddLambdaEmissions:
    """e(x|s) = (c(s,x) + λ) / (c(s) + λT), with λ the `smoothing` and T the number of tags.

    A pair that was never seen gets `offset`.
    """

    smoothing: float = constant(0.04, 0, 1e6)
    offset: float = constant(1e-14, 0, 1)

    def emissions(self, statistics: Statistics, guess_known: Callable[[], Floats]) -> Emissions:
        totals = _plain_counts(statistics) + self.smoothing * statistics.n_tags
        unseen = safe_log(np.full(statistics.n_tags, self.offset))
        return Emissions(_known(statistics, self.smoothing, totals, unseen), unseen)


@register_part("add-k.v1")
@dataclass(frozen=True)
class AddKEmissions:
    """e(x|s) = (c(s,x) + k) / (c(s) + kV), with V the number of known words."""

    k: float = constant(0.1, 0, 1e6)

    def emissions(self, statistics: Statistics, guess_known: Callable[[], Floats]) -> Emissions:
        totals = _plain_counts(statistics) + self.k * len(statistics.keys)
        unseen = safe_log(ratio(np.array(self.k), totals))
        return Emissions(_known(statistics, self.k, totals, unseen), unseen)
