# distutils: language = c++
"""Finds the lemma of a tagged word, and chooses its features by a log-linear model."""

cimport cython
from libc.string cimport memset

from .._prefetch cimport prefetch
from .._row_sums cimport sum_rows
from ..text._characters cimport Text, hash_text, read_point
from ..text._folding cimport read_points

import numpy as np


cpdef enum Entry:  # what a word table says of a word
    LEMMA, SUFFIX, GENDER, CHOICES, SUBJECT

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
    MAX_TYPES = 1 << 17  # about 13 MB
    MAX_LEMMA_BYTES = 1 << 22
    NO_TAG = 0xFFFF
    HOPELESS = 5 * NAT  # no context makes up for a bundle that is this far behind
    COMPOSED = 2  # in `letters`, one that NFC leaves alone; 1 is any other


cdef inline uint64_t extend(uint64_t hashed, const uint32_t* points, size_t length) noexcept nogil:
    """Hash backwards, so that a word's suffixes are steps on the way to its own hash."""
    while length:
        length -= 1
        hashed = (hashed ^ (hashed >> 32) ^ points[length]) * 0x9E3779B97F4A7C15ULL + 1
    return hashed


cdef inline uint64_t hash_of(const Points& text) noexcept nogil:
    return extend(0, text.const_data(), text.size())


cdef inline uint64_t entry_key(int kind, int group, uint64_t text) noexcept nogil:
    return (mix(text, group * 8 + kind) >> KEY_SHIFT << KEY_SHIFT - VALUE_BITS) | kind


def entry(int kind, int group, str folded, uint32_t value):
    """Return the number under which a word table gives `value` for a word of a class or tag."""
    cdef Points text
    read_points(folded, text)
    return entry_key(kind, group, hash_of(text)) << VALUE_BITS | value


cdef int decode(const char* utf8, size_t length, Points& points) except -1 nogil:
    cdef size_t at = 0
    cdef uint32_t point
    points.clear()
    while at < length:
        at += read_point(<const uint8_t*>utf8 + at, length - at, &point)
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


@cython.final
cdef class WordTable:
    """The compiled side of a checked `Lexicon`."""

    def __init__(self, lexicon, Folder folder):
        cdef Py_ssize_t i
        self.entries, self.suffix_rules = lexicon.entries, lexicon.suffix_rules
        self.shift = 64 - max(1, len(lexicon.entries).bit_length() - 1)
        self.buckets.assign((<size_t>1 << 64 - self.shift) + 1, 0)
        for i in range(self.entries.shape[0]):
            self.buckets[(self.entries[i] >> self.shift) + 1] += 1
        for i in range(1, self.buckets.size()):
            self.buckets[i] += self.buckets[i - 1]
        self.edits.resize(len(lexicon.edits))
        for i, (cut, ending) in enumerate(lexicon.edits):
            self.edits[i].cut = cut
            read_points(ending, self.edits[i].ending)
            read_points(folder.fold(ending), self.edits[i].folded)

    cdef int32_t get(self, int kind, int group, uint64_t text) noexcept nogil:
        cdef uint64_t key = entry_key(kind, group, text)
        cdef size_t i, bucket = key << VALUE_BITS >> self.shift
        for i in range(self.buckets[bucket], self.buckets[bucket + 1]):
            if self.entries[i] >> VALUE_BITS == key:
                return self.entries[i] & ((1 << VALUE_BITS) - 1)
        return -1


