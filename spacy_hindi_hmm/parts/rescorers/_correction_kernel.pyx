# distutils: language = c++
"""Hashed features of a lattice position: learning their weights, and adding them to the scores.

A template pairs two (offset, attribute) readings. Its feature hashes to a place in one table, and
the weight for a tag lies at that place plus the tag's slot, so one cache line serves all tags.
"""

cimport cython
from libc.math cimport INFINITY, exp, fabs, sqrt
from libc.stdint cimport int8_t, int16_t, int32_t, uint8_t, uint32_t, uint64_t
from libc.string cimport memset
from libcpp.vector cimport vector

import numpy as np

from ..._prefetch cimport prefetch
from ...decoding._lattice cimport Lattice, Position
from ...decoding._type_table cimport Candidate, WordTypes

from ..._arrays import zeros
from ..._errors import ModelError

cdef extern from *:
    """
    static inline void hindi_hmm_add_row(
        int16_t* __restrict sums, const int8_t* __restrict weights, int length
    ) {
        for (int i = 0; i < length; i++) sums[i] += weights[i];
    }
    """
    # In C, to say that the two do not overlap: only then does the compiler use vectors.
    void add_row "hindi_hmm_add_row"(int16_t* sums, const int8_t* weights, int n) noexcept nogil

cdef enum:
    REACH = 2  # the lattice's padding
    SPAN = 2 * REACH + 1
    MAX_TEMPLATES = 128
    AHEAD = 4

LIMITS = REACH, MAX_TEMPLATES
cdef float LEAST_GRADIENT = 0.01  # smaller steps cost time and change nothing


cdef struct Template:
    int first_offset, first_attribute, second_offset, second_attribute
    uint64_t seed


cdef struct Lookups:
    Py_ssize_t position
    const int8_t* weights[MAX_TEMPLATES]


cdef inline uint32_t place_of(const Template* template, const uint32_t** window,
                              int shift) noexcept nogil:
    cdef uint64_t code = template.seed + window[template.first_offset][template.first_attribute]
    code ^= <uint64_t>window[template.second_offset][template.second_attribute] << 32
    code *= 0x9E3779B97F4A7C15ULL
    return ((code ^ (code >> 32)) * 0x9E3779B97F4A7C15ULL) >> shift


cdef inline void look_around(Lattice lattice, Py_ssize_t i, const uint32_t** window) noexcept nogil:
    cdef int j
    for j in range(SPAN):
        window[j] = &lattice.types.attributes[lattice.positions[i + j - REACH].type, 0]


@cython.final
cdef class Features:
    """`templates` is (n, 4): offset, attribute, offset, attribute."""

    cdef vector[Template] templates
    cdef int shift

    def __init__(self, const int32_t[:, ::1] templates, int bits):
        cdef int i
        for i in range(templates.shape[0]):
            self.templates.push_back(Template(
                REACH + templates[i, 0], templates[i, 1], REACH + templates[i, 2], templates[i, 3],
                (i + 1) * 0xD6E8FEB86659FD93ULL,
            ))
        self.shift = 64 - bits

    def places(self, Lattice lattice, const int32_t[::1] positions):
        """Return (positions, templates): the place of each feature."""
        places = np.empty((positions.shape[0], self.templates.size()), np.uint32)
        cdef uint32_t[:, ::1] out = places
        cdef const uint32_t* window[SPAN]
        cdef Py_ssize_t i, j
        for i in range(positions.shape[0]):
            look_around(lattice, positions[i], window)
            for j in range(out.shape[1]):
                out[i, j] = place_of(&self.templates[j], window, self.shift)
        return places


