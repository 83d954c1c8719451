cimport cython
from libc.stdint cimport uint16_t, uint32_t
from libcpp.vector cimport vector


cdef struct Listing:
    const uint32_t* codes
    const uint16_t* kinds
    size_t size


@cython.final
cdef class WordLists:
    cdef vector[Listing] listings
    cdef readonly tuple lists

    cdef uint32_t class_of(self, uint32_t code) noexcept nogil
