cimport cython
from libcpp.vector cimport vector

from ..text._speller cimport Speller
from ..text._texts cimport Span


# A word as a guesser sees it.
cdef struct Form:
    Span key, outline
    int shape


cdef class Guesser:
    cdef int n_tags
    cdef Speller speller

    cdef int weigh(self, const vector[Form]& forms, double* weights) except -1 nogil


@cython.final
cdef class TagGuesser(Guesser):
    cdef tuple guessers
    cdef vector[void*] pointers
    cdef const double[::1] prior


cdef list keys_of(const vector[Form]& forms)
