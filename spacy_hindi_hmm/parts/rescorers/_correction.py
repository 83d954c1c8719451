"""The correction: a log-linear model that weighs a token's candidates by a wider context.

It learns to choose among the candidates without seeing their HMM scores or the word's own tag
counts, and its log weights are then added to those scores. Shown either, it leans on them and
learns less that is new.
"""

from dataclasses import dataclass
from itertools import repeat
from typing import Any

import numpy as np

from ..._arrays import Arrays, Ints, checked
from ..._errors import ModelError
from ...decoding._lattice import Lattice
from ...decoding._type_table import Attribute, WordTypes
from ...lexicon._lexicon import tag_codes
from .._protocols import BuiltInRescorer, GoldLattice, Hmm, Training
from .._registry import constant, register_part
from ._correction_kernel import LIMITS, Corrector, Features, descend, spread
from ._correction_templates import template_name, templates_for

# Weights are kept as multiples of this, in one byte.
_STEP = 1 / 40
_LONGEST_GAP = 255
_BITS = range(12, 27)
_PLACES_PER_TOKEN = 16
# A larger table outgrows the processor's cache, so past this it is let fill four times as densely.
_CACHED_BITS = 22
# Starting AdaGrad's sums above 0 keeps a feature seen once from taking a full step.
_FIRST_SQUARES = 8.0
# Weights from a smaller corpus are shrunk by this power of its size, as cross-validation favours.
_TRUSTED_TOKENS, _TRUST_POWER = 100_000, 0.15
# The costly features of two words are skipped where a tag leads by this many beams without them.
_DECISIVE_BEAMS = 1.2
_FEATURES_SHOWN = 5


@register_part("correction.v1")
@dataclass(frozen=True)
class Correction(BuiltInRescorer):
    """Learns for `epochs` from `rate` down, with `margin`, from `folds` parts of the corpus.

    A model of the other parts tags each one, so that training meets unknown words.
    `weight` scales what it adds to the HMM's scores. From fewer than `min_tokens` tagged tokens it
    would learn only noise, so it learns nothing. Weights under `min_steps` fortieths are dropped.
    """

    weight: float = constant(0.75, 0, 10)
    epochs: int = constant(6, 1, 1000)
    rate: float = constant(0.2, 1e-6, 10)
    margin: float = constant(4.0, 0, 20)
    folds: int = constant(5, 2, 100)
    min_tokens: int = constant(1500)
    min_steps: int = constant(2, 1, 127)

    reads_relatives = True
    applied_constants = ("weight",)

    def learn(self, training: Training) -> Arrays:
        wanted = (_PLACES_PER_TOKEN * len(training.corpus.word_ids)).bit_length()
        bits = min(max(min(wanted, _CACHED_BITS), wanted - 2, _BITS[0]), _BITS[-1])
        templates = templates_for(has_word_lists=len(training.word_lists) > 0)
        features = Features(templates, bits)
        table = np.zeros((2**bits + len(training.labels), 2), np.float32)
        table[:, 1] = _FIRST_SQUARES
        n_tagged = int((training.corpus.tag_ids >= 0).sum())
        # Only the candidates matter here, and no rescorer changes those.
        lattices = training.jack_knifed(self.folds, False) if n_tagged >= self.min_tokens else ()
        if folds := list(map(_examples, repeat(features), lattices)):
            places, widths, tags, gold, weights = map(np.concatenate, zip(*folds, strict=True))
            del folds
            starts = np.append(0, np.cumsum(widths)).astype(np.int32)
            weights = (weights / weights.max(initial=0)).astype(np.float32)
            shuffler = np.random.RandomState(0)  # its stream is frozen across numpy's releases
            for epoch in training.progress(range(self.epochs), "Learning the correction"):
                order = shuffler.permutation(len(gold)).astype(np.int32)
                rate = self.rate * (1 - epoch / self.epochs)  # the last steps only settle
                descend(places, starts, tags, gold, weights, order, table, rate, self.margin)
        trust = min(n_tagged / _TRUSTED_TOKENS, 1) ** _TRUST_POWER
        steps = np.clip(np.rint(table[:, 0] * trust / _STEP), -127, 127).astype(np.int8)
        kept = np.flatnonzero(np.abs(steps) >= self.min_steps)
        return {
            "templates": templates,
            "bits": np.array([bits], np.int64),
            "tag_codes": tag_codes(training.corpus.labels),
            **_in_bytes(np.diff(kept, prepend=0), steps[kept]),
        }

    def rescorer(self, hmm: Hmm, tables: Arrays) -> "LearntCorrection":
        return LearntCorrection(hmm, tables, self.weight * _STEP)


