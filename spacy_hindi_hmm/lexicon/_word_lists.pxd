cimport cython
from libc.stdint cimport uint16_t, uint32_t
from libcpp.vector cimport vector

from ..decoding._type_table cimport mix
from ..text._texts cimport Span


cdef struct Listing:
    const uint32_t* codes
    const uint16_t* kinds
    vector[uint32_t] buckets  # where the codes with each value of the top bits start
    int shift


@cython.final
cdef class WordLists:
    cdef vector[Listing] listings
    cdef readonly tuple lists

    cdef uint32_t class_of(self, uint32_t code) noexcept nogil


cdef inline uint32_t code_of(Span key) noexcept nogil:
    """The attribute FORM, by which the lists hold a word."""
    cdef uint32_t code = 1
    cdef Py_ssize_t i
    for i in range(key.size):
        code = mix(code, key.data[i])
    return code
