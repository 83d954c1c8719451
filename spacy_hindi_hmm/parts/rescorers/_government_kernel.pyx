# distutils: language = c++
"""Penalises the tags that a well-attested verb context has never had."""

from libc.stdint cimport int32_t, uint32_t, uint64_t

from ..._id_table cimport IdTable
from ...decoding._lattice cimport Lattice, Position
from ...decoding._type_table cimport CONJUGATION, PREFIX3


cdef class SettledContexts:
    """A code is a word's CONJUGATION above the next word's PREFIX3; `penalties` is (codes, T)."""

    cdef IdTable rows
    cdef const float[:, ::1] penalties

    def __init__(self, list codes, penalties):
        self.rows = IdTable(4 * len(codes))
        self.rows.update(codes, list(range(len(codes))))
        self.penalties = penalties

    def penalise(self, Lattice lattice):
        cdef Position position
        cdef Py_ssize_t i, j
        cdef uint32_t ending, opening
        cdef int32_t row, tag
        with nogil:
            for i in range(lattice.size):
                position = lattice.positions[i]
                if position.width == 1:
                    continue
                ending = lattice.types.attributes[position.type, <int>CONJUGATION]
                opening = lattice.types.attributes[lattice.positions[i + 1].type, <int>PREFIX3]
                row = self.rows.get(<uint64_t>ending << 32 | opening) if ending else -1
                if row >= 0:
                    for j in range(position.first, position.first + position.width):
                        tag = lattice.candidates[j].tag
                        lattice.candidates[j].score -= self.penalties[row, tag]


def penalise_lone_auxiliaries(Lattice lattice, const float[::1] penalties, float least_share):
    """Subtract each tag's penalty at the first word of each sentence that may well be a verb."""
    cdef Position position
    cdef Py_ssize_t sentence, i, j
    with nogil:
        for sentence in range(<Py_ssize_t>lattice.sentences.size() - 1):
            for i in range(lattice.sentences[sentence], lattice.sentences[sentence + 1] - 2):
                position = lattice.positions[i]
                if lattice.types.records[position.type].verb_share >= least_share:
                    for j in range(position.first, position.first + position.width):
                        lattice.candidates[j].score -= penalties[lattice.candidates[j].tag]
                    break
