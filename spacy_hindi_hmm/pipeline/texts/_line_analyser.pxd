cimport cython
from libc.stdint cimport int32_t, uint8_t
from libcpp.vector cimport vector

from ...morphology._analyser cimport Analyser, Token


@cython.final
cdef class LineAnalyser:
    cdef Analyser analyser
    cdef vector[Token] tokens  # the result of `analyse`, one for each token of the lines
    cdef readonly object morphology
    cdef const int32_t[:, ::1] tag_numbers
    cdef vector[uint8_t] pos_numbers
