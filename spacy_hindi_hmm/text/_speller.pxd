cimport cython
from libc.stdint cimport uint8_t, uint32_t
from libcpp.vector cimport vector

from ._folding cimport Folder


# As `Shape` in _shapes.py.
cdef enum:
    WORD, NUMBER, PUNCT, SYMBOL, LATIN, CAPITALISED, URL, HASHTAG, SPACE, N_SHAPES


@cython.final
cdef class Speller:
    cdef readonly Folder folder
    cdef vector[uint8_t] letters
    cdef object address_endings, address

    cpdef str fold(self, str word)
    cdef Py_ssize_t count_leading_letters(self, str key) noexcept
    cpdef int shape_of(self, str key) except -1
    cpdef str outline(self, str key, int shape)

    cdef inline bint is_letter(self, uint32_t point) noexcept nogil:
        return point < self.letters.size() and self.letters[point]
