# distutils: language = c++
"""Gives each token its word type, which is worked out when its spelling is first met."""

cimport cython
from libc.stdint cimport int32_t, uint32_t, uint64_t
from libcpp.vector cimport vector

import threading
import unicodedata

import numpy as np

from .._id_table cimport IdTable
from ..decoding._type_table cimport WordTypes
from ..text._folding cimport Folder, Points
from ..text._texts cimport Span, Texts, add_text, clear_texts, span_of, text_at
from ._known_words cimport KnownWords, hash_points
from ._spellings cimport Spellings
from ._type_maker cimport Region, TypeMaker

# Added to the number of a spelling, among those new in a batch, until it has its type.
cdef int32_t PENDING = 1 << 30
# Tokens between asking for a token's slot and reading it.
cdef Py_ssize_t AHEAD = 12
# A lone mark that folding drops is read as this symbol. With no text it would be whitespace.
cdef uint32_t DOTTED_CIRCLE = 0x25CC


cdef bint has_mark(Span word) noexcept with gil:
    return any([unicodedata.combining(chr(word.data[i])) for i in range(word.size)])


@cython.final
cdef class TypeStore:
    """A table of types with a region for the known words, and one for each of `n_caches` caches.

    The caches share the known words, and add them under the lock. Types are laid out in the order
    they are met, so the frequent ones lie close together.
    """

    cdef readonly WordTypes types
    cdef object lock
    cdef vector[int32_t] known_types  # by key; 0 until it has one
    cdef Region of_known
    cdef vector[Region] unclaimed
    cdef Py_ssize_t capacity

    def __init__(self, lexicon, TypeMaker maker not None, Py_ssize_t capacity, int n_caches=1):
        cdef Py_ssize_t n_types = 1 + maker.known.size
        cdef Py_ssize_t n_candidates = 1 + maker.known.scores.shape[0]
        for _ in range(n_caches):
            self.unclaimed.push_back(Region(n_types, n_types, n_candidates, n_candidates))
            n_types += capacity
            n_candidates += capacity * maker.max_width
        if n_candidates >= 1 << 31 or n_types >= PENDING:
            raise MemoryError
        self.types = WordTypes(
            maker.known.n_tags, lexicon.log_state_counts, n_types, n_candidates, 1 + maker.known.size
        )
        self.capacity = capacity
        self.lock = threading.Lock()
        self.known_types.assign(maker.known.size, 0)
        self.of_known = Region(1, 1, 1, 1)
        maker.prepare(self.types, 0, 1)
        cdef vector[int32_t] marks = [lexicon.closing_key, lexicon.colon_key]
        self.replace_keys(marks, maker)
        self.types.closing_type, self.types.colon_type = marks[0], marks[1]

    cdef int replace_keys(self, vector[int32_t]& keys, TypeMaker maker) except -1:
        """Put its type in the place of each known key; -1 stays."""
        cdef Region before
        cdef size_t i
        cdef int32_t key
        with self.lock:
            before = self.of_known
            try:
                with nogil:
                    maker.begin()
                    for key in keys:
                        if key >= 0:
                            maker.known.expect(key)
                    for key in keys:
                        if key >= 0:
                            maker.known.expect_text(key)
                    for i in range(keys.size()):
                        key = keys[i]
                        if key < 0:
                            continue
                        if not self.known_types[key]:
                            self.known_types[key] = before.next_type + maker.drafts.size()
                            maker.draft(maker.known.text(key), key)
                        keys[i] = self.known_types[key]
                    maker.finish(self.types, &self.of_known)
            except BaseException:  # no other cache may get a type that is half made
                self.of_known = before
                for i in range(self.known_types.size()):
                    self.known_types[i] *= self.known_types[i] < before.next_type
                raise
        return 0


