"""A model's transition and emission probabilities, as rows to read or export."""

from dataclasses import dataclass

import numpy as np

from .._arrays import LOG_ZERO, Floats, sum_by
from ..counts._ngrams import Ngrams
from ..model._model import Model
from ..training._estimation import Engine
from ..training._spellings import usual_spellings

START, STOP = "<s>", "</s>"
# With more possible transitions than this, only those seen in training are listed.
MAX_TRANSITIONS = 100_000


@dataclass(frozen=True)
class ProbabilityTable:
    """Each row has some names, then a count and a probability."""

    header: tuple[str, ...]
    rows: list[tuple[str | float, ...]]

    def records(self) -> list[dict[str, str | float]]:
        return [dict(zip(self.header, row, strict=True)) for row in self.rows]


def transition_table(model: Model) -> ProbabilityTable:
    """Return P(next | previous), or for a second-order model P(next | before, previous)."""
    engine = Engine(model.recipe)
    statistics, transitions = engine.statistics, engine.transitions
    size, order = statistics.n_states, transitions.order
    seen = Ngrams.of(statistics, order)
    codes, counts = seen.contexts * size + seen.states, seen.counts
    if (n_possible := size ** (order + 1)) <= MAX_TRANSITIONS:
        codes, counts = np.arange(n_possible), sum_by(codes, counts, n_possible)
    first, second, third = states = np.array(np.unravel_index(codes, (size,) * 3))
    # Only a start comes before a start.
    real = (order == 1) | (second != statistics.boundary) | (first == statistics.boundary)
    scores = transitions.scores(statistics.state_tags, first, second, third)

    names = _state_names(engine)
    columns = [names[column] for column in states[2 - order :, real]]
    columns[-1][third[real] == statistics.boundary] = STOP
    header = ("before", "previous", "next")[2 - order :]
    return _table(header, columns, counts[real], scores[real])


def emission_table(model: Model) -> ProbabilityTable:
    """Return P(word | state) for each pair seen in training, by state, the likeliest first."""
    engine = Engine(model.recipe)
    statistics = engine.statistics
    keys, tags, states = statistics.entry_keys, statistics.entry_tags, statistics.entry_states
    scores = engine.emissions.known[keys, tags]
    order = np.lexsort([-scores, states, tags])
    columns = [
        _state_names(engine)[states[order]],
        np.array(usual_spellings(engine), object)[keys[order]],
    ]
    return _table(("state", "word"), columns, statistics.entry_counts[order], scores[order])


def _state_names(engine: Engine) -> np.ndarray:
    """(S,) a tag, the start, or `TAG:word` for a word's own state."""
    statistics, spellings = engine.statistics, usual_spellings(engine)
    own = statistics.entry_states > statistics.boundary
    entries = zip(statistics.entry_tags[own], statistics.entry_keys[own], strict=True)
    lexicalised = [f"{statistics.labels[tag]}:{spellings[key]}" for tag, key in entries]
    return np.array([*statistics.labels, START, *lexicalised], object)


def _table(
    header: tuple[str, ...], names: list[np.ndarray], counts: Floats, scores: Floats
) -> ProbabilityTable:
    amounts = [int(count) if count.is_integer() else _rounded(count) for count in counts.tolist()]
    # Sums of scores may miss `LOG_ZERO` by a rounding error.
    probabilities = np.where(scores > LOG_ZERO + 1, np.exp(scores), 0).tolist()
    rows = zip(*names, amounts, map(_rounded, probabilities), strict=True)
    return ProbabilityTable((*header, "count", "probability"), list(rows))


def _rounded(number: float) -> float:
    return float(f"{number:.9g}")


def transition_matrix(model: Model) -> ProbabilityTable:
    """Return the same probabilities with a row for each context, and a column for each state.

    A cell is empty where `transition_table` lists only the steps that were seen.
    """
    table = transition_table(model)
    cells: dict[tuple[str | float, ...], dict[str | float, str | float]] = {}
    for *context, state, _, probability in table.rows:
        cells.setdefault(tuple(context), {})[state] = probability
    states = list(dict.fromkeys(row[-3] for row in table.rows))
    rows = [(*context, *(row.get(it, "") for it in states)) for context, row in cells.items()]
    return ProbabilityTable((*table.header[:-3], *map(str, states)), rows)
