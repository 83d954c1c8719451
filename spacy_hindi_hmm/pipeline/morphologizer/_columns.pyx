# distutils: language = c++
"""Takes Docs' words and tags to an Analyser, and its answers back as spaCy's ids."""

cimport cython
from cpython.buffer cimport PyBUF_C_CONTIGUOUS, PyBuffer_Release, PyObject_GetBuffer
from libc.stdint cimport uint8_t, uint64_t
from libcpp.vector cimport vector

from ...morphology._analyser cimport NATIVE, AnalysedWord, Analyser, mix
from ...text._bytes cimport Text, text_of
from ..texts._line_analyser cimport add_reading
from ._annotations cimport Annotations, set_morph

import numpy as np
from spacy.attrs import LEMMA, MORPH, NORM, ORTH, POS, SENT_START, TAG
from spacy.strings import hash_string

from ...decoding._readings import FOREIGN_FEATURES, Reading

cdef list READ = [int(name) for name in (ORTH, TAG, POS, SENT_START, LEMMA, MORPH, NORM)]
cdef list WRITTEN = [int(name) for name in (POS, LEMMA)]
cdef enum:
    N_POS_IDS = 256


cdef uint64_t FOREIGN_ID = hash_string(FOREIGN_FEATURES)


cdef inline uint64_t key_of(const uint64_t* row) noexcept:
    return mix(row[0], row[1] ^ row[2] << 32 ^ row[6] * 3 ^ row[4] * (row[5] == FOREIGN_ID))


@cython.final
cdef class DocAnalyser:
    """One thread's Analyser for the Docs of one Vocab. `fixed_tags` keep the POS that they have."""

    cdef readonly object vocab, morphology, fixed_tags
    cdef Analyser analyser
    cdef bint overwrite
    cdef Annotations annotations
    cdef dict tag_numbers
    cdef uint8_t pos_numbers[N_POS_IDS]

    def __init__(self, vocab, morphology, stems, fixed_tags, is_standard, bint overwrite):
        self.vocab, self.morphology, self.fixed_tags = vocab, morphology, fixed_tags
        self.analyser, self.overwrite = morphology.analyser(stems, is_standard), overwrite
        self.tag_numbers = {}
        self.annotations = Annotations(vocab, morphology, self.analyser)
        for number, pos in enumerate(self.annotations.pos_ids):
            self.pos_numbers[pos % N_POS_IDS] = number

    def predict(self, list docs):
        """Return for each Doc its (n, 2) POS and LEMMA ids and its analyses; None without tags."""
        self.analyser.trim()
        self.annotations.begin_batch()
        cdef list attributes = READ, results = []
        cdef vector[AnalysedWord] tokens
        cdef Py_buffer given
        cdef size_t width = len(attributes)
        for doc in docs:
            array = doc.to_array(attributes)
            PyObject_GetBuffer(array, &given, PyBUF_C_CONTIGUOUS)
            try:
                tokens.resize(given.len // (width * sizeof(uint64_t)))
                if self.read(<uint64_t*>given.buf, width, tokens):
                    self.analyser.analyse(tokens.data(), tokens.size())
                    results.append(self.answer(<uint64_t*>given.buf, width, tokens))
                else:
                    results.append(None)
            finally:
                PyBuffer_Release(&given)
        return results

    cdef bint read(self, const uint64_t* row, size_t width, vector[AnalysedWord]& tokens) except -1:
        cdef uint64_t key, any_tag = 0
        cdef size_t i
        for i in range(tokens.size()):
            self.analyser.expect(key_of(row + i * width))
        for i in range(tokens.size()):
            any_tag |= row[1] | row[2]
            key = key_of(row)
            tokens[i].pos, tokens[i].is_start = self.pos_numbers[row[2] % N_POS_IDS], row[3] == 1
            tokens[i].type = self.analyser.find(key)
            if tokens[i].type < 0:
                tokens[i].type = self.add(key, row, tokens[i].pos)
            row += width
        return any_tag != 0

    cdef int add(self, uint64_t key, const uint64_t* row, int pos) except -1:
        """The tagger leaves its reading of a word in Latin letters in the NORM or the MORPH."""
        cdef str word = self.vocab.strings[row[0]], norm
        cdef bytes text = word.encode()
        cdef int tag = self.tag_number(row[1], row[2])
        reading, rules = None, self.morphology.rules
        if row[5] == FOREIGN_ID and row[4]:
            reading = Reading(word, lemma=self.vocab.strings[row[4]])
        elif word.isascii() and (norm := self.vocab.strings[row[6]])[:1] in rules["letters"]:
            reading = Reading(norm, norm=norm)
        if reading is None:
            return self.analyser.add(key, text_of(text), tag, NATIVE, Text(NULL, 0))
        return add_reading(self.analyser, key, text_of(text), tag, reading, rules["pos"][pos])

    cdef int tag_number(self, uint64_t tag, uint64_t pos) except -2:
        number = self.tag_numbers.get(tag ^ pos << 32)
        if number is None:
            name = self.vocab.strings[tag]
            pos_name = self.morphology.rules["pos"][self.pos_numbers[pos % N_POS_IDS]]
            number = self.morphology.tag_number(name, pos_name, name in self.fixed_tags)
            self.tag_numbers[tag ^ pos << 32] = number
        return number

    cdef answer(self, const uint64_t* row, size_t width, vector[AnalysedWord]& tokens):
        cdef size_t i, n_tokens = tokens.size()
        cdef AnalysedWord* token
        cdef Py_buffer view
        array = empty((2, n_tokens), uint64)  # `from_array` copies any other layout
        PyObject_GetBuffer(array, &view, PyBUF_C_CONTIGUOUS)
        cdef uint64_t* pos = <uint64_t*>view.buf
        cdef uint64_t* lemmas = pos + n_tokens
        cdef list morphs = [None] * n_tokens
        PyBuffer_Release(&view)
        for i in range(n_tokens):
            token = &tokens[i]
            pos[i] = self.annotations.pos_ids[token.pos] if token.pos else row[2]
            lemmas[i] = self.annotations.lemma_id(token, row[0])
            if self.overwrite or not row[5]:
                morphs[i] = self.annotations.analysis(token)
            if not self.overwrite:
                lemmas[i] = row[4] or lemmas[i]
            row += width
        return array.T, morphs


cdef object empty = np.empty, uint64 = np.dtype(np.uint64)


def write_columns(list docs, list columns):
    """Write what `DocAnalyser.predict` returned."""
    cdef Py_ssize_t i
    cdef list morphs
    for doc, result in zip(docs, columns, strict=True):
        if result is not None:
            (array, morphs), vocab = result, doc.vocab
            doc.from_array(WRITTEN, array)
            for i in range(len(morphs)):
                if morphs[i] is not None:
                    set_morph(doc, vocab, i, morphs[i])