@cython.final
cdef class TypeCache:
    """One worker's view of a store. Known words are kept for good; its own region has room for
    `capacity` other words, and is emptied when it is full."""

    cdef readonly WordTypes types
    cdef readonly Py_ssize_t capacity
    cdef readonly Py_ssize_t generation  # it changes when a type may come to mean another word
    cdef object lexicon
    cdef TypeMaker maker
    cdef TypeStore store
    cdef Folder folder
    cdef KnownWords known
    cdef IdTable by_id, new_by_key
    cdef Region of_new
    # Of the spellings that are new in a batch:
    cdef vector[int32_t] firsts, found
    cdef vector[uint64_t] codes
    cdef Texts spelt, folded
    cdef vector[int32_t] pending  # the places of all their tokens

    def __init__(self, lexicon, TypeMaker maker not None, TypeStore store not None):
        self.lexicon = lexicon
        self.maker = maker
        self.folder = maker.speller.folder
        self.known = maker.known
        self.start(store)

    cdef int start(self, TypeStore store) except -1:
        if store.unclaimed.empty():
            raise ValueError("the store has no room for another cache")
        self.by_id, self.new_by_key = IdTable(), IdTable()
        self.store, self.types, self.capacity = store, store.types, store.capacity
        self.of_new = store.unclaimed.back()
        store.unclaimed.pop_back()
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
        return self.of_ids(ids, Spellings(lambda places: [words[place] for place in places]))

    def of_ids(self, const uint64_t[::1] ids, Spellings spellings not None):
        """Return the type of each id, which is any 64-bit hash of a spelling.

        The types are good until the next call.
        """
        if ids.shape[0] >= PENDING:
            raise MemoryError
        type_ids = np.empty(ids.shape[0], np.int32)
        cdef int32_t[::1] out = type_ids
        try:
            if not self.look_up(ids, out, spellings):
                self.forget_new_words()
                if not self.look_up(ids, out, spellings):
                    self.start(TypeStore(self.lexicon, self.maker, self.firsts.size()))
                    self.look_up(ids, out, spellings)
        except BaseException:  # it may have stopped between a type and its candidates
            self.forget_new_words()
            raise
        return type_ids

    def of_known_words(self):
        """Return the type of each of the model's keys."""
        cdef vector[int32_t] keys = range(self.known.size)
        self.store.replace_keys(keys, self.maker)
        return np.array(keys, np.int32)

    cdef bint look_up(self, const uint64_t[::1] ids, int32_t[::1] out,
                      Spellings spellings) except -1:
        """Fill in `out`; return whether there was room for the new words."""
        cdef size_t i
        with nogil:
            self.find_met(ids, out)
            if self.firsts.empty():
                return True
            self.find_keys(spellings)
        self.store.replace_keys(self.found, self.maker)
        with nogil:
            if not self.add_new_words():
                return False
            for i in range(self.firsts.size()):
                self.by_id.put(ids[self.firsts[i]], self.found[i])
            for i in range(self.pending.size()):
                out[self.pending[i]] = self.found[out[self.pending[i]] - PENDING]
        return True

    cdef int find_met(self, const uint64_t[::1] ids, int32_t[::1] out) except -1 nogil:
        cdef Py_ssize_t i, count = ids.shape[0]
        if self.by_id.size > 2 * (self.known.size + self.capacity):  # spellings have no bound
            self.by_id.keep_below(0)
        self.firsts.clear()
        self.pending.clear()
        for i in range(count):
            self.by_id.expect(ids[min(i + AHEAD, count - 1)])
            out[i] = self.by_id.get(ids[i])
            if 0 <= out[i] < PENDING:
                continue
            if out[i] < 0:
                out[i] = PENDING + self.firsts.size()
                self.by_id.put(ids[i], out[i])
                self.firsts.push_back(i)
            self.pending.push_back(i)
        return 0

    cdef int find_keys(self, Spellings spellings) except -1 nogil:
        """Fold the new spellings, and put the key of each in `found`, or -1."""
        cdef Points points, spare
        cdef Span word
        cdef size_t i, count = self.firsts.size()
        clear_texts(&self.spelt)
        clear_texts(&self.folded)
        spellings.spell(self.firsts, &self.spelt)
        if self.spelt.ends.size() != count:
            raise ValueError("the spellings are of another batch")
        self.codes.resize(count)
        self.found.resize(count)
        for i in range(count):
            word = text_at(&self.spelt, i)
            points.assign(word.data, word.data + word.size)
            self.folder.fold_points(points, spare)
            if points.empty() and has_mark(word):
                points.push_back(DOTTED_CIRCLE)
            add_text(&self.folded, span_of(points))
            self.codes[i] = hash_points(1, points.data(), points.size())
            self.known.index.expect(self.codes[i])
            self.new_by_key.expect(self.codes[i])
        for i in range(count):
            self.found[i] = self.known.index.get(self.codes[i])
        return 0

    cdef bint add_new_words(self) except -1 nogil:
        """Put a type in the place of each -1 in `found`; return whether there was room."""
        cdef size_t i
        self.maker.begin()
        for i in range(self.found.size()):
            if self.found[i] < 0:
                self.found[i] = self.new_by_key.get(self.codes[i])
            if self.found[i] < 0:
                self.found[i] = self.of_new.next_type + self.maker.drafts.size()
                if self.found[i] - self.of_new.first_type == self.capacity:
                    return False
                self.new_by_key.put(self.codes[i], self.found[i])
                self.maker.draft(text_at(&self.folded, i), -1)
        self.maker.finish(self.types, &self.of_new)
        return True

    cdef void forget_new_words(self) noexcept:
        self.generation += 1
        with nogil:
            self.by_id.keep_below(self.types.first_new)
            self.new_by_key.keep_below(0)
        self.of_new.next_type = self.of_new.first_type
        self.of_new.next_candidate = self.of_new.first_candidate
