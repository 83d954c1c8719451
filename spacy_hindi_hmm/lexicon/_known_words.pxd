cimport cython
from libc.stdint cimport int32_t, uint8_t, uint16_t, uint32_t, uint64_t

from .._id_table cimport IdTable
from .._prefetch cimport prefetch
from ..text._texts cimport Span


cdef inline uint64_t extended(uint64_t code, uint32_t point) noexcept nogil:
    """The hash of a text with one more character; that of no text is 1."""
    code = (code ^ point) * 0xD6E8FEB86659FD93ULL
    return code ^ (code >> 32)


cdef inline uint64_t hash_points(uint64_t code, const uint32_t* points,
                                 Py_ssize_t length) noexcept nogil:
    cdef Py_ssize_t i
    for i in range(length):
        code = extended(code, points[i])
    return code


cdef inline uint64_t hash_text(uint64_t code, str text) noexcept:
    cdef Py_UCS4 character
    for character in text:
        code = extended(code, character)
    return code


@cython.final
cdef class KnownWords:
    cdef readonly Py_ssize_t size
    cdef readonly int n_tags
    cdef IdTable index
    cdef const uint32_t[::1] points
    cdef const int32_t[::1] text_starts, entry_starts, score_starts, pos_rows
    cdef const double[::1] counts, scores
    cdef const uint16_t[::1] best_tags, entry_tags, entry_states, score_tags
    cdef const float[::1] entry_scores
    cdef const int32_t[::1] previous_rows, next_rows
    cdef object entry_counts

    cpdef int32_t find(self, str key) noexcept
    cpdef str key(self, int32_t number)

    cdef inline Span text(self, int32_t key) noexcept nogil:
        cdef int32_t begin = self.text_starts[key]
        return Span(&self.points[begin], self.text_starts[key + 1] - begin)

    cdef inline void expect(self, int32_t key) noexcept nogil:
        """Start to read what the tables have by key. The other two read what that leads to."""
        prefetch(&self.text_starts[key])
        prefetch(&self.entry_starts[key])
        prefetch(&self.score_starts[key])
        prefetch(&self.pos_rows[key])
        prefetch(&self.counts[key])

    cdef inline void expect_text(self, int32_t key) noexcept nogil:
        prefetch(self.text(key).data)

    cdef inline void expect_entries(self, int32_t key) noexcept nogil:
        cdef int32_t entry = self.entry_starts[key], score = self.score_starts[key]
        prefetch(&self.entry_tags[entry])
        prefetch(&self.entry_states[entry])
        prefetch(&self.entry_scores[entry])
        prefetch(&self.previous_rows[entry])
        prefetch(&self.next_rows[entry])
        prefetch(&self.score_tags[score])
        prefetch(&self.scores[score])
