# distutils: language = c++
"""The group-by that all counting rests on. It spends its time sorting, so it has a radix sort."""

from libc.stdint cimport int64_t
from libcpp.vector cimport vector

import numpy as np

cdef enum:
    BITS = 11
    BUCKETS = 1 << BITS


cdef sort_order(const int64_t[::1] codes, int64_t span):
    """Return the order that sorts `codes`, which lie in range(span)."""
    cdef Py_ssize_t n = codes.shape[0], i, total, shift = 0
    orders = np.arange(n, dtype=np.int64), np.empty(n, np.int64)
    cdef int64_t[::1] source = orders[0], target = orders[1]
    cdef vector[Py_ssize_t] starts
    while shift < 63 and (span - 1) >> shift:
        with nogil:
            starts.assign(BUCKETS, 0)
            for i in range(n):
                starts[(codes[i] >> shift) & (BUCKETS - 1)] += 1
            total = 0
            for i in range(BUCKETS):
                starts[i], total = total, total + starts[i]
            for i in range(n):
                total = (codes[source[i]] >> shift) & (BUCKETS - 1)
                target[starts[total]] = source[i]
                starts[total] += 1
        orders = orders[::-1]
        source, target = target, source
        shift += BITS
    return orders[0]


def sum_rows(columns, weights):
    """Merge equal rows of non-negative `columns`; return them in order, with summed weights."""
    if not len(weights):
        return columns, weights
    codes = np.zeros(len(weights), np.int64)
    cdef object span = 1
    for column in columns:
        size = int(column.max()) + 1
        if (span * size).bit_length() > 63:
            codes = np.unique(codes, return_inverse=True)[1]
            span = len(codes)
        codes = codes * size + column
        span *= size
    order = sort_order(codes, span)
    codes = codes[order]
    firsts = np.flatnonzero(np.append(True, np.diff(codes)))
    return [column[order[firsts]] for column in columns], np.add.reduceat(weights[order], firsts)
