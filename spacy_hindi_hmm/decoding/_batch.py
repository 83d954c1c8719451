"""Tokens that are ready to decode."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import chain, pairwise
from typing import TypeVar

import numpy as np

from .._arrays import Ints
from .._errors import CorpusError
from ..model._worker import Generation, TypeCache
from ._lattice import Lattice

DOCUMENT_START = 2
_Item = TypeVar("_Item")


@dataclass(frozen=True)
class Batch:
    """Sentences end to end.

    type_ids: (n,) types of `generation`.  offsets: (sentences + 1,) from 0 to n.
    opens: (sentences,) 1 where a passage starts: a document, or a stretch of a long one.
    given: (n,) the tag each token must take or -1; None if no token has one.
    """

    generation: Generation
    type_ids: Ints
    offsets: Ints
    opens: Ints
    given: Ints | None = None

    @classmethod
    def of_types(
        cls, generation: Generation, type_ids: Ints, starts: Ints, given: Ints | None = None
    ) -> "Batch":
        """`starts` is DOCUMENT_START, 1 at another sentence's start, -1 inside a sentence, and 0
        where punctuation decides."""
        return cls(generation, type_ids, *generation.types.find_sentences(type_ids, starts), given)

    @classmethod
    def of_sentences(cls, cache: TypeCache, sentences: Sequence[Sequence[str]]) -> "Batch":
        """Prepare lists of words, each one sentence that stands alone."""
        if str in set(map(type, sentences)):
            raise CorpusError("Each sentence must be a list of words, not a string.")
        words = list(chain.from_iterable(sentences))
        starts = np.full(len(words) + 1, -1, np.int8)
        starts[np.cumsum([0, *map(len, sentences)])] = DOCUMENT_START
        return cls.of_types(*cache.of_words(words), starts[:-1])

    def lattice(self) -> Lattice:
        """Return the candidates of each token, before any rescoring."""
        return Lattice(self.generation.types, self.type_ids, self.offsets, self.opens)

    def sentences(self, first: int, last: int) -> "Batch":
        """Return the sentences from `first` up to, but not including, `last`."""
        begin, end = self.offsets[first], self.offsets[last]
        given = None if self.given is None else self.given[begin:end]
        offsets = self.offsets[first : last + 1] - begin
        opens = self.opens[first:last]
        return Batch(self.generation, self.type_ids[begin:end], offsets, opens, given)

    def chunks(self, size: int) -> list["Batch"]:
        """Cut between passages into pieces of about `size` tokens."""
        if len(self.type_ids) < 2 * size:
            return [self]
        firsts = np.append(np.flatnonzero(self.opens), len(self.opens))
        cuts = firsts[np.searchsorted(self.offsets[firsts], np.arange(0, len(self.type_ids), size))]
        bounds = sorted({0, *cuts.tolist(), len(self.opens)})
        return [self.sentences(first, last) for first, last in pairwise(bounds)]


def regroup(items: list[_Item], sentences: Sequence[Sequence[object]]) -> list[list[_Item]]:
    """Cut one item a token into one list a sentence."""
    ends = np.cumsum([0, *map(len, sentences)]).tolist()
    return [items[begin:end] for begin, end in pairwise(ends)]
