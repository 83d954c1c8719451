# distutils: language = c++
"""Finds the lemma of a tagged word, and chooses its features by a log-linear model."""

cimport cython
from libc.string cimport memset

from .._prefetch cimport prefetch
from .._row_sums cimport sum_rows
from ..text._bytes cimport hash_text, read_point, text_of
from ..text._folding cimport read_points

import numpy as np


cpdef enum Entry:  # what a word table says of a word
    LEMMA, SUFFIX, GENDER, CHOICES, SUBJECT, CORRECTED

cpdef enum WordClass:  # each has lemmas of its own
    AS_WRITTEN, NOUN, ADJECTIVE, VERB, PRONOUN, POSTPOSITION, OTHER_CLASS

cpdef enum Role:  # in a phrase
    OTHER_ROLE, NOMINAL, MODIFIER, VERBAL, LINK, MARKER, UNSEEN

cpdef enum Size:
    VALUE_BITS = 21  # of an entry; above them are its kind, and then its key
    KEY_SHIFT = 24
    LONGEST_SUFFIX = 6
    LONGEST_WORD = 64  # that has a lemma other than itself
    BLOCK = 16  # a row of weights is a multiple of this, for vector instructions
    NAT = 24  # a weight of 1 in natural logarithms
    N_WORD_FEATURES = 13
    N_CONTEXT_FEATURES = 14

cdef enum:
    IS_SUBJECT = 1
    KEEPS_POS = 2
    NO_AUXILIARY = 4  # by its first lemma; the next bit is by its second
    MAY_ECHO = 16
    IS_FOREIGN = 32
    MAX_TYPES = 1 << 17  # about 13 MB
    MAX_LEMMA_BYTES = 1 << 22
    NO_TAG = 0xFFFF
    HOPELESS = 5 * NAT  # no context makes up for a bundle that is this far behind
    COMPOSED = 2  # in `letters`, one that NFC leaves alone; 1 is any other


cdef int decode(Text text, Points& points) except -1 nogil:
    cdef size_t at = 0
    cdef uint32_t point
    points.clear()
    while at < text.size:
        at += read_point(text.data + at, text.size - at, &point)
        points.push_back(point)
    return 0


cdef int encode(const Points& points, string& utf8) except -1 nogil:
    cdef size_t i
    cdef int n_more
    for i in range(points.size()):
        n_more = (points[i] >= 0x80) + (points[i] >= 0x800) + (points[i] >= 0x10000)
        utf8.push_back(<char>((0xFF80 >> n_more if n_more else 0) | points[i] >> 6 * n_more))
        while n_more:
            n_more -= 1
            utf8.push_back(<char>(0x80 | (points[i] >> 6 * n_more & 0x3F)))
    return 0


include "_tables.pxi"
include "_lemmas.pxi"
include "_features.pxi"


cdef inline void sum_weights(
    Tables tables, const uint64_t* features, int n_features, int16_t* sums
) noexcept nogil:
    """A feature has one slot. It holds the feature's top 16 bits and its row, or else no weights."""
    cdef const int8_t* rows[N_WORD_FEATURES + N_CONTEXT_FEATURES]
    cdef Py_ssize_t i
    cdef uint32_t slot
    for i in range(n_features):
        slot = tables.slots[features[i] & (tables.slots.shape[0] - 1)]
        rows[i] = &tables.weights[(slot & 0xFFFF) * (slot >> 16 == features[i] >> 48), 0]
    sum_rows(rows, n_features, tables.weights.shape[1], sums)


cdef inline int32_t score_of(Tables tables, int bundle, const int16_t* sums) noexcept nogil:
    cdef int32_t i, score = 0
    for i in range(tables.column_starts[bundle], tables.column_starts[bundle + 1]):
        score += sums[tables.columns[i]]
    return score


cdef void shortlist(Tables tables, TaggedType* type, int choice, const int16_t* sums) noexcept nogil:
    """Keep the bundles that score best before any context."""
    cdef int32_t i, place, score
    for i in range(tables.choice_starts[choice], tables.choice_starts[choice + 1]):
        score = max(-0x7FFF, min(0x7FFF, score_of(tables, tables.choices[i], sums)))
        place = type.n_candidates
        type.n_candidates += place < MAX_CANDIDATES
        while place and type.scores[place - 1] < score:
            if place < MAX_CANDIDATES:
                type.scores[place] = type.scores[place - 1]
                type.candidates[place] = type.candidates[place - 1]
            place -= 1
        if place < MAX_CANDIDATES:
            type.scores[place], type.candidates[place] = score, tables.choices[i]
    while type.n_candidates > 1 and type.scores[type.n_candidates - 1] < type.scores[0] - HOPELESS:
        type.n_candidates -= 1


