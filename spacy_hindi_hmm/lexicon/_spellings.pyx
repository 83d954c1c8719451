# distutils: language = c++
"""Gives a worker the text of the few tokens of a batch that it has not met."""

from ..text._folding cimport Points, read_points
from ..text._texts cimport add_text, span_of


cdef class Spellings:
    """`words_at` takes a list of places. A subclass that has the bytes needs no GIL."""

    def __init__(self, words_at):
        self.words_at = words_at

    cdef int spell(self, const vector[int32_t]& places, Texts* words) except -1 nogil:
        """Add the token at each place to `words`."""
        cdef Points points
        with gil:
            for word in self.words_at(places):
                read_points(str.__str__(word), points)
                add_text(words, span_of(points))
        return 0
