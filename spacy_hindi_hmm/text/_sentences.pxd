from libc.stdint cimport uint8_t
from libcpp.vector cimport vector

from ._words cimport Word, WordReader


cdef class SentenceSplitter:
    cdef vector[Py_ssize_t] starts  # the result of `split`: the first token of each sentence

    cdef bint ends_at_lines  # whether a line break after a finished clause ends a sentence
    cdef WordReader reader
    cdef vector[uint8_t] room
    cdef uint8_t* kinds
    cdef Py_ssize_t count, start, paragraph
    cdef int next_list_number
    # For each kind of straight quote: how far it is counted, and whether one is open there.
    cdef Py_ssize_t quotes_counted[2]
    cdef bint quote_is_open[2]

    cdef uint8_t* prepare(self, Py_ssize_t count) except NULL nogil
    cdef int split(self) except -1 nogil

    # A subclass gives these. They are asked only about the neighbours of doubtful marks.
    cdef Word word(self, Py_ssize_t index) noexcept nogil
    cdef bint has_space(self, Py_ssize_t index) noexcept nogil
