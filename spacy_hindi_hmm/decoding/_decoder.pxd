cimport cython
from libc.stdint cimport int32_t
from libcpp.vector cimport vector

from ._lattice cimport Lattice
from ._type_table cimport Candidate


# All the decoder needs of two successive states, in a quarter of a cache line.
cdef packed struct Pair:
    float score  # of the second after the first
    float backoff  # of the two as a context
    int32_t state_row  # where the gains after that context start
    int32_t tag_row


# Sparse rows lie interleaved in one array. A cell is a float with its column in the bits of `mask`;
# as no two rows start at one place, a cell with the column that was asked for is the row's own.
cdef struct Cells:
    const int32_t* patterns
    int32_t mask


cdef struct Node:
    float score
    int32_t candidate
    int32_t back
    int32_t pair  # its two states, as an index into the pairs


cdef struct Workspace:
    vector[Node] nodes
    vector[int32_t] choices  # the candidates within the beam, position after position
    vector[int32_t] choice_starts


cdef struct Trigram:
    int32_t first, second, third  # candidates
    float probability


cdef struct Trellis:
    vector[size_t] starts  # each position's first node
    vector[double] forward, backward, scales


@cython.final
cdef class Decoder:
    cdef const Pair[:, ::1] pairs
    cdef object cell_array
    cdef Cells cells
    cdef readonly Py_ssize_t n_states, n_rows
    cdef const float[::1] state_priors
    cdef readonly int order
    cdef readonly float beam

    cdef int choose(self, Lattice lattice, Workspace* space) except -1 nogil
    cdef inline void expect(self, const Candidate* candidates, const int32_t* choices,
                            const int32_t* starts) noexcept nogil
    cdef int best_path(self, Lattice lattice, Py_ssize_t sentence, Workspace* space,
                       int32_t* path) except -1 nogil
    cdef float arc(self, const Candidate* a, const Candidate* b, const Candidate* c) noexcept nogil
    cdef double posteriors(self, Lattice lattice, Py_ssize_t sentence, double temperature,
                           Trellis* trellis, float* marginals, vector[Trigram]* trigrams,
                           double least) except? -1 nogil
