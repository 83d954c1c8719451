import numpy as np

from ...decoding._lattice import Lattice

NODE: np.dtype

def favour_leaves(nodes: np.ndarray, weight: float, lattice: Lattice) -> None: ...
