from collections.abc import Callable, Iterable, Sequence

from .._arrays import Floats, Ints
from ..text._speller import Speller

class Guesser:
    def __call__(self, keys: Sequence[str], shapes: Ints) -> Floats: ...

class TagGuesser(Guesser):
    def __init__(
        self,
        guesses: Iterable[Callable[[Sequence[str], Ints], Floats]],
        prior: Floats,
        speller: Speller,
    ) -> None: ...
