import numpy as np

from ..morphology._morphology import Morphology

def fit(
    rows: np.ndarray,
    gold: np.ndarray,
    choice_of: np.ndarray,
    order: np.ndarray,
    morphology: Morphology,
    weights: np.ndarray,
    rate: float,
    n_word_features: int,
) -> None: ...
