from ...decoding._decoder import Decoder
from ...decoding._lattice import Lattice

def share_evidence(
    decoder: Decoder,
    lattice: Lattice,
    rare_count: float,
    weight: float,
    smoothing: float,
    temperature: float,
) -> None: ...
