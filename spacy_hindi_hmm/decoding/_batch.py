"""Tokens that are ready to decode."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from .._arrays import Ints
from ._lattice import Lattice
from ._readings import Readings
from ._type_table import WordTypes

DOCUMENT_START = 2


@dataclass(frozen=True)
class Batch:
    """Sentences end to end.

    type_ids: (n,) rows of `types`.  offsets: (sentences + 1,) from 0 to n.
    opens: (sentences,) 1 where a passage starts: a document, or a stretch of a long one.
    given: (n,) the tag each token must take or -1; None if no token has one.
    readings: None if no word in Latin letters was read as another.
    """

    types: WordTypes
    type_ids: Ints
    offsets: Ints
    opens: Ints
    given: Ints | None = None
    readings: Readings | None = None

    @classmethod
    def of_types(
        cls, types: WordTypes, type_ids: Ints, starts: Ints, given: Ints | None = None
    ) -> "Batch":
        """`starts` is DOCUMENT_START, 1 at another sentence's start, and -1 inside a sentence."""
        return cls(types, type_ids, *types.find_sentences(type_ids, starts), given)

    def lattice(self) -> Lattice:
        """Return the candidates of each token, before any rescoring."""
        return Lattice(self.types, self.type_ids, self.offsets, self.opens)

    def sentences(self, first: int, last: int) -> "Batch":
        """Return the sentences from `first` up to, but not including, `last`."""
        begin, end = self.offsets[first], self.offsets[last]
        given = None if self.given is None else self.given[begin:end]
        offsets = self.offsets[first : last + 1] - begin
        readings = self.readings and self.readings[begin:end]
        opens = self.opens[first:last]
        return Batch(self.types, self.type_ids[begin:end], offsets, opens, given, readings)

    def chunks(self, size: int) -> list["Batch"]:
        """Cut between passages into pieces of about `size` tokens."""
        if len(self.type_ids) < 2 * size:
            return [self]
        firsts = np.append(np.flatnonzero(self.opens), len(self.opens))
        cuts = firsts[np.searchsorted(self.offsets[firsts], np.arange(0, len(self.type_ids), size))]
        bounds = sorted({0, *cuts.tolist(), len(self.opens)})
        return [self.sentences(first, last) for first, last in pairwise(bounds)]
