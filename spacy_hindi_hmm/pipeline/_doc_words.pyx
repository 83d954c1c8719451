# distutils: language = c++
"""Turns text into the words and spaces that a Doc is built from."""

cimport cython
from cpython.unicode cimport PyUnicode_AsUTF8String, PyUnicode_DecodeUTF8
from libc.stdint cimport uint64_t
from libcpp.vector cimport vector

from .._id_table cimport IdTable
from ..text._characters cimport Text, hash_text, text_of
from ..text._tokens cimport Tokenizer

# 8 MB when full. The table is then emptied, and the common words are back within a page.
cdef Py_ssize_t MAX_KNOWN_WORDS = 1 << 18


@cython.final
cdef class WordCutter:
    """Gives words as ids, from which a Doc is built seven times as fast as from strings."""

    cdef Tokenizer tokenizer
    cdef bint is_busy
    cdef dict special_cases
    cdef object add_string
    cdef readonly IdTable known  # the ids that have been added to the strings

    def __init__(self, strings, dict special_cases):
        self.tokenizer = Tokenizer(special_cases)
        self.special_cases = special_cases
        self.add_string = strings.add
        self.forget()

    def forget(self):
        """Take no word to be among the strings any more."""
        self.known = IdTable()

    def cut(self, text):
        """Return the ids, the spaces, and (index, `Token.special`) for tokens of special cases."""
        cdef bytes encoded = PyUnicode_AsUTF8String(text)
        if self.is_busy:
            # Another thread got the GIL in the middle of a call.
            return self.cut_with(Tokenizer(self.special_cases), encoded)
        self.is_busy = True
        try:
            return self.cut_with(self.tokenizer, encoded)
        finally:
            self.is_busy = False

    cdef tuple cut_with(self, Tokenizer tokenizer, bytes encoded):
        tokenizer.cut(text_of(encoded))
        cdef size_t i, count = tokenizer.tokens.size()
        cdef list ids = [None] * count, spaces = [True] * count, special = []
        cdef vector[uint64_t] hashes = vector[uint64_t](count)
        cdef vector[char] is_known = vector[char](count)
        # In a loop of their own, the look-ups wait for memory together.
        for i in range(count):
            hashes[i] = hash_text(tokenizer.token_text(i))
        for i in range(count):
            is_known[i] = self.known.get(hashes[i]) >= 0
        for i in range(count):
            if is_known[i]:
                ids[i] = hashes[i]
            else:
                ids[i] = self.add(tokenizer.token_text(i), hashes[i])
            if not tokenizer.tokens[i].has_space:
                spaces[i] = False
            if tokenizer.tokens[i].special >= 0:
                special.append((i, tokenizer.tokens[i].special))
        return ids, spaces, special

    cdef object add(self, Text text, uint64_t hashed):
        word = PyUnicode_DecodeUTF8(<const char*>text.data, text.size, NULL)
        orth = self.add_string(word, allow_transient=True)
        # The name of one of spaCy's symbols has another id than its hash.
        if <uint64_t>orth == hashed:
            if self.known.size >= MAX_KNOWN_WORDS:
                self.forget()
            self.known.put(hashed, 0)
        return orth