@cython.final
cdef class Tables:
    """The compiled side of a checked `Morphology`. It never changes, and threads share it."""

    def __init__(self, morphology, dict derived):
        rules = morphology.rules
        self.folder = Folder(**rules["spelling"])
        self.composer = Folder(rules["unseen"], {}, {}, {}, [])
        self.learnt = WordTable(morphology.learnt, self.folder)
        self.lexicon = WordTable(morphology.lexicon, self.folder)
        read_points(rules["infinitive"], self.infinitive)
        self.letters.resize(max(map(ord, rules["letters"])) + 1)
        for letter in rules["letters"]:
            self.letters[ord(letter)] = COMPOSED if self.composer.fold(letter) == letter else 1
        self.choice_starts, self.choices = morphology.choice_starts, morphology.choices
        self.column_starts, self.columns = morphology.column_starts, morphology.columns
        self.slots, self.weights = morphology.slots, morphology.weights
        self.tag_classes, self.tag_roles = derived["tag_classes"], derived["tag_roles"]
        self.bundle_pos, self.bare_bundles = derived["bundle_pos"], derived["bare_bundles"]
        self.refinements = derived["refinements"]


cdef inline const Edit* listed(Tables tables, int word_class, uint64_t word) noexcept nogil:
    cdef int32_t found = tables.learnt.get(LEMMA, word_class, word)
    if found >= 0:
        return &tables.learnt.edits[found]
    found = tables.lexicon.get(LEMMA, word_class, word)
    return &tables.lexicon.edits[found] if found >= 0 else NULL


cdef inline bint is_lemma(Tables tables, int word_class, uint64_t word) noexcept nogil:
    cdef const Edit* edit = listed(tables, word_class, word)
    if edit != NULL:
        return edit.cut == 0 and edit.ending.empty()
    return word_class == NOUN and tables.lexicon.get(GENDER, 0, word) >= 0


cdef inline uint64_t edited(const Points& key, const Edit* edit) noexcept nogil:
    return extend(hash_of(edit.folded), key.const_data(), key.size() - min(edit.cut, key.size()))


cdef const Edit* by_suffix(
    Tables tables, WordTable table, int word_class, const Points& key, size_t length,
    const Edit** usual
) noexcept nogil:
    """Return the first edit for this suffix that gives a known lemma; put the first in `usual`."""
    cdef const Edit* edit
    cdef Py_ssize_t i
    cdef uint64_t suffix = extend(0, key.const_data() + key.size() - length, length)
    cdef int32_t rule = table.get(SUFFIX, word_class, suffix)
    for i in range(table.suffix_rules.shape[1] if rule >= 0 else 0):
        if table.suffix_rules[rule, i] < 0:
            break
        edit = &table.edits[table.suffix_rules[rule, i]]
        if usual[0] == NULL:
            usual[0] = edit
        if is_lemma(tables, word_class, edited(key, edit)):
            return edit
    return NULL


cdef const Edit* find_edit(
    Tables tables, int word_class, const Points& key, uint64_t word
) noexcept nogil:
    """Return the change that gives the lemma, or NULL for none."""
    cdef const Edit* edit = listed(tables, word_class, word)
    cdef const Edit* usual = NULL
    cdef size_t length = min(key.size(), <size_t>LONGEST_SUFFIX + 1)
    if edit != NULL or word_class == POSTPOSITION or word_class == OTHER_CLASS:
        return edit
    if word_class == PRONOUN:  # many decline as adjectives: सारी
        return listed(tables, ADJECTIVE, word)
    # A shorter suffix is tried for a verb alone, where a known lemma is seldom hit by chance.
    while length and edit == NULL and (usual == NULL or word_class == VERB):
        length -= 1
        edit = by_suffix(tables, tables.learnt, word_class, key, length, &usual)
        if edit == NULL:
            edit = by_suffix(tables, tables.lexicon, word_class, key, length, &usual)
    # The tag may be wrong, and the word known in another class.
    if edit == NULL and word_class != NOUN:
        edit = listed(tables, NOUN, word)
    if edit == NULL and word_class != ADJECTIVE:
        edit = listed(tables, ADJECTIVE, word)
    # The adjectives that decline are few and known; new ones (लग्ज़री) do not.
    return edit if edit != NULL or word_class == ADJECTIVE else usual


cdef inline bint is_in_script(Tables tables, const Points& key) noexcept nogil:
    return (
        0 < key.size() <= <size_t>LONGEST_WORD
        and max(key[0], key[key.size() - 1]) < tables.letters.size()
        and tables.letters[key[0]] and tables.letters[key[key.size() - 1]]
    )


