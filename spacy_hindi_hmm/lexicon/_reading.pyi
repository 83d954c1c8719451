from ._known_words import KnownWords
from ._rules import Rules

class Reader:
    def __init__(
        self,
        rules: Rules,
        known: KnownWords,
        tag_pos: list[str],
        shape_tags: list[int],
        shape_counts: list[float],
    ) -> None: ...
