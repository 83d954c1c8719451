import numpy as np
from spacy.tokens import Doc

def read_columns(
    docs: list[Doc], attributes: list[int], document_start: int
) -> tuple[np.ndarray, np.ndarray, np.ndarray | None]: ...