cdef inline bint is_composed(Tables tables, const Points& text) noexcept nogil:
    cdef size_t i
    for i in range(text.size()):
        if text[i] >= tables.letters.size() or tables.letters[text[i]] != COMPOSED:
            return False
    return True


cdef inline bint ends_with(const Points& text, const Points& ending) noexcept nogil:
    return text.size() > ending.size() and hash_of(ending) == extend(
        0, text.const_data() + text.size() - ending.size(), ending.size()
    )


cdef int write_lemma(
    Analyser self, WordType* type, int which, int word_class, size_t cut, const Points& ending
) except -1 nogil:
    """Keep the word's own spelling in what the edit leaves of it, and add the ending."""
    cdef size_t kept = self.key.size() - min(cut, self.key.size())
    cdef size_t length = self.written.size() - min(cut, self.written.size()) if kept else 0
    cdef uint64_t stem = extend(0, self.key.data(), kept)
    while cut and length:
        self.text.assign(self.written.begin(), self.written.begin() + length)
        self.tables.folder.fold_points(self.text, self.spare)
        if hash_of(self.text) == stem:
            break
        length -= 1
    if length:
        self.text.assign(self.written.begin(), self.written.begin() + length)
        if not is_composed(self.tables, self.text):
            self.tables.composer.fold_points(self.text, self.spare)
    else:
        self.text.assign(self.key.begin(), self.key.begin() + kept)
    self.text.insert(self.text.end(), ending.const_begin(), ending.const_end())
    if self.gives_stems and word_class == VERB and ends_with(self.text, self.tables.infinitive):
        self.text.resize(self.text.size() - self.tables.infinitive.size())
    type.lemma_starts[which] = self.lemmas.size()
    if self.text != self.written:
        encode(self.text, self.lemmas)
    type.lemma_lengths[which] = self.lemmas.size() - type.lemma_starts[which]
    return 0


cdef int describe(Analyser self, WordType* type, uint64_t* features) except -1 nogil:
    """Fill in the lemmas of the word in `self.key`, and the features of the word alone."""
    cdef int word_class = self.tables.tag_classes[type.tag], i
    cdef size_t size = self.key.size(), cut = 0, length
    cdef uint64_t word = hash_of(self.key), lemma = word, lemma_end, tag = type.tag
    cdef const Edit* edit = NULL
    cdef Edit none
    cdef bint is_hindi = is_in_script(self.tables, self.key)
    none.cut = 0
    if is_hindi and word_class != AS_WRITTEN and self.written.size() <= <size_t>2 * LONGEST_WORD:
        edit = find_edit(self.tables, word_class, self.key, word)
        edit = edit if edit != NULL else &none
        cut, lemma = min(edit.cut, size), edited(self.key, edit)
        write_lemma(self, type, 0, word_class, cut, edit.ending)
        type.lemma_starts[1], type.lemma_lengths[1] = type.lemma_starts[0], type.lemma_lengths[0]
        # बना is a form of बनना, but as a bare stem (बना दिया) of बनाना. के in के लिए is no form of का.
        if word_class == POSTPOSITION:
            write_lemma(self, type, 1, word_class, 0, none.ending)
        elif word_class == VERB and is_lemma(
            self.tables, VERB, extend(hash_of(self.tables.infinitive), self.key.data(), size)
        ):
            write_lemma(self, type, 1, word_class, 0, self.tables.infinitive)
    edit = edit if edit != NULL else &none
    type.word, type.last = <uint32_t>mix(word, 0), self.key.back() if size else 0
    if lemma != word:
        type.edit = <uint32_t>mix(extend(0, self.key.data() + size - cut, cut), hash_of(edit.folded))
    if type.role == NOMINAL or type.role == MODIFIER:
        type.gender = self.tables.lexicon.get(GENDER, 0, lemma) + 1
    if word_class == PRONOUN and self.tables.learnt.get(SUBJECT, 0, word) >= 0:
        type.flags |= IS_SUBJECT
    length = min(size - cut, <size_t>(1 if edit.folded.size() else 2))
    lemma_end = extend(hash_of(edit.folded), self.key.data() + size - cut - length, length)
    features[0] = is_hindi
    features[1], features[2], features[3] = word, lemma, lemma_end
    features[4] = type.edit
    features[5] = mix(type.edit, type.gender)
    features[6] = mix(type.last, type.gender)
    for i in range(4):
        length = min(size, <size_t>i + 1)
        features[7 + i] = extend(0, self.key.data() + size - length, length)
    features[11], features[12] = lemma, type.gender
    for i in range(N_WORD_FEATURES):  # names share the last two with common nouns
        features[i] = mix(features[i], (tag if i < 11 else type.role) << 8 | i)
    return 0


