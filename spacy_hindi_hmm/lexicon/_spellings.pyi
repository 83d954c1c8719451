from collections.abc import Callable, Iterable

from .._arrays import Ints

class Spellings:
    def __init__(self, words_at: Callable[[list[int]], Iterable[str]]) -> None: ...

class Respellings(Spellings):
    def __init__(self, others: Spellings, numbers: Ints, words: list[str]) -> None: ...
