cimport cython
from libc.stdint cimport int32_t, uint8_t, uint64_t
from libcpp.vector cimport vector

from ...morphology._analyser cimport Analyser, AnalysedWord
from ...text._bytes cimport Text


@cython.final
cdef class LineAnalyser:
    cdef Analyser analyser
    cdef vector[AnalysedWord] tokens  # the result of `analyse`, one for each token of the lines
    cdef readonly object morphology
    cdef const int32_t[:, ::1] tag_numbers
    cdef vector[uint8_t] pos_numbers


cdef int32_t add_reading(
    Analyser analyser, uint64_t key, Text word, int tag, reading, str pos
) except -1
