"""Draws tagged sentences from a model's transitions and emissions."""

import random
from collections.abc import Iterator
from functools import lru_cache

import numpy as np

from .._arrays import Floats
from ..counts._counts import Tagged
from ..hindi._tagsets import UPOS
from ..model._model import Model
from ..training._estimation import Engine
from ..training._spellings import usual_spellings

_CONTEXTS_CACHED = 4096


def sample_sentences(model: Model, count: int, seed: int, max_length: int) -> Iterator[Tagged]:
    """Yield `count` sentences of known words; one that reaches `max_length` is cut there."""
    sampler = _Sampler(model, seed)
    for _ in range(count):
        yield sampler.sentence(max_length)


class _Sampler:
    """Each distribution is kept as running sums, which need not end at 1."""

    def __init__(self, model: Model, seed: int) -> None:
        self._engine = engine = Engine(model.recipe)
        self._statistics = statistics = engine.statistics
        # Python promises the same stream for a seed in every version; numpy's Generator does not.
        self._random = random.Random(seed)
        self._spellings = usual_spellings(engine)
        cache = model.new_worker().cache
        self._pos_rows = cache.types.record_array["pos_row"][cache.of_known_words()]
        own = statistics.entry_states > statistics.boundary
        self._own_keys = statistics.entry_keys[own]
        emissions = np.exp(engine.emissions.known.T)
        emissions[statistics.entry_tags[own], self._own_keys] = 0
        self._words = emissions.cumsum(axis=1)
        # Smoothing can lead to a plain state all of whose words have states of their own.
        self._is_silent = statistics.state_counts == 0
        self._is_silent[statistics.boundary] = False
        self._next_states = lru_cache(_CONTEXTS_CACHED)(self._running_transitions)

    def sentence(self, max_length: int) -> Tagged:
        statistics = self._statistics
        first = second = boundary = statistics.boundary
        keys: list[int] = []
        tags: list[int] = []
        while len(keys) < max_length:
            first, second = second, self._draw(self._next_states(first, second))
            if second == boundary:
                break
            tags.append(statistics.state_tags[second])
            is_plain = second < boundary
            keys.append(
                self._draw(self._words[second])
                if is_plain
                else self._own_keys[second - boundary - 1]
            )
        pos = self._engine.pos_map.table[self._pos_rows[keys], tags]
        return Tagged(
            [self._spellings[key] for key in keys],
            [statistics.labels[tag] for tag in tags],
            [UPOS[number] or None for number in pos] if pos.any() else None,
        )

    def _running_transitions(self, first: int, second: int) -> Floats:
        statistics = self._statistics
        scores = self._engine.transitions.scores(
            statistics.state_tags, np.array(first), np.array(second), np.arange(statistics.n_states)
        )
        scores[self._is_silent] = -np.inf
        if second == statistics.boundary:  # no sentence is empty
            scores[statistics.boundary] = -np.inf
        return np.exp(scores - scores.max()).cumsum()

    def _draw(self, sums: Floats) -> int:
        return int(sums.searchsorted((1 - self._random.random()) * sums[-1]))
