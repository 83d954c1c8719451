# distutils: language = c++
"""Lets the occurrences of a rare word in one passage share what their contexts say."""

from libc.math cimport INFINITY, exp, log
from libc.stdint cimport int32_t, int64_t, uint8_t
from libc.string cimport memset
from libcpp.algorithm cimport sort
from libcpp.vector cimport vector

from ...decoding._decoder cimport Decoder
from ...decoding._lattice cimport Lattice, Position
from ...decoding._type_table cimport Candidate, WordType

cdef enum:
    BUCKETS = 1024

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


cdef int gather(Lattice lattice, Py_ssize_t passage, const uint8_t* is_rare,
                vector[int64_t]& rare) except -1 nogil:
    """List, by type, the passage's rare words that may recur."""
    cdef Py_ssize_t i, count = 0
    cdef Py_ssize_t begin = lattice.passages[passage], end = lattice.passages[passage + 1]
    cdef uint8_t sightings[BUCKETS]  # sorting is the cost, and most rare words come once
    rare.resize(end - begin)
    for i in range(begin, end):
        rare[count] = <int64_t>lattice.positions[i].type << 32 | i
        count += is_rare[i]
    if count < 2:
        rare.clear()
        return 0
    memset(sightings, 0, sizeof(sightings))
    for i in range(count):
        sightings[(rare[i] >> 32) % BUCKETS] = min(sightings[(rare[i] >> 32) % BUCKETS] + 1, 2)
    end, count = count, 0
    for i in range(end):
        rare[count] = rare[i]
        count += sightings[(rare[i] >> 32) % BUCKETS] > 1
    rare.resize(count)
    sort(rare.begin(), rare.end())
    return 0


def share_evidence(Decoder decoder, Lattice lattice, double rare_count, double weight,
                   double smoothing, double temperature):
    """Add to each occurrence how far the others' beliefs lift a tag above P(tag | word)."""
    cdef vector[int64_t] rare  # the type in the high half, the position in the low
    cdef vector[uint8_t] is_rare  # and has a choice
    cdef vector[double] beliefs, totals
    cdef vector[float] changes
    cdef vector[Py_ssize_t] changed
    cdef const WordType* record
    cdef Py_ssize_t passage, i, begin, end, j, width
    cdef double prior
    with nogil:
        is_rare.resize(lattice.size)
        for i in range(lattice.size):
            record = &lattice.types.records[lattice.positions[i].type]
            is_rare[i] = (record.width > 1) & (record.count <= rare_count)
        for passage in range(<Py_ssize_t>lattice.passages.size() - 1):
            gather(lattice, passage, is_rare.data(), rare)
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
