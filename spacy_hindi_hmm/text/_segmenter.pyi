from collections.abc import Mapping, Sequence

from ._sentences import SentenceSplitter

class Segmenter(SentenceSplitter):
    def __init__(
        self, special_cases: Mapping[str, Sequence[str]] | None = None, ends_at_lines: bool = True
    ) -> None: ...
    def __call__(self, text: bytes) -> tuple[list[bytes], list[bool], list[int]]: ...
