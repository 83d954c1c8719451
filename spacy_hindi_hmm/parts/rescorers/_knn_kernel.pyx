# distutils: language = c++
"""An index of the contexts that rare words were seen in, and the vote of the nearest ones."""

from libc.math cimport INFINITY, fabs, logf
from libc.stdint cimport int32_t
from libcpp.vector cimport vector

import numpy as np

from ...decoding._lattice cimport Lattice, Position
from ...decoding._type_table cimport WordType

# One side of a context is its anchor, and matches exactly; the other side gives the distance.
CONTEXT = np.dtype(
    [("other_tag", "i4"), ("other_emission", "f4"), ("tag", "i4"), ("weight", "f4"), ("id", "i4")]
)
cdef float OTHER_TAG = 2  # more than any difference between two probabilities


cdef packed struct Context:
    int32_t other_tag
    float other_emission
    int32_t tag
    float weight
    int32_t id


# Walks away from the query, in one direction, through the contexts of one anchor.
cdef struct Cursor:
    int32_t at, end, step
    const WordType* other
    float handicap
    float distance


cdef class ContextIndex:
    """Contexts are grouped by anchor: each left word, each right word, then each left tag.

    Within a group they are ordered by the other side's tag and emission, so the nearest lie on
    either side of the query's place. Word -1 with the boundary tag is the edge of the sentence.
    """

    cdef const Context[::1] contexts
    cdef const int32_t[::1] starts
    cdef const double[::1] prior
    cdef int n_keys, k
    cdef double smoothing, weight

    def __init__(self, contexts, starts, prior, int n_keys, int k, double smoothing, double weight):
        self.contexts = contexts
        self.starts = starts
        self.prior = prior
        self.n_keys = n_keys
        self.k = k
        self.smoothing = smoothing
        self.weight = weight

    cdef inline void measure(self, Cursor* cursor) noexcept nogil:
        cdef const Context* context
        if cursor.at == cursor.end:
            cursor.distance = INFINITY
            return
        context = &self.contexts[cursor.at]
        cursor.distance = cursor.handicap + (
            fabs(context.other_emission - cursor.other.emission)
            if context.other_tag == cursor.other.best_tag else OTHER_TAG
        )

    cdef void open(self, Cursor* pair, int group, const WordType* other,
                   float handicap) noexcept nogil:
        cdef int32_t begin = 0, end = 0, low, high, middle
        cdef const Context* context
        if group >= 0:
            begin, end = self.starts[group], self.starts[group + 1]
        low, high = begin, end
        while low < high:
            middle = (low + high) // 2
            context = &self.contexts[middle]
            if context.other_tag < other.best_tag or (
                context.other_tag == other.best_tag and context.other_emission < other.emission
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

    def nearest(self, Lattice lattice, Py_ssize_t position):
        """Return the ids of the contexts that vote at `position`, nearest first."""
        cdef vector[int32_t] found = vector[int32_t](self.k)
        count = self.find(lattice, position, found.data())
        return [self.contexts[found[j]].id for j in range(count)]

    def vote(self, Lattice lattice):
        """Add to each unknown word's candidates how far the vote lifts them above the prior."""
        cdef vector[int32_t] found = vector[int32_t](self.k)
        cdef vector[double] votes
        cdef Position position
        cdef const WordType* record
        cdef Py_ssize_t i, j
        cdef int tag
        cdef double weight
        with nogil:
            for i in range(lattice.size):
                position = lattice.positions[i]
                record = &lattice.types.records[position.type]
                if record.key >= 0 or position.width == 1:
                    continue
                votes.assign(self.prior.shape[0], 0)
                for j in range(self.find(lattice, i, found.data())):
                    votes[self.contexts[found[j]].tag] += self.contexts[found[j]].weight
                weight = self.weight * (1.5 - record.certainty)
                for j in range(position.first, position.first + position.width):
                    tag = lattice.candidates[j].tag
                    lattice.candidates[j].score += weight * logf(
                        1 + votes[tag] / (self.smoothing * self.prior[tag])
                    )
