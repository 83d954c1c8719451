cimport cython
from libc.stdint cimport int8_t, int32_t, uint64_t
from libcpp.string cimport string
from libcpp.vector cimport vector

from ...lexicon._spellings cimport Spellings
from ...text._bytes cimport Text
from ...text._segmenter cimport Segmenter

cdef enum:
    # So many bytes may be read from the start of any token, to copy it in one move.
    SLACK = 32


cdef struct Special:
    size_t token
    int32_t place  # as `Token.special`


@cython.final
cdef class Lines(Spellings):
    cdef Segmenter segmenter
    cdef string text  # with a line feed after each line
    cdef vector[Text] tokens
    cdef vector[uint64_t] ids
    cdef vector[int8_t] starts
    cdef vector[size_t] firsts  # each line's first token, and then the number of tokens
    cdef vector[Special] specials

    cdef vector[Text] copy(self, strings) except *
    cdef tuple columns(self)
    cdef int add_line(self, Text line, int8_t document_start) except -1 nogil


cdef inline bint has_space(Text token) noexcept nogil:
    """Whether a space follows that is in no token."""
    return token.data[token.size] == c" "
