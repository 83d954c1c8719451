# distutils: language = c++
"""Packs sparse rows into one array by row displacement (Tarjan and Yao 1979).

A lookup is then one read and one comparison, with no probing, and the cells of a row stay close.
"""

from libc.stdint cimport int32_t, int64_t, uint8_t
from libcpp.vector cimport vector

import numpy as np

cdef int TAKEN = 1, STARTS_ROW = 2
cdef Py_ssize_t PATIENCE = 8  # tries after which the gaps behind are given up


def displace_rows(const int64_t[::1] rows, const int64_t[::1] columns, Py_ssize_t n_columns):
    """Return, for each cell, where its row starts; and the length of the packed array.

    The cells of a row are adjacent. No two rows start at one place, and none at 0.
    """
    starts = np.empty(rows.shape[0], np.int32)
    cdef int32_t[::1] out = starts
    cdef vector[uint8_t] used
    cdef Py_ssize_t begin = 0, end, cell, start, frontier = 1, last_start = 0
    with nogil:
        while begin < rows.shape[0]:
            end = begin + 1
            while end < rows.shape[0] and rows[end] == rows[begin]:
                end += 1
            start = frontier
            while True:
                if <Py_ssize_t>used.size() < start + n_columns + 1:
                    used.resize(2 * (start + n_columns + 1))
                cell = begin
                while cell < end and not used[start + columns[cell]] & TAKEN:
                    cell += 1
                if cell == end and not used[start] & STARTS_ROW:
                    break
                start += 1
            frontier += (start - frontier) // PATIENCE + (start == frontier)
            last_start = max(last_start, start)
            used[start] |= STARTS_ROW
            for cell in range(begin, end):
                used[start + columns[cell]] |= TAKEN
                out[cell] = start
            begin = end
    return starts, last_start + n_columns
