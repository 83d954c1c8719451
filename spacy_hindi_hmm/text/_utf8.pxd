cimport cython
from libcpp.vector cimport vector

from ._bytes cimport Text


@cython.final
cdef class EncodedLines:
    cdef bytes data
    cdef Py_ssize_t size
    cdef vector[Text] texts
    cdef vector[Py_ssize_t] places  # of each among all the lines, blank ones too
    cdef readonly Py_ssize_t n_line_feeds
