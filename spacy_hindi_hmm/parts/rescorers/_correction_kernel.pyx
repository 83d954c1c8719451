# distutils: language = c++
"""Hashed features of a lattice position: learning their weights, and adding them to the scores.

A template pairs two (offset, attribute) readings. Its feature hashes to a place in one table, and
the weight for a tag lies at that place plus the tag's slot, so one cache line serves all tags.
"""

cimport cython
from libc.math cimport INFINITY, exp, fabs, sqrt
from libc.stdint cimport int8_t, int16_t, int32_t, uint8_t, uint32_t, uint64_t
from libc.string cimport memcpy
from libcpp.vector cimport vector

import numpy as np

from ..._prefetch cimport prefetch
from ..._row_sums cimport sum_rows
from ...decoding._lattice cimport Lattice, Position
from ...decoding._type_table cimport N_ATTRIBUTES, USUAL_WIDTH, Candidate, Lane, WordType, WordTypes

from ..._arrays import zeros
from ..._errors import ModelError

cdef enum:
    REACH = 2  # the lattice's padding
    SPAN = 2 * REACH + 1
    NEIGHBOURS = 2 * REACH
    MAX_TEMPLATES = 128
    AHEAD = 4
    LINE = 32  # sums in a cache line

LANE = np.dtype([("alone", "f4"), ("own_sum", "i2"), ("slot", "u2")])
LIMITS = REACH, MAX_TEMPLATES
cdef float LEAST_GRADIENT = 0.01  # smaller steps cost time and change nothing
# By whether a lane of a group has a candidate of its own, or is past the last.
cdef float[2] COUNTED = [0, 1], LEFT_OUT = [-INFINITY, 0]


cdef struct Template:
    int first, second  # places in a window
    uint64_t seed


cdef inline uint32_t place_of(const Template* template, const uint32_t* window,
                              int shift) noexcept nogil:
    cdef uint64_t code = template.seed + window[template.first]
    code ^= <uint64_t>window[template.second] << 32
    code *= 0x9E3779B97F4A7C15ULL
    return ((code ^ (code >> 32)) * 0x9E3779B97F4A7C15ULL) >> shift


cdef inline void read_window(Lattice lattice, Py_ssize_t i, uint32_t* window) noexcept nogil:
    """Copy the attributes of the words round position i, end to end."""
    cdef int j
    for j in range(SPAN):
        memcpy(window + j * <int>N_ATTRIBUTES,
               &lattice.types.attributes[lattice.positions[i + j - REACH].type, 0],
               <int>N_ATTRIBUTES * sizeof(uint32_t))


