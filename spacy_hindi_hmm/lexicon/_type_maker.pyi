from collections.abc import Callable

from ..decoding._type_table import WordTypes
from ._guessing import TagGuesser
from ._lexicon import Lexicon
from ._relatives import Relatives

MAX_WIDTH: int

class TypeMaker:
    def __init__(
        self,
        lexicon: Lexicon,
        relatives: Relatives | None,
        guesser: TagGuesser,
        prepare: Callable[[WordTypes, int, int], None],
        prune: float,
    ) -> None: ...
