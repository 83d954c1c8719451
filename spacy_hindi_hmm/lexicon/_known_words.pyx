# distutils: language = c++
"""The folded words that a model was trained on, with the tags and scores of each."""

cimport cython
from libcpp.vector cimport vector

import numpy as np

from ..text._folding cimport from_points

from .._arrays import COUNTS, SCORES, checked, checked_starts

cdef Py_ssize_t N_CODE_POINTS = 0x110000
cdef Py_ssize_t AHEAD = 16


def spell_out(keys):
    """Return the code points of `keys` end to end, and where each key starts."""
    points = np.frombuffer("".join(keys).encode("utf-32-le", "surrogatepass"), "<u4")
    return points.astype(np.uint32), np.cumsum([0, *map(len, keys)], dtype=np.int32)


@cython.final
cdef class KnownWords:
    """K keys, E entries (a key with a tag it was seen with) and C candidates, each by key.

    points, text_starts: the keys' text.  key_counts, best_tags, pos_rows: (K,).
    entry_starts: (K + 1,).  entry_tags, entry_states, entry_counts: (E,).
    entry_scores, previous_rows, next_rows: (E,) what the decoder adds for an entry.
    score_starts: (K + 1,).  score_tags, scores: (C,) log P(key | tag) for the tags left by pruning.
    """

    def __init__(self, tables, int n_tags, int n_states, Py_ssize_t n_rows, int n_pos_rows):
        cdef Py_ssize_t key
        tags = 0, n_tags
        self.n_tags = n_tags
        self.counts = checked(tables, "key_counts", np.float64, None, COUNTS)
        self.size = size = self.counts.shape[0]
        self.points = checked(tables, "points", np.uint32, None, (0, N_CODE_POINTS))
        self.text_starts = checked_starts(tables, "text_starts", size, self.points.shape[0])
        self.best_tags = checked(tables, "best_tags", np.uint16, size, tags)
        self.pos_rows = checked(tables, "pos_rows", np.int32, size, (0, n_pos_rows))
        self.entry_tags = checked(tables, "entry_tags", np.uint16, None, tags)
        n_entries = self.entry_tags.shape[0]
        self.entry_starts = checked_starts(tables, "entry_starts", size, n_entries)
        self.entry_states = checked(tables, "entry_states", np.uint16, n_entries, (0, n_states))
        self.entry_counts = checked(tables, "entry_counts", np.float64, n_entries, COUNTS)
        self.entry_scores = checked(tables, "entry_scores", np.float32, n_entries, SCORES)
        self.previous_rows = checked(tables, "previous_rows", np.int32, n_entries, (0, n_rows))
        self.next_rows = checked(tables, "next_rows", np.int32, n_entries, (0, n_rows))
        self.score_tags = checked(tables, "score_tags", np.uint16, None, tags)
        n_scores = self.score_tags.shape[0]
        self.score_starts = checked_starts(tables, "score_starts", size, n_scores, 1)
        self.scores = checked(tables, "scores", np.float64, n_scores, SCORES)
        self.index = IdTable(size)
        cdef vector[uint64_t] codes = vector[uint64_t](self.size + AHEAD)
        for key in range(self.size):
            codes[key] = hash_points(1, self.text(key).data, self.text(key).size)
        for key in range(self.size):
            self.index.expect(codes[key + AHEAD])
            self.index.put(codes[key], key)

    cpdef int32_t find(self, str key) noexcept:
        """Return the number of `key`, or -1."""
        return self.index.get(hash_text(1, key))

    cpdef str key(self, int32_t number):
        """Return the text of a key."""
        return from_points(self.text(number).data, self.text(number).size)

    def tag_counts(self, int32_t key):
        """Return how often a key had each tag."""
        entries = range(self.entry_starts[key], self.entry_starts[key + 1])
        return {self.entry_tags[entry]: float(self.entry_counts[entry]) for entry in entries}
