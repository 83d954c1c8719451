from libc.stdint cimport int32_t
from libcpp.vector cimport vector

from ..text._texts cimport Texts


cdef class Spellings:
    cdef object words_at

    cdef int spell(self, const vector[int32_t]& places, Texts* words) except -1 nogil
