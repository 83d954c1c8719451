# distutils: language = c++
"""Runs the sentence splitter on Docs, with the kind of each token found by its id."""

cimport cython
from libc.stdint cimport int8_t, int32_t, uint8_t, uint64_t
from libc.string cimport memchr

from .._id_table cimport IdTable
from ..text._bytes cimport text_of
from ..text._sentences cimport SentenceSplitter
from ..text._words cimport Word

import numpy as np
from spacy.attrs import ORTH, SENT_START

# spaCy's values of SENT_START.
cdef enum:
    UNSET = 0
    START = 1
    INSIDE = -1

# 8 MB when full. It is then emptied.
cdef Py_ssize_t MAX_KNOWN_KINDS = 1 << 18
# An id is the hash of its text, so one table holds for every vocab and outlives a memory zone.
# It is used only with the GIL.
cdef IdTable known_kinds = IdTable()


def KindCache():
    """The pickled sentencizers of release 0.1.0 call this, for a table that is now shared."""


def count_known_kinds():
    return known_kinds.size


@cython.final
cdef class DocSplitter(SentenceSplitter):
    """Each call makes its own, so threads share nothing but `known_kinds`."""

    cdef object doc, error
    cdef const uint64_t* orths
    cdef Py_ssize_t stride

    def __cinit__(self, bint ends_at_lines):
        self.ends_at_lines = ends_at_lines

    cdef int split_doc(
        self, doc, const uint64_t* orths, Py_ssize_t stride, Py_ssize_t count
    ) except -1:
        cdef uint8_t* kinds = self.prepare(count)
        cdef Py_ssize_t i
        cdef int32_t kind
        self.doc, self.orths, self.stride = doc, orths, stride
        for i in range(count):
            kind = known_kinds.get(orths[i * stride])
            kinds[i] = kind if kind >= 0 else self.learn_kind(i)
        self.split()
        if self.error is not None:
            raise self.error
        return 0

    cdef bytes encoded(self, Py_ssize_t index):
        return self.doc.vocab.strings[self.orths[index * self.stride]].encode()

    cdef int learn_kind(self, Py_ssize_t index) except -1:
        global known_kinds
        cdef bytes text = self.encoded(index)
        cdef int kind = self.reader.kind(text_of(text))
        if known_kinds.size >= MAX_KNOWN_KINDS:
            known_kinds = IdTable()
        known_kinds.put(self.orths[index * self.stride], kind)
        return kind

    cdef Word word(self, Py_ssize_t index) noexcept nogil:
        with gil:
            text = b""
            try:
                text = self.encoded(index)
            except BaseException as error:
                self.error = error
            return self.reader.describe(text_of(text))

    cdef bint has_space(self, Py_ssize_t index) noexcept nogil:
        with gil:
            try:
                return bool(self.doc[index].whitespace_)
            except BaseException as error:
                self.error = error
                return False


def fill_starts(
    list docs not None, const uint64_t[::1] orths, int8_t[::1] starts, bint ends_at_lines
):
    """Set each unset value of `starts`; both arrays hold the tokens of all Docs, end to end."""
    cdef DocSplitter splitter = DocSplitter(ends_at_lines)
    cdef Py_ssize_t i, count, first = 0
    cdef int8_t* values
    if orths.shape[0] != starts.shape[0]:
        raise ValueError("the ids and the sentence starts differ in number")
    if not starts.shape[0] or not memchr(&starts[0], UNSET, starts.shape[0]):
        return
    for doc in docs:
        count = len(doc)
        if first + count > starts.shape[0]:
            raise ValueError("the Docs have more tokens than there are ids")
        if count and memchr(&starts[first], UNSET, count):
            values = &starts[first]
            splitter.split_doc(doc, &orths[first], 1, count)
            for i in splitter.starts:
                values[i] = values[i] or START
            for i in range(count):
                values[i] = values[i] or INSIDE
        first += count


def set_starts(list docs not None, bint overwrite, bint ends_at_lines):
    """Write SENT_START into the Docs; values already set stay, unless `overwrite` is on."""
    cdef DocSplitter splitter = DocSplitter(ends_at_lines)
    cdef list read = [ORTH, SENT_START], written = [SENT_START]
    cdef const uint64_t[:, ::1] rows
    cdef Py_ssize_t i, count, longest = max(map(len, docs), default=0)
    column = np.empty((longest, 1), np.uint64)
    cdef uint64_t[:, ::1] values = column
    for doc in docs:
        rows = doc.to_array(read)
        count = rows.shape[0]
        if count > longest:
            raise RuntimeError("a Doc grew while its sentences were being found")
        if not count:
            continue
        splitter.split_doc(doc, &rows[0, 0], 2, count)
        for i in range(count):
            values[i, 0] = <uint64_t>INSIDE
        for i in splitter.starts:
            values[i, 0] = START
        for i in range(0 if overwrite else count):
            values[i, 0] = rows[i, 1] or values[i, 0]
        doc.from_array(written, column[:count])