cdef int analyse_sentence(Analyser self) except -1 nogil:
    cdef uint64_t* features
    cdef const TaggedType* it
    cdef AnalysedWord* token
    cdef size_t i, mask = self.tables.slots.shape[0] - 1
    cdef int j, best, pos
    cdef int32_t score, best_score
    survey(self, self.words.data(), self.words.size())
    if self.features.size() < self.words.size() * N_CONTEXT_FEATURES:
        self.features.resize(self.words.size() * N_CONTEXT_FEATURES)
    for i in range(self.words.size()):
        it, features = &self.types[self.words[i].type], &self.features[i * N_CONTEXT_FEATURES]
        if it.n_candidates > 1 or self.is_recording:
            context_features(it, &self.surroundings[i], features)
            for j in range(N_CONTEXT_FEATURES):
                prefetch(&self.tables.slots[features[j] & mask])
    for i in range(self.words.size()):
        token, best, best_score = self.words[i], 0, 0
        it = &self.types[token.type]
        if it.n_candidates > 1 or self.is_recording:
            features = &self.features[i * N_CONTEXT_FEATURES]
            sum_weights(self.tables, features, N_CONTEXT_FEATURES, self.sums.data())
            for j in range(it.n_candidates):
                score = it.scores[j] + score_of(self.tables, it.candidates[j], self.sums.data())
                if j == 0 or score > best_score:
                    best, best_score = j, score
            for j in range(N_CONTEXT_FEATURES if self.is_recording else 0):
                self.context_features.push_back(features[j])
        token.bundle = it.candidates[best]
        token.is_bare = self.tables.bare_bundles[token.bundle]
        pos = self.tables.bundle_pos[token.bundle]
        if self.tables.refinements[token.pos, pos] and not it.flags & KEEPS_POS:
            token.pos = pos
        if token.pos == self.tables.auxiliary and not it.flags & KEEPS_POS:
            if it.flags & NO_AUXILIARY << token.is_bare:
                token.pos = self.tables.verb
        if it.flags & IS_FOREIGN:
            token.bundle = 2 * self.tables.n_bundles
        elif i and it.rhyme and not self.tables.echo_letters.empty():
            follow_first_copy(self, i)
    self.words.clear()
    return 0


cdef void follow_first_copy(Analyser self, size_t place) noexcept nogil:
    """A repeat (रोते-रोते) or an echo (चाय-वाय) has the POS and the features of its first word."""
    cdef AnalysedWord* token = self.words[place]
    cdef bint has_hyphen = place > 1 and self.types[self.words[place - 1].type].last == c"-"
    cdef const AnalysedWord* first = self.words[place - 1 - has_hyphen]
    cdef const TaggedType* it = &self.types[token.type]
    cdef const TaggedType* other = &self.types[first.type]
    cdef bint is_repeat = it.word == other.word
    if it.rhyme != other.rhyme or it.flags & KEEPS_POS:
        return
    if not (is_repeat or has_hyphen and it.flags & MAY_ECHO):
        return
    # With no hyphen, two copies may be two words: राम ने खाना खाना चाहा.
    if not has_hyphen and it.tag != other.tag and it.role != OTHER_ROLE:
        return
    token.pos, token.bundle = first.pos, first.bundle % self.tables.n_bundles
    token.bundle += self.tables.n_bundles * self.tables.may_echo[token.pos]
    if is_repeat and it.tag != other.tag:
        token.type, token.is_bare = first.type, first.is_bare


