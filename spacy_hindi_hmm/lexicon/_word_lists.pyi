from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

from .._arrays import Ints
from ..text._speller import Speller

class WordList(NamedTuple):
    name: str
    card: dict[str, Any]
    codes: Ints
    kinds: Ints

def make_word_list(
    name: str, card: dict[str, Any], kinds_by_word: Mapping[str, Iterable[str]], speller: Speller
) -> WordList: ...

class WordLists:
    lists: tuple[WordList, ...]
    def __init__(self, lists: Iterable[WordList] = ...) -> None: ...
    def __len__(self) -> int: ...
    def classes(self, keys: Iterable[str]) -> Ints: ...
