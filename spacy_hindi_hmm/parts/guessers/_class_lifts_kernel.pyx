# distutils: language = c++
"""Multiplies a word's tags by the factors of its class."""

cimport cython
from libc.stdint cimport int32_t, uint32_t
from libcpp.vector cimport vector

import numpy as np

from ..._id_table cimport IdTable
from ...lexicon._guessing cimport Form, Guesser, keys_of
from ...lexicon._word_lists cimport WordLists, code_of

from ..._arrays import COUNTS, checked


@cython.final
cdef class ClassGuesser(Guesser):
    """The tables are `codes`, the `classes` of these, and each class's `factors`.

    `source` gives words their codes: it is the word lists, or a function of a list of words. A word
    whose code is not there is of class 0.
    """

    cdef const double[:, ::1] factors
    cdef IdTable classes
    cdef WordLists word_lists
    cdef object source

    def __init__(self, tables, basis, source):
        super().__init__(len(basis.labels), basis.rules.speller)
        self.factors = checked(tables, "factors", np.float64, (None, self.n_tags), COUNTS)
        cdef const uint32_t[::1] codes = checked(tables, "codes", np.uint32, None, None)
        classes = np.append(checked(tables, "classes", np.int32, codes.shape[0], None), np.int32(0))
        cdef const int32_t[::1] numbers = checked(
            {"classes": classes}, "classes", np.int32, None, (0, self.factors.shape[0])
        )
        cdef Py_ssize_t i
        self.classes = IdTable(codes.shape[0])
        for i in range(codes.shape[0] - 1, -1, -1):  # of two words with one code, the first counts
            self.classes.put(codes[i], numbers[i])
        self.source = source
        self.word_lists = source if isinstance(source, WordLists) else None

    cdef int weigh(self, const vector[Form]& forms, double* weights) except -1 nogil:
        cdef vector[uint32_t] codes
        cdef const double* factors
        cdef size_t i
        cdef int tag
        if self.word_lists is None:
            with gil:
                codes = self.source(keys_of(forms)).tolist()
        else:
            for i in range(forms.size()):
                codes.push_back(self.word_lists.class_of(code_of(forms[i].key)))
        for i in range(min(forms.size(), codes.size())):
            factors = &self.factors[max(self.classes.get(codes[i]), 0), 0]
            for tag in range(self.n_tags):
                weights[i * self.n_tags + tag] *= factors[tag]
        return 0
