# distutils: language = c++
"""The store of word types: the candidate tags and the attributes of each, worked out once."""

cimport cython
from libc.math cimport INFINITY, exp, log, log2
from libc.stdint cimport int8_t
from libcpp.algorithm cimport nth_element
from libcpp.vector cimport vector

import numpy as np

from .._pages import zeros

CANDIDATE = np.dtype(
    [("score", "f4"), ("state", "u2"), ("tag", "u2"), ("previous_row", "i4"), ("next_row", "i4")]
)
WORD_TYPE = np.dtype(
    [(name, "i4") for name in ("first", "width", "flags", "fixed_tag", "key", "best_tag")]
    + [("certainty", "f4"), ("emission", "f4"), ("verb_share", "f4")]
)
cdef double LIKELY_SHARE = 0.1
# Pruning leaves this many candidates at most: a run of them costs the cube.
cdef int MAX_WIDTH = 32
# Tokens after which a long document starts a new passage: about a long article.
cdef Py_ssize_t PASSAGE_LENGTH = 2000


@cython.final
cdef class WordTypes:
    """Type 0 is the sentence boundary.

    The capacity is fixed and types are only appended, so threads can decode while one adds more.
    `entries` holds each entry as a candidate whose score is added to the word's own. Attributes
    name tags by `tag_codes`, which stay the same when a model gains a tag.
    """

    def __init__(self, entries, entry_starts, key_counts, state_counts, tag_codes, verb_tags,
                 double prune, Py_ssize_t capacity):
        cdef int n_tags = len(tag_codes)
        cdef Py_ssize_t candidate_capacity = capacity * n_tags + USUAL_WIDTH
        self.tag_codes = tag_codes
        self.verb_tags = verb_tags
        self.entries = entries
        self.entry_starts = entry_starts
        self.key_counts = key_counts
        self.log_state_counts = np.log(np.asarray(state_counts) + 0.5)
        self.n_tags = n_tags
        self.prune = prune
        self.closing_type = -1
        self.records = self.record_array = zeros(capacity + 1, WORD_TYPE)
        self.attributes = self.attribute_array = zeros((capacity + 1, N_ATTRIBUTES), np.uint32)
        self.candidates = zeros(candidate_capacity + 1, CANDIDATE)
        self.shares = zeros(candidate_capacity + 1, np.float32)
        self.records[0] = WordType(0, 1, 0, -1, -1, n_tags, 1, 1, 0)
        self.candidates[0] = Candidate(0, n_tags, n_tags, 0, 0)
        self.attribute_array[0] = 0xFFFFFFFF
        self.keys = [""]
        self.size = self.n_candidates = 1

    def extend(self, list keys, list forms, const int32_t[:, :] facts,
               const double[:, ::1] scores):
        """Add types. `facts` has the columns key, shape, flags, fixed tag; `scores` is (n, T)."""
        cdef Py_ssize_t i
        cdef WordType* record
        if self.size + len(keys) > self.records.shape[0] or scores.shape[1] != self.n_tags:
            raise ValueError("the word types do not fit the store")
        for i in range(len(keys)):
            record = &self.records[self.size]
            record.key = facts[i, 0]
            record.flags = facts[i, 2]
            record.fixed_tag = facts[i, 3]
            self.add_candidates(record, &scores[i, 0])
            self.describe(self.size, forms[i], facts[i, 1])
            self.keys.append(keys[i])
            self.size += 1

    cdef int add_candidates(self, WordType* record, const double* scores) except -1:
        """Keep the tags whose P(tag | word), by Bayes' rule, is within `prune` of the best."""
        cdef Candidate* candidates = &self.candidates[self.n_candidates]
        cdef float* shares = &self.shares[self.n_candidates]
        cdef int tag, entry, best = 0, width = 0
        cdef double total = 0, top, floor
        cdef vector[float] ranked
        cdef int ties = self.n_tags
        for tag in range(self.n_tags):
            candidates[tag] = Candidate(0, tag, tag, 0, 0)
        if record.key >= 0:
            for entry in range(self.entry_starts[record.key], self.entry_starts[record.key + 1]):
                candidates[self.entries[entry].tag] = self.entries[entry]
        for tag in range(self.n_tags):
            shares[tag] = scores[tag] + self.log_state_counts[candidates[tag].state]
            if shares[tag] > shares[best]:
                best = tag
        top = shares[best]
        if not -INFINITY < top < INFINITY:
            raise ValueError("a part of the method gave a word no finite score")
        floor = top + log(self.prune)
        if self.prune > 0 and self.n_tags > MAX_WIDTH:
            ranked.assign(shares, shares + self.n_tags)
            nth_element(ranked.begin(), ranked.end() - MAX_WIDTH, ranked.end())
            if ranked[self.n_tags - MAX_WIDTH] >= floor:
                floor, ties = ranked[self.n_tags - MAX_WIDTH], 0
                for tag in range(self.n_tags - MAX_WIDTH, self.n_tags):
                    ties += ranked[tag] == floor
        for tag in range(self.n_tags):
            ties -= shares[tag] == floor  # of the tags that tie for last place, the first are kept
            if shares[tag] > floor or (-INFINITY < shares[tag] == floor and ties >= 0):
                shares[width] = exp(shares[tag] - top)
                total += shares[width]
                candidates[width] = candidates[tag]
                candidates[width].score += scores[tag]
                width += 1
        for tag in range(width):
            shares[tag] /= total
            record.verb_share += shares[tag] * self.verb_tags[candidates[tag].tag]
        if self.verb_tags[best]:
            record.flags |= VERB
        record.first = self.n_candidates
        record.width = width
        record.best_tag = best
        record.certainty = 1 / total
        record.emission = exp(scores[best])
        self.n_candidates += width
        return 0

    cdef void describe(self, Py_ssize_t type_id, str form, int shape) noexcept:
        cdef WordType* record = &self.records[type_id]
        cdef uint32_t* out = &self.attributes[type_id, 0]
        cdef Py_ssize_t i, length = len(form)
        cdef uint32_t whole = 1, suffix = 1, prefix = 1, likely = 0
        cdef uint32_t best = self.tag_codes[record.best_tag]
        cdef Py_UCS4 character
        cdef bint lexicalised = False
        for character in form:
            whole = mix(whole, character)
            out[<int>HYPHEN] |= character == u"-"
        for i in range(4):
            if i < length:
                suffix = mix(suffix, <Py_UCS4>form[length - 1 - i])
                prefix = mix(prefix, <Py_UCS4>form[i])
            out[<int>SUFFIX1 + i] = suffix
            out[<int>PREFIX1 + i] = prefix
        for i in range(record.first, record.first + record.width):
            lexicalised |= self.candidates[i].state > self.n_tags
            if self.shares[i] >= LIKELY_SHARE:
                likely += self.tag_codes[self.candidates[i].tag]
        out[<int>FORM] = whole
        out[<int>SHAPE] = shape
        out[<int>LENGTH] = min(length, 12)
        if record.key >= 0:
            out[<int>FREQUENCY] = 1 + <int>min(log2(max(self.key_counts[record.key], 1.0)), 6.0)
        out[<int>BEST_TAG] = best
        out[<int>LIKELY_TAGS] = mix(likely + 1, best)
        out[<int>ROLE] = whole if lexicalised else best

    def find_sentences(self, int32_t[::1] type_ids, const int8_t[::1] starts):
        """Return the offsets of the sentences, with the number of tokens last, and which of the
        sentences open a passage.

        `starts` is 2 where a token starts a document, 1 where it starts a sentence, -1 where it
        does not and 0 where the token before it decides. A letter typed for a danda is replaced by
        one in `type_ids`.
        """
        cdef Py_ssize_t i, n = type_ids.shape[0], count = 0, passage = 0
        offsets, opens = np.empty(n + 1, np.int32), np.empty(n, np.uint8)
        cdef uint8_t[::1] opening = opens
        cdef int32_t[::1] out = offsets
        cdef bint is_last, is_inside
        cdef int32_t flags, after, before = ENDS
        with nogil:
            for i in range(n):
                flags = self.records[type_ids[i]].flags
                if starts[i] > 0 or i == 0 or (starts[i] == 0 and before & ENDS):
                    out[count] = i
                    opening[count] = i == 0 or starts[i] == 2 or i - passage >= PASSAGE_LENGTH
                    if opening[count]:
                        passage = i
                    count += 1
                    before = 0
                if flags & MAY_CLOSE and before & VERB and self.closing_type >= 0:
                    is_last = i + 1 == n or starts[i + 1] > 0
                    after = 0 if is_last else self.records[type_ids[i + 1]].flags
                    is_inside = not is_last and starts[i + 1] < 0
                    if not (after & CONTINUES or (is_inside and not after & (TRAILS | OUTSIDE))):
                        type_ids[i] = self.closing_type
                        flags = ENDS
                if flags & ENDS or not flags & OUTSIDE:
                    before = flags
            out[count] = n
        return offsets[:count + 1], opens[:count]
