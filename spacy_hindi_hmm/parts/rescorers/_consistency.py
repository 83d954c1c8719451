"""Consistency within a Doc: a rare word that recurs shares the evidence of its contexts."""

from dataclasses import dataclass

from ..._arrays import Arrays
from ...decoding._lattice import Lattice
from .._protocols import BuiltInRescorer, Hmm, Rescore
from .._registry import constant, register_part
from ._consistency_kernel import share_evidence


@register_part("consistency.v1")
@dataclass(frozen=True)
class Consistency(BuiltInRescorer):
    """A tag gains weight * log((sum of q / P(tag | word) + smoothing) / (n + smoothing)).

    q is the tag's probability, at `temperature`, at each of the word's n other occurrences in the
    passage. Words seen more than `rare_count` times in training are left alone.
    """

    weight: float = constant(1.5, 0, 10)
    smoothing: float = constant(1.0, 1e-6)
    temperature: float = constant(2.0, 0.1, 100)
    rare_count: int = constant(5)

    def rescorer(self, hmm: Hmm, tables: Arrays) -> Rescore:
        decoder = hmm.decoder
        constants = self.rare_count, self.weight, self.smoothing, self.temperature

        def rescore(lattice: Lattice) -> None:
            share_evidence(decoder, lattice, *constants)

        return rescore
