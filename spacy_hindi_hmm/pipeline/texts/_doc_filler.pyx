# distutils: language = c++
"""Builds a Doc from a tagged line, and writes all its annotations in one call."""

cimport cython
from cpython.buffer cimport PyBUF_F_CONTIGUOUS, PyBuffer_Release, PyObject_GetBuffer
from libc.stdint cimport int32_t, uint8_t, uint64_t

from ..._prefetch cimport prefetch
from ...morphology._analyser cimport AnalysedWord
from .._doc_words cimport WordCutter
from ..morphologizer._annotations cimport Annotations, set_morph
from ._line_analyser cimport LineAnalyser
from ._lines cimport Lines, has_space

import numpy as np
from spacy.attrs import LEMMA, POS, SENT_START, TAG
from spacy.tokens import Doc

from .._doc_columns import write_readings

cdef object empty = np.empty, uint64 = np.dtype(np.uint64)
# Tokens between asking for a word's tables and reading them.
cdef size_t AHEAD = 16


@cython.final
cdef class DocFiller:
    """Holds one batch at a time. With no `analyser`, its Docs have no lemmas or features.

    `tag_ids` and `pos_ids` are spaCy's for each of the model's tags and for each of UPOS.
    """

    cdef object vocab
    cdef WordCutter cutter
    cdef list norms, attributes
    cdef const uint64_t[::1] tag_ids, pos_ids
    cdef LineAnalyser analyser
    cdef Annotations annotations
    cdef Lines lines
    cdef const int32_t[::1] tags
    cdef const uint8_t[::1] pos
    cdef object readings
    cdef size_t line, special

    def __init__(self, vocab, WordCutter cutter not None, list norms, tag_ids, pos_ids,
                 LineAnalyser analyser):
        self.vocab, self.cutter, self.norms = vocab, cutter, norms
        self.tag_ids, self.pos_ids, self.analyser = tag_ids, pos_ids, analyser
        self.attributes = [int(SENT_START), int(TAG), int(POS)]
        if analyser is not None:
            self.annotations = Annotations(vocab, analyser.morphology, analyser.analyser)
            self.attributes.append(int(LEMMA))

    def take(self, columns):
        """Start on a batch, whose Docs iterating then gives."""
        cdef Lines lines = columns.lines
        tags, pos, self.readings = columns.tags, columns.pos, columns.readings
        self.lines = None
        if not len(tags) == len(pos) == lines.tokens.size() or columns.analyser is not self.analyser:
            raise ValueError("the tags are of another batch")
        self.lines, self.tags, self.pos, self.line, self.special = lines, tags, pos, 0, 0

    def __iter__(self):
        return self

    def __next__(self):
        if self.lines is None or self.line + 1 >= self.lines.firsts.size():
            raise StopIteration
        cdef size_t first = self.lines.firsts[self.line], end = self.lines.firsts[self.line + 1]
        self.line += 1
        try:
            return self.doc_of(first, end - first)
        except KeyError:
            # A memory zone has ended, and has freed strings that the cutter takes to be there.
            self.cutter.forget()
            return self.doc_of(first, end - first)

    cdef object doc_of(self, size_t first, size_t count):
        cdef Lines lines = self.lines
        ids = self.cutter.ids_of(lines.tokens.data() + first, lines.ids.data() + first, count)
        cdef list spaces = [True] * count
        cdef size_t i
        for i in range(count):
            if not has_space(lines.tokens[first + i]):
                spaces[i] = False
        for i in range(first + count, min(first + count + 2 * AHEAD, lines.ids.size())):
            self.cutter.known.expect(lines.ids[i])
        for i in range(first, first + count if self.analyser is not None else first):
            prefetch(&self.analyser.analyser.types[self.analyser.tokens[i].type].lemma_lengths)
        doc = Doc(self.vocab, ids, spaces)
        if count:
            doc.from_array(self.attributes, self.columns(first, ids))
        for i in range(count if self.analyser is not None else 0):
            analysis = self.annotations.analysis(&self.analyser.tokens[first + i])
            set_morph(doc, self.vocab, i, analysis)
        if self.readings is not None:
            write_readings(doc, self.readings, first, self.analyser is None)
        while self.special < lines.specials.size():
            i = lines.specials[self.special].token - first
            if i >= count:
                break
            if norm := self.norms[lines.specials[self.special].place]:
                doc[i].norm_ = norm
            self.special += 1
        return doc

    cdef object columns(self, size_t first, list ids):
        cdef size_t i, count = len(ids)
        cdef Py_buffer view
        cdef const AnalysedWord* token
        array = empty((count, len(self.attributes)), uint64, "F")  # `from_array` copies any other
        PyObject_GetBuffer(array, &view, PyBUF_F_CONTIGUOUS)
        cdef uint64_t* starts = <uint64_t*>view.buf
        cdef uint64_t* tags = starts + count
        cdef uint64_t* pos = tags + count
        cdef uint64_t* lemmas = pos + count
        PyBuffer_Release(&view)
        for i in range(count):
            starts[i] = 1 if self.lines.starts[first + i] > 0 else <uint64_t>-1
            tags[i] = self.tag_ids[self.tags[first + i]]
            pos[i] = self.pos_ids[self.pos[first + i]]
        if self.analyser is not None:
            self.annotations.begin_batch()
            for i in range(count):
                token = &self.analyser.tokens[first + i]
                if token.pos:
                    pos[i] = self.annotations.pos_ids[token.pos]
                lemmas[i] = self.annotations.lemma_id(token, ids[i])
        return array
