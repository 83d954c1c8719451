from collections.abc import Sequence
from typing import Any

from .._arrays import Arrays, Floats, Ints
from ..text._speller import Speller
from ._guessing import Guesser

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

class AffixTrie(Guesser):
    def __init__(
        self,
        tables: Arrays,
        speller: Speller,
        priors: Floats,
        baseline: Floats,
        *,
        from_end: bool,
        by_shape: bool,
        per_tag: float = ...,
        per_count: float = ...,
        weight: float = ...,
    ) -> None: ...
    def evidence(self, key: str, shape: int) -> dict[str, Any]: ...
