# distutils: language = c++
"""The table of word types that a lattice is made from: the candidates and attributes of each."""

cimport cython
from libc.stdint cimport int8_t, uint8_t

import numpy as np

from ..text._folding cimport from_points

from .._arrays import zeros

CANDIDATE = np.dtype(
    [("score", "f4"), ("state", "u2"), ("tag", "u2"), ("previous_row", "i4"), ("next_row", "i4")]
)
WORD_TYPE = np.dtype([
    ("first", "i4"), ("key", "i4"), ("width", "u2"), ("flags", "u2"), ("fixed_tag", "i2"),
    ("best_tag", "u2"), ("pos_row", "i4"), ("certainty", "f4"), ("emission", "f4"),
    ("verb_share", "f4"), ("count", "f4"),
])
# Tokens after which a long document starts a new passage: about a long article.
cdef Py_ssize_t PASSAGE_LENGTH = 2000
# की is mostly a postposition, and still ends many a sentence.
cdef float LEAST_VERB_SHARE = 0.03


@cython.final
cdef class WordTypes:
    """Type 0 is the sentence boundary; `lexicon/_type_maker.pyx` fills in the others."""

    def __init__(self, int n_tags, log_state_counts, Py_ssize_t n_types, Py_ssize_t n_candidates,
                 int32_t first_new):
        self.n_tags = n_tags
        self.log_state_counts = log_state_counts
        self.closing_type = self.colon_type = -1
        self.records = self.record_array = zeros(n_types, WORD_TYPE)
        self.attributes = self.attribute_array = zeros((n_types, N_ATTRIBUTES), np.uint32)
        self.candidates = self.candidate_array = zeros(n_candidates + USUAL_WIDTH, CANDIDATE)
        self.shares = zeros(n_candidates, np.float32)
        self.records[0] = WordType(0, -1, 1, 0, -1, n_tags, 0, 1, 1, 0, 0)
        self.candidates[0] = Candidate(0, n_tags, n_tags, 0, 0)
        self.attribute_array[0] = 0xFFFFFFFF
        self.first_new = first_new
        self.new_keys.resize(n_types - first_new)

    def new_key(self, Py_ssize_t type_id):
        """Return the folded spelling of a word that the model does not know; None if it does."""
        if type_id < self.first_new:
            return None if type_id else ""
        cdef vector[uint32_t]* key = &self.new_keys.at(type_id - self.first_new)
        return from_points(key.data(), key.size())

    def find_sentences(self, int32_t[::1] type_ids, const int8_t[::1] starts):
        """Return the offsets of the sentences, with the number of tokens last, and which of the
        sentences open a passage.

        `starts` is 2 where a token starts a document and 1 where it starts another sentence. A
        letter typed for a danda is replaced by one in `type_ids`.
        """
        cdef Py_ssize_t i, n = type_ids.shape[0], count = 0, passage = 0
        offsets, opens = np.empty(n + 1, np.int32), np.empty(n, np.uint8)
        cdef uint8_t[::1] opening = opens
        cdef int32_t[::1] out = offsets
        with nogil:
            for i in range(n):
                if starts[i] > 0 or i == 0:
                    out[count] = i
                    opening[count] = i == 0 or starts[i] == 2 or i - passage >= PASSAGE_LENGTH
                    if opening[count]:
                        passage = i
                    count += 1
            out[count] = n
            for i in range(count if self.closing_type >= 0 else 0):
                read_danda(self, &type_ids[0], out[i], out[i + 1],
                           out[i + 1] < n and starts[out[i + 1]] == 1)
        return offsets[:count + 1], opens[:count]

    def count_flags(self, const int32_t[::1] type_ids):
        """Return how many tokens are PLAIN, how many FOREIGN, and whether any is GLUED."""
        cdef Py_ssize_t i, plain = 0, foreign = 0
        cdef int flags, seen = 0
        for i in range(type_ids.shape[0]):
            flags = self.records[type_ids[i]].flags
            plain += flags & PLAIN != 0
            foreign += flags & FOREIGN != 0
            seen |= flags
        return plain, foreign, seen & GLUED != 0

    def pos_of(self, const int32_t[::1] type_ids, const int32_t[::1] tags,
               const uint8_t[:, ::1] table):
        """Return each token's Universal POS, from its type's row of `table` and its tag."""
        pos = np.empty(tags.shape[0], np.uint8)
        cdef uint8_t[::1] out = pos
        cdef Py_ssize_t i
        with nogil:
            for i in range(tags.shape[0]):
                out[i] = table[self.records[type_ids[i]].pos_row, tags[i]]
        return pos


cdef void read_danda(WordTypes types, int32_t* type_ids, Py_ssize_t begin, Py_ssize_t end,
                     bint is_followed) noexcept nogil:
    """An I that ends a sentence is its danda, if a verb comes before it or a sentence after it."""
    cdef const WordType* records = &types.records[0]
    cdef Py_ssize_t last = end - 1, word
    while last > begin and records[type_ids[last]].flags & (TRAILS | OUTSIDE):
        if records[type_ids[last]].flags & CONTINUES:
            return
        last -= 1
    if last == begin or not records[type_ids[last]].flags & MAY_CLOSE:
        return
    word = last - 1
    while word > begin and records[type_ids[word]].flags & (TRAILS | OUTSIDE | MAY_CLOSE):
        word -= 1
    if records[type_ids[word]].flags & PLAIN and (
        is_followed or records[type_ids[word]].verb_share >= LEAST_VERB_SHARE
    ):
        for word in range(word + 1, last + 1):
            if records[type_ids[word]].flags & MAY_CLOSE:
                type_ids[word] = types.closing_type
