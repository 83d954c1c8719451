cimport cython

from ._sentences cimport SentenceSplitter
from ._tokens cimport Tokenizer


# One for each thread. After `segment`, `tokenizer.tokens` holds the tokens and `starts` the index
# of each sentence's first token, until the next call. Whitespace tokens are there, as in a Doc.
@cython.final
cdef class Segmenter(SentenceSplitter):
    cdef Tokenizer tokenizer

    cdef int segment(self, const char* text, size_t size) except -1 nogil
