cimport cython
from libc.stdint cimport int32_t

from ..text._speller cimport Speller
from ._known_words cimport KnownWords


cdef struct Reading:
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
    cdef frozenset special, abbreviations, one_syllable_words, interjections
    cdef str final_marks, marks_typed_as_signs
    cdef dict imperative_stand_ins
    cdef list shape_tags, shape_counts, shape_flags, tag_pos

    cdef str read(self, str key, int32_t number, Reading* reading)
    cdef int32_t imperative_stand_in(self, str key) except -2
    cdef str without_punctuation(self, str key, int shape)
    cdef bint keeps_dot(self, str stem) except -1
    cdef bint is_well_known(self, str key) noexcept
