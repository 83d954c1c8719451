cimport cython
from libc.stdint cimport int32_t, uint8_t, uint32_t
from libcpp.vector cimport vector

from ..decoding._type_table cimport Candidate, WordType, WordTypes
from ..text._speller cimport Speller
from ..text._texts cimport Span, Texts
from ._guessing cimport Form, TagGuesser
from ._known_words cimport KnownWords
from ._reading cimport Reader, Lookup
from ._relatives cimport Relatives
from ._word_lists cimport WordLists


# A part of the table of types, which is filled from its start.
cdef struct Region:
    int32_t first_type, next_type, first_candidate, next_candidate


cdef struct Draft:
    Lookup reading
    int32_t own_key  # of the word itself, where `reading` may have a stand-in's; or -1
    Py_ssize_t word, outline  # among the texts; the outline is -1 until the word has been read


@cython.final
cdef class TypeMaker:
    cdef Speller speller
    cdef KnownWords known
    cdef Reader reader
    cdef Relatives relatives
    cdef WordLists word_lists
    cdef TagGuesser guesser
    cdef object prepare
    cdef const uint32_t[::1] tag_codes
    cdef const uint8_t[::1] verb_tags
    cdef const int32_t[:, ::1] shape_pos_rows
    cdef const double[::1] unknown_scores
    cdef int max_width
    cdef double log_prune
    cdef vector[Draft] drafts
    cdef Texts texts
    cdef vector[Form] forms
    cdef vector[double] scores, guesses
    cdef vector[Candidate] candidates
    cdef vector[float] shares, ranked

    cdef void begin(self) noexcept nogil
    cdef int draft(self, Span word, int32_t key) except -1 nogil
    cdef int finish(self, WordTypes types, Region* region) except -1 nogil

    cdef int read_odd_words(self) except -1
    cdef int guess(self) except -1 nogil
    cdef int append(self, WordTypes types, Region* region, const Draft* draft,
                    const double* guesses) except -1 nogil
    cdef int gather(self, int32_t key, const double* guesses) noexcept nogil
    cdef int add_candidates(self, WordTypes types, WordType* record, int n_gathered) except -1 nogil
    cdef void describe(self, WordTypes types, const WordType* record, Span form, int shape,
                       uint32_t* out) noexcept nogil
