# distutils: language = c++
"""Finds the training triples nearest to an unknown word's context, and applies their vote."""

from libc.math cimport INFINITY, exp
from libc.stdint cimport int32_t
from libcpp.pair cimport pair
from libcpp.queue cimport priority_queue
from libcpp.vector cimport vector

import numpy as np

from ...decoding._lattice cimport Lattice
from ...decoding._type_table cimport Candidate

POINT = np.dtype([("left", "f8"), ("right", "f8"), ("count", "f8"), ("first", "i4"), ("end", "i4")])
VOTE = np.dtype([("count", "f8"), ("score", "f4"), ("tag", "i4")])


cdef packed struct Point:
    double left, right  # the emissions of the outer words
    double count
    int32_t first, end  # its votes


cdef packed struct Vote:
    double count
    float score  # the log emission of the middle word
    int32_t tag


cdef struct Tally:
    double count
    double distance  # of the nearest triple with this tag
    float score

ctypedef pair[double, int32_t] Found  # squared distance, point


cdef class TripleIndex:
    """The points between the tags a and b start at `starts[a * (T + 1) + b]`, ordered by `left`.

    known: (K, T) log emissions.
    """

    cdef const Point[::1] points
    cdef const Vote[::1] votes
    cdef const int32_t[::1] starts
    cdef const double[:, ::1] known
    cdef double k

    def __init__(self, points, votes, starts, known, double k):
        self.points = points
        self.votes = votes
        self.starts = starts
        self.known = known
        self.k = k

    def vote(self, Lattice lattice, const int32_t[::1] path):
        """Give each unknown word's winning tag its emission; `path` is the first decoding."""
        cdef priority_queue[Found] nearest
        cdef vector[Tally] tallies
        cdef Py_ssize_t i, group, n_tags = self.known.shape[1]
        with nogil:
            for i in range(2, lattice.size - 2):
                if lattice.positions[i].width == 1 or self.key_at(lattice, i) >= 0:
                    continue
                group = (lattice.candidates[path[i - 1]].tag * (n_tags + 1)
                         + lattice.candidates[path[i + 1]].tag)
                self.search(group, self.emission(lattice, i - 1, path[i - 1]),
                            self.emission(lattice, i + 1, path[i + 1]), nearest)
                tallies.assign(n_tags, Tally(0, INFINITY, 0))
                self.count_votes(nearest, tallies.data())
                elect(&lattice.candidates[lattice.positions[i].first], lattice.positions[i].width,
                      tallies.data())

    cdef inline int32_t key_at(self, Lattice lattice, Py_ssize_t i) noexcept nogil:
        return lattice.types.records[lattice.positions[i].type].key

    cdef double emission(self, Lattice lattice, Py_ssize_t i, int32_t chosen) noexcept nogil:
        """1 for the boundary; 0 for an unknown word, which puts it beside the rarest ones."""
        cdef int32_t key = self.key_at(lattice, i)
        if key < 0:
            return lattice.positions[i].type == 0
        return exp(self.known[key, lattice.candidates[chosen].tag])

    cdef int search(self, Py_ssize_t group, double left, double right,
                    priority_queue[Found]& nearest) except -1 nogil:
        """Walk outwards from `left`, keeping the fewest nearest points that hold k triples."""
        cdef int32_t begin = self.starts[group], end = self.starts[group + 1]
        cdef int32_t below = begin, above = end, place
        cdef double held = 0, across, along
        while below < above:
            place = below + (above - below) // 2
            if self.points[place].left < left:
                below = place + 1
            else:
                above = place
        while below > begin or above < end:
            if above == end or (below > begin and left - self.points[below - 1].left
                                < self.points[above].left - left):
                below -= 1
                place = below
            else:
                place = above
                above += 1
            across, along = self.points[place].left - left, self.points[place].right - right
            if held >= self.k:
                if across * across > nearest.top().first:
                    break
                if across * across + along * along > nearest.top().first:
                    continue
            nearest.push(Found(across * across + along * along, place))
            held += self.points[place].count
            while nearest.size() > 1 and held - self.points[nearest.top().second].count >= self.k:
                held -= self.points[nearest.top().second].count
                nearest.pop()
        return 0

    cdef void count_votes(self, priority_queue[Found]& nearest, Tally* tallies) noexcept nogil:
        """Empty `nearest`, farthest first, so that the nearest triple of each tag is met last."""
        cdef Found found
        cdef Vote vote
        cdef int32_t j
        while not nearest.empty():
            found = nearest.top()
            nearest.pop()
            for j in range(self.points[found.second].first, self.points[found.second].end):
                vote = self.votes[j]
                tallies[vote.tag] = Tally(
                    tallies[vote.tag].count + vote.count, found.first, vote.score
                )


cdef void elect(Candidate* candidates, int width, const Tally* tallies) noexcept nogil:
    """The candidate with most votes wins; of equals, the one with the nearest triple."""
    cdef int j, winner = 0
    cdef Tally tally, best = tallies[candidates[0].tag]
    for j in range(1, width):
        tally = tallies[candidates[j].tag]
        if tally.count > best.count or (
            tally.count == best.count and tally.distance < best.distance
        ):
            winner, best = j, tally
    if best.count > 0:
        candidates[winner].score = max(candidates[winner].score, best.score)
