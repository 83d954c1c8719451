"""Sweeps a method's constants one at a time, until a sweep of them all changes none."""

from collections.abc import Sequence
from typing import Any

from ..model._methods import Method
from ..training._estimation import with_method
from ..training._training import Progress, no_progress, train_model
from ._confusion import Confusion
from ._evaluation import score_fields
from ._grids import Grid, value_of
from ._page import LinePanel, Page, Table, percent, written
from ._predictions import Prediction, predict
from ._scores import Tally
from ._splits import Split


class Tuning:
    """Searches when it is made. `best` is the method found, and most accurate on all words."""

    def __init__(
        self, method: Method, grid: Grid, splits: Sequence[Split], progress: Progress = no_progress
    ) -> None:
        self._start = self.best = method
        self._grid = grid
        self._splits = splits
        self._scored: dict[str, dict[str, Any]] = {}
        # What a learner learns depends on the other parts' constants; counts do not.
        learns = bool(method.learners())
        self._counted = [] if learns else [train_model(split.train, method) for split in splits]
        before = None
        while self.best != before:
            before = self.best
            for key in grid:
                self._sweep(key, progress)

    def _sweep(self, key: str, progress: Progress) -> None:
        methods = self._variants(key)
        accuracies = [
            self._scores(methods[number])["tag_acc"]
            for number in progress(range(len(methods)), f"Sweeping {key}")
        ]
        # A tie keeps the value in hand, which is also why the search ends.
        ranks = [(it, method == self.best) for it, method in zip(accuracies, methods, strict=True)]
        self.best = methods[ranks.index(max(ranks))]

    def _variants(self, key: str) -> list[Method]:
        return [self.best.changed({key: value}) for value in self._grid[key]]

    def _scores(self, method: Method) -> dict[str, Any]:
        # A user's part need not be hashable.
        name = repr(method.to_dict())
        if name not in self._scored:
            self._scored[name] = score_fields(Tally.of(self._predictions(method)))
        return self._scored[name]

    def _predictions(self, method: Method) -> list[Prediction]:
        predictions = []
        for number, split in enumerate(self._splits):
            if self._counted:
                model = with_method(self._counted[number], method)
            else:
                model = train_model(split.train, method)
            predictions += predict(model, split.held_out)
        return predictions

    def _points(self, key: str) -> list[dict[str, Any]]:
        """The scores at each value of one constant, with the others at their best."""
        return [
            {"value": value_of(method, key), **self._scores(method)}
            for method in self._variants(key)
        ]

    def _outcome(self, method: Method) -> dict[str, Any]:
        settings = {key: value_of(method, key) for key in self._grid}
        return {"settings": settings, **self._scores(method)}

    def to_dict(self) -> dict[str, Any]:
        return {
            "start": self._outcome(self._start),
            "best": self._outcome(self.best),
            "sweeps": {key: self._points(key) for key in self._grid},
        }

    def page(self, subject: str) -> Page:
        start, best = self._outcome(self._start), self._outcome(self.best)
        rows = [
            *([key, *(written(it["settings"][key]) for it in (start, best))] for key in self._grid),
            ["Accuracy (%)", percent(start["tag_acc"]), percent(best["tag_acc"])],
        ]
        note = "The best was chosen on these sentences, so expect a little less on new ones."
        tables = [Table("Constants", ["Constant", "Start", "Best"], rows, note=note)]
        panels = []
        for key in self._grid:
            points = self._points(key)
            values = [point["value"] for point in points]
            accuracies = [
                [percent(point[f"{name}_acc"]) for name in ("tag", "known", "unknown")]
                for point in points
            ]
            rows = [[written(it), *row] for it, row in zip(values, accuracies, strict=True)]
            tables.append(
                Table(f"Accuracy (%) by {key}", ["Value", "All", "Known", "Unknown"], rows)
            )
            line = {"": [point["tag_acc"] for point in points]}
            marked = values.index(best["settings"][key])
            panels.append(LinePanel(key, "All words (%)", values, line, marked))
        confusion = Confusion(self._predictions(self.best))
        return Page("Tuning", subject, tables, panels, confusion, "Confusion matrix of the best")
