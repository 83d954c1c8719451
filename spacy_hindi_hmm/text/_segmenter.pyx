# distutils: language = c++
"""From UTF-8 to tokens and sentences, without the GIL: the same as a Doc gets."""

cimport cython
from libc.stdint cimport uint8_t

from ._bytes cimport Text
from ._words cimport Word


@cython.final
cdef class Segmenter(SentenceSplitter):
    def __cinit__(self, special_cases=None, bint ends_at_lines=True):
        self.ends_at_lines = ends_at_lines
        self.tokenizer = Tokenizer(special_cases)
        self.reader = self.tokenizer.reader

    cdef Word word(self, Py_ssize_t index) noexcept nogil:
        return self.reader.describe(self.tokenizer.token_text(index))

    cdef bint has_space(self, Py_ssize_t index) noexcept nogil:
        return self.tokenizer.tokens[index].has_space

    cdef int segment(self, const char* text, size_t size) except -1 nogil:
        cdef size_t i
        self.tokenizer.cut(Text(<const uint8_t*>text, size))
        cdef uint8_t* kinds = self.prepare(self.tokenizer.tokens.size())
        for i in range(self.tokenizer.tokens.size()):
            if not self.tokenizer.tokens[i].kind:
                self.tokenizer.tokens[i].kind = self.reader.kind(self.tokenizer.token_text(i))
            kinds[i] = self.tokenizer.tokens[i].kind
        return self.split()

    def __call__(self, bytes text not None):
        """Return the tokens, whether a space follows each, and the first token of each sentence."""
        cdef const char* data = text
        cdef size_t size = len(text)
        with nogil:
            self.segment(data, size)
        words = [data[token.start:token.end] for token in self.tokenizer.tokens]
        return words, [token.has_space for token in self.tokenizer.tokens], self.starts
