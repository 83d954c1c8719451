from collections.abc import Sequence

from ..corpus._templates import Template
from ..pipeline.texts._line_analyser import LineAnalyser
from ..pipeline.texts._text_worker import Columns

class Written:
    n_sentences: int
    has_morphology: bool
    def numbered(self, first: int) -> bytes: ...

class LineWriter:
    needs_pos: bool
    def __init__(
        self, template: Template, labels: Sequence[str], analyser: LineAnalyser | None
    ) -> None: ...
    def write(self, columns: Columns) -> Written: ...
