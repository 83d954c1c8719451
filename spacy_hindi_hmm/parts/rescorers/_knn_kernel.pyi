import numpy as np

from ..._arrays import Floats, Ints
from ...decoding._lattice import Lattice

CONTEXT: np.dtype

class ContextIndex:
    def __init__(
        self,
        contexts: np.ndarray,
        starts: Ints,
        prior: Floats,
        n_keys: int,
        k: int,
        smoothing: float,
        weight: float,
    ) -> None: ...
    def nearest(self, lattice: Lattice, position: int) -> list[int]: ...
    def vote(self, lattice: Lattice) -> None: ...
