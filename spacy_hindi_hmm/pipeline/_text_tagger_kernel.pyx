# distutils: language = c++
"""Cuts lines into tokens for a worker, and sets them with their tags; a token is only its bytes."""

cimport cython
from cpython.unicode cimport PyUnicode_AsUTF8AndSize, PyUnicode_DecodeUTF8
from libc.stdint cimport int8_t, int32_t, uint8_t, uint32_t, uint64_t
from libc.string cimport memcpy
from libcpp.string cimport string
from libcpp.vector cimport vector

import numpy as np

from ..lexicon._spellings cimport Spellings
from ..text._characters cimport Text, hash_text, read_point
from ..text._segmenter cimport Segmenter
from ..text._texts cimport Texts
from ..text._tokens cimport Token

from ..decoding._batch import DOCUMENT_START


cdef inline str decoded(const uint8_t* begin, const uint8_t* end):
    return PyUnicode_DecodeUTF8(<const char*>begin, end - begin, NULL)


@cython.final
cdef class Lines(Spellings):
    """One thread's batch of lines. Each line is a document, as it would be a Doc."""

    cdef Segmenter segmenter
    cdef tuple lines  # they own the bytes
    cdef vector[Text] tokens
    cdef vector[uint64_t] ids
    cdef vector[int8_t] starts
    cdef vector[int32_t] line_numbers  # of each line that has a token
    cdef string output

    def __init__(self, special_cases=None):
        self.segmenter = Segmenter(special_cases)

    def read(self, lines):
        """Return the id of each token, and where sentences and documents start."""
        cdef vector[Text] texts
        cdef Text text
        cdef Py_ssize_t size, i
        cdef int8_t document_start = DOCUMENT_START
        self.tokens.clear()
        self.ids.clear()
        self.starts.clear()
        self.line_numbers.clear()
        self.lines = tuple(lines)
        for line in self.lines:
            text.data = <const uint8_t*>PyUnicode_AsUTF8AndSize(line, &size)
            text.size = size
            texts.push_back(text)
        with nogil:
            for i in range(<Py_ssize_t>texts.size()):
                self.add_line(texts[i], i, document_start)
        ids, starts = np.empty(self.ids.size(), np.uint64), np.empty(self.ids.size(), np.int8)
        cdef uint64_t[::1] id_column = ids
        cdef int8_t[::1] start_column = starts
        if self.ids.size():
            memcpy(&id_column[0], self.ids.data(), 8 * self.ids.size())
            memcpy(&start_column[0], self.starts.data(), self.starts.size())
        return ids, starts

    cdef int add_line(self, Text line, int32_t number, int8_t document_start) except -1 nogil:
        cdef size_t i, first = self.tokens.size()
        cdef Text text
        self.segmenter.segment(<const char*>line.data, line.size)
        cdef vector[Token]* found = &self.segmenter.tokenizer.tokens
        if found.empty():
            return 0
        for i in range(found.size()):
            text = Text(line.data + found[0][i].start, found[0][i].end - found[0][i].start)
            self.tokens.push_back(text)
            self.ids.push_back(hash_text(text))
        self.starts.resize(self.tokens.size(), -1)
        for i in range(self.segmenter.starts.size()):
            self.starts[first + self.segmenter.starts[i]] = 1
        self.starts[first] = document_start
        self.line_numbers.push_back(number)
        return 0

    cdef int spell(self, const vector[int32_t]& places, Texts* words) except -1 nogil:
        cdef size_t i, at
        cdef uint32_t point
        cdef Text token
        for i in range(places.size()):
            token, at = self.tokens.at(places[i]), 0
            while at < token.size:
                at += read_point(token.data + at, token.size - at, &point)
                words.points.push_back(point)
            words.ends.push_back(words.points.size())
        return 0

    def join(self, const int32_t[::1] tags, list endings, char between, bytes end):
        """Return each word with its tag's ending, `between` words, and `end` after a sentence.

        A token whose tag has no ending, as whitespace has none, is left out.
        """
        cdef vector[string] tails = endings
        cdef string closing = end
        cdef size_t i, size = 0, n_tags = tails.size()
        cdef bint is_open = False
        cdef char* out
        if <size_t>tags.shape[0] != self.tokens.size():
            raise ValueError("the tags are of another batch")
        with nogil:
            for i in range(self.tokens.size()):
                if <size_t>tags[i] < n_tags:
                    size += self.tokens[i].size + tails[tags[i]].size() + 1 + closing.size()
            if self.output.size() <= size:
                self.output.resize(size + 1)
            out = &self.output[0]
            for i in range(self.tokens.size() + 1):
                if is_open and (i == self.tokens.size() or self.starts[i] > 0):
                    out = put(out - 1, closing.data(), closing.size())
                    is_open = False
                if i < self.tokens.size() and <size_t>tags[i] < n_tags:
                    out = put(out, <const char*>self.tokens[i].data, self.tokens[i].size)
                    out = put(out, tails[tags[i]].data(), tails[tags[i]].size())
                    out = put(out, &between, 1)
                    is_open = True
        return self.output.data()[:out - self.output.data()]

    def sentences(self, const int32_t[::1] tags, int n_tags):
        """Return each sentence's line, text, words, their places, and whether a space follows each.

        A token with a tag past `n_tags` is whitespace, and is left out.
        """
        cdef list sentences = [], words = None, places = None, spaces = None
        cdef const uint8_t* begin = NULL
        cdef const uint8_t* end = NULL
        cdef Py_ssize_t i, line = -1, n_tokens = min(<size_t>tags.shape[0], self.tokens.size())
        cdef int8_t document_start = DOCUMENT_START
        cdef Text token
        for i in range(n_tokens + 1):
            if words and (i == n_tokens or self.starts[i] > 0):
                text = decoded(begin, end)
                sentences.append((self.line_numbers[line], text, words, places, spaces))
                words = None
            if i == n_tokens:
                break
            if self.starts[i] == document_start:
                line += 1
                end = NULL
            if tags[i] < n_tags:
                token = self.tokens[i]
                if token.data == end:
                    spaces[len(spaces) - 1] = False
                if not words:
                    words, places, spaces, begin = [], [], [], token.data
                end = token.data + token.size
                words.append(decoded(token.data, end))
                places.append(i)
                spaces.append(True)
        return sentences


cdef inline char* put(char* out, const char* text, size_t size) noexcept nogil:
    memcpy(out, text, size)
    return out + size
