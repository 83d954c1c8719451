from spacy.tokens import Doc
from spacy.vocab import Vocab

from ..._arrays import Ints
from .._doc_words import WordCutter
from ._line_analyser import LineAnalyser
from ._text_worker import Columns

class DocFiller:
    def __init__(
        self,
        vocab: Vocab,
        cutter: WordCutter,
        norms: list[str],
        tag_ids: Ints,
        pos_ids: Ints,
        analyser: LineAnalyser | None,
    ) -> None: ...
    def take(self, columns: Columns) -> None: ...
    def __iter__(self) -> DocFiller: ...
    def __next__(self) -> Doc: ...
