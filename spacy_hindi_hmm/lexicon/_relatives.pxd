cimport cython
from libc.stdint cimport int32_t, uint32_t, uint64_t
from libcpp.vector cimport vector

from .._id_table cimport IdTable
from ..text._folding cimport Points
from ..text._texts cimport Span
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
    cdef uint32_t conjugation(self, Span text, bint is_known) noexcept nogil
    cdef uint64_t stem_of(self, Span text, uint64_t whole) noexcept nogil
    cdef uint64_t inflected(self, size_t ending, uint64_t whole, uint64_t stem) noexcept nogil
    cdef void expect(self, Span text) noexcept nogil
    cdef void describe(self, Span text, int32_t key, uint32_t* attributes) noexcept nogil
