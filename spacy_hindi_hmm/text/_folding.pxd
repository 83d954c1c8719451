cimport cython
from libc.stdint cimport uint8_t, uint32_t
from libcpp.vector cimport vector

ctypedef vector[uint32_t] Points


cdef struct Rewrite:
    Points before, old, after, replacement


cdef struct Character:
    uint8_t is_simple  # normalising it never depends on its neighbours
    uint8_t length  # of what it folds to
    uint32_t folded[3]
    uint32_t triggers  # a bit for each rewrite that begins with it, modulo 32


@cython.final
cdef class Folder:
    cdef vector[Character] characters
    cdef vector[Rewrite] rewrites, moves, runs
    cdef dict silent, same

    cdef int fold_points(self, Points& text, Points& spare) except -1 nogil
    cdef int normalise(self, Points& text) except -1
    cpdef str fold(self, str word)


cdef int read_points(str text, Points& points) except -1
cdef str from_points(const uint32_t* points, Py_ssize_t length)
