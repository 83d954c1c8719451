# distutils: language = c++
"""Lets the occurrences of a rare word in one passage share what their contexts say."""

from libc.math cimport INFINITY, exp, log
from libc.stdint cimport int32_t, int64_t
from libcpp.algorithm cimport sort
from libcpp.vector cimport vector

from ._decoder cimport Decoder
from ._lattice cimport Lattice, Position
from ._word_types cimport Candidate, WordType

cdef double FLOOR = 0.02  # bounds what the others can do for, or against, an unlikely tag


cdef const Candidate* likeliest(Lattice lattice, Py_ssize_t i) noexcept nogil:
    cdef const Candidate* candidate = &lattice.candidates[lattice.positions[i].first]
    while candidate.tag != lattice.types.records[lattice.positions[i].type].best_tag:
        candidate += 1
    return candidate


cdef void weigh(Decoder decoder, Lattice lattice, Py_ssize_t i, double temperature,
                double* beliefs) noexcept nogil:
    """Write P(tag | context) at position i, taking each neighbour to have its likeliest tag."""
    cdef const Candidate* a = likeliest(lattice, i - 2)
    cdef const Candidate* b = likeliest(lattice, i - 1)
    cdef const Candidate* c
    cdef const Candidate* d = likeliest(lattice, i + 1)
    cdef Position position = lattice.positions[i]
    cdef double top = -INFINITY, total = 0
    cdef int j
    for j in range(position.width):
        c = &lattice.candidates[position.first + j]
        beliefs[j] = (decoder.arc(a, b, c) + decoder.arc(b, c, d)) / temperature
        top = max(top, beliefs[j])
    for j in range(position.width):
        beliefs[j] = exp(beliefs[j] - top)
        total += beliefs[j]
    for j in range(position.width):
        beliefs[j] /= total


def share_evidence(Decoder decoder, Lattice lattice, const double[::1] key_counts,
                   double rare_count, double weight, double smoothing, double temperature):
    """Add to each occurrence how far the others' beliefs lift a tag above P(tag | word)."""
    cdef vector[int64_t] rare  # the type in the high half, the position in the low
    cdef vector[double] beliefs, totals
    cdef vector[float] changes
    cdef vector[Py_ssize_t] changed
    cdef const WordType* record
    cdef Py_ssize_t passage, i, begin, end, j, width
    cdef double prior
    with nogil:
        for passage in range(<Py_ssize_t>lattice.passages.size() - 1):
            rare.clear()
            for i in range(lattice.passages[passage], lattice.passages[passage + 1]):
                record = &lattice.types.records[lattice.positions[i].type]
                if record.width > 1 and (record.key < 0 or key_counts[record.key] <= rare_count):
                    rare.push_back(<int64_t>lattice.positions[i].type << 32 | i)
            sort(rare.begin(), rare.end())
            end = 0
            while end < <Py_ssize_t>rare.size():
                begin = end
                while end < <Py_ssize_t>rare.size() and rare[end] >> 32 == rare[begin] >> 32:
                    end += 1
                if end - begin == 1:
                    continue
                record = &lattice.types.records[rare[begin] >> 32]
                width = record.width
                beliefs.resize((end - begin) * width)
                totals.assign(width, 0)
                for i in range(end - begin):
                    weigh(decoder, lattice, <int32_t>rare[begin + i], temperature,
                          &beliefs[i * width])
                    for j in range(width):
                        totals[j] += beliefs[i * width + j]
                for i in range(end - begin):
                    for j in range(width):
                        prior = lattice.types.shares[record.first + j] + FLOOR
                        changed.push_back(lattice.positions[<int32_t>rare[begin + i]].first + j)
                        changes.push_back(weight * log(
                            ((totals[j] - beliefs[i * width + j]) / prior + smoothing)
                            / (end - begin - 1 + smoothing)
                        ))
        # Written last, so that no belief depends on the order the words were taken in.
        for i in range(<Py_ssize_t>changes.size()):
            lattice.candidates[changed[i]].score += changes[i]
