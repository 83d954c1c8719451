from collections.abc import Sequence
from typing import Any

from .._arrays import Arrays, Floats, Ints

def trie_tables(
    words: Sequence[str],
    roots: Ints,
    tags: Ints,
    weights: Floats,
    n_roots: int,
    max_length: int,
    from_end: bool,
    min_count: float = ...,
) -> Arrays: ...

class AffixTrie:
    def __init__(self, tables: Arrays, n_roots: int, n_tags: int, from_end: bool) -> None: ...
    def evidence(self, word: str, outline: str, root: int) -> dict[str, Any]: ...
    def refine(
        self, words: list[str], roots: Ints, per_tag: float, per_count: float, probabilities: Floats
    ) -> None: ...
