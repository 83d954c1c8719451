import numpy as np

from ..._arrays import Floats, Ints
from ...decoding._lattice import Lattice

POINT: np.dtype
VOTE: np.dtype

class TripleIndex:
    def __init__(
        self, points: np.ndarray, votes: np.ndarray, starts: Ints, known: Floats, k: float
    ) -> None: ...
    def vote(self, lattice: Lattice, path: Ints) -> None: ...
