"""Draws a page's panels as one figure, with matplotlib."""

import io
import math
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any

import numpy as np

from ..._errors import ConfigError
from .._page import IntervalPanel, LinePanel, written

if TYPE_CHECKING:
    from matplotlib.axes import Axes

# Without a date, the same figures give the same bytes.
_METADATA: dict[str, dict[str, None]] = {
    "svg": dict.fromkeys(["Date", "Creator", "Format", "Type"]),
    "png": {},
    "pdf": {"CreationDate": None},
}
IMAGE_FORMATS = tuple(_METADATA)
_STYLE: Any = {
    "svg.fonttype": "none",  # text stays text, which a browser shapes
    "svg.hashsalt": "hindi-hmm",
    "text.parse_math": False,
    "font.size": 9,
    "axes.grid": True,
    "axes.axisbelow": True,
    "grid.color": "#e6e6e6",
    "axes.spines.top": False,
    "axes.spines.right": False,
    "savefig.dpi": 150,
}
_MARKERS = "os^vDPX"
_PANELS_ACROSS = 2
_PANEL_INCHES = 4.4, 3.2
# Values that span this ratio are drawn on a logarithmic axis.
_LOGARITHMIC_SPAN = 20
# On an axis of fewer points of accuracy, one token's luck would look like a peak.
_SHORTEST_AXIS = 0.5
_MAX_TICKS = 12


@contextmanager
def _without_deprecations() -> Iterator[None]:
    """An older matplotlib calls names that today's pyparsing warns of, on every plot."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", DeprecationWarning)
        yield


@_without_deprecations()
def require_matplotlib() -> None:
    try:
        import matplotlib  # noqa: F401
    except ImportError:
        raise ConfigError(
            "Plots need matplotlib, which is not installed. Run `pip install matplotlib`."
        ) from None


@_without_deprecations()
def draw(panels: Sequence[LinePanel | IntervalPanel], format: str) -> bytes:
    """Return the figure as a file in one of IMAGE_FORMATS."""
    require_matplotlib()
    from matplotlib import style
    from matplotlib.figure import Figure

    across = min(len(panels), _PANELS_ACROSS)
    down = math.ceil(len(panels) / across)
    names = list(panels[0].lines if isinstance(panels[0], LinePanel) else panels[0].rows)
    width, height = _PANEL_INCHES[0] * across, (_PANEL_INCHES[1] + 0.1 * len(names)) * down
    image = io.BytesIO()
    with style.context(["default", _STYLE]), warnings.catch_warnings():
        if format == "svg":
            warnings.filterwarnings("ignore", "Glyph|Matplotlib currently does not support")
        figure = Figure((width, height), layout="constrained")
        for number, panel in enumerate(panels, 1):
            axes = figure.add_subplot(down, across, number)
            if isinstance(panel, LinePanel):
                _draw_lines(axes, panel)
            else:
                _draw_intervals(axes, panel)
        if isinstance(panels[0], LinePanel) and any(names):
            lines = figure.axes[0].lines[: len(names)]
            # Before 3.10, matplotlib leaves out a label that starts with an underscore.
            legend = figure.legend(
                lines,
                ["-"] * len(names),
                loc="outside lower center",
                ncols=2 * across,
                frameon=False,
            )
            for text, name in zip(legend.get_texts(), names, strict=True):
                text.set_text(name)
        figure.savefig(image, format=format, metadata=_METADATA[format])
    return image.getvalue()


def _draw_lines(axes: "Axes", panel: LinePanel) -> None:
    numbers = [x for x in panel.xs if isinstance(x, int | float) and not isinstance(x, bool)]
    places: Sequence[float] = range(len(panel.xs))
    if len(numbers) == len(panel.xs) and min(numbers) > 0:
        places = numbers
        if max(numbers) >= _LOGARITHMIC_SPAN * min(numbers):
            axes.set_xscale("log")
            axes.minorticks_off()
    for number, accuracies in enumerate(panel.lines.values()):
        ys = 100 * np.array(accuracies, float)
        # There are ten colours.
        dashes = "-" if number < 10 else "--"
        axes.plot(places, ys, dashes, marker=_MARKERS[number % len(_MARKERS)], markersize=4)
        if panel.marked is not None:
            axes.plot(places[panel.marked], ys[panel.marked], "o", ms=11, mfc="none", mec="black")
    step = math.ceil(len(places) / _MAX_TICKS)
    labels = list(map(written, panel.xs))
    axes.set_xticks(places[::step], labels[::step], rotation=45, ha="right", rotation_mode="anchor")
    low, high = axes.get_ylim()
    margin = max(0, _SHORTEST_AXIS - (high - low)) / 2
    axes.set_ylim(low - margin, high + margin)
    axes.ticklabel_format(axis="y", useOffset=False)
    axes.set(xlabel=panel.x_label, ylabel=panel.y_label)


def _draw_intervals(axes: "Axes", panel: IntervalPanel) -> None:
    places = range(len(panel.rows))
    accuracies, ends = (100 * np.array(column) for column in zip(*panel.rows.values(), strict=True))
    axes.hlines(places, *ends.T)
    axes.plot(accuracies, places, "o", markersize=4)
    axes.set_yticks(places, list(panel.rows))
    axes.set(xlabel=panel.x_label, ylim=(len(places) - 0.5, -0.5))
