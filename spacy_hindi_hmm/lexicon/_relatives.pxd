cimport cython
from libc.stdint cimport int32_t, uint32_t, uint64_t
from libcpp.vector cimport vector

from .._id_table cimport IdTable
from ..text._folding cimport Points
from ._known_words cimport KnownWords


cdef struct Twins:
    int32_t first, second  # the two most frequent keys that sound alike


@cython.final
cdef class Relatives:
    cdef KnownWords known
    cdef IdTable sounds, verb_endings, verb_stems
    cdef vector[Twins] twins
    cdef Points theme_vowels, letters
    cdef vector[Points] endings
    cdef vector[int] keeps_vowel
    cdef const uint32_t[::1] tag_codes

    cdef uint64_t sound(self, const uint32_t* text, Py_ssize_t length) noexcept nogil
    cdef uint32_t conjugation(self, const Points& text, bint is_known) noexcept nogil
    cdef void describe(self, const Points& text, int32_t key, uint32_t* attributes) noexcept nogil
