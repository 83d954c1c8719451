"""What a result shows, apart from how: tables and plots, to be set as text, Markdown or HTML."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from ._bootstrap import Interval
from ._confusion import Confusion, Example

Cell = str | list[Example]
_NOTHING = "-"


@dataclass(frozen=True)
class Table:
    """The first `n_labels` columns hold text, and the others numbers or examples."""

    title: str
    header: Sequence[str]
    rows: Sequence[Sequence[Cell]]
    n_labels: int = 1
    note: str = ""

    def is_numeric(self, column: int) -> bool:
        return column >= self.n_labels and all(isinstance(row[column], str) for row in self.rows)


@dataclass(frozen=True)
class LinePanel:
    """Accuracies, as fractions, at each of `xs`. `marked` is the index of a point to single out."""

    x_label: str
    y_label: str
    xs: Sequence[object]
    lines: Mapping[str, Sequence[float | None]]
    marked: int | None = None


@dataclass(frozen=True)
class IntervalPanel:
    """An accuracy and its interval for each name."""

    x_label: str
    rows: Mapping[str, tuple[float, Interval]]


@dataclass(frozen=True)
class Page:
    """`subject` says what was scored on what. The panels make one plot."""

    title: str
    subject: str
    tables: Sequence[Table]
    panels: Sequence[LinePanel | IntervalPanel] = ()
    confusion: Confusion | None = None
    confusion_title: str = "Confusion matrix"


def percent(fraction: float | None) -> str:
    return _NOTHING if fraction is None else f"{100 * fraction:.2f}"


def percent_range(interval: Interval | None) -> str:
    return _NOTHING if interval is None else "–".join(f"{100 * end:.1f}" for end in interval)


def written(value: object) -> str:
    """A constant's value as `--set` takes it."""
    if value is None or isinstance(value, bool):
        return str(value).lower()
    return str(value).removesuffix(".0") if isinstance(value, float) else str(value)
