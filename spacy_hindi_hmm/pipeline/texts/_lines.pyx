# distutils: language = c++
"""Cuts a batch of lines into tokens for a worker; a token is only its bytes."""

cimport cython
from cpython.unicode cimport PyUnicode_AsUTF8String, PyUnicode_DecodeUTF8
from libc.stdint cimport uint8_t, uint32_t
from libc.string cimport memcpy

import numpy as np

from ...text._bytes cimport hash_text, read_point, text_of
from ...text._texts cimport Texts
from ...text._tokens cimport Token
from ...text._utf8 cimport EncodedLines

from ...decoding._batch import DOCUMENT_START


cdef inline str decoded(const uint8_t* begin, const uint8_t* end):
    return PyUnicode_DecodeUTF8(<const char*>begin, end - begin, NULL)


@cython.final
cdef class Lines(Spellings):
    """One thread's batch of lines. Each line is a document, as it would be a Doc."""

    def __init__(self, special_cases=None, bint ends_at_lines=True):
        self.segmenter = Segmenter(special_cases, ends_at_lines)

    def read(self, lines):
        """Return the id of each token, and where sentences and documents start."""
        cdef vector[Text] texts = self.copy(lines)
        cdef size_t i
        cdef int8_t document_start = DOCUMENT_START
        with nogil:
            for i in range(texts.size()):
                self.add_line(texts[i], document_start)
                self.firsts.push_back(self.tokens.size())
        return self.columns()

    def read_words(self, sentences):
        """As `read`, for lists of words. Each list is a line and one sentence."""
        cdef Text text
        self.tokens = self.copy([word for words in sentences for word in words])
        for text in self.tokens:
            self.ids.push_back(hash_text(text))
        self.starts.resize(self.tokens.size(), -1)
        for words in sentences:
            if len(words):
                self.starts[self.firsts.back()] = DOCUMENT_START
            self.firsts.push_back(self.firsts.back() + len(words))
        return self.columns()

    cdef vector[Text] copy(self, strings) except *:
        """Start a batch with the bytes of these strings, and return where each lies."""
        cdef vector[Text] texts
        cdef size_t i, at = 0
        if type(strings) is EncodedLines:
            texts = (<EncodedLines>strings).texts
        else:
            encoded = [PyUnicode_AsUTF8String(line) for line in strings]
            for line in encoded:
                texts.push_back(text_of(line))
        with nogil:
            self.text.clear()
            self.tokens.clear()
            self.ids.clear()
            self.starts.clear()
            self.specials.clear()
            self.firsts.assign(1, 0)
            for i in range(texts.size()):
                self.text.append(<const char*>texts[i].data, texts[i].size)
                self.text.push_back(c"\n")
            self.text.append(<size_t>SLACK, <char>0)
            for i in range(texts.size()):
                texts[i].data = <const uint8_t*>self.text.data() + at
                at += texts[i].size + 1
        return texts

    cdef tuple columns(self):
        ids, starts = np.empty(self.ids.size(), np.uint64), np.empty(self.ids.size(), np.int8)
        cdef uint64_t[::1] id_column = ids
        cdef int8_t[::1] start_column = starts
        if self.ids.size():
            memcpy(&id_column[0], self.ids.data(), 8 * self.ids.size())
            memcpy(&start_column[0], self.starts.data(), self.starts.size())
        return ids, starts

    cdef int add_line(self, Text line, int8_t document_start) except -1 nogil:
        self.segmenter.segment(<const char*>line.data, line.size)
        cdef const Token* found = self.segmenter.tokenizer.tokens.data()
        cdef size_t i, first = self.tokens.size(), count = self.segmenter.tokenizer.tokens.size()
        cdef Text text
        if not count:
            return 0
        self.tokens.resize(first + count)
        self.ids.resize(first + count)
        self.starts.resize(first + count, -1)
        for i in range(count):
            text = Text(line.data + found[i].start, found[i].end - found[i].start)
            self.tokens[first + i] = text
            self.ids[first + i] = hash_text(text)
            if found[i].special >= 0:
                self.specials.push_back(Special(first + i, found[i].special))
        for i in range(self.segmenter.starts.size()):
            self.starts[first + self.segmenter.starts[i]] = 1
        self.starts[first] = document_start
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

    def sentences(self, const int32_t[::1] tags, int n_tags):
        """Return each sentence's line, text, words, their places, and whether a space follows each.

        A token with a tag past `n_tags` is whitespace, and is left out.
        """
        cdef list sentences = [], words = None, places = None, spaces = None
        cdef const uint8_t* begin = NULL
        cdef const uint8_t* end = NULL
        cdef size_t i, line = 0, n_tokens = min(<size_t>tags.shape[0], self.tokens.size())
        cdef Text token
        for i in range(n_tokens + 1):
            if words and (i == n_tokens or self.starts[i] > 0):
                sentences.append((line, decoded(begin, end), words, places, spaces))
                words = None
            if i == n_tokens:
                break
            while self.firsts[line + 1] <= i:
                line += 1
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