cdef inline void context_features(
    const WordType* it, const Surroundings* near, uint64_t* features
) noexcept nogil:
    cdef uint64_t is_head = it.role == NOMINAL and near.next == near.closer
    cdef uint64_t ending = <uint64_t>it.edit << 32, last = <uint64_t>it.last << 32
    cdef uint64_t phrase = (
        is_head | (near.closer.role == MARKER) << 1 | (near.closer.role == VERBAL) << 2
        | (near.closer.role == LINK) << 3 | (near.marker.role == MARKER) << 4
    )
    cdef uint64_t word = <uint64_t>it.word << 32
    cdef int i
    features[0] = near.next.word
    features[1] = near.previous.word
    features[2] = word | near.next.word
    features[3] = <uint64_t>near.closer.word << 1 | is_head
    features[4] = ending | <uint64_t>near.next.tag << 16 | phrase
    features[5] = <uint64_t>near.head.edit << 32 | near.head.gender << 8 | phrase
    features[6] = last | <uint64_t>near.previous.tag << 16 | near.previous.last
    features[7] = ending | near.opener.word
    features[8] = <uint64_t>near.last_verb.word << 32 | phrase
    features[9] = <uint64_t>near.verb.edit << 32 | phrase
    features[10] = last | near.subject.word
    features[11] = (word | near.head.edit) ^ <uint64_t>near.head.tag << 8 ^ phrase
    features[12] = ending | near.next.word
    # Agreement shows the gender of a noun that the lexicon lacks: उसकी, बड़ी.
    features[13] = near.opener.last << 8 | near.opener.role << 2 | (it.gender == 0) << 1 | is_head
    for i in range(N_CONTEXT_FEATURES):
        features[i] = mix(features[i], <uint64_t>it.tag << 8 | N_WORD_FEATURES + i)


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


cdef void shortlist(Tables tables, WordType* type, int choice, const int16_t* sums) noexcept nogil:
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


cdef int survey(Analyser self, Token** words, Py_ssize_t n_words) except -1 nogil:
    """Find the surroundings of each word of a sentence."""
    cdef const WordType* edge = &self.edge
    cdef const WordType* it
    cdef const WordType* opener = edge
    cdef const WordType* subject = edge
    cdef const WordType* previous = edge
    cdef Surroundings near = Surroundings(edge, edge, edge, edge, edge, edge, edge, edge, edge)
    cdef Py_ssize_t i
    if self.surroundings.size() < <size_t>n_words:
        self.surroundings.resize(n_words)
    for i in range(n_words - 1, -1, -1):
        it = &self.types[words[i].type]
        # A noun with an ending closes its phrase: लड़के घर गए has two.
        if it.role == NOMINAL and (near.next.role != NOMINAL or it.edit):
            near.head, near.closer = it, near.next
            if near.next.role == NOMINAL:
                near.marker = edge
        elif it.role == VERBAL:
            near.head = near.closer = edge
            if near.next.role != VERBAL:
                near.last_verb = it
        self.surroundings[i] = near
        if it.role == VERBAL:
            near.verb = it
        if it.role != NOMINAL and it.role != MODIFIER:
            near.head = near.closer = edge
            if it.role != LINK:
                near.marker = it
        near.next = it
    for i in range(n_words):
        it = &self.types[words[i].type]
        if it.role != NOMINAL or previous.role != NOMINAL or previous.edit:
            opener = previous
        if it.role == LINK and previous.role == VERBAL:
            subject = edge
        self.surroundings[i].previous, self.surroundings[i].opener = previous, opener
        self.surroundings[i].subject = subject
        if it.flags & IS_SUBJECT and self.surroundings[i].next.role != MARKER:
            subject = it
        previous = it
    return 0


