"""Word lists that match a word in any of its spellings."""

from functools import lru_cache

from ..text._spelling import fold


# One word is looked up in many lists in a row.
@lru_cache(maxsize=256)
def list_key(word: str) -> str:
    """The spelling under which the lists hold a word."""
    return fold(word).lower()


class WordList:
    """A set of words, written as one string with spaces between them."""

    def __init__(self, words: str) -> None:
        self.keys = frozenset(map(list_key, words.split()))

    def __contains__(self, word: str) -> bool:
        return list_key(word) in self.keys
