# distutils: language = c++
"""Finds the dictionary's spelling of a word from any of its variants."""

cimport cython
from libcpp.algorithm cimport lower_bound

from ._folding cimport from_points, read_points

import numpy as np

from .._arrays import checked


cdef uint32_t code_of(const Points& text, uint32_t seed) noexcept nogil:
    cdef unsigned long long state = <unsigned long long>seed << 40
    cdef size_t i
    for i in range(text.size()):
        state = (state + text[i] + 1) * 0x9E3779B97F4A7C15ULL
        state ^= state >> 29
    return state >> 32


cdef Py_ssize_t place_of(const uint32_t[::1] codes, uint32_t code) noexcept nogil:
    cdef uint32_t* first = <uint32_t*>&codes[0]
    cdef Py_ssize_t place = lower_bound(first, first + codes.shape[0], code) - first
    return place if place < codes.shape[0] and codes[place] == code else -1


def code(str text, bint is_loose):
    """Return the number under which the tables hold a folded word, or a loose key."""
    cdef Points points
    read_points(text, points)
    return code_of(points, is_loose)


@cython.final
cdef class Variants:
    """A loose key is a folded word, folded again by the tables `loosening`.

    codes: rising; of words, or of loose keys that stand for every word with that key.
    starts, ends: where the standard spelling for each code lies in `points`.
    others: rising codes of words that are no variants, though they have such a loose key.
    """

    def __init__(self, tables, spelling, loosening):
        self.folder, self.loosener = Folder(**spelling), Folder(**loosening)
        self.codes = checked(tables, "codes", np.uint32, None, None)
        self.others = checked(tables, "others", np.uint32, None, None)
        self.points = checked(tables, "points", np.uint16, None, (1, 0xD800))
        size, limit = self.codes.shape[0], self.points.shape[0] + 1
        self.starts = checked(tables, "starts", np.int32, size, (0, limit))
        self.ends = checked(tables, "ends", np.int32, size, (0, limit))

    cdef int find(self, const Points& key, Points& word, Points& spare) except -1 nogil:
        """Put the standard spelling of a folded word in `word`; return whether it has one."""
        cdef uint32_t own = code_of(key, 0)
        cdef Py_ssize_t i, place = place_of(self.codes, own)
        if place < 0:
            word.assign(key.const_begin(), key.const_end())
            self.loosener.fold_points(word, spare)
            place = place_of(self.codes, code_of(word, 1))
            if place < 0 or place_of(self.others, own) >= 0:
                return False
        word.clear()
        for i in range(self.starts[place], self.ends[place]):
            word.push_back(self.points[i])
        return not word.empty()

    def norm(self, str key):
        """Return the standard spelling of a folded word, folded; or the word."""
        cdef Points points, word, spare
        read_points(key, points)
        if not self.find(points, word, spare):
            return key
        self.folder.fold_points(word, spare)
        return from_points(word.data(), word.size())
