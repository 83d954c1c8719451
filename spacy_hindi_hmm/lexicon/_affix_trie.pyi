from .._arrays import Floats, Ints

class AffixTrie:
    def __init__(
        self,
        words: list[str],
        roots: Ints,
        tags: Ints,
        weights: Floats,
        n_roots: int,
        max_length: int,
        from_end: bool,
    ) -> None: ...
    def totals(self) -> tuple[Floats, Floats]: ...
    def longest(self, word: str, root: int) -> tuple[int, int]: ...
    def refine(
        self, words: list[str], roots: Ints, keep: Floats, scale: Floats, probabilities: Floats
    ) -> None: ...
