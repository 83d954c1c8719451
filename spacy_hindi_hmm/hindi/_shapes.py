"""Sorts lookup keys by shape, and says how marks behave in a sentence."""

import re
import unicodedata
from enum import IntEnum

from ..hindi._characters import DANDA
from ._address import PRONOUN_STAND_INS


class Shape(IntEnum):
    """The broad kind of a token. The values are features of saved models: only append."""

    WORD = 0
    NUMBER = 1
    PUNCT = 2
    SYMBOL = 3
    LATIN = 4
    CAPITALISED = 5
    URL = 6
    HASHTAG = 7
    SPACE = 8


# What a shape is likely to be, in Universal POS, where a corpus has no example of it.
EXPECTED_POS = {
    Shape.NUMBER: ("NUM",),
    Shape.PUNCT: ("PUNCT",),
    Shape.SYMBOL: ("SYM",),
    Shape.LATIN: ("NOUN", "PROPN", "ADJ", "X"),
    Shape.CAPITALISED: ("PROPN",),
    Shape.URL: ("PROPN",),
    Shape.HASHTAG: ("PROPN",),
}
# The shape to learn from where the corpus has neither examples nor such a tag.
NEAREST_SHAPE = {Shape.SYMBOL: Shape.PUNCT}

# A token that the corpus lacks behaves, towards its neighbours, as the first of these it has.
STAND_INS = {
    DANDA: (".",),
    ".": (DANDA,),
    "!": (DANDA, "."),
    "?": (DANDA, "."),
    "...": (",",),
    ";": (",",),
    ":": ("-", ","),
    ":-": ("-", ","),
    "/": ("-",),
    "[": ("(",),
    "{": ("(",),
    "]": (")",),
    "}": (")",),
    "%": ("प्रतिशत", "फीसदी"),
    "&": ("और",),
    **PRONOUN_STAND_INS,
}
LETTERS_FOR_DANDA = ("I", "l")
# No sentence starts with one of these, so a lone I before one is a numeral, not a danda.
POSTPOSITIONS = ("ने", "को", "से", "का", "के", "की", "में", "पर", "तक", "द्वारा")

_LETTERS = re.compile("[\u0900-\u0963\u0971-\u097f]+")
_URL = re.compile(r"(?i)[a-z]{3,8}://|www\.|[\w.+-]+@[\w-]+\.\w|[a-z0-9.-]+\.(?:com|org|net|in)\b")
_EMOTICON = re.compile(r"[:;]-?[()DPp]+|<3")
_SYMBOLS_FILED_AS_PUNCTUATION = frozenset("%‰&#@*§")
_SENTENCE_END = re.compile(rf"[{DANDA}?!]['\)\]]*$")
_YEAR_OR_DIGIT = re.compile(r"^(1[5-9]|20)(?=\d\d$)|\d")
_FIRST_WORD = re.compile(r"""[^।?!,;'()\[\]{}]+""")


def is_plain_word(key: str) -> bool:
    """Tell whether a folded token is Devanagari letters and nothing else, as most are."""
    return _LETTERS.fullmatch(key) is not None


def shape_of(key: str) -> Shape:
    """Return the shape of a folded word."""
    if is_plain_word(key):
        return Shape.WORD
    if not key.strip():
        return Shape.SPACE
    if _URL.match(key):
        return Shape.URL
    first = next((character for character in key if character.isalnum()), None)
    if _EMOTICON.fullmatch(key) or "\u20e3" in key:  # U+20E3 makes a digit an emoji key cap
        return Shape.SYMBOL
    if first is None:
        return Shape.PUNCT if all(map(_is_punctuation, key)) else Shape.SYMBOL
    if key[0] in "#@":
        return Shape.HASHTAG
    if first.isnumeric():
        return Shape.NUMBER
    if first.isupper():
        return Shape.CAPITALISED
    return Shape.LATIN if first.islower() else Shape.WORD


def _is_punctuation(character: str) -> bool:
    return (
        unicodedata.category(character).startswith("P")
        and character not in _SYMBOLS_FILED_AS_PUNCTUATION
    )


def ends_sentence(key: str) -> bool:
    """Tell whether a folded token is a danda, `?` or `!`, or has one stuck to its end."""
    return _SENTENCE_END.search(key) is not None


def leading_letters(key: str) -> str:
    """Return the Devanagari letters that a folded token starts with."""
    match = _LETTERS.match(key)
    return match[0] if match else ""


def first_word(key: str) -> str:
    """Return the word in a folded token that a tokenizer left stuck to punctuation."""
    match = _FIRST_WORD.search(key)
    return match[0] if match else key


def number_outline(key: str) -> str:
    """Mask the digits: which they are says nothing, unless they make the number a likely year."""
    return _YEAR_OR_DIGIT.sub(lambda match: "19" if match[1] else "0", key)
