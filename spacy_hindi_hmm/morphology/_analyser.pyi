from collections.abc import Iterable, Sequence
from enum import IntEnum
from typing import Any

import numpy as np

class Entry(IntEnum):
    LEMMA = 0
    SUFFIX = 1
    GENDER = 2
    CHOICES = 3
    SUBJECT = 4
    CORRECTED = 5

class WordClass(IntEnum):
    AS_WRITTEN = 0
    NOUN = 1
    ADJECTIVE = 2
    VERB = 3
    PRONOUN = 4
    POSTPOSITION = 5
    OTHER_CLASS = 6

class Role(IntEnum):
    OTHER_ROLE = 0
    NOMINAL = 1
    MODIFIER = 2
    VERBAL = 3
    LINK = 4
    MARKER = 5
    UNSEEN = 6

class Size(IntEnum):
    VALUE_BITS = ...
    KEY_SHIFT = ...
    LONGEST_SUFFIX = ...
    LONGEST_WORD = ...
    BLOCK = ...
    NAT = ...
    N_WORD_FEATURES = ...
    N_CONTEXT_FEATURES = ...

class Tables:
    def __init__(self, morphology: Any, derived: dict[str, np.ndarray]) -> None: ...

class Analyser:
    def __init__(self, tables: Tables, stems: bool, is_standard: bool = False) -> None: ...
    def __len__(self) -> int: ...
    def lemmas_of(self, word: str, tag: int) -> tuple[str, str, bool]: ...
    def analyse_words(
        self, words: list[str], tags: list[int], pos: list[int]
    ) -> list[tuple[int, str, int]]: ...

def entry(kind: int, group: int, folded: str, value: int) -> int: ...
def training_features(
    tables: Tables, sentences: Iterable[tuple[Sequence[str], Sequence[int]]]
) -> np.ndarray: ...
