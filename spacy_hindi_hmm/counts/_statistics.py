"""Counts as estimators see them: spellings folded into keys, and tags refined into states."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import compress

import numpy as np

from .._arrays import Bools, Floats, Ints, sum_by
from ..text._shapes import EXPECTED_POS, NEAREST_SHAPE, Shape
from ..text._speller import Speller
from ._counts import Counts
from ._grouping import sum_rows

# Words seen this often or less are the ones that unknown words resemble (Brants 2000).
RARE_COUNT = 10
# A word needs this many tokens before states of its own can be estimated.
_LEXICALISED_MIN_COUNT = 8


@dataclass(frozen=True)
class Vocabulary:
    """The spellings of a corpus, folded once.

    keys: the distinct folded forms.  shapes: (keys,).  key_of_word: (spellings,) index into keys.
    """

    speller: Speller
    keys: list[str]
    shapes: Ints
    key_of_word: Ints

    @classmethod
    def of(cls, words: Sequence[str], speller: Speller) -> "Vocabulary":
        numbers: dict[str, int] = {}
        key_of_word = [numbers.setdefault(key, len(numbers)) for key in map(speller.fold, words)]
        shapes = np.fromiter(map(speller.shape_of, numbers), np.int32, len(numbers))
        return cls(speller, list(numbers), shapes, np.array(key_of_word, np.int32))


class Statistics:
    """Tables of counts over K keys, T tags, E entries and S states.

    An entry is a key with a tag it was seen with. States 0 to T-1 are the plain tags and state T
    is the sentence boundary; each entry of a lexicalised key has a further state of its own.

    keys, key_shapes, key_counts: (K,) the folded words that were seen with a tag.
    key_of_word: (len(counts.words),) the key of each spelling, or -1.
    entry_keys, entry_tags, entry_states, entry_counts: (E,) ordered by key, then tag.
    state_tags, state_counts: (S,).  tag_counts, tag_prior: (T,).  tag_pos: each tag's UPOS.
    trigram_entries, trigram_states: (3, N) by place in the trigram. The boundary has entry -1;
        an untagged word has entry -1 and state -1.  trigram_counts: (N,).
    min_count: a longer context that was seen less often is left out, to keep a large model small.
    """

    def __init__(
        self,
        counts: Counts,
        vocabulary: Vocabulary,
        tag_pos: Sequence[str],
        lexicalised: int,
        min_count: float = 0,
    ) -> None:
        self.speller = vocabulary.speller
        self.min_count = min_count
        self.labels = counts.labels
        self.tag_pos = tag_pos
        self.n_tags = self.boundary = n_tags = len(counts.labels)
        unit_counts = sum_by(counts.trigrams[:, 2], counts.weights, len(counts.units))
        tagged = np.flatnonzero(counts.units[:, 1] >= 0)
        unit_words, unit_tags = counts.units[tagged].T

        is_key = np.zeros(len(vocabulary.keys), bool)
        is_key[vocabulary.key_of_word[unit_words]] = True
        self.keys = list(compress(vocabulary.keys, is_key.tolist()))
        self.key_shapes = vocabulary.shapes[is_key]
        self.key_of_word = np.where(is_key, np.cumsum(is_key) - 1, -1)[vocabulary.key_of_word]

        codes = self.key_of_word[unit_words] * n_tags + unit_tags
        codes, entry_of_unit = np.unique(codes, return_inverse=True)
        self.entry_keys, self.entry_tags = np.divmod(codes, n_tags)
        self.entry_counts = sum_by(entry_of_unit, unit_counts[tagged], len(codes))
        self.key_counts = sum_by(self.entry_keys, self.entry_counts, len(self.keys))
        self.tag_counts = sum_by(self.entry_tags, self.entry_counts, n_tags)
        self.tag_prior = _normalised(self.tag_counts)

        frequent = np.argsort(-self.key_counts, kind="stable")[:lexicalised]
        self.is_lexicalised = np.zeros(len(self.keys), bool)
        self.is_lexicalised[frequent] = self.key_counts[frequent] >= _LEXICALISED_MIN_COUNT
        own = self.is_lexicalised[self.entry_keys]
        self.entry_states = np.where(own, n_tags + np.cumsum(own), self.entry_tags)
        self.state_tags = np.append(np.arange(n_tags + 1), self.entry_tags[own])
        self.n_states = len(self.state_tags)

        unit_entries = np.full(len(counts.units), -1)
        unit_entries[tagged] = entry_of_unit
        unit_states = np.append(self.entry_states, -1)[unit_entries]
        unit_states[0] = self.boundary
        self.trigram_entries = unit_entries[counts.trigrams.T]
        self.trigram_states = unit_states[counts.trigrams.T]
        self.trigram_counts = counts.weights
        self.state_counts = sum_by(self.entry_states, self.entry_counts, self.n_states)
        self.state_counts[self.boundary] = unit_counts[0]

    @cached_property
    def key_ids(self) -> dict[str, int]:
        """The number of each key."""
        return dict(zip(self.keys, range(len(self.keys)), strict=True))

    @cached_property
    def verb_tags(self) -> Bools:
        """(T,) the tags of verbs and auxiliaries; all tags where their POS is not known."""
        is_verb = np.isin(self.tag_pos, ["VERB", "AUX"])
        return is_verb if is_verb.any() else ~is_verb

    @cached_property
    def state_trigrams(self) -> tuple[list[Ints], Floats]:
        """The distinct runs of three tagged states, as three columns, and their counts."""
        whole = self.trigram_states.min(axis=0) >= 0
        return self._frequent([column[whole] for column in self.trigram_states], whole)

    @cached_property
    def state_bigrams(self) -> Floats:
        """(S, S) how often the column's state follows the row's."""
        _, before, after = self.trigram_states
        whole = (before >= 0) & (after >= 0)
        codes = before[whole] * self.n_states + after[whole]
        counts = sum_by(codes, self.trigram_counts[whole], self.n_states**2)
        return counts.reshape(self.n_states, self.n_states)

    def entry_neighbours(self, offset: int) -> tuple[list[Ints], Floats]:
        """The distinct (entry, state at `offset` -1 or 1 from it), as columns, and their counts."""
        entries, states = self.trigram_entries[1], self.trigram_states[1 + offset]
        whole = (entries >= 0) & (states >= 0)
        return self._frequent([entries[whole], states[whole]], whole)

    def _frequent(self, columns: list[Ints], trigrams: Bools) -> tuple[list[Ints], Floats]:
        columns, counts = sum_rows(columns, self.trigram_counts[trigrams])
        if not self.min_count:
            return columns, counts
        kept = counts >= self.min_count
        return [column[kept] for column in columns], counts[kept]

    def key_tag_counts(self) -> Floats:
        """(K, T) how often each key had each tag."""
        counts = np.zeros((len(self.keys), self.n_tags))
        counts[self.entry_keys, self.entry_tags] = self.entry_counts
        return counts

    @cached_property
    def shape_priors(self) -> Floats:
        """(shapes, T) P(tag | shape) for a word not seen in training, counted by word type."""
        shapes = self.key_shapes[self.entry_keys]
        totals = self.key_counts[self.entry_keys]
        # A new mark or number is like any other; a new word is only like the rare ones.
        closed = np.isin(shapes, [Shape.NUMBER, Shape.PUNCT, Shape.SYMBOL])
        shares = np.where(closed | (totals <= RARE_COUNT), self.entry_counts / totals, 0)
        counts = sum_by(shapes * self.n_tags + self.entry_tags, shares, len(Shape) * self.n_tags)
        counts = counts.reshape(len(Shape), self.n_tags)
        priors = np.empty_like(counts)
        for shape in Shape:
            like = priors[NEAREST_SHAPE.get(shape, Shape.WORD)] if shape else self.tag_prior
            expected = np.isin(self.tag_pos, EXPECTED_POS.get(shape, ()))
            if expected.any():
                like = _normalised(like * expected)
            priors[shape] = _normalised(counts[shape] + like)
        return priors


def _normalised(weights: Floats) -> Floats:
    """Scale to sum to 1, with no exact zero, so that every ratio and logarithm is finite."""
    weights = weights + 1e-9 * weights.sum()
    return weights / weights.sum()
