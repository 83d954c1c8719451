"""The `ipt` rescorer: similar training triples lend an unknown word an emission.

Dutta, Halder and Gayen (2023). After a first decoding, an unknown word stands between the words p
and n with the tags Tp and Tn. Each training triple with those outer tags is a point
(e(p|Tp), e(n|Tn)). The k nearest vote on the middle tag, and the nearest with the winning tag gives
the word its emission for that tag.
"""

from dataclasses import dataclass

import numpy as np

from ..._arrays import COUNTS, Arrays, Ints, checked, checked_starts, starts_of, sum_by
from ...decoding._lattice import Lattice
from .._protocols import BuiltInRescorer, Estimates, Hmm, Rescore
from .._registry import constant, register_part
from ._ipt_kernel import POINT, VOTE, TripleIndex


@register_part("ipt.v1")
@dataclass(frozen=True)
class TripleVote(BuiltInRescorer):
    """Triples at one point are equally near, and vote together.

    With a `rare_count`, only triples whose middle word was seen at most that often are kept.
    """

    k: int = constant(5, 1, 10_000)
    rare_count: int | None = constant(None, 1)

    def rescorer(self, hmm: Hmm, tables: Arrays) -> Rescore:
        n_tags, scores = len(hmm.lexicon.labels), (-np.inf, 1e9)
        vote_tags = checked(tables, "vote_tags", np.int32, None, (0, n_tags))
        votes = np.empty(len(vote_tags), VOTE)
        votes["tag"] = vote_tags
        votes["count"] = checked(tables, "vote_counts", np.float64, len(votes), COUNTS)
        votes["score"] = checked(tables, "vote_scores", np.float32, len(votes), scores)
        vote_starts = checked_starts(tables, "vote_starts", None, len(votes))
        points = np.empty(len(vote_starts) - 1, POINT)
        points["first"], points["end"] = vote_starts[:-1], vote_starts[1:]
        for name in ("left", "right", "count"):
            points[name] = checked(tables, f"point_{name}s", np.float64, len(points), COUNTS)
        starts = checked_starts(tables, "point_starts", (n_tags + 1) ** 2, len(points))
        known = checked(tables, "known", np.float64, (hmm.lexicon.known.size, n_tags), scores)
        index, decoder = TripleIndex(points, votes, starts, known, self.k), hmm.decoder

        def rescore(lattice: Lattice) -> None:
            index.vote(lattice, decoder.viterbi(lattice))

        return rescore

    def estimate(self, engine: Estimates) -> Arrays:
        statistics, known = engine.statistics, np.asarray(engine.emissions.known, np.float64)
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

        return {
            "known": known,
            "vote_counts": sum_by(vote_ids, counts, len(vote_ends)),
            # Of equally near middle words, the last is the likeliest.
            "vote_tags": tags[middle[vote_ends]].astype(np.int32),
            "vote_scores": scores[middle[vote_ends]].astype(np.float32),
            "vote_starts": np.append(0, vote_ids[point_ends] + 1).astype(np.int32),
            "point_lefts": np.exp(places[1][point_ends]),
            "point_rights": np.exp(places[2][point_ends]),
            "point_counts": sum_by(point_ids, counts, len(point_ends)),
            "point_starts": starts_of(places[0][point_ends], (statistics.n_tags + 1) ** 2),
        }


def _runs(columns: list[np.ndarray]) -> tuple[Ints, Ints]:
    """Number the runs of equal rows; return each row's number, and the last row of each run."""
    is_last = np.ones(len(columns[0]), bool)
    is_last[:-1] = np.any([column[1:] != column[:-1] for column in columns], axis=0)
    return np.cumsum(is_last) - is_last, np.flatnonzero(is_last)
