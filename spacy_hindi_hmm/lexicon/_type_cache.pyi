from collections.abc import Callable, Sequence

from .._arrays import Floats, Ints
from ..decoding._type_table import WordTypes
from ._lexicon import Lexicon
from ._relatives import Relatives

MAX_WIDTH: int

class TypeCache:
    types: WordTypes
    capacity: int
    def __init__(
        self,
        lexicon: Lexicon,
        relatives: Relatives | None,
        score_unknown: Callable[[list[str], Ints], Floats],
        prepare: Callable[[WordTypes, int, int], None],
        prune: float,
        capacity: int,
    ) -> None: ...
    @property
    def n_new(self) -> int: ...
    def of_words(self, words: list[str]) -> Ints: ...
    def of_ids(self, ids: Ints, spell: Callable[[list[int]], Sequence[str]]) -> Ints: ...
    def of_known_words(self) -> Ints: ...
