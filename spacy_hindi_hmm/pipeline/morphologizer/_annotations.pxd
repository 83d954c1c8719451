cimport cython
from libc.stdint cimport uint64_t
from libcpp.vector cimport vector

from ...morphology._analyser cimport Analyser, AnalysedWord


cdef struct Lemma:
    uint64_t id
    uint64_t last_batch  # in which the Vocab is sure to hold its string


@cython.final
cdef class Annotations:
    cdef object vocab, features
    cdef Analyser analyser
    cdef uint64_t batch, lifetime
    cdef vector[Lemma] lemmas  # two a type
    cdef vector[uint64_t] pos_ids
    cdef list analyses  # of each bundle, once it is met

    cdef size_t generation  # the analyser's, when `lemmas` was begun

    cdef int begin_batch(self) except -1
    cdef uint64_t lemma_id(self, const AnalysedWord* token, uint64_t orth) except? 0
    cdef object analysis(self, const AnalysedWord* token)


cdef int set_morph(doc, vocab, Py_ssize_t index, analysis) except -1
