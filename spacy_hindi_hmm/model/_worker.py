"""A worker: all that changes while one thread tags with a model."""

import functools
from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import chain
from typing import Protocol

import numpy as np

from .._arrays import Ints
from .._errors import CorpusError
from ..decoding._batch import DOCUMENT_START, Batch
from ..decoding._readings import Readings
from ..lexicon._spellings import Respellings, Spellings
from ..lexicon._type_cache import TypeCache

# New words kept before they are forgotten: a few megabytes, and more than a book has.
CAPACITY = 20_000


class Rereads(Protocol):
    def read(self, batch: Batch, generation: int, weigh: bool) -> Readings: ...


class Worker:
    """Turns tokens into batches. A batch is good until its worker makes the next.

    `make_rereader`, if the model has one, is called at the first word in Latin letters.
    """

    def __init__(
        self, cache: TypeCache, make_rereader: Callable[[], Rereads] | None = None
    ) -> None:
        self.cache = cache
        self._rereader = make_rereader and functools.cache(make_rereader)

    def batch(self, sentences: Sequence[Sequence[str]], weigh: bool = False) -> Batch:
        """Prepare lists of words, each one sentence that stands alone."""
        if str in set(map(type, sentences)):
            raise CorpusError("Each sentence must be a list of words, not a string.")
        words = list(chain.from_iterable(sentences))
        starts = np.full(len(words) + 1, -1, np.int8)
        starts[np.cumsum([0, *map(len, sentences)])] = DOCUMENT_START
        ids = np.fromiter(map(hash, words), np.int64, len(words)).view(np.uint64)
        spellings = Spellings(lambda places: [words[place] for place in places])
        return self.batch_of_ids(ids, spellings, starts[:-1], weigh=weigh)

    def batch_of_ids(
        self,
        ids: Ints,
        spellings: Spellings,
        starts: Ints,
        given: Ints | None = None,
        weigh: bool = False,
    ) -> Batch:
        """Prepare tokens given as 64-bit hashes. `weigh` asks for the shares of their readings."""
        type_ids = self.cache.of_ids(ids, spellings)
        batch = Batch.of_types(self.cache.types, type_ids, starts, given)
        if self._rereader is None or not batch.types.count_flags(type_ids)[1]:
            return batch
        readings = self._rereader().read(batch, self.cache.generation, weigh)
        word_ids = readings.table.word_ids[readings.numbers]
        numbers = np.where(word_ids, readings.numbers, -1)
        respellings = Respellings(spellings, numbers, readings.table.words)
        type_ids = self.cache.of_ids(np.where(word_ids, word_ids, ids), respellings)
        return replace(Batch.of_types(self.cache.types, type_ids, starts, given), readings=readings)
