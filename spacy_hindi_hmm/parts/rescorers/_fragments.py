"""Reads a query, a title or a heading as a noun phrase: खेल, बैंक खाता."""

from dataclasses import dataclass

import numpy as np

from ..._arrays import Arrays
from ...decoding._lattice import Lattice
from .._protocols import BuiltInRescorer, Hmm, Rescore
from .._registry import constant, register_part
from ._government_kernel import Kind, favour_phrases

_KINDS = {
    **{"NOUN": Kind.NOUN, "PROPN": Kind.NAME_OR_ADJECTIVE, "ADJ": Kind.NAME_OR_ADJECTIVE},
    **{"NUM": Kind.NUMBER, "VERB": Kind.VERB, "AUX": Kind.VERB, "INTJ": Kind.INTERJECTION},
}


@register_part("fragments.v1")
@dataclass(frozen=True)
class Fragments(BuiltInRescorer):
    """A verb or an interjection loses `penalty` nats in a text of up to `max_words` that has no
    closing mark and can be a noun phrase. A word can be its noun if that tag has `least_share` of
    the word, or was seen with it `min_count` times, as with कर."""

    max_words: int = constant(3, 1, 100)
    least_share: float = constant(0.15, 0, 1)
    min_count: float = constant(10.0, 1)
    penalty: float = constant(25.0, 0, 100)

    def rescorer(self, hmm: Hmm, tables: Arrays) -> Rescore:
        kinds = np.array([*(_KINDS.get(pos, 0) for pos in hmm.lexicon.tag_pos), 0], np.uint8)
        log_count = float(np.log(self.min_count))

        def rescore(lattice: Lattice) -> None:
            favour_phrases(
                lattice, kinds, self.max_words, self.least_share, log_count, self.penalty
            )

        return rescore
