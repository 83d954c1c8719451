"""Checks the estimators' tables and lays them out in memory for the decoder."""

import numpy as np

from .._arrays import Ints
from .._errors import ConfigError
from ..counts._statistics import Statistics
from ._decoder import CELL, PAIR, Decoder
from ._packing import displace_rows
from ._tables import Emissions, Gains, Transitions
from ._type_table import CANDIDATE


def lay_out(
    statistics: Statistics, transitions: Transitions, emissions: Emissions, beam: float
) -> tuple[Decoder, np.ndarray]:
    """Return the decoder, and each entry as the candidate that a word type starts from."""
    size, n_entries = statistics.n_states, len(statistics.entry_keys)
    cells, (by_state, by_tag, previous, following) = _pack(
        [transitions.by_state, transitions.by_tag, emissions.previous, emissions.next],
        [size * size, (statistics.n_tags + 1) * size, n_entries, n_entries],
        size,
    )
    pairs = np.zeros((size, size), PAIR)
    pairs["score"] = transitions.bigram
    if emissions.previous_backoff is not None:
        pairs["score"] += emissions.previous_backoff
    if transitions.backoff is not None:
        pairs["backoff"] = transitions.backoff
        pairs["state_row"] = by_state.reshape(size, size)
        pairs["tag_row"] = by_tag.reshape(-1, size)[statistics.state_tags]

    entries = np.zeros(n_entries, CANDIDATE)
    entries["tag"], entries["state"] = statistics.entry_tags, statistics.entry_states
    entries["previous_row"], entries["next_row"] = previous, following
    if emissions.next_backoff is not None:
        entries["score"] = emissions.next_backoff
    for scores in (pairs["score"], pairs["backoff"], cells["gain"], entries["score"]):
        if not np.isfinite(scores).all():
            raise ConfigError("A part of the method gave a score that is not a finite number.")
    priors = np.log(statistics.state_counts + 0.5).astype(np.float32)
    return Decoder(pairs, cells, priors, transitions.order, beam), entries


def _pack(tables: list[Gains], heights: list[int], width: int) -> tuple[np.ndarray, list[Ints]]:
    """Return the cells of all the tables, and where each row of each starts (0 if it is empty)."""
    firsts = np.cumsum([0, *heights])
    for table, height in zip(tables, heights, strict=True):
        inside = (table.rows >= 0) & (table.rows < height)
        inside &= (table.columns >= 0) & (table.columns < width)
        if not inside.all() or (np.diff(table.rows * width + table.columns) <= 0).any():
            raise ConfigError("A part of the method gave gains out of range or out of order.")
    rows = np.concatenate([table.rows + firsts[number] for number, table in enumerate(tables)])
    columns = np.concatenate([table.columns for table in tables]).astype(np.int64)
    starts, length = displace_rows(rows.astype(np.int64), columns, width)
    cells = np.zeros(length, CELL)
    cells["row"][starts + columns] = starts
    cells["gain"][starts + columns] = np.concatenate([table.values for table in tables])
    row_starts = np.zeros(firsts[-1], np.int32)
    row_starts[rows] = starts
    return cells, np.split(row_starts, firsts[1:-1])
