# distutils: language = c++
"""Turns text into the words and spaces that a Doc is built from."""

cimport cython
from cpython.unicode cimport PyUnicode_AsUTF8String, PyUnicode_DecodeUTF8
from libcpp.vector cimport vector

from ..text._bytes cimport hash_text, text_of

# 8 MB when full. The table is then emptied, and the common words are back within a page.
cdef Py_ssize_t MAX_KNOWN_WORDS = 1 << 18


@cython.final
cdef class WordCutter:
    """Gives words as ids, from which a Doc is built seven times as fast as from strings."""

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
        cdef list spaces = [True] * count, special = []
        cdef vector[Text] words = vector[Text](count)
        cdef vector[uint64_t] hashes = vector[uint64_t](count)
        for i in range(count):
            words[i] = tokenizer.token_text(i)
            hashes[i] = hash_text(words[i])
            self.known.expect(hashes[i])
            if not tokenizer.tokens[i].has_space:
                spaces[i] = False
            if tokenizer.tokens[i].special >= 0:
                special.append((i, tokenizer.tokens[i].special))
        return self.ids_of(words.data(), hashes.data(), count), spaces, special

    cdef list ids_of(self, const Text* words, const uint64_t* hashes, size_t count):
        """Return spaCy's id of each word, which is then among the strings."""
        cdef list ids = [None] * count
        cdef size_t i
        for i in range(count):
            if self.known.get(hashes[i]) >= 0:
                ids[i] = hashes[i]
            else:
                ids[i] = self.add(words[i], hashes[i])
        return ids

    cdef object add(self, Text text, uint64_t hashed):
        word = PyUnicode_DecodeUTF8(<const char*>text.data, text.size, NULL)
        orth = self.add_string(word, allow_transient=True)
        # The name of one of spaCy's symbols has another id than its hash.
        if <uint64_t>orth == hashed:
            if self.known.size >= MAX_KNOWN_WORDS:
                self.forget()
            self.known.put(hashed, 0)
        return orth