cdef int analyse_sentence(Analyser self) except -1 nogil:
    cdef uint64_t* features
    cdef const WordType* it
    cdef Token* token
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
    self.words.clear()
    return 0


@cython.final
cdef class Analyser:
    """One thread's buffers, and its cache of word types. `stems` gives जा in place of जाना."""

    def __init__(self, Tables tables not None, bint stems):
        self.tables, self.gives_stems = tables, stems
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

    cdef int32_t add(self, uint64_t key, const char* utf8, size_t length, int tag) except -1 nogil:
        cdef uint64_t features[N_WORD_FEATURES]
        cdef WordType type
        cdef size_t i
        cdef int choice
        memset(&type, 0, sizeof(type))
        memset(features, 0, sizeof(features))
        type.role = UNSEEN
        if tag >= 0:
            type.tag, type.flags = tag >> 1, KEEPS_POS * (tag & 1)
            type.role = self.tables.tag_roles[type.tag]
            decode(utf8, length, self.written)
            self.key = self.written
            self.tables.folder.fold_points(self.key, self.spare)
            describe(self, &type, features)
            choice = self.tables.learnt.get(CHOICES, type.tag, hash_of(self.key))
            sum_weights(self.tables, features, N_WORD_FEATURES, self.sums.data())
            shortlist(self.tables, &type, type.tag if choice < 0 else choice, self.sums.data())
        for i in range(N_WORD_FEATURES if self.is_recording else 0):
            self.word_features.push_back(features[i])
        self.types.push_back(type)
        self.places.put(key, self.types.size() - 1)
        return self.types.size() - 1

    cdef int32_t type_of(self, const char* utf8, size_t length, int tag) except -1 nogil:
        cdef uint64_t key = mix(hash_text(Text(<const uint8_t*>utf8, length)), tag)
        cdef int32_t found = self.find(key)
        return found if found >= 0 else self.add(key, utf8, length, tag)

    cdef int analyse(self, Token* tokens, size_t n_tokens) except -1 nogil:
        cdef size_t i
        self.words.clear()
        for i in range(n_tokens):
            if tokens[i].is_start:
                analyse_sentence(self)
            tokens[i].bundle = tokens[i].is_bare = 0
            if self.types[tokens[i].type].role != UNSEEN:
                self.words.push_back(&tokens[i])
        return analyse_sentence(self)

    def analyse_words(self, list words, list tags, list pos):
        """Return the (POS, lemma, bundle) of each word of one sentence."""
        cdef vector[Token] tokens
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


cdef int read_sentence(Analyser self, words, tags, pos, vector[Token]& tokens) except -1:
    cdef bytes utf8
    cdef bint is_start = True
    for word, tag, number in zip(words, tags, pos, strict=True):
        if tag >= 2 * self.tables.tag_roles.shape[0] or number >= self.tables.refinements.shape[0]:
            raise IndexError("a tag or a POS is out of range")
        utf8 = word.encode()
        tokens.push_back(Token(self.type_of(utf8, len(utf8), tag), 0, number, is_start, 0))
        is_start = False
    return 0


def training_features(Tables tables, sentences):
    """Return the hashed features of each word of (words, tag numbers) pairs, a row a word."""
    cdef Analyser analyser = Analyser(tables, False)
    cdef vector[Token] tokens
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
