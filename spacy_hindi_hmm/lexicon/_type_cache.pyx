# distutils: language = c++
"""Works out the word type of a spelling when it is first met, and remembers it."""

cimport cython
from libc.math cimport INFINITY, exp, log, log2
from libc.stdint cimport int32_t, uint8_t, uint32_t, uint64_t
from libcpp.algorithm cimport nth_element
from libcpp.vector cimport vector

import numpy as np

from .._id_table cimport IdTable, Slot
from ..decoding._type_table cimport (
    BEST_TAG, FORM, FREQUENCY, HYPHEN, LENGTH, LIKELY_TAGS, LISTED, PREFIX1, ROLE, SHAPE, SUFFIX1,
    Candidate, WordType, WordTypes, mix,
)
from ..text._folding cimport Points, from_points, read_points
from ..text._speller cimport Speller
from ._known_words cimport KnownWords, hash_points
from ._reading cimport Reader, Reading
from ._relatives cimport Relatives
from ._word_lists cimport WordLists

from .._errors import ModelError

cdef double LIKELY_SHARE = 0.1
# Pruning leaves this many candidates at most: a run of them costs the cube.
MAX_WIDTH = 32


cdef struct Region:
    int32_t first_type, next_type, next_candidate


@cython.final
cdef class TypeCache:
    """One worker's word types. Known words have a region of their own, which is never emptied;
    the region of the others has room for `capacity` of them.

    Types are laid out in the order they are met, so the frequent ones lie close together.
    `prepare(types, first, end)` is called with each run of new types.
    """

    cdef readonly WordTypes types
    cdef readonly Py_ssize_t capacity
    cdef object lexicon, score_unknown, prepare
    cdef Speller speller
    cdef KnownWords known
    cdef Reader reader
    cdef Relatives relatives
    cdef WordLists word_lists
    cdef const uint32_t[::1] tag_codes
    cdef const uint8_t[::1] verb_tags
    cdef const int32_t[:, ::1] shape_pos_rows
    cdef IdTable by_id, new_by_key
    cdef vector[int32_t] known_types
    cdef Region of_known, of_new
    cdef int32_t first_new_candidate
    cdef int max_width
    cdef double prune
    cdef Points points, spare
    cdef vector[double] scores
    cdef vector[Candidate] candidates
    cdef vector[float] shares, ranked

    def __init__(self, lexicon, relatives, score_unknown, prepare, double prune,
                 Py_ssize_t capacity):
        self.lexicon = lexicon
        self.speller = lexicon.rules.speller
        self.known = lexicon.known
        self.reader = lexicon.reader
        self.word_lists = lexicon.word_lists
        self.tag_codes = lexicon.tag_codes
        self.verb_tags = lexicon.verb_tags
        self.shape_pos_rows = lexicon.shape_pos_rows
        self.relatives = relatives
        self.score_unknown = score_unknown
        self.prepare = prepare
        self.prune = prune
        self.max_width = min(self.known.n_tags, MAX_WIDTH) if prune else self.known.n_tags
        self.scores.resize(self.known.n_tags)
        self.shares.resize(self.known.n_tags)
        self.candidates.resize(self.known.n_tags)
        self.start(capacity)

    cdef int start(self, Py_ssize_t capacity) except -1:
        cdef int32_t first_new = 1 + self.known.size
        self.capacity = capacity
        self.first_new_candidate = 1 + self.known.scores.shape[0]
        n_candidates = self.first_new_candidate + capacity * self.max_width
        if n_candidates >= 1 << 31:
            raise MemoryError
        self.types = WordTypes(
            self.known.n_tags, self.lexicon.log_state_counts, first_new + capacity, n_candidates
        )
        self.known_types.assign(self.known.size, 0)
        self.of_known = Region(1, 1, 1)
        self.of_new = Region(first_new, first_new, self.first_new_candidate)
        self.by_id, self.new_by_key = IdTable(), IdTable()
        if self.lexicon.closing_key >= 0:
            self.types.closing_type = self.type_of_key(self.lexicon.closing_key)
        self.prepare(self.types, 0, self.of_known.next_type)
        return 0

    @property
    def n_new(self):
        """How many words that the model does not know it holds."""
        return self.of_new.next_type - self.of_new.first_type

    def of_words(self, list words):
        """Return the type of each word."""
        ids = np.empty(len(words), np.uint64)
        cdef uint64_t[::1] out = ids
        cdef Py_ssize_t i
        for i in range(len(words)):
            out[i] = hash(words[i])
        return self.of_ids(ids, lambda places: [words[place] for place in places])

    def of_ids(self, const uint64_t[::1] ids, spell):
        """Return the type of each id, which is any 64-bit hash of a spelling.

        `spell(places)` gives the words at a list of places. The types are good until the next call.
        """
        type_ids = np.empty(ids.shape[0], np.int32)
        cdef int32_t[::1] out = type_ids
        try:
            if not self.look_up(ids, out, spell):
                self.forget_new_words()
                if not self.look_up(ids, out, spell):
                    self.start(len(np.unique(ids)))
                    self.look_up(ids, out, spell)
        except BaseException:  # it may have stopped between a type and its candidates
            self.start(self.capacity)
            raise
        return type_ids

    def of_known_words(self):
        """Return the type of each of the model's keys."""
        cdef int32_t key, first = self.of_known.next_type
        type_ids = np.array([self.type_of_key(key) for key in range(self.known.size)], np.int32)
        self.prepare(self.types, first, self.of_known.next_type)
        return type_ids

    cdef int look_up(self, const uint64_t[::1] ids, int32_t[::1] out, spell) except -1:
        """Fill in `out`; return whether there was room for the new words."""
        cdef vector[int32_t] missing, firsts
        cdef Py_ssize_t i
        cdef IdTable seen
        if self.by_id.size > 2 * (self.known.size + self.capacity):  # spellings have no bound
            self.by_id = IdTable()
        with nogil:
            for i in range(ids.shape[0]):
                out[i] = self.by_id.get(ids[i])
                if out[i] < 0:
                    missing.push_back(i)
        if missing.empty():
            return True
        seen = IdTable(missing.size())
        for i in missing:
            if seen.get(ids[i]) < 0:
                seen.put(ids[i], 0)
                firsts.push_back(i)
        if not self.add(list(spell(firsts)), ids, firsts):
            return False
        for i in missing:
            out[i] = self.by_id.get(ids[i])
        return True

    cdef int add(self, list words, const uint64_t[::1] ids, vector[int32_t]& places) except -1:
        cdef int32_t key, type_id, first_known = self.of_known.next_type
        cdef Py_ssize_t i, room = self.capacity - self.n_new
        cdef uint64_t code
        cdef list new = []
        for i in range(<Py_ssize_t>places.size()):
            read_points(str.__str__(words[i]), self.points)
            self.speller.folder.fold_points(self.points, self.spare)
            code = hash_points(1, self.points.data(), self.points.size())
            key = self.known.index.get(code)
            type_id = self.type_of_key(key) if key >= 0 else self.new_by_key.get(code)
            if type_id < 0:
                type_id = self.of_new.next_type + len(new)
                self.new_by_key.put(code, type_id)
                new.append(from_points(self.points.data(), self.points.size()))
            self.by_id.put(ids[places[i]], type_id)
        if first_known < self.of_known.next_type:
            self.prepare(self.types, first_known, self.of_known.next_type)
        if 0 < len(new) <= room:
            self.add_new(new)
        return len(new) <= room

    cdef int forget_new_words(self) except -1:
        cdef IdTable kept = IdTable(self.by_id.size // 2)
        cdef Slot slot
        for slot in self.by_id.slots:
            if 0 <= slot.value < self.of_new.first_type:
                kept.put(slot.key, slot.value)
        self.by_id, self.new_by_key = kept, IdTable(self.capacity // 2)
        self.of_new.next_type = self.of_new.first_type
        self.of_new.next_candidate = self.first_new_candidate
        return 0

    cdef int32_t type_of_key(self, int32_t key) except -1:
        cdef Reading reading
        if not self.known_types[key]:
            word = self.reader.read(self.known.key(key), key, &reading)
            reading.key = key  # whatever the file held, its candidates are those that have room
            self.known_types[key] = self.append(&self.of_known, word, &reading, key, NULL)
        return self.known_types[key]

    cdef int add_new(self, list keys) except -1:
        cdef vector[Reading] readings = vector[Reading](len(keys))
        cdef const double[:, ::1] scores
        cdef Py_ssize_t i, row = 0, first = self.of_new.next_type
        cdef list unknown = [], shapes = []
        for i in range(len(keys)):
            keys[i] = self.reader.read(keys[i], -1, &readings[i])
            if readings[i].key < 0:
                unknown.append(keys[i])
                shapes.append(readings[i].shape)
        if unknown:
            scores = self.score_unknown(unknown, np.array(shapes, np.int32))
            if scores.shape[0] != len(unknown) or scores.shape[1] != self.known.n_tags:
                raise ModelError("A guesser did not give a score for each word and tag.")
        for i in range(len(keys)):
            if readings[i].key < 0:
                self.append(&self.of_new, keys[i], &readings[i], -1, &scores[row, 0])
                row += 1
            else:
                self.append(&self.of_new, keys[i], &readings[i], self.known.find(keys[i]), NULL)
        self.prepare(self.types, first, self.of_new.next_type)
        return 0

    cdef int32_t append(self, Region* region, str word, const Reading* reading, int32_t own_key,
                        const double* scores) except -1:
        """Add a type. `scores` are an unknown word's; `own_key` is -1 where another stands in."""
        cdef int32_t type_id = region.next_type, key = reading.key
        cdef WordType* record = &self.types.records[type_id]
        cdef uint32_t* attributes = &self.types.attributes[type_id, 0]
        record[0] = WordType(
            region.next_candidate, key, 0, reading.flags, reading.fixed_tag, 0, 0, 0, 0, 0
        )
        record.pos_row = (own_key >= 0 and self.known.pos_rows[own_key]) or (
            self.shape_pos_rows[reading.shape, <int>(key < 0 or reading.fixed_tag >= 0)]
        )
        self.add_candidates(record, self.gather(key, scores))
        # To its neighbours, a word with a stand-in is that stand-in.
        form = word if key == own_key else self.known.key(key)
        read_points(self.speller.outline(form, reading.shape), self.spare)
        self.describe(record, self.spare, reading.shape, attributes)
        if self.relatives is not None:
            read_points(word, self.spare)
            self.relatives.describe(self.spare, key, attributes)
        # The lexicon has a known word's key already, and a copy would take megabytes.
        self.types.keys[type_id] = None if region == &self.of_known else word
        region.next_type += 1
        region.next_candidate += record.width
        return type_id

    cdef int gather(self, int32_t key, const double* scores) noexcept:
        """Put the word's tags in `candidates` and their emissions in `scores`; return how many."""
        cdef int tag, entry, i, width = 0
        if key < 0:
            for tag in range(self.known.n_tags):
                self.candidates[tag], self.scores[tag] = Candidate(0, tag, tag, 0, 0), scores[tag]
            return self.known.n_tags
        entry = self.known.score_starts[key]
        for i in range(entry, min(self.known.score_starts[key + 1], entry + self.known.n_tags)):
            tag = self.known.score_tags[i]
            self.candidates[width] = Candidate(0, tag, tag, 0, 0)
            for entry in range(self.known.entry_starts[key], self.known.entry_starts[key + 1]):
                if self.known.entry_tags[entry] == tag:
                    self.candidates[width] = Candidate(
                        self.known.entry_scores[entry], self.known.entry_states[entry], tag,
                        self.known.previous_rows[entry], self.known.next_rows[entry],
                    )
            self.scores[width] = self.known.scores[i]
            width += 1
        return width

    cdef int add_candidates(self, WordType* record, int n_gathered) except -1:
        """Keep the tags whose P(tag | word), by Bayes' rule, is within `prune` of the best."""
        cdef Candidate* candidates = &self.types.candidates[record.first]
        cdef float* kept_shares = &self.types.shares[record.first]
        cdef float* shares = self.shares.data()
        cdef int i, best = 0, width = 0, ties = n_gathered, cut = n_gathered - self.max_width
        cdef double total = 0, top, floor
        for i in range(n_gathered):
            shares[i] = self.scores[i] + self.types.log_state_counts[self.candidates[i].state]
            if shares[i] != shares[i]:
                shares[i] = INFINITY
            if shares[i] > shares[best]:
                best = i
        top = shares[best]
        if not -INFINITY < top < INFINITY:
            raise ModelError("A part of the method gave a word no finite score.")
        floor = top + log(self.prune)
        if cut > 0:
            self.ranked.assign(shares, shares + n_gathered)
            nth_element(self.ranked.begin(), self.ranked.begin() + cut, self.ranked.end())
            if self.ranked[cut] >= floor:
                floor, ties = self.ranked[cut], 0
                for i in range(cut, n_gathered):
                    ties += self.ranked[i] == floor
        for i in range(n_gathered):
            ties -= shares[i] == floor  # of the tags that tie for last place, the first are kept
            if shares[i] > floor or (-INFINITY < shares[i] == floor and ties >= 0):
                kept_shares[width] = exp(shares[i] - top)
                total += kept_shares[width]
                candidates[width] = self.candidates[i]
                candidates[width].score += self.scores[i]
                width += 1
        for i in range(width):
            kept_shares[i] /= total
            record.verb_share += kept_shares[i] * self.verb_tags[candidates[i].tag]
        record.width = width
        record.best_tag = self.candidates[best].tag
        record.certainty = 1 / total
        record.emission = exp(self.scores[best])
        return 0

    cdef void describe(self, const WordType* record, const Points& form, int shape,
                       uint32_t* out) noexcept:
        cdef Py_ssize_t i, length = form.size()
        cdef uint32_t whole = 1, suffix = 1, prefix = 1, likely = 0
        cdef uint32_t best = self.tag_codes[record.best_tag]
        cdef bint lexicalised = False
        out[<int>HYPHEN] = out[<int>FREQUENCY] = 0
        for i in range(length):
            whole = mix(whole, form[i])
            out[<int>HYPHEN] |= form[i] == ord("-")
        for i in range(4):
            if i < length:
                suffix = mix(suffix, form[length - 1 - i])
                prefix = mix(prefix, form[i])
            out[<int>SUFFIX1 + i] = suffix
            out[<int>PREFIX1 + i] = prefix
        for i in range(record.first, record.first + record.width):
            lexicalised |= self.types.candidates[i].state > self.known.n_tags
            if self.types.shares[i] >= LIKELY_SHARE:
                likely += self.tag_codes[self.types.candidates[i].tag]
        out[<int>FORM] = whole
        out[<int>SHAPE] = shape
        out[<int>LENGTH] = min(length, 12)
        if record.key >= 0:
            out[<int>FREQUENCY] = 1 + <int>min(log2(max(self.known.counts[record.key], 1.0)), 6.0)
        out[<int>BEST_TAG] = best
        out[<int>LIKELY_TAGS] = mix(likely + 1, best)
        out[<int>ROLE] = whole if lexicalised else best
        out[<int>LISTED] = self.word_lists.class_of(whole)
