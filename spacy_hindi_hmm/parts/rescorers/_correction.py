"""The correction: a log-linear model that weighs a token's candidates by a wider context.

It learns to choose among the candidates without seeing their HMM scores or the word's own tag
counts, and its log weights are then added to those scores. Shown either, it leans on them and
learns less that is new.
"""

import math
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any

import numpy as np

from ..._errors import ModelError
from ...decoding._lattice import Lattice
from ...decoding._type_table import Attribute
from ...model._worker import tag_codes
from .._registry import Arrays, constant, register_part
from ._correction_kernel import LIMITS, Corrector, Features, descend
from ._correction_templates import TEMPLATES, template_name

if TYPE_CHECKING:
    from ...training._estimation import Engine
    from ...training._training import Practice, TrainingSet

# Weights are kept as multiples of this, in one byte; smaller ones than two steps are dropped.
_STEP = 1 / 40
_BITS = range(12, 23)
_PLACES_PER_EXAMPLE = 32
# Starting AdaGrad's sums above 0 keeps a feature seen once from taking a full step.
_FIRST_SQUARES = 8.0
# Weights from a smaller corpus are shrunk by this power of its size, as cross-validation favours.
_TRUSTED_TOKENS, _TRUST_POWER = 100_000, 0.15
# The costly features of two words are skipped where a tag leads by this many beams without them.
_DECISIVE_BEAMS = 1.2
_FEATURES_SHOWN = 5


@register_part("correction.v1")
@dataclass(frozen=True)
class Correction:
    """Learns for `epochs` from `rate` down, with `margin`, on lattices jack-knifed in `folds`.

    `weight` scales what it adds to the HMM's scores. From fewer than `min_tokens` tagged tokens it
    would learn only noise, so it learns nothing.
    """

    weight: float = constant(0.75, 0, 10)
    epochs: int = constant(6, 1, 1000)
    rate: float = constant(0.2, 1e-6, 10)
    margin: float = constant(4.0, 0, 20)
    folds: int = constant(5, 2, 100)
    min_tokens: int = constant(1500)

    def learn(self, training: "TrainingSet") -> Arrays:
        wanted = int(_PLACES_PER_EXAMPLE * len(training.corpus.word_ids) / 2).bit_length()
        bits = min(max(wanted, _BITS[0]), _BITS[-1])
        features = Features(TEMPLATES, bits)
        table = np.zeros((2**bits + len(training.corpus.labels), 2), np.float32)
        table[:, 1] = _FIRST_SQUARES
        # Only the candidates matter here, and no rescorer changes those.
        training = replace(training, method=replace(training.method, knn=None, rescorer=None))
        n_tagged = int((training.corpus.tag_ids >= 0).sum())
        practices = training.jack_knifed(self.folds) if n_tagged >= self.min_tokens else ()
        if folds := [_examples(features, practice) for practice in practices]:
            places, widths, tags, gold = map(np.concatenate, zip(*folds, strict=True))
            starts = np.append(0, np.cumsum(widths)).astype(np.int32)
            shuffler = np.random.RandomState(0)  # its stream is frozen across numpy's releases
            for epoch in training.progress(range(self.epochs), "Learning the correction"):
                order = shuffler.permutation(len(gold)).astype(np.int32)
                rate = self.rate * (1 - epoch / self.epochs)  # the last steps only settle
                descend(places, starts, tags, gold, order, table, rate, self.margin)
        trust = min(n_tagged / _TRUSTED_TOKENS, 1) ** _TRUST_POWER
        steps = np.clip(np.rint(table[:, 0] * trust / _STEP), -127, 127).astype(np.int8)
        kept = np.flatnonzero(np.abs(steps) > 1)
        return {
            "templates": TEMPLATES,
            "bits": np.array([bits]),
            "tag_codes": tag_codes(training.corpus.labels),
            "gaps": np.diff(kept, prepend=0).astype(np.int32),
            "steps": steps[kept],
        }

    def rescorer(self, engine: "Engine", learnt: Arrays) -> "LearntCorrection":
        beam = engine.method.search.beam
        lead = math.inf if beam is None else _DECISIVE_BEAMS * beam
        return LearntCorrection(engine, learnt, self.weight * _STEP, lead)


def _examples(features: Features, practice: "Practice") -> tuple[np.ndarray, ...]:
    """Return the features, widths, candidates and right tag wherever a right choice is open."""
    lattice = practice.lattice
    practice.engine.relatives.describe(lattice.types)
    widths, tags = lattice.layout["width"], lattice.tags
    owners = np.repeat(np.arange(lattice.size), widths)
    is_example = np.zeros(lattice.size, bool)
    is_example[owners[tags == practice.gold[owners]]] = True
    is_example &= widths > 1
    places = features.places(lattice, np.flatnonzero(is_example).astype(np.int32))
    return places, widths[is_example], tags[is_example[owners]], practice.gold[is_example]


class LearntCorrection:
    """The weights, laid out for one model; a tag added since they were learnt has none."""

    def __init__(self, engine: "Engine", learnt: Arrays, scale: float, lead: float) -> None:
        statistics = engine.statistics
        _check(learnt, statistics.n_tags)
        bits, codes = int(learnt["bits"][0]), learnt["tag_codes"].tolist()
        self._weights = np.zeros(2**bits + len(codes), np.int8)
        self._weights[np.cumsum(learnt["gaps"])] = learnt["steps"]
        slots = {code: slot for slot, code in enumerate(codes)}
        self._slots = np.array(
            [slots.get(code, -1) for code in tag_codes(statistics.labels).tolist()], np.int32
        )
        self._n_slots = len(codes)
        self._templates = np.ascontiguousarray(learnt["templates"], np.int32)
        self._features = Features(self._templates, bits)
        self._corrector = Corrector(
            self._features, self._weights, self._slots.tolist(), scale, lead
        )
        self._relatives = engine.relatives
        self._labels, self._scale = statistics.labels, scale

    def __call__(self, lattice: Lattice) -> None:
        self._relatives.describe(lattice.types)
        self._corrector.prepare(lattice.types, self._n_slots)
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


def _check(learnt: Arrays, n_tags: int) -> None:
    dimensions = {"templates": 2, "bits": 1, "tag_codes": 1, "gaps": 1, "steps": 1}
    reach, max_templates = LIMITS
    if not (
        all(
            name in learnt and learnt[name].ndim == ndim and learnt[name].dtype.kind in "iu"
            for name, ndim in dimensions.items()
        )
        and (templates := learnt["templates"]).shape[1] == 4
        and len(templates) <= max_templates
        and np.isin(templates[:, ::2], range(-reach, reach + 1)).all()
        and np.isin(templates[:, 1::2], range(Attribute.N_ATTRIBUTES)).all()
        and learnt["bits"].tolist() in [[bits] for bits in _BITS]
        and 0 < len(learnt["tag_codes"]) <= n_tags
        and (gaps := learnt["gaps"]).shape == learnt["steps"].shape
        and (gaps >= 0).all()
        and gaps.sum(dtype=float) < 2 ** int(learnt["bits"][0]) + len(learnt["tag_codes"])
    ):
        raise ModelError("the weights of its correction are missing or out of range.")
