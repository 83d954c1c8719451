import numpy as np

from .._arrays import Floats, Ints
from ._lattice import Lattice

PAIR: np.dtype

def interleave_pairs(
    scores: Floats, backoffs: Floats, tag_rows: Ints, state_tags: Ints
) -> np.ndarray: ...

class Decoder:
    order: int
    beam: float
    n_states: int
    n_rows: int
    def __init__(
        self,
        pairs: np.ndarray,
        cells: Ints,
        column_mask: int,
        state_priors: Floats,
        order: int,
        beam: float,
    ) -> None: ...
    def trellis(self, lattice: Lattice) -> list[list[tuple[int, int, float]]]: ...
    def viterbi(self, lattice: Lattice) -> Ints: ...
    def forward_backward(
        self, lattice: Lattice, temperature: float = 1
    ) -> tuple[Floats, float]: ...
    def expected_trigrams(
        self, lattice: Lattice, least: float = 0
    ) -> tuple[Ints, Floats, float]: ...
    def k_best(self, lattice: Lattice, k: int) -> list[tuple[float, Ints]]: ...
    def step_scores(self, lattice: Lattice, path: Ints) -> Floats: ...