@cython.final
cdef class Features:
    """`templates` is (n, 4): offset, attribute, offset, attribute."""

    cdef vector[Template] templates
    cdef int shift

    def __init__(self, const int32_t[:, ::1] templates, int bits):
        cdef int i
        for i in range(templates.shape[0]):
            self.templates.push_back(Template(
                (REACH + templates[i, 0]) * <int>N_ATTRIBUTES + templates[i, 1],
                (REACH + templates[i, 2]) * <int>N_ATTRIBUTES + templates[i, 3],
                (i + 1) * 0xD6E8FEB86659FD93ULL,
            ))
        self.shift = 64 - bits

    def places(self, Lattice lattice, const int32_t[::1] positions):
        """Return (positions, templates): the place of each feature."""
        places = np.empty((positions.shape[0], self.templates.size()), np.uint32)
        cdef uint32_t[:, ::1] out = places
        cdef uint32_t window[SPAN * N_ATTRIBUTES]
        cdef Py_ssize_t i, j
        for i in range(positions.shape[0]):
            read_window(lattice, positions[i], window)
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
    cdef int offset_starts[SPAN + 1]  # the templates of one word are ordered by its offset
    cdef vector[int32_t] slots
    cdef int shift, n_slots, row_length
    cdef float scale, lead

    def __init__(self, Features features, weights, slots, int n_slots, float scale, float lead):
        cdef Template template
        cdef int offset, width = N_ATTRIBUTES
        for offset in range(SPAN):
            for template in features.templates:
                if template.first // width == template.second // width == offset:
                    self.of_one_word.push_back(
                        Template(template.first % width, template.second % width, template.seed)
                    )
                elif template.first // width == offset:
                    self.of_two_words.push_back(template)
            self.offset_starts[offset + 1] = self.of_one_word.size()
        self.shift = features.shift
        self.scale, self.lead = scale, lead
        self.n_slots = n_slots
        self.weights = weights
        if self.weights.shape[0] < (1 << 64 - self.shift) + n_slots + LINE:
            raise ValueError("the table of weights is too short")
        # One more slot, whose sums are 0, is for the tags that have none.
        self.row_length = (n_slots // LINE + 1) * LINE
        self.slots = [slot if slot >= 0 else n_slots for slot in [*slots, -1]]  # and the boundary

    def prepare(self, WordTypes types, Py_ssize_t first, Py_ssize_t end):
        """Sum the one-word features of these new types."""
        cdef const int8_t* rows[2][MAX_TEMPLATES + 1]
        cdef const int8_t* row
        cdef Py_ssize_t type_id
        cdef vector[int16_t] own = vector[int16_t](self.row_length)
        cdef size_t j, n_templates = self.of_one_word.size()
        if not types.has_feature_sums:
            types.feature_sums = zeros((types.records.shape[0], NEIGHBOURS, self.row_length), np.int16)
            types.lanes = zeros(types.candidates.shape[0], LANE)
            types.has_feature_sums = True
        with nogil:
            for type_id in range(first, end + 1):  # each type's rows are asked for a turn early
                for j in range(n_templates if type_id < end else 0):
                    rows[type_id % 2][j] = row = &self.weights[
                        place_of(&self.of_one_word[j], &types.attributes[type_id, 0], self.shift)
                    ]
                    prefetch(row)
                    prefetch(row + self.n_slots - 1)
                if type_id > first:
                    self.sum_type(types, type_id - 1, rows[(type_id - 1) % 2], own.data())

    cdef void sum_type(self, WordTypes types, Py_ssize_t type_id, const int8_t** rows,
                       int16_t* own) noexcept nogil:
        cdef const WordType* record = &types.records[type_id]
        cdef const Candidate* candidate
        cdef int16_t* sums
        cdef int i, slot
        for i in range(SPAN):
            sums = own if i == REACH else &types.feature_sums[type_id, i - (i > REACH), 0]
            self.sum_slots(rows + self.offset_starts[i],
                           self.offset_starts[i + 1] - self.offset_starts[i], sums)
        for i in range(record.first, record.first + record.width):
            candidate = &types.candidates[i]
            slot = self.slots[candidate.tag]
            types.lanes[i] = Lane(
                candidate.score + <float>types.log_state_counts[candidate.state], own[slot], slot
            )

    cdef inline void sum_slots(self, const int8_t** rows, int count, int16_t* sums) noexcept nogil:
        sum_rows(rows, count, self.row_length, sums)
        sums[self.n_slots] = 0

    def correct(self, Lattice lattice):
        """Add the weights at each position that has a choice."""
        cdef vector[int32_t] places, is_undecided
        cdef Py_ssize_t i, n_open = 0, n_undecided = 0
        with nogil:
            places.resize(lattice.size + 1)
            is_undecided.resize(lattice.size)
            for i in range(lattice.size):
                places[n_open] = i
                n_open += lattice.positions[i].width > 1
            # The tables are far larger than the cache, so each is asked for a few positions early.
            for i in range(n_open):
                self.expect_words(lattice, places[min(i + 2 * AHEAD, n_open - 1)])
                is_undecided[i] = self.add_words(lattice, places[i], True)
            # Apart, as some processors hold up every load until all stores have their addresses.
            for i in range(n_open):
                places[n_undecided] = places[i]
                n_undecided += is_undecided[i]
            if n_undecided:
                self.add_pairs(lattice, places.data(), n_undecided)

    def is_undecided(self, Lattice lattice, Py_ssize_t position):
        """Tell whether the features of two words count at this position."""
        return self.add_words(lattice, position, False)

    cdef inline const int16_t* sums_of(self, Lattice lattice, Py_ssize_t i, int j) noexcept nogil:
        """What the j-th of the neighbours of position i adds to each tag there."""
        cdef Py_ssize_t type_id = lattice.positions[i + j - REACH + (j >= REACH)].type
        return &lattice.types.feature_sums[0, 0, 0] + (type_id * NEIGHBOURS + j) * self.row_length

    cdef inline void expect_words(self, Lattice lattice, Py_ssize_t i) noexcept nogil:
        cdef int j
        for j in range(NEIGHBOURS):
            prefetch(self.sums_of(lattice, i, j))
        prefetch(&lattice.types.lanes[lattice.types.records[lattice.positions[i].type].first])

    cdef inline bint add_words(self, Lattice lattice, Py_ssize_t i, bint writes) noexcept nogil:
        """Add the one-word features; return whether they and the word leave the choice open."""
        cdef Position position = lattice.positions[i]
        cdef Py_ssize_t first = lattice.types.records[position.type].first
        cdef const Lane* lanes = &lattice.types.lanes[first]
        cdef Candidate* candidates = &lattice.candidates[position.first]
        cdef const int16_t* sums[NEIGHBOURS]
        cdef float score, scale = self.scale, best = -INFINITY, second = -INFINITY
        cdef int c, j, lane, total, group = 0
        for j in range(NEIGHBOURS):
            sums[j] = self.sums_of(lattice, i, j)
        while group < position.width:
            # A loop of fixed length spares the branch that no processor could predict.
            for lane in range(USUAL_WIDTH):
                c = group + lane
                total = lanes[c].own_sum
                for j in range(NEIGHBOURS):
                    total += sums[j][lanes[c].slot]
                score = scale * total
                if writes:
                    candidates[c].score += score * COUNTED[c < position.width]
                score = score + lanes[c].alone + LEFT_OUT[c < position.width]
                second = max(second, min(best, score))
                best = max(best, score)
            group += USUAL_WIDTH
        return best - second < self.lead

    cdef int add_pairs(self, Lattice lattice, const int32_t* places,
                       Py_ssize_t count) except -1 nogil:
        cdef vector[int16_t] sums = vector[int16_t](self.row_length)
        cdef const int8_t* rows[AHEAD][MAX_TEMPLATES]
        cdef const uint32_t* attributes
        cdef Py_ssize_t i, j
        for i in range(count + AHEAD):
            for j in range(-REACH, REACH + 1):
                attributes = &lattice.types.attributes[
                    lattice.positions[places[min(i + AHEAD, count - 1)] + j].type, 0
                ]
                prefetch(attributes)
                prefetch(attributes + <int>N_ATTRIBUTES - 1)
            if i >= AHEAD:
                self.add_rows(lattice, places[i - AHEAD], rows[i % AHEAD], sums.data())
            if i < count:
                self.find_rows(lattice, places[i], rows[i % AHEAD])
        return 0

    cdef inline void find_rows(self, Lattice lattice, Py_ssize_t i,
                               const int8_t** rows) noexcept nogil:
        cdef uint32_t window[SPAN * N_ATTRIBUTES]
        cdef const Template* templates = self.of_two_words.data()
        cdef const int8_t* weights = &self.weights[0]
        cdef const int8_t* row
        cdef int j, shift = self.shift, n_templates = self.of_two_words.size()
        read_window(lattice, i, window)
        for j in range(n_templates):
            rows[j] = row = weights + place_of(&templates[j], window, shift)
            prefetch(row)
            prefetch(row + <int>LINE - 1)

    cdef inline void add_rows(self, Lattice lattice, Py_ssize_t i, const int8_t** rows,
                              int16_t* sums) noexcept nogil:
        cdef Position position = lattice.positions[i]
        cdef Py_ssize_t first = lattice.types.records[position.type].first
        cdef const Lane* lanes = &lattice.types.lanes[first]
        cdef Candidate* candidates = &lattice.candidates[position.first]
        cdef float scale = self.scale
        cdef int c, lane, group = 0
        self.sum_slots(rows, self.of_two_words.size(), sums)
        while group < position.width:
            for lane in range(USUAL_WIDTH):
                c = group + lane
                candidates[c].score += scale * sums[lanes[c].slot] * COUNTED[c < position.width]
            group += USUAL_WIDTH


def spread(const uint8_t[::1] gaps, const int8_t[::1] steps, Py_ssize_t size):
    """Return the table of weights, from those that are not 0 and the gaps between their places."""
    table = np.zeros(size + LINE, np.int8)  # rows are read in whole vectors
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
