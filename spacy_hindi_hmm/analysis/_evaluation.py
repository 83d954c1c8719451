"""One tagger's scores in full, as JSON and as a page."""

from collections.abc import Mapping, Sequence
from dataclasses import asdict
from typing import Any

from ._bootstrap import intervals
from ._confusion import Confusion
from ._page import Page, Table, percent, percent_range
from ._predictions import Prediction
from ._raw_scores import RawScores
from ._scores import MEASURES, Tally

_ROW_NAMES = {
    "tag": "All words",
    "known": "Known words",
    "unknown": "Unknown words",
    "ambiguous": "Ambiguous words",
    "sentence": "Whole sentences",
    "pos": "Universal POS",
    "lemma": "Lemmas",
    "morph": "All features",
}
_COUNT_KEYS = {name: f"{name}_tokens" for name in MEASURES} | {
    "tag": "tokens",
    "sentence": "sentences",
}


def score_fields(tally: Tally) -> dict[str, Any]:
    """Each measure's count and accuracy, under the keys that every command's JSON uses."""
    return {
        **{_COUNT_KEYS[name]: tally.total(name) for name in MEASURES},
        **{f"{name}_acc": tally.accuracy(name) for name in MEASURES},
    }


class Evaluation:
    """`folds` has one list of predictions, or with cross-validation several, which are pooled."""

    def __init__(
        self,
        folds: Sequence[Sequence[Prediction]],
        *,
        n_errors: int,
        seed: int,
        raw: RawScores | None = None,
        morphology: Mapping[str, tuple[int, float]] | None = None,
    ) -> None:
        predictions = [prediction for fold in folds for prediction in fold]
        self._tally = Tally.of(predictions)
        self._intervals = intervals(self._tally, seed)
        self._confusion = Confusion(predictions)
        self._errors = self._confusion.errors(n_errors)
        self._folds = list(map(Tally.of, folds)) if len(folds) > 1 else []
        self._raw, self._morphology = raw, morphology or {}

    def to_dict(self) -> dict[str, Any]:
        return {
            **score_fields(self._tally),
            **{f"{name}_tokens": count for name, (count, _) in self._morphology.items()},
            **{f"{name}_acc": score for name, (_, score) in self._morphology.items()},
            "intervals": {f"{name}_acc": ends for name, ends in self._intervals.items()},
            **({"raw": asdict(self._raw)} if self._raw else {}),
            **({"folds": list(map(score_fields, self._folds))} if self._folds else {}),
            "per_tag": {tag: asdict(score) for tag, score in self._confusion.by_tag().items()},
            "confusion": self._confusion.matrix(),
            "errors": list(map(asdict, self._errors)),
        }

    def page(self, subject: str) -> Page:
        tables = [self._summary(), self._from_raw(), self._by_fold(), self._by_tag(), self._worst()]
        shown = [table for table in tables if table.rows]
        return Page("Evaluation", subject, shown, confusion=self._confusion)

    def confusion_table(self) -> Table:
        tags = self._confusion.tags
        rows = [
            [gold, *(str(row.get(tag, ".")) for tag in tags)]
            for gold, row in self._confusion.matrix().items()
        ]
        return Table("Confusion matrix (a row is a gold tag)", ["", *tags], rows)

    def _summary(self) -> Table:
        rows = [
            [
                _ROW_NAMES[name],
                f"{self._tally.total(name):,}",
                percent(self._tally.accuracy(name)),
                percent_range(self._intervals[name]),
            ]
            for name in MEASURES
            if self._tally.total(name)
        ]
        rows += [
            [_ROW_NAMES[name], f"{count:,}", percent(accuracy), ""]
            for name, (count, accuracy) in self._morphology.items()
        ]
        return Table("Accuracy (%)", ["On", "Count", "Accuracy", "95% interval"], rows)

    def _from_raw(self) -> Table:
        scores = asdict(self._raw) if self._raw else {}
        names = {
            "token": "Tokens",
            "split_token": "Tokens, cut at hyphens",
            "sentence": "Sentences",
            "tag": "Tokens with their tags",
            "pos": "Tokens with their UPOS",
        }
        rows = [
            [name, *(percent(scores.get(f"{key}_{score}")) for score in "prf")]
            for key, name in names.items()
            if scores.get(f"{key}_f") is not None
        ]
        return Table("From raw text (%)", ["Finding", "Precision", "Recall", "F1"], rows)

    def _by_fold(self) -> Table:
        rows = [
            [str(number), f"{fold.total():,}", *(percent(fold.accuracy(it)) for it in MEASURES[:3])]
            for number, fold in enumerate(self._folds, 1)
        ]
        return Table("By fold (%)", ["Fold", "Count", "All", "Known", "Unknown"], rows)

    def _by_tag(self) -> Table:
        rows = [
            [tag, f"{score.count:,}", *map(percent, (score.precision, score.recall, score.f1))]
            for tag, score in self._confusion.by_tag().items()
        ]
        return Table("By tag (%)", ["Tag", "Count", "Precision", "Recall", "F1"], rows)

    def _worst(self) -> Table:
        rows = [(it.gold, it.predicted, f"{it.count:,}", it.examples) for it in self._errors]
        return Table("Most frequent errors", ["Gold", "Predicted", "Count", "Example"], rows, 2)
