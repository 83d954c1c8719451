cimport cython
from libc.stdint cimport int32_t, uint16_t, uint32_t

from ._folding cimport Folder, Points


@cython.final
cdef class Variants:
    cdef Folder folder, loosener
    cdef const uint32_t[::1] codes, others
    cdef const int32_t[::1] starts, ends
    cdef const uint16_t[::1] points

    cdef int find(self, const Points& key, Points& word, Points& spare) except -1 nogil