@cython.final
cdef class Corrector:
    """Adds `scale` times the weights; `slots` gives each tag's slot, or -1 for one with none.

    Most features read one word. Those are summed once for each type and each place in the window,
    and the features of two words are looked up only where those leave no candidate `lead` ahead.
    """

    cdef vector[Template] of_one_word, of_two_words
    cdef const int8_t[::1] weights
    cdef vector[int32_t] slots
    cdef vector[float] scales
    cdef int shift, n_slots
    cdef float lead

    def __init__(self, Features features, weights, slots, int n_slots, float scale, float lead):
        cdef Template template
        for template in features.templates:
            if template.first_offset == template.second_offset:
                self.of_one_word.push_back(template)
            else:
                self.of_two_words.push_back(template)
        self.shift = features.shift
        self.lead = lead
        self.n_slots = n_slots
        self.weights = weights
        self.slots = [max(slot, 0) for slot in slots]
        self.scales = [scale * (slot >= 0) for slot in slots]

    def prepare(self, WordTypes types, Py_ssize_t first, Py_ssize_t end):
        """Sum the one-word features of these new types."""
        cdef const uint32_t* window[SPAN]
        cdef const int8_t* weights[MAX_TEMPLATES]
        cdef Py_ssize_t type_id
        cdef size_t j
        if not types.has_feature_sums:
            types.feature_sums = zeros((types.records.shape[0], SPAN, self.n_slots), np.int16)
            types.has_feature_sums = True
        with nogil:
            for type_id in range(first, end):
                for j in range(<size_t>SPAN):
                    window[j] = &types.attributes[type_id, 0]
                for j in range(self.of_one_word.size()):
                    weights[j] = &self.weights[place_of(&self.of_one_word[j], window, self.shift)]
                    prefetch(weights[j])
                    prefetch(weights[j] + self.n_slots - 1)
                memset(&types.feature_sums[type_id, 0, 0], 0, SPAN * self.n_slots * sizeof(int16_t))
                for j in range(self.of_one_word.size()):
                    add_row(&types.feature_sums[type_id, self.of_one_word[j].first_offset, 0],
                            weights[j], self.n_slots)

    def correct(self, Lattice lattice):
        """Add the weights at each position that has a choice."""
        cdef vector[int32_t] undecided
        cdef Lookups lookups[AHEAD]
        cdef Py_ssize_t i, count = 0
        with nogil:
            undecided.resize(lattice.size)
            for i in range(lattice.size):
                if i + AHEAD + REACH < lattice.size:
                    prefetch(self.sums_of(lattice, i + AHEAD + REACH, 0))
                    prefetch(self.sums_of(lattice, i + AHEAD + REACH, REACH))
                    prefetch(self.sums_of(lattice, i + AHEAD + REACH, REACH + 1))
                    prefetch(self.sums_of(lattice, i + AHEAD + REACH, SPAN - 1))
                if lattice.positions[i].width > 1:
                    undecided[count] = i
                    count += self.add_words(lattice, i, True)
            # The table is far larger than the cache, so ask for a few positions' lines in advance.
            for i in range(count + AHEAD):
                if i >= AHEAD:
                    self.add_pairs(lattice, &lookups[i % AHEAD])
                if i < count:
                    self.ask(lattice, undecided[i], &lookups[i % AHEAD])

    def is_undecided(self, Lattice lattice, Py_ssize_t position):
        """Tell whether the features of two words count at this position."""
        return self.add_words(lattice, position, False)

    cdef inline const int16_t* sums_of(self, Lattice lattice, Py_ssize_t i, int j) noexcept nogil:
        return &lattice.types.feature_sums[lattice.positions[i].type, j, 0]

    cdef inline bint add_words(self, Lattice lattice, Py_ssize_t i, bint writes) noexcept nogil:
        """Add the one-word features; return whether they and the word leave the choice open."""
        cdef Position position = lattice.positions[i]
        cdef Py_ssize_t first = lattice.types.records[position.type].first
        cdef const Candidate* alone = &lattice.types.candidates[first]
        cdef const int16_t* sums[SPAN]
        cdef float score, best = -INFINITY, second = -INFINITY
        cdef int c, j, total
        for j in range(SPAN):
            sums[j] = self.sums_of(lattice, i + j - REACH, j)
        for c in range(position.width):
            total = 0
            for j in range(SPAN):
                total += sums[j][self.slots[alone[c].tag]]
            score = self.scales[alone[c].tag] * total
            if writes:
                lattice.candidates[position.first + c].score += score
            score += alone[c].score + <float>lattice.types.log_state_counts[alone[c].state]
            second = max(second, min(best, score))
            best = max(best, score)
        return best - second < self.lead

    cdef inline void ask(self, Lattice lattice, Py_ssize_t i, Lookups* lookups) noexcept nogil:
        cdef const uint32_t* window[SPAN]
        cdef const Template* templates = self.of_two_words.data()
        cdef const int8_t* weights = &self.weights[0]
        cdef const int8_t* found
        cdef int j, shift = self.shift, n_templates = self.of_two_words.size()
        cdef int slot = self.slots[lattice.candidates[lattice.positions[i].first].tag]
        look_around(lattice, i, window)
        lookups.position = i
        for j in range(n_templates):
            lookups.weights[j] = found = weights + place_of(&templates[j], window, shift)
            prefetch(found + slot)

    cdef inline void add_pairs(self, Lattice lattice, const Lookups* lookups) noexcept nogil:
        cdef Position position = lattice.positions[lookups.position]
        cdef Candidate* candidate
        cdef int i, j, total, slot, n_templates = self.of_two_words.size()
        for i in range(position.first, position.first + position.width):
            candidate = &lattice.candidates[i]
            slot = self.slots[candidate.tag]
            total = 0
            for j in range(n_templates):
                total += lookups.weights[j][slot]
            candidate.score += self.scales[candidate.tag] * total


def spread(const uint8_t[::1] gaps, const int8_t[::1] steps, Py_ssize_t size):
    """Return the table of weights, from those that are not 0 and the gaps between their places."""
    table = np.zeros(size, np.int8)
    cdef int8_t[::1] out = table
    cdef Py_ssize_t i, place = 0
    for i in range(gaps.shape[0]):
        place += gaps[i]
        if place >= size:
            raise ModelError("its correction has a weight out of range.")
        out[place] = steps[i]
    return table


def descend(const uint32_t[:, ::1] places, const int32_t[::1] starts, const int32_t[::1] tags,
            const int32_t[::1] gold, const float[::1] importance, const int32_t[::1] order,
            float[:, ::1] table, float rate, float margin):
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
            if step + 2 < order.shape[0]:  # both the examples and the table outgrow the cache
                for feature in range(0, n_features, 16):
                    prefetch(&places[order[step + 2], feature])
                i = order[step + 1]
                for feature in range(n_features):
                    prefetch(&table[places[i, feature] + gold[i], 0])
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
                gradient *= importance[i]
                for feature in range(n_features):
                    cell = &table[places[i, feature] + tag, 0]
                    cell[1] += gradient * gradient
                    cell[0] += rate * gradient / sqrt(cell[1])
