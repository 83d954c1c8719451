"""The tables of log scores that estimators make and the decoder reads."""

from dataclasses import dataclass, field

import numpy as np

from .._arrays import Floats, Ints


@dataclass(frozen=True)
class Gains:
    """A sparse matrix of log scores, 0 where nothing is listed; ordered by row, then column."""

    rows: Ints = field(default_factory=lambda: np.zeros(0, np.int64))
    columns: Ints = field(default_factory=lambda: np.zeros(0, np.int64))
    values: Floats = field(default_factory=lambda: np.zeros(0))

    def at(self, rows: Ints, columns: Ints) -> Floats:
        """Look up many cells at once; the arguments broadcast."""
        wanted = (np.asarray(rows, np.int64) << 20) + columns
        codes = np.append((self.rows.astype(np.int64) << 20) + self.columns, 2**62)
        places = np.searchsorted(codes, wanted)
        return np.where(codes[places] == wanted, np.append(self.values, 0)[places], 0)


@dataclass(frozen=True)
class Transitions:
    """log P(s3 | s1, s2) over S states, in a form that stores only what was seen:

        bigram[s2, s3] + backoff[s1, s2] + by_state[s1 * S + s2, s3] + by_tag[tag(s1) * S + s2, s3]

    The boundary state is "start" as s1 or s2, and "stop" as s3.
    bigram, backoff: (S, S); a first-order model has no `backoff` and no gains.
    """

    bigram: Floats
    backoff: Floats | None = None
    by_state: Gains = field(default_factory=Gains)
    by_tag: Gains = field(default_factory=Gains)

    @property
    def order(self) -> int:
        return 1 if self.backoff is None else 2

    def scores(self, state_tags: Ints, first: Ints, second: Ints, third: Ints) -> Floats:
        """Evaluate the formula above; the states broadcast."""
        n_states = len(self.bigram)
        return (
            self.bigram[second, third]
            + (0 if self.backoff is None else self.backoff[first, second])
            + self.by_state.at(first * n_states + second, third)
            + self.by_tag.at(state_tags[first] * n_states + second, third)
        )


@dataclass(frozen=True)
class Emissions:
    """The log score of a word in state s, between the states p and n:

        known[key, tag(s)] + previous_backoff[p, s] + previous[entry, p]
                           + next_backoff[entry] + next[entry, n]

    An unknown word has no entry, and starts from `unknown[tag] + log P(tag|word) - log P(tag)`.
    known: (K, T) log P(word | state); -inf where the tag is no candidate.  unknown: (T,).
    previous_backoff: (S, S).  next_backoff: (E,).
    """

    known: Floats
    unknown: Floats
    previous_backoff: Floats | None = None
    previous: Gains = field(default_factory=Gains)
    next_backoff: Floats | None = None
    next: Gains = field(default_factory=Gains)
