"""Word lists that match a word in any of its spellings."""

import unicodedata

# Nukta, joiners and soft hyphen go; candrabindu is anusvara; the glide of गये is optional.
_MARKS = {0x093C: None, 0x200C: None, 0x200D: None, 0x00AD: None, 0x0901: 0x0902}


def list_key(word: str) -> str:
    """The spelling under which the lists hold a word."""
    bare = unicodedata.normalize("NFD", word).translate(_MARKS).lower()
    return bare[:1] + bare[1:].replace("ये", "ए").replace("यी", "ई")


class WordList:
    """A set of words, written as one string with spaces between them."""

    def __init__(self, words: str) -> None:
        self.keys = frozenset(map(list_key, words.split()))

    def __contains__(self, word: str) -> bool:
        return list_key(word) in self.keys
