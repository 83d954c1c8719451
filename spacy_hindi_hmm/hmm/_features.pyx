# distutils: language = c++
"""Hashed features of a lattice position: learning their weights, and adding them to the scores.

A template pairs two (offset, attribute) readings. Its feature hashes to a place in one table, and
the weight for a tag lies at that place plus the tag's slot, so one cache line serves all tags.
"""

cimport cython
from libc.math cimport exp, fabs, sqrt
from libc.stdint cimport int8_t, int32_t, uint32_t, uint64_t
from libcpp.vector cimport vector

import numpy as np

from ._lattice cimport Lattice, Position
from ._word_types cimport Candidate, WordTypes

cdef enum:
    REACH = 2  # the lattice's padding
    MAX_TEMPLATES = 128

LIMITS = REACH, MAX_TEMPLATES
cdef float LEAST_GRADIENT = 0.01  # smaller steps cost time and change nothing


cdef struct Template:
    int first_offset, first_attribute, second_offset, second_attribute
    uint64_t seed


@cython.final
cdef class Features:
    """`templates` is (n, 4): offset, attribute, offset, attribute; those with no offset first."""

    cdef vector[Template] templates
    cdef int n_own, shift

    def __init__(self, const int32_t[:, ::1] templates, int bits):
        cdef int i
        for i in range(templates.shape[0]):
            self.templates.push_back(Template(
                REACH + templates[i, 0], templates[i, 1], REACH + templates[i, 2], templates[i, 3],
                (i + 1) * 0xD6E8FEB86659FD93ULL,
            ))
            if self.n_own == i and templates[i, 0] == 0 and templates[i, 2] == 0:
                self.n_own += 1
        self.shift = 64 - bits

    cdef inline void hash(self, const uint32_t** window, int begin, int end, uint32_t* places) noexcept nogil:
        cdef const Template* template
        cdef uint64_t code
        cdef int i
        for i in range(begin, end):
            template = &self.templates[i]
            code = template.seed + window[template.first_offset][template.first_attribute]
            code ^= <uint64_t>window[template.second_offset][template.second_attribute] << 32
            code *= 0x9E3779B97F4A7C15ULL
            places[i] = ((code ^ (code >> 32)) * 0x9E3779B97F4A7C15ULL) >> self.shift

    cdef inline void look_around(self, Lattice lattice, Py_ssize_t i, const uint32_t** window) noexcept nogil:
        cdef int j
        for j in range(2 * REACH + 1):
            window[j] = &lattice.types.attributes[lattice.positions[i + j - REACH].type, 0]

    def places(self, Lattice lattice, const int32_t[::1] positions):
        """Return (positions, templates): the place of each feature."""
        places = np.empty((positions.shape[0], self.templates.size()), np.uint32)
        cdef uint32_t[:, ::1] out = places
        cdef const uint32_t* window[2 * REACH + 1]
        cdef Py_ssize_t i
        for i in range(positions.shape[0]):
            self.look_around(lattice, positions[i], window)
            self.hash(window, 0, self.templates.size(), &out[i, 0])
        return places


@cython.final
cdef class Corrector:
    """Adds `scale` times the weights; `slots` gives each tag's slot, or -1 for one with none."""

    cdef Features features
    cdef const int8_t[::1] weights
    cdef const int32_t[::1] slots
    cdef float scale

    def __init__(self, Features features, weights, slots, float scale):
        self.features = features
        self.weights = weights
        self.slots = slots
        self.scale = scale

    cdef inline float total(self, const uint32_t* places, int begin, int end, int tag) noexcept nogil:
        cdef int i, total = 0
        if self.slots[tag] < 0:
            return 0
        cdef const int8_t* weights = &self.weights[self.slots[tag]]
        for i in range(begin, end):
            total += weights[places[i]]
        return self.scale * total

    def prepare(self, WordTypes types):
        """Sum, once for each newly related type, the features that need no context."""
        cdef const uint32_t* window[2 * REACH + 1]
        cdef uint32_t places[MAX_TEMPLATES]
        cdef Py_ssize_t type_id, j
        for type_id in range(types.n_biased, types.n_related):
            if types.records[type_id].width > 1:
                window[REACH] = &types.attributes[type_id, 0]
                self.features.hash(window, 0, self.features.n_own, places)
                for j in range(types.records[type_id].first,
                               types.records[type_id].first + types.records[type_id].width):
                    types.biases[j] = self.total(places, 0, self.features.n_own, types.candidates[j].tag)
        types.n_biased = types.n_related

    def correct(self, Lattice lattice):
        """Add the weights at each position that has a choice."""
        cdef const uint32_t* window[2 * REACH + 1]
        cdef uint32_t places[MAX_TEMPLATES]
        cdef int begin = self.features.n_own, end = self.features.templates.size(), j
        cdef const float* biases
        cdef Candidate* candidates
        cdef Position position
        cdef Py_ssize_t i
        with nogil:
            for i in range(lattice.size):
                position = lattice.positions[i]
                if position.width == 1:
                    continue
                self.features.look_around(lattice, i, window)
                self.features.hash(window, begin, end, places)
                candidates = &lattice.candidates[position.first]
                biases = &lattice.types.biases[lattice.types.records[position.type].first]
                for j in range(position.width):
                    candidates[j].score += biases[j] + self.total(places, begin, end, candidates[j].tag)


def descend(const uint32_t[:, ::1] places, const int32_t[::1] starts, const int32_t[::1] tags,
            const int32_t[::1] gold, const int32_t[::1] order, float[:, ::1] table,
            float rate, float margin):
    """One AdaGrad pass of a softmax with a margin (Gimpel and Smith 2010) over the examples.

    Example i chooses among `tags[starts[i]:starts[i + 1]]`. A row of `table` is a weight and its
    summed squared gradients.
    """
    cdef vector[float] scores
    cdef Py_ssize_t step, i, feature, n_features = places.shape[1]
    cdef int j, width, tag
    cdef float top, total, gradient
    cdef float* cell
    with nogil:
        for step in range(order.shape[0]):
            i = order[step]
            width = starts[i + 1] - starts[i]
            scores.resize(width)
            for j in range(width):
                tag = tags[starts[i] + j]
                total = -margin if tag == gold[i] else 0
                for feature in range(n_features):
                    total += table[places[i, feature] + tag, 0]
                scores[j] = total
                top = total if j == 0 else max(top, total)
            total = 0
            for j in range(width):
                scores[j] = exp(scores[j] - top)
                total += scores[j]
            for j in range(width):
                tag = tags[starts[i] + j]
                gradient = (tag == gold[i]) - scores[j] / total
                if fabs(gradient) < LEAST_GRADIENT:
                    continue
                for feature in range(n_features):
                    cell = &table[places[i, feature] + tag, 0]
                    cell[1] += gradient * gradient
                    cell[0] += rate * gradient / sqrt(cell[1])
