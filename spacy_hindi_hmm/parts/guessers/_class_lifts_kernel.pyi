from collections.abc import Callable, Sequence

from ..._arrays import Arrays, Ints
from ...lexicon._guessing import Guesser
from ...lexicon._word_lists import WordLists
from .._protocols import Basis

class ClassGuesser(Guesser):
    def __init__(
        self, tables: Arrays, basis: Basis, source: WordLists | Callable[[Sequence[str]], Ints]
    ) -> None: ...
