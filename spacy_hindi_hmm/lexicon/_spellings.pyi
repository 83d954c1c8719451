from collections.abc import Callable, Iterable

class Spellings:
    def __init__(self, words_at: Callable[[list[int]], Iterable[str]]) -> None: ...
