from ._arrays import Floats
from ._decoder import Decoder
from ._lattice import Lattice

def share_evidence(
    decoder: Decoder,
    lattice: Lattice,
    key_counts: Floats,
    rare_count: float,
    weight: float,
    smoothing: float,
    temperature: float,
) -> None: ...
