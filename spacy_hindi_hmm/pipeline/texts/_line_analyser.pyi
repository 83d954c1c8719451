from collections.abc import Container, Iterable

from ..._arrays import Ints
from ...decoding._readings import Readings
from ...morphology._morphology import Morphology
from ._lines import Lines

class LineAnalyser:
    morphology: Morphology
    def __init__(
        self,
        tag_names: Iterable[str],
        morphology: Morphology,
        stems: bool | None,
        fixed_tags: Container[str],
        is_standard: bool = False,
    ) -> None: ...
    def analyse(
        self, lines: Lines, tags: Ints, pos: Ints, readings: Readings | None = None
    ) -> None: ...
    def lists(self, lines: Lines) -> tuple[list[str], list[str], list[str]]: ...
