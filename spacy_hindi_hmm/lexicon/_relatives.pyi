from .._arrays import Floats
from ..decoding._type_table import WordTypes

class Relatives:
    def __init__(
        self,
        keys: list[str],
        key_counts: Floats,
        theme_vowels: str,
        endings: tuple[tuple[str, bool], ...],
        sound_alikes: dict[str, str],
        verb_endings: tuple[str, ...],
        verb_only_endings: tuple[str, ...],
    ) -> None: ...
    def describe(self, types: WordTypes) -> None: ...
