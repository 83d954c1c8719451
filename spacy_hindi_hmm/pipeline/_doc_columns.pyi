import numpy as np
from spacy.tokens import Doc

from ..decoding._readings import Readings

def read_columns(
    docs: list[Doc], attributes: list[int], document_start: int
) -> tuple[np.ndarray, np.ndarray, np.ndarray | None]: ...
def write_readings(doc: Doc, readings: Readings, first: int, with_lemmas: bool) -> None: ...
