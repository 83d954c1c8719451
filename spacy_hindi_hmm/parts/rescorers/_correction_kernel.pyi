from ..._arrays import Floats, Ints
from ...decoding._lattice import Lattice
from ...decoding._type_table import WordTypes

LIMITS: tuple[int, int]

class Features:
    def __init__(self, templates: Ints, bits: int) -> None: ...
    def places(self, lattice: Lattice, positions: Ints) -> Ints: ...

class Corrector:
    def __init__(
        self,
        features: Features,
        weights: Ints,
        slots: list[int],
        n_slots: int,
        scale: float,
        lead: float,
    ) -> None: ...
    def prepare(self, types: WordTypes, first: int, end: int) -> None: ...
    def is_undecided(self, lattice: Lattice, position: int) -> bool: ...
    def correct(self, lattice: Lattice) -> None: ...

def spread(gaps: Ints, steps: Ints, size: int) -> Ints: ...
def descend(
    places: Ints,
    starts: Ints,
    tags: Ints,
    gold: Ints,
    importance: Floats,
    order: Ints,
    table: Floats,
    rate: float,
    margin: float,
) -> None: ...
