# distutils: language = c++
"""An index of the contexts that rare words were seen in, and the vote of the nearest ones."""

from libc.math cimport INFINITY, fabs, logf
from libc.stdint cimport int32_t, uint16_t
from libcpp.vector cimport vector

import numpy as np

from ..._prefetch cimport prefetch
from ...decoding._lattice cimport Lattice, Position
from ...decoding._type_table cimport WordType

from ..._arrays import COUNTS, checked, checked_starts

cdef float OTHER_TAG = 2  # more than any difference between two probabilities


# Walks away from the query, in one direction, through the contexts of one anchor.
cdef struct Cursor:
    int32_t at, end, step
    const WordType* other
    float handicap
    float distance


cdef class ContextIndex:
    """Contexts are grouped by anchor: each left word, each right word, then each left tag.

    The anchor matches exactly, and the other side gives the distance. Within a group they are
    ordered by the other side's tag and emission, so the nearest lie on either side of the query's
    place. Word -1 with the boundary tag is the edge of the sentence.
    """

    cdef const uint16_t[::1] other_tags, tags
    cdef const float[::1] other_emissions, weights
    cdef const int32_t[::1] starts
    cdef const double[::1] prior
    cdef int n_keys, k
    cdef double smoothing, weight

    def __init__(self, tables, int n_keys, int n_tags, int k, double smoothing, double weight):
        self.tags = checked(tables, "tags", np.uint16, None, (0, n_tags))
        size = self.tags.shape[0]
        self.other_tags = checked(tables, "other_tags", np.uint16, size, None)
        self.other_emissions = checked(tables, "other_emissions", np.float32, size, COUNTS)
        self.weights = checked(tables, "weights", np.float32, size, (0, 2))
        self.starts = checked_starts(tables, "starts", 2 * (n_keys + 1) + n_tags + 1, size)
        self.prior = checked(tables, "prior", np.float64, n_tags, (1e-20, 2))
        self.n_keys = n_keys
        self.k = k
        self.smoothing = smoothing
        self.weight = weight

    cdef inline void measure(self, Cursor* cursor) noexcept nogil:
        if cursor.at == cursor.end:
            cursor.distance = INFINITY
            return
        cursor.distance = cursor.handicap + (
            fabs(self.other_emissions[cursor.at] - cursor.other.emission)
            if self.other_tags[cursor.at] == cursor.other.best_tag else OTHER_TAG
        )

    cdef void open(self, Cursor* pair, int group, const WordType* other,
                   float handicap) noexcept nogil:
        cdef int32_t begin = 0, end = 0, low, high, middle
        if group >= 0:
            begin, end = self.starts[group], self.starts[group + 1]
        low, high = begin, end
        while low < high:
            middle = (low + high) // 2
            if self.other_tags[middle] < other.best_tag or (
                self.other_tags[middle] == other.best_tag
                and self.other_emissions[middle] < other.emission
            ):
                low = middle + 1
            else:
                high = middle
        pair[0] = Cursor(low, end, 1, other, handicap, 0)
        pair[1] = Cursor(low - 1, begin - 1, -1, other, handicap, 0)
        self.measure(&pair[0])
        self.measure(&pair[1])

    cdef int find(self, Lattice lattice, Py_ssize_t i, int32_t* found) noexcept nogil:
        """Write the places of the nearest contexts, nearest first; return how many there are."""
        cdef int32_t left_type = lattice.positions[i - 1].type
        cdef int32_t right_type = lattice.positions[i + 1].type
        cdef const WordType* left = &lattice.types.records[left_type]
        cdef const WordType* right = &lattice.types.records[right_type]
        cdef Cursor cursors[6]
        cdef Cursor* nearest
        cdef int count = 0, j, n_cursors = 4, side = self.n_keys + 1
        # An unknown neighbour anchors nothing, but its guessed tag and emission still count.
        cdef bint has_left = left.key >= 0 or left_type == 0
        cdef bint has_right = right.key >= 0 or right_type == 0
        self.open(&cursors[0], left.key + 1 if has_left else -1, right, 0)
        self.open(&cursors[2], side + right.key + 1 if has_right else -1, left, 0)
        while count < self.k:
            nearest = &cursors[count % n_cursors]  # taking turns settles ties evenly
            for j in range(n_cursors):
                if cursors[j].distance < nearest.distance:
                    nearest = &cursors[j]
            if nearest.distance == INFINITY:
                if n_cursors == 6:
                    break
                self.open(&cursors[4], 2 * side + left.best_tag, right, 2 * OTHER_TAG)
                n_cursors = 6
                continue
            if nearest.distance >= 3 * OTHER_TAG:  # nothing but one tag in common
                break
            found[count] = nearest.at
            count += 1
            nearest.at += nearest.step
            self.measure(nearest)
        return count

    cdef void expect(self, Lattice lattice, Py_ssize_t i, bint contexts) noexcept nogil:
        """Start to read where the groups of position i start, or else their `contexts`."""
        cdef int32_t side, group, middle
        for side in range(2):
            group = lattice.types.records[lattice.positions[i - 1 + 2 * side].type].key + 1
            group += side * (self.n_keys + 1)
            prefetch(&self.starts[group])
            if contexts:
                middle = (self.starts[group] + self.starts[group + 1]) // 2
                prefetch(&self.other_tags[middle])
                prefetch(&self.other_emissions[middle])
                prefetch(&self.tags[middle])
                prefetch(&self.weights[middle])

    def nearest(self, Lattice lattice, Py_ssize_t position):
        """Return the places of the contexts that vote at `position`, nearest first."""
        cdef vector[int32_t] found = vector[int32_t](self.k)
        count = self.find(lattice, position, found.data())
        return [found[j] for j in range(count)]

    def vote(self, Lattice lattice):
        """Add to each unknown word's candidates how far the vote lifts them above the prior."""
        cdef vector[int32_t] found = vector[int32_t](self.k)
        cdef vector[int32_t] unknown
        cdef vector[double] votes
        cdef size_t number
        cdef Position position
        cdef const WordType* record
        cdef Py_ssize_t i, j
        cdef int tag
        cdef double weight
        with nogil:
            for i in range(lattice.size):
                position = lattice.positions[i]
                if (lattice.types.records[position.type].key < 0) & (position.width > 1):
                    unknown.push_back(i)
            for number in range(unknown.size()):
                self.expect(lattice, unknown[min(number + 2, unknown.size() - 1)], False)
                self.expect(lattice, unknown[min(number + 1, unknown.size() - 1)], True)
                i = unknown[number]
                position = lattice.positions[i]
                record = &lattice.types.records[position.type]
                votes.assign(self.prior.shape[0], 0)
                for j in range(self.find(lattice, i, found.data())):
                    votes[self.tags[found[j]]] += self.weights[found[j]]
                weight = self.weight * (1.5 - record.certainty)
                for j in range(position.first, position.first + position.width):
                    tag = lattice.candidates[j].tag
                    if votes[tag]:
                        lattice.candidates[j].score += weight * logf(
                            1 + votes[tag] / (self.smoothing * self.prior[tag])
                        )
