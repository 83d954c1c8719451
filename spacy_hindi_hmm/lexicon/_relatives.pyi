from .._arrays import Ints
from ._known_words import KnownWords
from ._rules import Rules

class Relatives:
    def __init__(self, known: KnownWords, rules: Rules, tag_codes: Ints) -> None: ...
