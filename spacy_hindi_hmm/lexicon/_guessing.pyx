# distutils: language = c++
"""Judges a word's tags by its form alone: what guessers share, and the product of their factors."""

cimport cython

import numpy as np

from ..text._folding cimport Points, from_points, read_points
from ..text._speller cimport N_SHAPES
from ..text._texts cimport Texts, add_text, span_of, text_at


cdef list keys_of(const vector[Form]& forms):
    cdef size_t i
    return [from_points(forms[i].key.data, forms[i].key.size) for i in range(forms.size())]


cdef class Guesser:
    """A compiled `Guess`, which a worker runs without the GIL."""

    def __init__(self, int n_tags, Speller speller not None):
        self.n_tags, self.speller = n_tags, speller

    cdef int weigh(self, const vector[Form]& forms, double* weights) except -1 nogil:
        """Multiply each word's row of `weights` by its factors."""
        raise NotImplementedError

    def __call__(self, keys, shapes):
        cdef Texts texts
        cdef Points points
        cdef vector[Form] forms
        cdef Py_ssize_t i
        for key, shape in zip(keys, shapes, strict=True):
            if not 0 <= shape < N_SHAPES:
                raise IndexError("a shape is out of range")
            for text in (key, self.speller.outline(key, shape)):
                read_points(text, points)
                add_text(&texts, span_of(points))
        for i, shape in enumerate(shapes):
            forms.push_back(Form(text_at(&texts, 2 * i), text_at(&texts, 2 * i + 1), shape))
        weights = np.ones((forms.size(), self.n_tags))
        cdef double[:, ::1] out = weights
        if forms.size():
            self.weigh(forms, &out[0, 0])
        return weights


@cython.final
cdef class OwnGuesser(Guesser):
    """Any other `Guess`."""

    cdef object guess

    def __init__(self, guess, int n_tags, speller):
        super().__init__(n_tags, speller)
        self.guess = guess

    cdef int weigh(self, const vector[Form]& forms, double* weights) except -1 nogil:
        with gil:
            self.multiply(forms, weights)
        return 0

    cdef int multiply(self, const vector[Form]& forms, double* weights) except -1:
        cdef size_t i
        shapes = np.array([forms[i].shape for i in range(forms.size())], np.int32)
        factors = np.ones((forms.size(), self.n_tags))
        factors *= self.guess(keys_of(forms), shapes)
        cdef const double[::1] cells = factors.reshape(-1)
        for i in range(<size_t>cells.shape[0]):
            weights[i] *= cells[i]
        return 0


@cython.final
cdef class TagGuesser(Guesser):
    """Gives P(tag | word): the `prior` times the factors of all the `guesses`."""

    def __init__(self, guesses, prior, speller):
        super().__init__(len(prior), speller)
        self.prior = prior
        self.guessers = tuple(
            [it if isinstance(it, Guesser) else OwnGuesser(it, len(prior), speller) for it in guesses]
        )
        for guesser in self.guessers:
            if (<Guesser>guesser).n_tags != self.n_tags:
                raise ValueError("a guesser is for another number of tags")
            self.pointers.push_back(<void*>guesser)

    cdef int weigh(self, const vector[Form]& forms, double* weights) except -1 nogil:
        cdef size_t i
        cdef int tag, n_tags = self.n_tags
        cdef double total
        cdef double* row
        for i in range(forms.size()):
            for tag in range(n_tags):
                weights[i * n_tags + tag] *= self.prior[tag]
        for i in range(self.pointers.size()):
            (<Guesser>self.pointers[i]).weigh(forms, weights)
        for i in range(forms.size()):
            row, total = weights + i * n_tags, 0
            for tag in range(n_tags):
                row[tag] += 1e-40
                total += row[tag]
            for tag in range(n_tags):
                row[tag] /= total
        return 0
