"""Gathers what the tagger reads from a batch of Docs, in one pass over each."""

from libc.stdint cimport int8_t, uint64_t

import numpy as np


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
