"""Learning curves: accuracy against the number of training sentences."""

from collections.abc import Mapping, Sequence
from itertools import product
from typing import Any

import numpy as np

from ..corpus._sentence import Sentence
from ..model._methods import Method
from ..training._training import Progress, no_progress
from ._evaluation import score_fields
from ._page import LinePanel, Page, Table, percent
from ._splits import Split
from ._trials import run_trial

_SHOWN = {"tag_acc": "All words (%)", "unknown_acc": "Unknown words (%)"}
# A corpus with fewer sentences starts its curve at 10, not at 100.
_SMALL_CORPUS = 500


def largest_size(splits: Sequence[Split]) -> int:
    """How many tagged sentences every split can train on."""
    return min(sum(any(sentence.tags) for sentence in split.train) for split in splits)


def default_sizes(largest: int) -> list[int]:
    """100, 300, 1,000 and so on, then all; a step close to all would tell nothing new."""
    first = 1 if largest < _SMALL_CORPUS else 2
    steps = [digit * 10**power for power in range(first, len(str(largest))) for digit in (1, 3)]
    return [*(step for step in steps if 1.5 * step <= largest), largest]


def shuffled(sentences: Sequence[Sentence], seed: int) -> list[Sentence]:
    """The tagged sentences in the order in which a curve adds them."""
    tagged = [sentence for sentence in sentences if any(sentence.tags)]
    return [tagged[number] for number in np.random.default_rng(seed).permutation(len(tagged))]


class Curves:
    """Trains when it is made: every method on the same samples, each inside the next larger."""

    def __init__(
        self,
        methods: Mapping[str, Method],
        splits: Sequence[Split],
        sizes: Sequence[int],
        *,
        seed: int,
        progress: Progress = no_progress,
    ) -> None:
        self._sizes = list(sizes)
        self._points: dict[str, list[dict[str, Any]]] = {name: [] for name in methods}
        orders = [Split(shuffled(split.train, seed), split.held_out) for split in splits]
        runs = list(product(methods, sizes))
        for number in progress(range(len(runs)), "Training"):
            name, size = runs[number]
            samples = [Split(split.train[:size], split.held_out) for split in orders]
            tally = run_trial(methods[name], samples).tally
            self._points[name].append({"size": size, **score_fields(tally)})

    def to_dict(self) -> dict[str, Any]:
        methods = [{"method": name, "points": points} for name, points in self._points.items()]
        return {"sizes": self._sizes, "methods": methods}

    def page(self, subject: str) -> Page:
        tables, panels = [], []
        for key, label in _SHOWN.items():
            lines = {name: [it[key] for it in points] for name, points in self._points.items()}
            header = ["Method", *(f"{size:,}" for size in self._sizes)]
            rows = [[name, *map(percent, line)] for name, line in lines.items()]
            tables.append(Table(f"{label} by training sentences", header, rows))
            panels.append(LinePanel("Training sentences", label, self._sizes, lines))
        return Page("Learning curves", subject, tables, panels)
