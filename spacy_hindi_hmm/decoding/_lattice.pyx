# distutils: language = c++
"""The lattice: the candidate tags, with their scores, at each position of a batch of sentences."""

cimport cython
from libc.string cimport memcpy

import numpy as np

from .._prefetch cimport prefetch
from ._type_table cimport CLOSES, HOLDS_COLON, OUTSIDE, TRAILS, USUAL_WIDTH, WordType

from ._type_table import CANDIDATE

# Tokens between asking for a type and reading it.
cdef Py_ssize_t AHEAD = 16

POSITION = np.dtype([(name, "i4") for name in ("type", "token", "first", "width")])


@cython.final
cdef class Lattice:
    """Two boundary positions stand before and after each sentence, so a window of five fits.

    A sentence with no closing mark gets the model's usual one, which belongs to no token. Nor
    does a colon that was typed as a sign of the word before it.
    Tokens are numbered from `offsets[0]`; `opens` marks each sentence that starts a passage.
    """

    def __init__(self, WordTypes types, const int32_t[::1] type_ids, const int32_t[::1] offsets,
                 const uint8_t[::1] opens):
        cdef Py_ssize_t n_sentences = offsets.shape[0] - 1, i, j, n_candidates
        cdef Py_ssize_t n_tokens = offsets[n_sentences] - offsets[0]
        cdef Position position
        cdef const Candidate* source
        self.types = types
        self.positions = self.position_array = np.empty(2 * n_tokens + 3 * n_sentences + 2, POSITION)
        with nogil:
            self.preset_tags.resize(n_tokens)
            n_candidates = self.lay_out(&type_ids[0], offsets, opens)
        self.candidate_array = np.empty(n_candidates + USUAL_WIDTH, CANDIDATE)[:n_candidates]
        self.candidates = self.candidate_array
        with nogil:
            for i in range(self.size):
                position = self.positions[min(i + AHEAD, self.size - 1)]
                source = &types.candidates[types.records[position.type].first]
                prefetch(source)
                prefetch(source + USUAL_WIDTH - 1)
                position = self.positions[i]
                source = &types.candidates[types.records[position.type].first]
                memcpy(&self.candidates[position.first], source, USUAL_WIDTH * sizeof(Candidate))
                for j in range(<Py_ssize_t>USUAL_WIDTH, position.width):
                    self.candidates[position.first + j] = source[j]

    cdef Py_ssize_t lay_out(self, const int32_t* type_ids, const int32_t[::1] offsets,
                            const uint8_t[::1] opens) except -1 nogil:
        """Fill in the positions, and return the number of candidates."""
        cdef const WordType* records = &self.types.records[0]
        cdef const WordType* record
        cdef Py_ssize_t sentence, token, begin, end, last, first_position, total = 0
        cdef int32_t closing = self.types.closing_type, origin = offsets[0]
        cdef Py_ssize_t last_token = offsets[offsets.shape[0] - 1] - 1
        cdef bint closed
        self.push(0, -1)
        self.push(0, -1)
        for sentence in range(offsets.shape[0] - 1):
            begin, end = offsets[sentence], offsets[sentence + 1]
            last = end
            while last > begin and records[type_ids[last - 1]].flags & (TRAILS | OUTSIDE):
                last -= 1
            closed = last > begin and records[type_ids[last - 1]].flags & CLOSES
            if not closed or closing < 0:
                last = end
            first_position = self.size
            if opens[sentence] or sentence == 0:
                self.passages.push_back(first_position)
            for token in range(begin, end):
                prefetch(&records[type_ids[min(token + AHEAD, last_token)]])
                record = &records[type_ids[token]]
                self.preset_tags[token - origin] = (
                    record.fixed_tag if record.fixed_tag >= 0 else record.best_tag
                )
                if token < last and not record.flags & OUTSIDE:
                    self.push(type_ids[token], token - origin if record.fixed_tag < 0 else -1)
                    if record.flags & HOLDS_COLON and self.types.colon_type >= 0:
                        self.push(self.types.colon_type, -1)
            if self.size > first_position:
                if not closed and closing >= 0:
                    self.push(closing, -1)
                self.sentences.push_back(first_position)
                self.push(0, -1)
                self.push(0, -1)
        self.sentences.push_back(self.size)
        self.passages.push_back(self.size)
        for token in range(self.size):
            self.positions[token].first = total
            total += self.positions[token].width
        return total

    cdef inline void push(self, int32_t type_id, int32_t token) noexcept nogil:
        self.positions[self.size] = Position(type_id, token, 0, self.types.records[type_id].width)
        self.size += 1

    @property
    def layout(self):
        """(positions,) records of `type`, `token`, `first` candidate and `width`; read-only."""
        view = self.position_array[:self.size]
        view.flags.writeable = False
        return view

    @property
    def scores(self):
        """(candidates,) log scores; a view to write to."""
        return self.candidate_array["score"]

    @property
    def tags(self):
        """(candidates,) the tag of each."""
        return self.candidate_array["tag"].astype(np.int32)

    def tags_of(self, Py_ssize_t first, Py_ssize_t width):
        """Return the tags of `width` candidates from `first`."""
        return self.candidate_array["tag"][first:first + width].astype(np.int32)

    @property
    def states(self):
        """(candidates,) the state of each."""
        return self.candidate_array["state"].astype(np.int32)

    def token_tags(self, const int32_t[::1] path):
        """Return each token's tag, given the candidate chosen at each position."""
        tags = np.empty(self.preset_tags.size(), np.int32)
        cdef int32_t[::1] out = tags
        cdef Py_ssize_t i
        with nogil:
            for i in range(out.shape[0]):
                out[i] = self.preset_tags[i]
            for i in range(self.size):
                if self.positions[i].token >= 0:
                    out[self.positions[i].token] = self.candidates[path[i]].tag
        return tags

    def preset(self, const int32_t[::1] tags):
        """Give each token its tag in `tags`, unless that is -1. It stays context for the others."""
        cdef Py_ssize_t i
        if <size_t>tags.shape[0] != self.preset_tags.size():
            raise ValueError("the tags are of another batch")
        for i in range(tags.shape[0]):
            if tags[i] >= 0:
                self.preset_tags[i] = tags[i]
        for i in range(self.size):
            if self.positions[i].token >= 0 and tags[self.positions[i].token] >= 0:
                self.positions[i].token = -1

    def keep_open(self, const uint8_t[::1] is_free, int32_t tag, float cost):
        """Make sure that each word may take a tag that `is_free` marks, if need be `tag` at a
        `cost` below its best. A word that is no token may take no other."""
        cdef vector[Candidate] kept
        cdef Position* position
        cdef Py_ssize_t i, j, first
        cdef bint has_free
        cdef float top
        if is_free.shape[0] <= self.types.n_tags or not 0 <= tag < self.types.n_tags:
            raise ValueError("the tags are of another model")
        for i in range(self.size):
            position = &self.positions[i]
            first, has_free, top = kept.size(), False, self.candidates[position.first].score
            for j in range(position.first, position.first + position.width):
                has_free |= is_free[self.candidates[j].tag]
                top = max(top, self.candidates[j].score)
                if position.token >= 0 or is_free[self.candidates[j].tag]:
                    kept.push_back(self.candidates[j])
            if not has_free:
                kept.push_back(Candidate(top - cost, tag, tag, 0, 0))
            position.first, position.width = first, kept.size() - first
        replace_candidates(self, kept)

    def restrict(self, const int32_t[::1] rows, const uint8_t[:, ::1] allowed):
        """Keep only the tags in `allowed[rows[token]]`, at each token whose row is not -1.

        Where that would leave none, the allowed tags become the candidates, with equal scores.
        """
        cdef vector[Candidate] kept
        cdef Position* position
        cdef Py_ssize_t i, j, first
        cdef int32_t row, tag
        for i in range(rows.shape[0]):
            tag = self.preset_tags[i]
            if rows[i] >= 0 and tag < allowed.shape[1] and not allowed[rows[i], tag]:
                self.preset_tags[i] = 0
                while not allowed[rows[i], self.preset_tags[i]]:
                    self.preset_tags[i] += 1
        for i in range(self.size):
            position = &self.positions[i]
            row = rows[position.token] if position.token >= 0 else -1
            first = kept.size()
            for j in range(position.first, position.first + position.width):
                if row < 0 or allowed[row, self.candidates[j].tag]:
                    kept.push_back(self.candidates[j])
            if <Py_ssize_t>kept.size() == first:
                for tag in range(allowed.shape[1]):
                    if allowed[row, tag]:
                        kept.push_back(Candidate(0, tag, tag, 0, 0))
            position.first = first
            position.width = kept.size() - first
        replace_candidates(self, kept)


cdef int replace_candidates(Lattice lattice, const vector[Candidate]& kept) except -1:
    lattice.candidates = lattice.candidate_array = np.empty(kept.size(), CANDIDATE)
    memcpy(&lattice.candidates[0], kept.const_data(), kept.size() * sizeof(Candidate))
    return 0
