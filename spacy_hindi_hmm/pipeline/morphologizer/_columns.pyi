from collections.abc import Container
from typing import Any

from spacy.tokens import Doc
from spacy.vocab import Vocab

from ...morphology._morphology import Morphology

class DocAnalyser:
    def __init__(
        self,
        vocab: Vocab,
        morphology: Morphology,
        stems: bool | None,
        fixed_tags: Container[str],
        is_standard: bool,
        overwrite: bool,
    ) -> None: ...
    def predict(self, docs: list[Doc]) -> list[Any]: ...

def write_columns(docs: list[Doc], columns: list[Any]) -> None: ...
