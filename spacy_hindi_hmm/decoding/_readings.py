"""What the words in Latin letters of a batch were read as."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from .._arrays import Ints, zeros

FOREIGN_FEATURES = "Foreign=Yes"


class Reading(NamedTuple):
    """A Hindi word has a `norm` and an English one a `lemma`. A name may have a `norm`.

    word: what the tagger sees in the token's place; "" for the token itself.
    tag: the likeliest, by its number.  pos: in UPOS; if it is not -1, it and `tag` stand.
    """

    word: str
    norm: str = ""
    lemma: str = ""
    tag: int = -1
    pos: int = -1


class ReadingTable:
    """Numbers up to `capacity` readings. A number never changes its meaning.

    codes: a hash of each reading.  word_ids: a hash of its `word`, or 0.
    The arrays have a last, empty row for the number -1.
    """

    def __init__(self, capacity: int) -> None:
        self.readings: list[Reading] = []
        self.words: list[str] = []
        self._numbers: dict[Reading, int] = {}
        self.codes, self.word_ids = zeros((2, capacity + 1), np.uint64)
        self._settled = zeros((capacity + 1, 2), np.int32)

    def number(self, reading: Reading) -> int:
        number = self._numbers.setdefault(reading, len(self.readings))
        if number == len(self.readings):
            self.readings.append(reading)
            self.words.append(reading.word)
            self.codes[number] = hash((reading.norm, reading.lemma)) % 2**64
            self.word_ids[number] = hash(reading.word) % 2**64
            if reading.word and reading.pos >= 0:
                self._settled[number] = reading.tag + 1, reading.pos + 1
        return number

    def settled(self, numbers: Ints, column: int) -> Ints:
        return self._settled[numbers, column] - 1


@dataclass(frozen=True)
class Readings:
    """numbers: (n,) each token's in `table`, or -1.

    shares: (n,) for each such token, its readings with their probabilities, if asked for.
    """

    table: ReadingTable
    numbers: Ints
    shares: np.ndarray | None = None

    def __getitem__(self, tokens: slice) -> "Readings":
        shares = None if self.shares is None else self.shares[tokens]
        return Readings(self.table, self.numbers[tokens], shares)

    def at(self, token: int) -> Reading | None:
        return self.table.readings[number] if (number := self.numbers[token]) >= 0 else None

    @property
    def tags(self) -> Ints:
        """The tag that each token's reading fixes, or -1."""
        return self.table.settled(self.numbers, 0)

    @property
    def pos(self) -> Ints:
        return self.table.settled(self.numbers, 1)
