"""The broad kinds of token, and what each is likely to be."""

from enum import IntEnum


class Shape(IntEnum):
    """The values are features of saved models: only append."""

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
