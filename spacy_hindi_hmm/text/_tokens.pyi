from collections.abc import Mapping, Sequence

class Tokenizer:
    def __init__(self, special_cases: Mapping[str, Sequence[str]] | None = None) -> None: ...
