"""The KNN fallback: rare words seen in the most similar contexts vote on an unknown word's tag.

Nearest are the contexts with both neighbouring words the same; then one word and the other tag;
then one word; then both tags. Within a rank, the nearer has the closer P(neighbour | its tag).
"""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from ..._arrays import Arrays, Ints, checked, starts_of, sum_by
from ...counts._statistics import RARE_COUNT
from ...decoding._lattice import Lattice
from .._protocols import BuiltInRescorer, Estimates, Hmm
from .._registry import constant, register_part
from ._knn_kernel import ContextIndex

_NEIGHBOURS_SHOWN = 5


@register_part("knn.v1")
@dataclass(frozen=True)
class KnnFallback(BuiltInRescorer):
    """A tag gains weight * (1.5 - certainty) * log(1 + votes / (smoothing * prior)).

    `certainty` is the guessers' probability for their best tag, so the vote weighs more as the
    suffix says less; `prior` is the tag's share among rare words.
    """

    k: int = constant(16, 1, 10_000)
    weight: float = constant(0.25, 0, 10)
    smoothing: float = constant(8.0, 1e-6)
    rare_count: int = constant(RARE_COUNT, 1)

    def estimate(self, engine: Estimates) -> Arrays:
        statistics = engine.statistics
        n_keys, n_tags = len(statistics.keys), statistics.n_tags
        # Each array by entry gets a last item for entry -1, the boundary.
        keys = np.append(statistics.entry_keys, -1)
        tags = np.append(statistics.entry_tags, statistics.boundary)
        emissions = np.append(np.exp(engine.emissions.known[keys[:-1], tags[:-1]]), 1)
        emissions = emissions.astype(np.float32)
        is_rare = np.append(statistics.key_counts[keys[:-1]] <= self.rare_count, False)
        rows = np.flatnonzero(is_rare[statistics.trigram_entries[1]])
        rows = rows[statistics.trigram_states[:, rows].min(axis=0, initial=0) >= 0]
        rows = rows[statistics.trigram_counts[rows] >= statistics.min_count]
        left, middle, right = statistics.trigram_entries[:, rows]

        side = n_keys + 1
        groups = np.concatenate([keys[left] + 1, side + keys[right] + 1, 2 * side + tags[left]])
        others = np.concatenate([right, left, right])
        ranks = np.argsort(np.lexsort([emissions, tags]))
        # Equally near contexts stand in a scrambled order, not the alphabet's.
        scramble = np.tile(np.arange(len(rows)) * 40503 % 65521, 3)
        order = np.argsort(((groups * len(ranks) + ranks[others]) << 16) + scramble, kind="stable")
        ids = order % max(len(rows), 1)
        prior = sum_by(tags[middle], np.ones(len(rows)), n_tags) + 1
        return {
            "starts": starts_of(groups, 2 * side + n_tags + 1),
            "other_tags": tags[others[order]].astype(np.uint16),
            "other_emissions": emissions[others[order]],
            "tags": tags[middle][ids].astype(np.uint16),
            "weights": np.minimum(statistics.trigram_counts[rows], 1)[ids].astype(np.float32),
            "prior": prior / prior.sum(),
            # For explanations: the three words of each context, with 0 for the boundary.
            "shown_ids": ids.astype(np.int32),
            "shown_words": (keys[np.column_stack([left, middle, right])] + 1).astype(np.int32),
        }

    def rescorer(self, hmm: Hmm, tables: Arrays) -> "NeighbourVote":
        return NeighbourVote(self, hmm, tables)


class NeighbourVote:
    """The index of one model's contexts."""

    def __init__(self, part: KnnFallback, hmm: Hmm, tables: Arrays) -> None:
        self._known, self._labels = hmm.lexicon.known, hmm.lexicon.labels
        self._index = ContextIndex(
            tables, self._known.size, len(self._labels), part.k, part.smoothing, part.weight
        )
        self._tables = tables

    @cached_property
    def _contexts(self) -> tuple[Ints, Ints]:
        """The tag and the three words of each context; only explanations read these."""
        tables, tags = self._tables, self._tables["tags"]
        words = checked(tables, "shown_words", np.int32, (None, 3), (0, self._known.size + 1))
        return tags, words[checked(tables, "shown_ids", np.int32, len(tags), (0, len(words)))]

    def __call__(self, lattice: Lattice) -> None:
        self._index.vote(lattice)

    def evidence(self, lattice: Lattice, position: int) -> dict[str, Any] | None:
        place = lattice.layout[position]
        if lattice.types.record_array["key"][place["type"]] >= 0 or place["width"] == 1:
            return None
        voters = self._index.nearest(lattice, position)
        tags = [self._labels[tag] for tag in self._contexts[0][voters].tolist()]
        words = [
            [self._known.key(number - 1) if number else "" for number in context]
            for context in self._contexts[1][voters].tolist()
        ]
        neighbours = [
            {"left": left, "word": word, "right": right, "tag": tag}
            for (left, word, right), tag in dict.fromkeys(zip(map(tuple, words), tags, strict=True))
        ]
        return {
            "votes": {
                tag: tags.count(tag) for tag in sorted(set(tags), key=lambda t: (-tags.count(t), t))
            },
            "neighbours": neighbours[:_NEIGHBOURS_SHOWN],
        }
