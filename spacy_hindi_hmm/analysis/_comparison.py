"""Several methods trained and scored on the same sentences."""

from collections.abc import Mapping, Sequence
from typing import Any

from ..model._methods import Method
from ..training._training import Progress, no_progress
from ._bootstrap import intervals, lead_interval
from ._confusion import Confusion
from ._evaluation import score_fields
from ._page import IntervalPanel, Page, Table, percent, percent_range
from ._splits import Split
from ._trials import run_trial

_SHOWN = {"tag_acc": "All", "known_acc": "Known", "unknown_acc": "Unknown"}


class Comparison:
    """Runs the methods when it is made, and ranks them by accuracy on all words."""

    def __init__(
        self,
        methods: Mapping[str, Method],
        splits: Sequence[Split],
        *,
        seed: int,
        progress: Progress = no_progress,
    ) -> None:
        names = list(methods)
        trials = {
            names[number]: run_trial(methods[names[number]], splits)
            for number in progress(range(len(names)), "Comparing")
        }
        names.sort(key=lambda name: -(trials[name].tally.accuracy() or 0))
        self._best = trials[names[0]]
        self._rows: list[dict[str, Any]] = [
            {
                "method": name,
                **score_fields(trial.tally),
                "intervals": {
                    f"{measure}_acc": ends for measure, ends in intervals(trial.tally, seed).items()
                },
                "behind_best": lead_interval(self._best.tally, trial.tally, seed),
                "train_seconds": trial.train_seconds,
                "tokens_per_second": trial.tokens_per_second,
            }
            for name, trial in zip(names, map(trials.__getitem__, names), strict=True)
        ]

    def to_dict(self) -> dict[str, Any]:
        return {"methods": self._rows}

    def page(self, subject: str) -> Page:
        rows = [
            [
                row["method"],
                *(_with_interval(row, key) for key in _SHOWN),
                f"{row['train_seconds']:.2f}",
                f"{round(row['tokens_per_second'], -3):,.0f}",
            ]
            for row in self._rows
        ]
        header = ["Method", *_SHOWN.values(), "Training (s)", "Tokens/s"]
        table = Table("Accuracy (%) with 95% intervals", header, rows, note=self._verdict())
        panels = [
            IntervalPanel(
                f"{_SHOWN[key]} words (%)",
                {
                    row["method"]: (row[key], row["intervals"][key] or (row[key],) * 2)
                    for row in self._rows
                },
            )
            for key in ("tag_acc", "unknown_acc")
            if all(row[key] is not None for row in self._rows)
        ]
        title = f"Confusion matrix of {self._rows[0]['method']}"
        return Page(
            "Methods compared", subject, [table], panels, Confusion(self._best.predictions), title
        )

    def _verdict(self) -> str:
        best, *others = self._rows
        if not (others and best["behind_best"]):
            return ""
        close = [row["method"] for row in others if row["behind_best"][0] <= 0]
        if close:
            return f"Not clearly behind {best['method']} (paired bootstrap): {', '.join(close)}."
        return f"Every other method is clearly behind {best['method']} (paired bootstrap)."


def _with_interval(row: Mapping[str, Any], key: str) -> str:
    if row["intervals"][key] is None:
        return percent(row[key])
    return f"{percent(row[key])} ({percent_range(row['intervals'][key])})"
