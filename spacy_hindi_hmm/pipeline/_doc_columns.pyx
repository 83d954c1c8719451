"""Gathers what the tagger reads from a batch of Docs, in one pass, and writes readings."""

from libc.stdint cimport int8_t, int32_t, uint64_t

import numpy as np
from spacy.tokens import Token

from ..decoding._readings import FOREIGN_FEATURES


def read_columns(list docs, list attributes, int8_t document_start):
    """`attributes` are ORTH and SENT_START, and maybe TAG and POS.

    Return the (n,) ORTH ids; the (n,) SENT_START values, with `document_start` at each Doc's first
    token; and the (2, n) TAG and POS ids, or None if no token has either.
    """
    cdef Py_ssize_t n_tokens = sum(map(len, docs)), i, first = 0
    orths, starts, earlier = np.empty(n_tokens, np.uint64), np.empty(n_tokens, np.int8), None
    cdef uint64_t[::1] orth_column = orths
    cdef int8_t[::1] start_column = starts
    cdef const uint64_t[:, :] rows
    cdef uint64_t any_set
    for doc in docs:
        if not len(doc):
            continue
        rows = array = doc.to_array(attributes)
        if first + rows.shape[0] > n_tokens:
            raise RuntimeError("a Doc grew while it was being tagged")
        any_set = 0
        for i in range(rows.shape[0]):
            orth_column[first + i] = rows[i, 0]
            start_column[first + i] = <int8_t>rows[i, 1]
            if rows.shape[1] == 4:
                any_set |= rows[i, 2] | rows[i, 3]
        start_column[first] = document_start
        if any_set:
            if earlier is None:
                earlier = np.zeros((2, n_tokens), np.uint64)
            earlier[:, first:first + rows.shape[0]] = array[:, 2:].T
        first += rows.shape[0]
    return orths, starts, earlier


def write_readings(doc, readings, Py_ssize_t first, bint with_lemmas):
    """Give each romanised word its norm and, `with_lemmas`, each English one its lemma and its
    feature, unless the token has another. `first` is the Doc's place in `readings`."""
    cdef const int32_t[::1] numbers = readings.numbers
    cdef list table = readings.table.readings
    cdef Py_ssize_t i
    vocab = doc.vocab
    for i in range(min(len(doc), numbers.shape[0] - first)):
        if numbers[first + i] < 0:
            continue
        token, reading = Token(vocab, doc, i), table[numbers[first + i]]
        if reading.norm and token.norm == token.lex.norm:
            token.norm_ = reading.norm
        elif reading.lemma and with_lemmas:
            token.lemma_ = token.lemma_ or reading.lemma
            if not token.has_morph():
                token.set_morph(FOREIGN_FEATURES)
