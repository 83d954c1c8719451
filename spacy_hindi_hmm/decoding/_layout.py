"""Checks the estimators' tables and lays them out in memory for the decoder."""

import numpy as np

from .._arrays import SCORES, Arrays, Floats, Ints, checked, rounded
from .._errors import ConfigError, ModelError
from ._decoder import PAIR, Decoder, interleave_pairs
from ._packing import displace_rows
from ._tables import Emissions, Gains, Transitions

# A candidate holds its state in 16 bits, and the decoder two states in 31.
_MAX_STATES = 46_000
# With so few, each row is stored whole and exact: the classic methods leave many paths tied.
_MAX_DENSE_STATES = 64


def lay_out(
    transitions: Transitions,
    emissions: Emissions,
    state_tags: Ints,
    state_counts: Floats,
    n_entries: int,
    is_rounded: bool,
) -> tuple[Arrays, Arrays]:
    """Return the decoder's tables, and what it needs of each entry."""

    def scores(values: Floats) -> Floats:
        if not np.isfinite(values).all():
            raise ConfigError("A part of the method gave a score that is not a finite number.")
        return (rounded(values) if is_rounded else values).astype(np.float32)

    size, n_tag_rows = len(state_tags), int(state_tags.max()) + 1
    cells, (by_state, by_tag, previous, following) = _pack(
        [transitions.by_state, transitions.by_tag, emissions.previous, emissions.next],
        [size * size, n_tag_rows * size, n_entries, n_entries],
        size,
    )
    after = np.zeros(1) if emissions.previous_backoff is None else emissions.previous_backoff
    pair_scores = np.broadcast_to(transitions.bigram, (size, size)).astype(np.float32) + after
    tables = {
        "state_tags": state_tags.astype(np.int32),
        "state_priors": np.log(state_counts + 0.5).astype(np.float32),
        "pair_scores": scores(pair_scores),
        "cells": cells,
        # Only explanations read these apart from the pairs' scores.
        "emission_backoff_places": np.flatnonzero(after).astype(np.int32),
        "emission_backoffs": scores(after[after != 0]),
    }
    if transitions.backoff is not None:
        tables |= {
            "pair_backoffs": scores(np.broadcast_to(transitions.backoff, (size, size))),
            "tag_rows": by_tag.reshape(-1, size),
            "state_row_places": np.flatnonzero(by_state).astype(np.int32),
            "state_rows": by_state[by_state != 0],
        }
    backoffs = 0 if emissions.next_backoff is None else emissions.next_backoff
    entry_scores = scores(np.zeros(n_entries) + backoffs)
    return tables, {"entry_scores": entry_scores, "previous_rows": previous, "next_rows": following}


def load_decoder(tables: Arrays, n_tags: int, beam: float) -> Decoder:
    """Check what `lay_out` returned, which may come from a file."""
    state_tags = checked(tables, "state_tags", np.int32, None, (0, n_tags + 1))
    size = len(state_tags)
    cells = checked(tables, "cells", np.float32, None, SCORES)
    if not n_tags < size <= min(len(cells), _MAX_STATES):
        raise ModelError("its states are too few or too many.")
    rows = 0, len(cells) - size + 1
    pair_scores = checked(tables, "pair_scores", np.float32, (size, size), SCORES)
    order = 2 if "pair_backoffs" in tables else 1
    if order == 1:
        pairs = np.zeros((size, size), PAIR)
        pairs["score"] = pair_scores
    else:
        backoffs = checked(tables, "pair_backoffs", np.float32, (size, size), SCORES)
        tag_rows = checked(tables, "tag_rows", np.int32, (n_tags + 1, size), rows)
        pairs = interleave_pairs(pair_scores, backoffs, tag_rows, state_tags)
        places = checked(tables, "state_row_places", np.int32, None, (0, size * size))
        state_rows = checked(tables, "state_rows", np.int32, len(places), rows)
        pairs.reshape(-1)["state_row"][places] = state_rows
    priors = checked(tables, "state_priors", np.float32, size, SCORES)
    return Decoder(pairs, cells.view(np.int32), _column_mask(size), priors, order, beam)


def emission_backoffs(tables: Arrays, size: int) -> Gains:
    """Return the part of each pair's score that belongs to the second word's emission."""
    places = checked(tables, "emission_backoff_places", np.int32, None, (0, size * size))
    values = checked(tables, "emission_backoffs", np.float32, len(places), SCORES)
    return Gains(places // size, places % size, values)


def _column_mask(width: int) -> int:
    return 0 if width <= _MAX_DENSE_STATES else (1 << (width - 1).bit_length()) - 1


def _pack(tables: list[Gains], heights: list[int], width: int) -> tuple[np.ndarray, list[Ints]]:
    """Return the cells of all the tables, and where each row of each starts (0 if it is empty).

    A cell is a float whose last bits are given up to its column, which tells whose cell it is.
    """
    firsts = np.cumsum([0, *heights])
    for table, height in zip(tables, heights, strict=True):
        inside = (table.rows >= 0) & (table.rows < height)
        inside &= (table.columns >= 0) & (table.columns < width)
        if not inside.all() or (np.diff(table.rows * width + table.columns) <= 0).any():
            raise ConfigError("A part of the method gave gains out of range or out of order.")
    rows = np.concatenate([table.rows + firsts[number] for number, table in enumerate(tables)])
    columns = np.concatenate([table.columns for table in tables]).astype(np.int64)
    gains = np.concatenate([table.values for table in tables]).astype(np.float32)
    if not np.isfinite(gains).all():
        raise ConfigError("A part of the method gave a score that is not a finite number.")
    if mask := _column_mask(width):
        starts, length = displace_rows(rows.astype(np.int64), columns, width)
    else:
        starts = width * np.cumsum(np.diff(rows, prepend=-1) > 0)
        length = starts.max(initial=0) + width
    cells = np.zeros(length, np.int32)
    cells[starts + columns] = (gains.view(np.int32) + mask // 2) & ~mask | columns & mask
    row_starts = np.zeros(firsts[-1], np.int32)
    row_starts[rows] = starts
    return cells.view(np.float32), np.split(row_starts, firsts[1:-1])
