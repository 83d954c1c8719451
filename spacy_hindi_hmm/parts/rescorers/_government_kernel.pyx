# distutils: language = c++
"""Penalises the tags that a well-attested verb context has never had."""

from libc.stdint cimport uint8_t, int32_t, uint32_t, uint64_t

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


cpdef enum Kind:
    OTHER
    NOUN
    NAME_OR_ADJECTIVE
    NUMBER  # it heads no phrase: दो is also a command
    VERB
    INTERJECTION


def favour_phrases(Lattice lattice, const uint8_t[::1] kinds, Py_ssize_t longest, float least,
                   float log_count, float cost):
    """Take `cost` from the verbs and interjections of each short text that has no closing mark and
    can be a noun phrase. `kinds` has each tag's `Kind`. A tag counts if the word has it in the share
    `least`, or as often as `log_count` says."""
    cdef Py_ssize_t sentence, begin, end, i, j
    with nogil:
        for sentence in range(<Py_ssize_t>lattice.sentences.size() - 1):
            begin, end = lattice.sentences[sentence], lattice.sentences[sentence + 1] - 2
            if lattice.positions[end - 1].token >= 0 or end - 1 - begin > longest:
                continue
            for i in range(begin, end - 1):
                if not may_be_nominal(lattice, i, &kinds[0], least, log_count, i == end - 2):
                    break
            else:
                for j in range(lattice.positions[begin].first, lattice.positions[end - 1].first):
                    lattice.candidates[j].score -= cost * (kinds[lattice.candidates[j].tag] >= VERB)


cdef bint may_be_nominal(Lattice lattice, Py_ssize_t i, const uint8_t* kinds, float least,
                         float log_count, bint is_head) noexcept nogil:
    cdef Py_ssize_t j, first = lattice.types.records[lattice.positions[i].type].first
    cdef int best = kinds[lattice.types.records[lattice.positions[i].type].best_tag]
    if best == NOUN or best == NAME_OR_ADJECTIVE or best == NUMBER and not is_head:
        return True
    if best == OTHER or best == INTERJECTION:
        return False
    for j in range(first, first + lattice.positions[i].width):
        if kinds[lattice.types.candidates[j].tag] == NOUN and (
            lattice.types.shares[j] >= least
            or lattice.types.candidates[j].score
            + lattice.types.log_state_counts[lattice.types.candidates[j].state] >= log_count
        ):
            return True
    return False
