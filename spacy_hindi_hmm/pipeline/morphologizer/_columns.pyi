from collections.abc import Container

import numpy as np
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
        overwrite: bool,
    ) -> None: ...
    def predict(self, docs: list[Doc]) -> list[np.ndarray | None]: ...

def write_columns(docs: list[Doc], columns: list[np.ndarray | None]) -> None: ...
