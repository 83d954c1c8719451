"""Makes the tables of a `Lexicon` from a model's statistics and emissions."""

import math
from collections.abc import Iterator

import numpy as np

from .._arrays import Arrays, Floats, starts_of, sum_by
from .._errors import ConfigError
from ..counts._statistics import Statistics
from ..decoding._tables import Emissions
from ..lexicon._known_words import spell_out
from ..lexicon._pos_map import PosMap
from ..lexicon._type_maker import MAX_WIDTH
from ..model._recipe import Recipe
from ..text._shapes import Shape

_CELLS_AT_ONCE = 1 << 20
# The worker prunes again, in its own arithmetic, so a tag at the very limit must be there.
_MARGIN = 1e-4


def row_blocks(n_rows: int, n_columns: int) -> Iterator[slice]:
    """Cut a table of words by tags, so that a large tagset needs no large copies of it."""
    step = _CELLS_AT_ONCE // n_columns
    return (slice(first, first + step) for first in range(0, n_rows, step))


def lexicon_tables(
    statistics: Statistics, emissions: Emissions, pos_map: PosMap, recipe: Recipe
) -> Arrays:
    """Return all that `Lexicon` reads, but for what the decoder's layout says of each entry."""
    points, text_starts = spell_out(statistics.keys)
    pos_rows = np.zeros(len(statistics.keys), np.int32)
    for key in pos_map.key_rows.keys() & statistics.key_ids.keys():
        pos_rows[statistics.key_ids[key]] = pos_map.key_rows[key]
    return {
        "points": points,
        "text_starts": text_starts,
        "key_counts": statistics.key_counts,
        "pos_rows": pos_rows,
        "pos_table": pos_map.table,
        "entry_starts": starts_of(statistics.entry_keys, len(statistics.keys)),
        "entry_tags": statistics.entry_tags.astype(np.uint16),
        "entry_states": statistics.entry_states.astype(np.uint16),
        "entry_counts": statistics.entry_counts,
        **_pruned(statistics, emissions.known, recipe.method.search.prune),
        "verb_tags": statistics.verb_tags.astype(np.uint8),
        "tag_prior": statistics.tag_prior,
        "unknown_scores": np.maximum(emissions.unknown - np.log(statistics.tag_prior), -1e8),
        "state_counts": statistics.state_counts,
        "shape_tags": statistics.shape_priors.argmax(axis=1).astype(np.int32),
        "shape_counts": sum_by(statistics.key_shapes, statistics.key_counts, len(Shape)),
        "closing_key": np.array([_closing_key(statistics, recipe.rules.final_marks)], np.int32),
    }


def _pruned(statistics: Statistics, known: Floats, prune: float) -> Arrays:
    """Keep the scores of each key's tags whose P(tag | key) is within `prune` of the best."""
    log_counts = np.log(statistics.state_counts + 0.5)
    entry_keys, n_keys = statistics.entry_keys, len(statistics.keys)
    is_kept, best = np.empty((n_keys, statistics.n_tags), bool), np.empty(n_keys, np.uint16)
    for rows in row_blocks(*is_kept.shape):
        entries = slice(*np.searchsorted(entry_keys, [rows.start, rows.stop]))
        cells = entry_keys[entries] - rows.start, statistics.entry_tags[entries]
        shares = (known[rows] + log_counts[: statistics.n_tags]).astype(np.float32)
        shares[cells] = known[rows][cells] + log_counts[statistics.entry_states[entries]]
        top = shares.max(axis=1, keepdims=True)
        if not np.isfinite(top).all():
            raise ConfigError("A part of the method gave a word no finite score.")
        best[rows] = shares.argmax(axis=1)
        is_kept[rows] = shares > (top + math.log(prune) - _MARGIN if prune else -np.inf)
        if prune and statistics.n_tags > MAX_WIDTH:
            weakest = np.argsort(-shares, axis=1, kind="stable")[:, MAX_WIDTH:]
            np.put_along_axis(is_kept[rows], weakest, False, axis=1)
    keys, tags = np.nonzero(is_kept)
    return {
        "best_tags": best,
        "score_starts": starts_of(keys, n_keys),
        "score_tags": tags.astype(np.uint16),
        "scores": np.maximum(known[keys, tags], -1e8, dtype=np.float64),
    }


def _closing_key(statistics: Statistics, final_marks: str) -> int:
    """Return the mark that most often closes a sentence; -1 if most sentences have none."""
    last = statistics.trigram_entries[1]
    at_end = (statistics.trigram_states[2] == statistics.boundary) & (last >= 0)
    counts = sum_by(
        statistics.entry_keys[last[at_end]], statistics.trigram_counts[at_end], len(statistics.keys)
    )
    preferred = (final_marks[0], ".", *final_marks[1:])
    marks = [statistics.key_ids[mark] for mark in preferred if mark in statistics.key_ids]
    if 2 * counts[marks].sum() <= statistics.state_counts[statistics.boundary]:
        return -1
    return max(marks, key=lambda mark: counts[mark])
