cimport cython
from libc.stdint cimport int32_t, uint64_t
from libcpp.vector cimport vector

from .._id_table cimport IdTable
from ..text._folding cimport Points
from ..text._speller cimport Speller
from ..text._texts cimport Span
from ._known_words cimport KnownWords


cdef struct Lookup:
    int32_t key  # the known key that scores it, or -1
    int32_t shape
    int32_t flags
    int32_t fixed_tag  # the tag it takes whatever the context, or -1


@cython.final
cdef class Reader:
    cdef Speller speller
    cdef KnownWords known
    cdef object rules
    cdef dict flags_by_key
    cdef frozenset abbreviations, one_syllable_words, interjections
    cdef str final_marks
    cdef IdTable special  # by the hash of its text
    cdef Points marks_typed_as_signs
    cdef IdTable imperative_letters  # the place of each in `imperative_stand_ins`
    cdef vector[vector[Points]] imperative_stand_ins
    cdef vector[Points] verb_only_endings
    cdef list shape_tags, shape_counts, shape_flags, tag_pos

    cdef bint read_plain(self, Span key, int32_t number, Lookup* reading) noexcept nogil
    cdef str read(self, str key, int32_t number, Lookup* reading)
    cdef bint is_stem(self, Span key, int32_t number) noexcept nogil
    cdef int32_t imperative_stand_in(self, Span key) noexcept nogil
    cdef int32_t with_ending(self, uint64_t stem, const Points& ending) noexcept nogil
    cdef str without_punctuation(self, str key, int shape)
    cdef bint keeps_dot(self, str stem) except -1
    cdef bint is_well_known(self, str key) noexcept
    cdef bint is_frequent(self, int32_t number) noexcept nogil
