cimport cython
from libc.stdint cimport int32_t, uint8_t, uint32_t, uint64_t
from libcpp cimport bool
from libcpp.string cimport string
from libcpp.unordered_map cimport unordered_map
from libcpp.vector cimport vector

from ._bytes cimport Text
from ._characters cimport Char
from ._pieces cimport Piece
from ._words cimport Word, WordReader


cdef struct Token:
    size_t start, end  # bytes of the text
    int32_t special  # its place among the tokens of all special cases, end to end; else -1
    uint8_t kind  # for the sentence splitter; 0 if not yet known
    bool has_space  # one plain space follows, and is in no token


@cython.final
cdef class Tokenizer:
    cdef vector[Token] tokens  # the result of `cut`

    cdef const uint8_t* text
    cdef WordReader reader
    cdef vector[Char] room
    cdef vector[Piece] pieces
    cdef Text chunk
    cdef vector[Token] row
    cdef vector[size_t] open_dots
    cdef string dotted
    # By the hash of a special case, its tokens, with bytes counted from its start.
    cdef unordered_map[uint64_t, vector[Token]] cases
    cdef vector[uint8_t] is_case_size

    cdef int cut(self, Text text) except -1 nogil

    cdef int cut_chunk(self, size_t start, size_t end) except -1 nogil
    cdef int apply_cases(self, size_t first) except -1 nogil
    cdef vector[Token]* find_case(self, size_t start, size_t end) noexcept nogil
    cdef int find_open_dots(self, size_t first) except -1 nogil
    cdef int settle_dots(self) except -1 nogil
    cdef Text nearest_word(self, Py_ssize_t index, Py_ssize_t step) noexcept nogil
    cdef Text piece_text(self, size_t index) noexcept nogil
    cdef Word piece_word(self, size_t index) noexcept nogil
    cdef size_t abbreviation_end(self, size_t start) noexcept nogil
    cdef Py_ssize_t visarga_word_end(self, size_t start) except -1 nogil
    cdef bint joins_in_code(self, size_t left) noexcept nogil

    cdef inline Text token_text(self, size_t index) noexcept nogil:
        cdef const Token* token = &self.tokens[index]
        return Text(self.text + token.start, token.end - token.start)
