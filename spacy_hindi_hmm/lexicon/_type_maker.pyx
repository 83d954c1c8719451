# distutils: language = c++
"""Works out the word types of folded spellings: their candidate tags and their attributes."""

cimport cython
from libc.math cimport INFINITY, exp, log, log2, nextafterf
from libcpp.algorithm cimport nth_element

from ..decoding._type_table cimport (
    BEST_TAG, FORM, FREQUENCY, HYPHEN, LENGTH, LIKELY_TAGS, LISTED, PREFIX1, ROLE, SHAPE, SUFFIX1,
    mix,
)
from ..text._folding cimport Points, from_points, read_points
from ..text._texts cimport add_text, clear_texts, span_of, text_at
from ._word_lists cimport code_of

from .._errors import ModelError

cdef double LIKELY_SHARE = 0.1
# Pruning leaves this many candidates at most: a run of them costs the cube.
MAX_WIDTH = 32
# Words between asking for a word's tables and using them.
cdef size_t AHEAD = 4


@cython.final
cdef class TypeMaker:
    """For one thread: `begin`, `draft` each word, then `finish`.

    The GIL is taken only for words that are not plain, for a guesser that is not compiled, and to
    call `prepare(types, first, end)` with each run of new types.
    """

    def __init__(self, lexicon, relatives, TagGuesser guesser not None, prepare, double prune):
        self.speller = lexicon.rules.speller
        self.known = lexicon.known
        self.reader = lexicon.reader
        self.word_lists = lexicon.word_lists
        self.tag_codes = lexicon.tag_codes
        self.verb_tags = lexicon.verb_tags
        self.shape_pos_rows = lexicon.shape_pos_rows
        self.unknown_scores = lexicon.unknown_scores
        self.relatives = relatives
        self.guesser = guesser
        self.prepare = prepare
        self.log_prune = log(prune)
        self.max_width = min(self.known.n_tags, MAX_WIDTH) if prune else self.known.n_tags
        self.scores.resize(self.known.n_tags)
        self.shares.resize(self.known.n_tags)
        self.candidates.resize(self.known.n_tags)

    cdef void begin(self) noexcept nogil:
        self.drafts.clear()
        clear_texts(&self.texts)

    cdef int draft(self, Span word, int32_t key) except -1 nogil:
        """Add a folded word to those that are to get types; `key` is its own, or -1."""
        cdef Draft draft
        draft.own_key, draft.word, draft.outline = key, add_text(&self.texts, word), -1
        if self.reader.read_plain(word, key, &draft.reading):
            # To its neighbours, a word with a stand-in is that stand-in.
            draft.outline = draft.word if draft.reading.key == key else (
                add_text(&self.texts, self.known.text(draft.reading.key))
            )
        self.drafts.push_back(draft)
        return 0

    cdef int finish(self, WordTypes types, Region* region) except -1 nogil:
        """Append the drafts, in order, to a region that has room for them."""
        cdef int32_t first = region.next_type
        cdef size_t i, row = 0, count = self.drafts.size()
        if not count:
            return 0
        for i in range(count):
            if self.drafts[i].outline < 0:
                with gil:
                    self.read_odd_words()
                break
        self.guess()
        for i in range(count):
            if i + 2 * AHEAD < count and self.drafts[i + 2 * AHEAD].reading.key >= 0:
                self.known.expect(self.drafts[i + 2 * AHEAD].reading.key)
            if i + AHEAD < count:
                if self.drafts[i + AHEAD].reading.key >= 0:
                    self.known.expect_entries(self.drafts[i + AHEAD].reading.key)
                if self.relatives is not None:
                    self.relatives.expect(text_at(&self.texts, self.drafts[i + AHEAD].word))
            self.append(types, region, &self.drafts[i], self.guesses.data() + row)
            row += self.known.n_tags * (self.drafts[i].reading.key < 0)
        with gil:
            self.prepare(types, first, region.next_type)
        return 0

    cdef int read_odd_words(self) except -1:
        cdef Draft* draft
        cdef Points points
        cdef Span text
        cdef size_t i
        for i in range(self.drafts.size()):
            draft = &self.drafts[i]
            if draft.outline >= 0:
                continue
            text = text_at(&self.texts, draft.word)
            word = self.reader.read(from_points(text.data, text.size), draft.own_key, &draft.reading)
            if draft.own_key >= 0:
                # Whatever the file held, its candidates are those that have room.
                draft.reading.key = draft.own_key
            elif draft.reading.key >= 0:
                draft.own_key = self.known.find(word)
            read_points(word, points)
            draft.word = add_text(&self.texts, span_of(points))
            form = word if draft.reading.key == draft.own_key else self.known.key(draft.reading.key)
            read_points(self.speller.outline(form, draft.reading.shape), points)
            draft.outline = add_text(&self.texts, span_of(points))
        return 0

    cdef int guess(self) except -1 nogil:
        """Put P(tag | word) of each unknown word in `guesses`."""
        cdef const Draft* draft
        cdef size_t i
        self.forms.clear()
        for i in range(self.drafts.size()):
            draft = &self.drafts[i]
            if draft.reading.key < 0:
                self.forms.push_back(Form(
                    text_at(&self.texts, draft.word), text_at(&self.texts, draft.outline),
                    draft.reading.shape,
                ))
        self.guesses.assign(self.forms.size() * self.known.n_tags, 1)
        return self.guesser.weigh(self.forms, self.guesses.data()) if self.forms.size() else 0

    cdef int append(self, WordTypes types, Region* region, const Draft* draft,
                    const double* guesses) except -1 nogil:
        cdef const Lookup* reading = &draft.reading
        cdef int32_t type_id = region.next_type, key = reading.key
        cdef WordType* record = &types.records[type_id]
        cdef uint32_t* attributes = &types.attributes[type_id, 0]
        cdef Span word = text_at(&self.texts, draft.word)
        record[0] = WordType(
            region.next_candidate, key, 0, reading.flags, reading.fixed_tag, 0, 0, 0, 0, 0, 0
        )
        if key >= 0:
            # Rounded up, so that it passes a whole number just where the exact count does.
            record.count = self.known.counts[key]
            if record.count < self.known.counts[key]:
                record.count = nextafterf(record.count, INFINITY)
        record.pos_row = (draft.own_key >= 0 and self.known.pos_rows[draft.own_key]) or (
            self.shape_pos_rows[reading.shape, <int>(key < 0 or reading.fixed_tag >= 0)]
        )
        self.add_candidates(types, record, self.gather(key, guesses))
        self.describe(types, record, text_at(&self.texts, draft.outline), reading.shape, attributes)
        if self.relatives is not None:
            self.relatives.describe(word, key, attributes)
        # The lexicon has a known word's key already, and a copy would take megabytes.
        if type_id >= types.first_new:
            types.new_keys[type_id - types.first_new].assign(word.data, word.data + word.size)
        region.next_type += 1
        region.next_candidate += record.width
        return 0

    cdef int gather(self, int32_t key, const double* guesses) noexcept nogil:
        """Put the word's tags in `candidates` and their emissions in `scores`; return how many."""
        cdef int tag, entry, i, width = 0
        if key < 0:
            for tag in range(self.known.n_tags):
                self.candidates[tag] = Candidate(0, tag, tag, 0, 0)
                self.scores[tag] = log(guesses[tag]) + self.unknown_scores[tag]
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

    cdef int add_candidates(self, WordTypes types, WordType* record, int n_gathered) except -1 nogil:
        """Keep the tags whose P(tag | word), by Bayes' rule, is within `prune` of the best."""
        cdef Candidate* candidates = &types.candidates[record.first]
        cdef float* kept_shares = &types.shares[record.first]
        cdef float* shares = self.shares.data()
        cdef int i, best = 0, width = 0, ties = n_gathered, cut = n_gathered - self.max_width
        cdef double total = 0, top, floor
        for i in range(n_gathered):
            shares[i] = self.scores[i] + types.log_state_counts[self.candidates[i].state]
            if shares[i] != shares[i]:
                shares[i] = INFINITY
            if shares[i] > shares[best]:
                best = i
        top = shares[best]
        if not -INFINITY < top < INFINITY:
            raise ModelError("A part of the method gave a word no finite score.")
        floor = top + self.log_prune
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

    cdef void describe(self, WordTypes types, const WordType* record, Span form, int shape,
                       uint32_t* out) noexcept nogil:
        cdef Py_ssize_t i, length = form.size
        cdef uint32_t whole = code_of(form), suffix = 1, prefix = 1, likely = 0
        cdef uint32_t best = self.tag_codes[record.best_tag]
        cdef bint lexicalised = False
        out[<int>HYPHEN] = out[<int>FREQUENCY] = 0
        for i in range(length):
            out[<int>HYPHEN] |= form.data[i] == c"-"
        for i in range(4):
            if i < length:
                suffix = mix(suffix, form.data[length - 1 - i])
                prefix = mix(prefix, form.data[i])
            out[<int>SUFFIX1 + i] = suffix
            out[<int>PREFIX1 + i] = prefix
        for i in range(record.first, record.first + record.width):
            lexicalised |= types.candidates[i].state > self.known.n_tags
            if types.shares[i] >= LIKELY_SHARE:
                likely += self.tag_codes[types.candidates[i].tag]
        out[<int>FORM] = whole
        out[<int>SHAPE] = shape
        out[<int>LENGTH] = min(length, 12)
        if record.key >= 0:
            out[<int>FREQUENCY] = 1 + <int>min(log2(max(self.known.counts[record.key], 1.0)), 6.0)
        out[<int>BEST_TAG] = best
        out[<int>LIKELY_TAGS] = mix(likely + 1, best)
        out[<int>ROLE] = whole if lexicalised else best
        out[<int>LISTED] = self.word_lists.class_of(whole)
