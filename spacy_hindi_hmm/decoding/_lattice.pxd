cimport cython
from libc.stdint cimport int32_t, uint8_t
from libcpp.vector cimport vector

from ._type_table cimport Candidate, WordTypes


cdef packed struct Position:
    int32_t type
    int32_t token  # -1 where no token takes its tag from here
    int32_t first  # its first candidate
    int32_t width


@cython.final
cdef class Lattice:
    cdef readonly WordTypes types
    cdef readonly Py_ssize_t size
    cdef Position[::1] positions
    cdef Candidate[::1] candidates
    cdef vector[int32_t] sentences  # each one's first position; then where one more would start
    cdef vector[int32_t] preset_tags
    cdef vector[int32_t] passages  # likewise for the runs of sentences that share evidence
    cdef object position_array, candidate_array

    cdef Py_ssize_t lay_out(self, const int32_t* type_ids, const int32_t[::1] offsets,
                            const uint8_t[::1] opens) except -1 nogil
    cdef inline void push(self, int32_t type_id, int32_t token) noexcept nogil
