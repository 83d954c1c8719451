"""A worker: all that changes while one thread tags with a model."""

from collections.abc import Sequence
from itertools import chain

import numpy as np

from .._arrays import Ints
from .._errors import CorpusError
from ..decoding._batch import DOCUMENT_START, Batch
from ..lexicon._spellings import Spellings
from ..lexicon._type_cache import TypeCache

# New words kept before they are forgotten: a few megabytes, and more than a book has.
CAPACITY = 20_000


class Worker:
    """Turns tokens into batches. A batch is good until its worker makes the next."""

    def __init__(self, cache: TypeCache) -> None:
        self.cache = cache

    def batch(self, sentences: Sequence[Sequence[str]]) -> Batch:
        """Prepare lists of words, each one sentence that stands alone."""
        if str in set(map(type, sentences)):
            raise CorpusError("Each sentence must be a list of words, not a string.")
        words = list(chain.from_iterable(sentences))
        starts = np.full(len(words) + 1, -1, np.int8)
        starts[np.cumsum([0, *map(len, sentences)])] = DOCUMENT_START
        type_ids = self.cache.of_words(words)
        return Batch.of_types(self.cache.types, type_ids, starts[:-1])

    def batch_of_ids(
        self,
        ids: Ints,
        spellings: Spellings,
        starts: Ints,
        given: Ints | None = None,
    ) -> Batch:
        """Prepare tokens given as 64-bit hashes."""
        type_ids = self.cache.of_ids(ids, spellings)
        return Batch.of_types(self.cache.types, type_ids, starts, given)
