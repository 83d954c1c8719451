cimport cython
from libc.stdint cimport uint64_t

from .._id_table cimport IdTable
from ..text._bytes cimport Text
from ..text._tokens cimport Tokenizer


@cython.final
cdef class WordCutter:
    cdef Tokenizer tokenizer
    cdef bint is_busy
    cdef dict special_cases
    cdef object add_string
    cdef readonly IdTable known  # the ids that have been added to the strings

    cdef tuple cut_with(self, Tokenizer tokenizer, bytes encoded)
    cdef list ids_of(self, const Text* words, const uint64_t* hashes, size_t count)
    cdef object add(self, Text text, uint64_t hashed)
