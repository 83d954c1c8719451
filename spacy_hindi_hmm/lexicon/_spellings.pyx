# distutils: language = c++
"""Gives a worker the text of the few tokens of a batch that it has not met."""

from ..text._folding cimport Points, read_points
from ..text._texts cimport add_text, span_of, text_at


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


cdef class Respellings(Spellings):
    """The spellings of `others`, but `words[numbers[place]]` wherever that number is not -1."""

    cdef Spellings others
    cdef const int32_t[::1] numbers
    cdef list words

    def __init__(self, Spellings others not None, numbers, list words not None):
        self.others, self.numbers, self.words = others, numbers, words

    cdef int spell(self, const vector[int32_t]& places, Texts* words) except -1 nogil:
        cdef Points points
        cdef Texts written
        cdef size_t i
        self.others.spell(places, &written)
        for i in range(written.ends.size()):
            if self.numbers[places[i]] < 0:
                add_text(words, text_at(&written, i))
                continue
            with gil:
                read_points(self.words[self.numbers[places[i]]], points)
            add_text(words, span_of(points))
        return 0
