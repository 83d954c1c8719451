"""Decides which known word, if any, a spelling is, and how it behaves in a sentence."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from .._arrays import Ints, sum_by
from ..counts._statistics import Statistics
from ..decoding._type_table import Flag
from ..hindi._address import INTERJECTIONS, imperative_stand_ins
from ..hindi._characters import DANDA
from ..hindi._shapes import (
    LETTERS_FOR_DANDA,
    POSTPOSITIONS,
    STAND_INS,
    Shape,
    ends_sentence,
    first_word,
    is_plain_word,
    leading_letters,
    shape_of,
)
from ..text._words import always_keeps_dot, may_keep_dot

# The columns of `Readings.facts`.
KEY, SHAPE, FLAGS, FIXED_TAG = range(4)

_WELL_KNOWN_COUNT = 5
_CLOSING_MARKS = (DANDA, ".", "?", "!")
_SHAPE_FLAGS = {
    Shape.PUNCT: int(Flag.TRAILS),
    Shape.LATIN: int(Flag.CONTINUES),
    Shape.CAPITALISED: int(Flag.CONTINUES),
}
_KEY_FLAGS = {
    **dict.fromkeys(POSTPOSITIONS, int(Flag.CONTINUES)),
    **dict.fromkeys(LETTERS_FOR_DANDA, int(Flag.MAY_CLOSE)),
    **dict.fromkeys(_CLOSING_MARKS, int(Flag.CLOSES | Flag.ENDS)),
    ".": int(Flag.CLOSES),  # alone it may follow an abbreviation, so it restarts nothing
    **dict.fromkeys((",", "-", ";"), int(Flag.TRAILS | Flag.CONTINUES)),
}
_SPECIAL_WORDS = {*_KEY_FLAGS, *STAND_INS, *INTERJECTIONS}
_PLAIN_FACTS = int(Shape.WORD), 0, -1


@dataclass(frozen=True)
class Readings:
    """How n spellings are read.

    keys: the word each is read as.
    facts: (n, 4) the number of the known key that scores it or -1, its own shape, its flags, and
        the tag it takes whatever the context or -1.
    """

    keys: list[str]
    facts: Ints


class Lexicon:
    """The known keys, and the reading of everything else."""

    def __init__(self, statistics: Statistics) -> None:
        self._statistics = statistics
        self._key_ids = statistics.key_ids
        self._shape_tags = statistics.shape_priors.argmax(axis=1).tolist()
        shape_counts = sum_by(statistics.key_shapes, statistics.key_counts, len(Shape))
        self._has_context = (shape_counts >= _WELL_KNOWN_COUNT).tolist()

    def known(self) -> Readings:
        """Read each known key as itself."""
        keys, shapes = self._statistics.keys, self._statistics.key_shapes
        flags = np.array([_SHAPE_FLAGS.get(shape, 0) for shape in Shape])[shapes]
        facts = np.column_stack([np.arange(len(keys)), shapes, flags, np.full(len(keys), -1)])
        for key in _SPECIAL_WORDS & self._key_ids.keys():
            facts[self._key_ids[key]] = self._read(key)[1]
        return Readings(keys, facts.astype(np.int32))

    def read(self, keys: Sequence[str]) -> Readings:
        """Read folded words."""
        words, facts = zip(*map(self._read, keys), strict=True)
        return Readings(list(words), np.array(facts, np.int32))

    def usual_closing_key(self) -> int | None:
        """Return the mark that most often closes a sentence, if most sentences are closed."""
        statistics = self._statistics
        last = statistics.trigram_entries[1]
        at_end = (statistics.trigram_states[2] == statistics.boundary) & (last >= 0)
        counts = sum_by(
            statistics.entry_keys[last[at_end]],
            statistics.trigram_counts[at_end],
            len(statistics.keys),
        )
        marks = [self._key_ids[mark] for mark in _CLOSING_MARKS if mark in self._key_ids]
        if 2 * counts[marks].sum() <= statistics.state_counts[statistics.boundary]:
            return None
        return max(marks, key=lambda mark: counts[mark])

    def _read(self, key: str) -> tuple[str, tuple[int, int, int, int]]:
        if key not in _SPECIAL_WORDS and is_plain_word(key):
            forms = (key, *imperative_stand_ins(key, self._key_ids))
            key_id = next((self._key_ids[form] for form in forms if form in self._key_ids), -1)
            return key, (key_id, *_PLAIN_FACTS)
        shape = shape_of(key)
        flags = 0
        if key not in self._key_ids and shape != Shape.URL:
            flags = int(Flag.ENDS) if ends_sentence(key) else 0
            bare = self._without_punctuation(key, shape)
            if bare != key:
                key, shape = bare, shape_of(bare)
        flags |= _KEY_FLAGS.get(key) or _SHAPE_FLAGS.get(shape, 0)
        key_id = self._key_ids.get(key, -1)
        fixed_tag = -1
        if shape == Shape.SPACE:
            flags, fixed_tag = int(Flag.OUTSIDE), self._statistics.boundary
        elif stand_in := self._stand_in(key):
            if shape != shape_of(stand_in):
                fixed_tag = self._shape_tags[shape]
            key_id = self._key_ids[stand_in]
        elif key in INTERJECTIONS and self._is_only_a_cry(key_id):
            flags, fixed_tag = int(Flag.OUTSIDE), self._statistics.tag_pos.index("INTJ")
        elif key_id < 0 and shape in (Shape.PUNCT, Shape.SYMBOL) and not self._has_context[shape]:
            flags, fixed_tag = flags | int(Flag.OUTSIDE), self._shape_tags[shape]
        return key, (key_id, shape, flags, fixed_tag)

    def _without_punctuation(self, key: str, shape: Shape) -> str:
        if shape == Shape.PUNCT:
            return next((mark for mark in key if mark in f"{DANDA}?!"), key)
        if shape in (Shape.NUMBER, Shape.SYMBOL):
            return key.rstrip(f"{DANDA}?!,;") or key
        word = first_word(key)
        stem = leading_letters(word)
        rest = word[len(stem) :]
        is_initial = rest[:1] == "." and (always_keeps_dot(stem) or may_keep_dot(stem))
        is_compound = rest[:1].isalnum() or (rest[:1] == "-" and len(rest) > 1)
        if word in self._key_ids or is_initial or is_compound or not self._is_well_known(stem):
            return word
        return stem

    def _stand_in(self, key: str) -> str | None:
        """Return the well-known word that scores a token the corpus lacks."""
        if key in self._key_ids:
            return None
        return next(filter(self._is_well_known, STAND_INS.get(key, ())), None)

    def _is_only_a_cry(self, key_id: int) -> bool:
        """Whether there is a tag for interjections, and the corpus gave this word no other."""
        statistics = self._statistics
        tags = statistics.entry_tags[statistics.entry_keys == key_id].tolist()
        return "INTJ" in statistics.tag_pos and {statistics.tag_pos[t] for t in tags} <= {"INTJ"}

    def _is_well_known(self, key: str) -> bool:
        key_id = self._key_ids.get(key)
        return key_id is not None and self._statistics.key_counts[key_id] >= _WELL_KNOWN_COUNT
