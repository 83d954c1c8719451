"""Reads a query, a title or a heading as a noun phrase: खेल, बैंक खाता."""

from dataclasses import dataclass

import numpy as np

from ..._arrays import Arrays
from ...decoding._lattice import Lattice
from .._protocols import BuiltInRescorer, Hmm, Rescore
from .._registry import constant, register_part
from ._government_kernel import favour_phrases

# As `favour_phrases` numbers them.
_KINDS = {"NOUN": 1, "VERB": 2, "AUX": 2, **dict.fromkeys(("PROPN", "ADJ", "NUM"), 3)}


@register_part("fragments.v1")
@dataclass(frozen=True)
class Fragments(BuiltInRescorer):
    """A verb loses `penalty` nats in a text of up to `max_words` that has no closing mark and can
    be a noun phrase. A word can be its noun if that tag has `least_share` of the word."""

    max_words: int = constant(3, 1, 100)
    least_share: float = constant(0.004, 0, 1)
    penalty: float = constant(25.0, 0, 100)

    def rescorer(self, hmm: Hmm, tables: Arrays) -> Rescore:
        kinds = np.array([*(_KINDS.get(pos, 0) for pos in hmm.lexicon.tag_pos), 0], np.uint8)

        def rescore(lattice: Lattice) -> None:
            favour_phrases(lattice, kinds, self.max_words, self.least_share, self.penalty)

        return rescore