@cython.final
cdef class Analyser:
    """One thread's buffers, and its cache of word types.

    `stems` gives जा in place of जाना, and `is_standard` gives lemmas in the dictionary's spelling.
    """

    def __init__(self, Tables tables not None, bint stems, bint is_standard=False):
        self.tables, self.gives_stems, self.always_standard = tables, stems, is_standard
        self.places = IdTable()
        self.sums.resize(tables.weights.shape[1])
        self.edge.tag = NO_TAG

    def __len__(self):
        return self.types.size()

    cdef int trim(self) except -1 nogil:
        """Empty the cache if it is full: earlier types then mean nothing."""
        if self.types.size() >= <size_t>MAX_TYPES or self.lemmas.size() >= <size_t>MAX_LEMMA_BYTES:
            self.types.clear()
            self.lemmas.clear()
            self.places.keep_below(0)
            self.generation += 1
        return 0

    cdef void expect(self, uint64_t key) noexcept nogil:
        """Start reading what `find` will, so that the waits for many words overlap."""
        self.places.expect(key)

    cdef int32_t find(self, uint64_t key) noexcept nogil:
        """Return the type that was added under `key`, a hash of a word and its tag; or -1."""
        cdef int32_t found = self.places.get(key)
        prefetch(self.types.data() + max(found, 0))
        return found

    cdef int32_t add(self, uint64_t key, Text word, int tag, int script, Text lemma) except -1 nogil:
        """`word` is the token's text, or if `script` is ROMANISED the word that it spells.
        `lemma`, unless it is empty, stands for any other."""
        cdef uint64_t features[N_WORD_FEATURES]
        cdef Edit edit
        cdef TaggedType type
        cdef size_t i
        cdef int choice
        memset(&type, 0, sizeof(type))
        memset(features, 0, sizeof(features))
        type.role = UNSEEN
        if tag >= 0:
            type.tag, type.flags = tag >> 1, KEEPS_POS * (tag & 1)
            type.role = self.tables.tag_roles[type.tag]
            decode(word, self.written)
            self.key = self.token_text = self.written
            self.tables.folder.fold_points(self.key, self.spare)
            self.is_standard = self.always_standard or script == ROMANISED
            if script == ROMANISED:
                self.token_text.clear()
                set_lemma(self, &type, self.written)
            elif script == FOREIGN:
                type.flags |= IS_FOREIGN | KEEPS_POS
            choice = self.tables.learnt.get(CORRECTED, type.tag, hash_of(self.key))
            find_lemmas(self, &type, &edit)
            if choice >= 0:
                set_lemma(self, &type, self.tables.learnt.edits[choice].ending)
            elif lemma.size:
                decode(lemma, self.text)
                set_lemma(self, &type, self.text)
            describe(self, &type, &edit, features)
            choice = self.tables.learnt.get(CHOICES, type.tag, hash_of(self.key))
            sum_weights(self.tables, features, N_WORD_FEATURES, self.sums.data())
            shortlist(self.tables, &type, type.tag if choice < 0 else choice, self.sums.data())
        for i in range(N_WORD_FEATURES if self.is_recording else 0):
            self.word_features.push_back(features[i])
        self.types.push_back(type)
        self.places.put(key, self.types.size() - 1)
        return self.types.size() - 1

    cdef int analyse(self, AnalysedWord* tokens, size_t n_tokens) except -1 nogil:
        cdef size_t i
        self.words.clear()
        for i in range(n_tokens):
            if tokens[i].is_start:
                analyse_sentence(self)
            tokens[i].bundle = tokens[i].is_bare = 0
            if self.types[tokens[i].type].role != UNSEEN:
                self.words.push_back(&tokens[i])
        return analyse_sentence(self)

    def lemmas_of(self, str word, int tag):
        """Return a word's usual lemma, the one that it has when bare, and whether the tables list
        it in the class of `tag`."""
        cdef bytes utf8 = word.encode()
        if not 0 <= tag < 2 * self.tables.tag_roles.shape[0]:
            raise IndexError("the tag is out of range")
        cdef AnalysedWord token
        cdef size_t length = 0
        token.type = self.add(0, text_of(utf8), tag, NATIVE, Text(NULL, 0))
        cdef const char* text
        lemmas = []
        for which in range(2):
            token.is_bare = which
            text = self.lemma(&token, &length)
            lemmas.append(text[:length].decode() or word)
        cdef int word_class = self.tables.tag_classes[tag >> 1]
        cdef bint is_listed = listed(self.tables, word_class, hash_of(self.key)) != NULL
        return lemmas[0], lemmas[1], is_listed

    def analyse_words(self, list words, list tags, list pos):
        """Return the (POS, lemma, bundle) of each word of one sentence."""
        cdef vector[AnalysedWord] tokens
        cdef const char* lemma
        cdef size_t i, length = 0
        self.trim()
        read_sentence(self, words, tags, pos, tokens)
        self.analyse(tokens.data(), tokens.size())
        results = []
        for i in range(tokens.size()):
            lemma = self.lemma(&tokens[i], &length)
            results.append((tokens[i].pos, lemma[:length].decode() or words[i], tokens[i].bundle))
        return results


cdef int read_sentence(Analyser self, words, tags, pos, vector[AnalysedWord]& tokens) except -1:
    cdef bytes utf8
    cdef bint is_start = True
    cdef uint64_t key
    for word, tag, number in zip(words, tags, pos, strict=True):
        if tag >= 2 * self.tables.tag_roles.shape[0] or number >= self.tables.refinements.shape[0]:
            raise IndexError("a tag or a POS is out of range")
        utf8 = word.encode()
        key = mix(hash_text(text_of(utf8)), <int>tag)
        if (found := self.find(key)) < 0:
            found = self.add(key, text_of(utf8), tag, NATIVE, Text(NULL, 0))
        tokens.push_back(AnalysedWord(found, 0, number, is_start, 0))
        is_start = False
    return 0


def training_features(Tables tables, sentences):
    """Return the hashed features of each word of (words, tag numbers) pairs, a row a word."""
    cdef Analyser analyser = Analyser(tables, False)
    cdef vector[AnalysedWord] tokens
    cdef size_t i, j, row = 0
    analyser.is_recording = True
    for words, tags in sentences:
        read_sentence(analyser, words, tags, [0] * len(words), tokens)
    analyser.analyse(tokens.data(), tokens.size())
    features = np.empty((analyser.context_features.size() // N_CONTEXT_FEATURES,
                         N_WORD_FEATURES + N_CONTEXT_FEATURES), np.uint64)
    cdef uint64_t[:, ::1] rows = features
    for i in range(tokens.size()):
        if analyser.types[tokens[i].type].role != UNSEEN:
            for j in range(N_WORD_FEATURES):
                rows[row, j] = analyser.word_features[tokens[i].type * <size_t>N_WORD_FEATURES + j]
            for j in range(N_CONTEXT_FEATURES):
                rows[row, N_WORD_FEATURES + j] = analyser.context_features[
                    row * N_CONTEXT_FEATURES + j
                ]
            row += 1
    return features