def _in_bytes(gaps: Ints, steps: Ints) -> Arrays:
    """Cross each long gap by way of weights of 0, so that every gap fits in a byte."""
    hops = np.maximum(gaps - 1, 0) // _LONGEST_GAP
    places = np.repeat(np.arange(len(gaps)), hops)
    short = np.insert(gaps - hops * _LONGEST_GAP, places, _LONGEST_GAP).astype(np.uint8)
    return {"gaps": short, "steps": np.insert(steps, places, 0)}


def _examples(features: Features, practice: GoldLattice) -> tuple[np.ndarray, ...]:
    """Return the features, widths, candidates, right tag and weight wherever a choice is open."""
    lattice = practice.lattice
    widths, tags = lattice.layout["width"], lattice.tags
    owners = np.repeat(np.arange(lattice.size), widths)
    is_example = np.zeros(lattice.size, bool)
    is_example[owners[tags == practice.gold[owners]]] = True
    is_example &= widths > 1
    places = features.places(lattice, np.flatnonzero(is_example).astype(np.int32))
    right = practice.gold[is_example], practice.weights[is_example]
    return places, widths[is_example], tags[is_example[owners]], *right


class LearntCorrection:
    """The weights, laid out for one model; a tag added since they were learnt has none."""

    def __init__(self, hmm: Hmm, learnt: Arrays, scale: float) -> None:
        self._labels, self._scale = hmm.lexicon.labels, scale
        self._templates = checked(learnt, "templates", np.int32, (None, 4), None)
        bits = checked(learnt, "bits", np.int64, 1, (_BITS.start, _BITS.stop)).item()
        codes = checked(learnt, "tag_codes", np.uint32, None, None).tolist()
        reach, max_templates = LIMITS
        if not (
            0 < len(codes) <= len(self._labels)
            and len(self._templates) <= max_templates
            and set(self._templates[:, ::2].flat) <= set(range(-reach, reach + 1))
            and set(self._templates[:, 1::2].flat) <= set(range(Attribute.N_ATTRIBUTES))
        ):
            raise ModelError("the features of its correction are out of range.")
        gaps = learnt.get("gaps", np.zeros(0))
        steps = checked(learnt, "steps", np.int8, gaps.size, None)
        if gaps.dtype != np.uint8:  # as format 1 has them
            gaps = checked(learnt, "gaps", np.int32, None, (0, 2**bits + len(codes)))
            if gaps.sum(dtype=np.int64) > 2**bits + len(codes):
                raise ModelError("its correction has a weight out of range.")
            gaps, steps = _in_bytes(gaps, steps).values()
        gaps = checked({"gaps": gaps}, "gaps", np.uint8, None, None)
        self._weights = spread(gaps, steps, 2**bits + len(codes))
        slot_of = {code: slot for slot, code in enumerate(codes)}
        slots = [slot_of.get(code, -1) for code in hmm.lexicon.tag_codes.tolist()]
        self._slots = np.array(slots)
        self._features = Features(self._templates, bits)
        lead = _DECISIVE_BEAMS * hmm.decoder.beam
        self._corrector = Corrector(self._features, self._weights, slots, len(codes), scale, lead)

    def prepare(self, types: WordTypes, first: int, end: int) -> None:
        self._corrector.prepare(types, first, end)

    def __call__(self, lattice: Lattice) -> None:
        self._corrector.correct(lattice)

    def evidence(self, lattice: Lattice, position: int) -> dict[str, Any] | None:
        """The features that most set the correction's favourite apart from its second choice."""
        _, _, first, width = lattice.layout[position].tolist()
        if width == 1:
            return None
        tags = lattice.tags_of(first, width)
        places = self._features.places(lattice, np.array([position], np.int32))[0]
        slots = self._slots[tags]
        scores = self._scale * self._weights[places[:, None] + slots] * (slots >= 0)
        if not self._corrector.is_undecided(lattice, position):
            scores[self._templates[:, 0] != self._templates[:, 2]] = 0
        best, second = np.argsort(-scores.sum(axis=0), kind="stable")[:2]
        leads = scores[:, best] - scores[:, second]
        return {
            "favours": self._labels[tags[best]],
            "over": self._labels[tags[second]],
            "features": [
                {"name": template_name(self._templates[number]), "score": float(leads[number])}
                for number in np.argsort(-leads, kind="stable")[:_FEATURES_SHOWN]
                if leads[number] > 0
            ],
        }
