"""A bounded cache from spellings, and from their 64-bit ids, to word types."""

import threading
import zlib
from collections.abc import Callable, Sequence
from itertools import repeat
from typing import TYPE_CHECKING

import numpy as np

from .._arrays import Ints
from .._id_table import IdTable
from ..decoding._type_table import WordTypes
from ..lexicon._reading import FIXED_TAG, KEY, SHAPE, Readings
from ..parts.guessers._affixes import outlines
from ..text._spelling import fold

if TYPE_CHECKING:
    from ..training._estimation import Engine

# New spellings kept before the cache starts afresh: a few megabytes, and more than a book has.
CAPACITY = 20_000


def tag_codes(labels: Sequence[str]) -> Ints:
    """Number each tag by its name alone."""
    return np.array([zlib.crc32(label.encode("utf-8", "replace")) for label in labels], np.uint32)


class Generation:
    """The known words, and the new ones met since the cache last started afresh.

    pos_rows: (capacity,) each type's row in the POS table.
    """

    def __init__(self, engine: "Engine", capacity: int) -> None:
        self._engine = engine
        statistics = engine.statistics
        n_types = len(statistics.keys) + capacity
        self.types = WordTypes(
            engine.entries,
            np.searchsorted(statistics.entry_keys, np.arange(len(statistics.keys) + 1)).astype(
                "i4"
            ),
            statistics.key_counts,
            statistics.state_counts,
            tag_codes(statistics.labels),
            statistics.verb_tags.astype(np.uint8),
            engine.method.search.prune,
            n_types,
        )
        self.pos_rows = np.zeros(n_types + 1, np.int32)
        self._append(engine.lexicon.known())
        closing_key = engine.lexicon.usual_closing_key()
        self.types.closing_type = -1 if closing_key is None else closing_key + 1
        self.by_spelling = dict(engine.spelling_types)
        self.by_id = IdTable(len(self.by_spelling))
        self.room = capacity

    def add(self, words: Sequence[str]) -> None:
        """Give a type to each of these distinct new spellings."""
        key_ids = self._engine.statistics.key_ids
        keys = list(map(fold, words))
        type_ids = {key: key_ids[key] + 1 for key in keys if key in key_ids}
        new = [key for key in dict.fromkeys(keys) if key not in type_ids]
        if new:
            type_ids.update(
                zip(new, range(self.types.size, self.types.size + len(new)), strict=True)
            )
            self._append(self._engine.lexicon.read(new))
        self.by_spelling.update(zip(words, map(type_ids.__getitem__, keys), strict=True))
        self.room -= len(words)

    def _append(self, readings: Readings) -> None:
        keys, shapes = readings.keys, np.ascontiguousarray(readings.facts[:, SHAPE])
        first = self.types.size
        is_new = (readings.facts[:, KEY] < 0) | (readings.facts[:, FIXED_TAG] >= 0)
        self.pos_rows[first : first + len(keys)] = self._engine.pos_map.rows(keys, shapes, is_new)
        scores = self._engine.word_scores(keys, readings.facts[:, KEY], shapes)
        # To its neighbours, a word with a stand-in is that stand-in.
        known = self._engine.statistics.keys
        key_ids = readings.facts[:, KEY].tolist()
        forms = [known[i] if i >= 0 else key for key, i in zip(keys, key_ids, strict=True)]
        self.types.extend(keys, outlines(forms, shapes), readings.facts, scores)


class TypeCache:
    """Lookups take no lock. A caller keeps the generation its type ids came from, so another
    thread may start a new one meanwhile."""

    def __init__(self, engine: "Engine") -> None:
        self._engine = engine
        self._lock = threading.Lock()
        self.current = Generation(engine, CAPACITY)

    def of_words(self, words: Sequence[str]) -> tuple[Generation, Ints]:
        """Return the type of each word."""
        generation = self.current
        type_ids = _look_up(generation, words)
        missing = np.flatnonzero(type_ids < 0)
        if not len(missing):
            return generation, type_ids
        new = [words[place] for place in missing.tolist()]
        with self._lock:
            if self._admit(generation, new):
                type_ids[missing] = _look_up(generation, new)
                return generation, type_ids
            self._start_afresh(words)
            return self.current, _look_up(self.current, words)

    def of_ids(
        self, ids: Ints, spell: Callable[[int], str], id_of: Callable[[str], int]
    ) -> tuple[Generation, Ints]:
        """Return the type of each id; `spell` gives the word behind one, and `id_of` undoes it."""
        generation = self.current
        if not generation.by_id.size:
            self._start_ids(generation, id_of)
        type_ids, missing = generation.by_id.look_up(ids)
        if not missing:
            return generation, type_ids
        words = list(map(spell, missing))
        with self._lock:
            if not self._admit(generation, words):
                missing = np.unique(ids).tolist()
                words = list(map(spell, missing))
                self._start_afresh(words)
                self._start_ids(generation := self.current, id_of)
            generation.by_id.update(missing, list(map(generation.by_spelling.__getitem__, words)))
        return generation, generation.by_id.look_up(ids)[0]

    def _start_ids(self, generation: Generation, id_of: Callable[[str], int]) -> None:
        """Hashing the known words at once is far cheaper than spelling each when first met."""
        known = self._engine.spelling_types
        generation.by_id.update(list(map(id_of, known)), list(known.values()))

    def _admit(self, generation: Generation, words: Sequence[str]) -> bool:
        new = [word for word in dict.fromkeys(words) if word not in generation.by_spelling]
        if len(new) > generation.room:
            return False
        if new:
            generation.add(new)
        return True

    def _start_afresh(self, words: Sequence[str]) -> None:
        generation = Generation(self._engine, max(CAPACITY, len(set(words))))
        self._admit(generation, words)
        self.current = generation


def _look_up(generation: Generation, words: Sequence[str]) -> Ints:
    return np.fromiter(map(generation.by_spelling.get, words, repeat(-1)), np.int32, len(words))
