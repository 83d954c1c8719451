from collections.abc import Iterable, Mapping, Sequence

from ..._arrays import Ints
from ...lexicon._spellings import Spellings

class Lines(Spellings):
    def __init__(self, special_cases: Mapping[str, Sequence[str]] | None = ...) -> None: ...
    def read(self, lines: Iterable[str]) -> tuple[Ints, Ints]: ...
    def sentences(
        self, tags: Ints, n_tags: int
    ) -> list[tuple[int, str, list[str], list[int], list[bool]]]: ...
