"""The `ipt` rescorer: similar training triples lend an unknown word an emission.

Dutta, Halder and Gayen (2023). After a first decoding, an unknown word stands between the words p
and n with the tags Tp and Tn. Each training triple with those outer tags is a point
(e(p|Tp), e(n|Tn)). The k nearest vote on the middle tag, and the nearest with the winning tag gives
the word its emission for that tag.
"""

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from ..._arrays import Floats, Ints, sum_by
from ...counts._statistics import Statistics
from ...decoding._lattice import Lattice
from .._registry import Arrays, Rescore, constant, register_part
from ._ipt_kernel import POINT, VOTE, TripleIndex

if TYPE_CHECKING:
    from ...training._estimation import Engine


@register_part("ipt.v1")
@dataclass(frozen=True)
class TripleVote:
    """Triples at one point are equally near, and vote together.

    With a `rare_count`, only triples whose middle word was seen at most that often are kept.
    """

    k: int = constant(5, 1, 10_000)
    rare_count: int | None = constant(None, 1)

    def rescorer(self, engine: "Engine", learnt: Arrays) -> Rescore:
        index = self._index(engine.statistics, engine.emissions.known)
        decoder = engine.decoder

        def rescore(lattice: Lattice) -> None:
            index.vote(lattice, decoder.viterbi(lattice))

        return rescore

    def _index(self, statistics: Statistics, known: Floats) -> TripleIndex:
        known = np.ascontiguousarray(known, np.float64)
        # Each array by entry gets a last item for entry -1, the boundary.
        tags = np.append(statistics.entry_tags, statistics.boundary)
        scores = np.append(known[statistics.entry_keys, statistics.entry_tags], 0)
        # A lexicalised word's emission is 1, which is no loan for another word.
        lends = statistics.entry_states < statistics.boundary
        if self.rare_count is not None:
            lends &= statistics.key_counts[statistics.entry_keys] <= self.rare_count
        kept = np.append(lends, False)[statistics.trigram_entries[1]]
        kept &= statistics.trigram_states.min(axis=0) >= 0
        left, middle, right = statistics.trigram_entries[:, kept]

        places = [tags[left] * (statistics.n_tags + 1) + tags[right], scores[left], scores[right]]
        order = np.lexsort([scores[middle], tags[middle], *places[::-1]])
        places = [column[order] for column in places]
        middle, counts = middle[order], statistics.trigram_counts[kept][order]
        point_ids, point_ends = _runs(places)
        vote_ids, vote_ends = _runs([point_ids, tags[middle]])

        votes = np.empty(len(vote_ends), VOTE)
        votes["count"] = sum_by(vote_ids, counts, len(votes))
        # Of equally near middle words, the last is the likeliest.
        votes["tag"], votes["score"] = tags[middle[vote_ends]], scores[middle[vote_ends]]
        points = np.empty(len(point_ends), POINT)
        points["left"], points["right"] = (np.exp(column[point_ends]) for column in places[1:])
        points["count"] = sum_by(point_ids, counts, len(points))
        points["end"] = vote_ids[point_ends] + 1
        points["first"] = np.append(0, points["end"])[:-1]
        groups = np.arange((statistics.n_tags + 1) ** 2 + 1)
        starts = np.searchsorted(places[0][point_ends], groups).astype(np.int32)
        return TripleIndex(points, votes, starts, known, self.k)


def _runs(columns: list[np.ndarray]) -> tuple[Ints, Ints]:
    """Number the runs of equal rows; return each row's number, and the last row of each run."""
    is_last = np.ones(len(columns[0]), bool)
    is_last[:-1] = np.any([column[1:] != column[:-1] for column in columns], axis=0)
    return np.cumsum(is_last) - is_last, np.flatnonzero(is_last)
