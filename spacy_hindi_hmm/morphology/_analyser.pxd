# How compiled code uses an Analyser, for each batch of whole sentences:
#
#     analyser.trim()
#     token.type = analyser.find(key)                # or, if that is -1, analyser.add(key, ...)
#     token.pos, token.is_start = ...                # for each token
#     analyser.analyse(tokens, n_tokens)
#
# Then token.pos is the UD v2 POS, Morphology.all_features[token.bundle] its FEATS, and
# analyser.lemma(token, &length) its lemma. A length of 0 stands for the word as it was written.

cimport cython
from libc.stdint cimport int8_t, int16_t, int32_t, uint8_t, uint16_t, uint32_t, uint64_t
from libcpp.string cimport string
from libcpp.vector cimport vector

from .._id_table cimport IdTable
from ..text._bytes cimport Text
from ..text._folding cimport Folder, Points
from ..text._variants cimport Variants

cdef enum:
    MAX_CANDIDATES = 8

cdef enum Script:
    NATIVE, ROMANISED, FOREIGN


cdef struct AnalysedWord:
    int32_t type
    int32_t bundle
    uint8_t pos  # its place in the rules' `pos`
    uint8_t is_start  # of a sentence
    uint8_t is_bare  # which of its type's two lemmas it has


# A word with a tag.
cdef struct TaggedType:
    uint32_t word, edit  # hashes: of the folded word, and of the change that gives its lemma
    uint32_t rhyme  # of all but its first letter; 0 for a word that is never a repeat
    uint16_t last, tag
    uint8_t gender, role, n_candidates, flags
    uint16_t candidates[MAX_CANDIDATES]
    int16_t scores[MAX_CANDIDATES]  # before any context
    uint32_t lemma_starts[2]
    uint32_t lemma_lengths[2]


cdef struct Edit:
    size_t cut
    Points ending, folded


# Where a token stands: the words that its case, number and person depend on.
cdef struct Surroundings:
    const TaggedType* previous
    const TaggedType* next
    const TaggedType* opener  # the word before its run of nouns
    const TaggedType* head  # the last of the next run of nouns
    const TaggedType* closer  # the word after that
    const TaggedType* marker  # the next word outside a list of noun phrases
    const TaggedType* verb
    const TaggedType* last_verb  # of that verb's group
    const TaggedType* subject


@cython.final
cdef class WordTable:
    cdef const uint64_t[::1] entries
    cdef const int32_t[:, ::1] suffix_rules
    cdef vector[uint32_t] buckets
    cdef vector[Edit] edits
    cdef int shift

    cdef int32_t get(self, int kind, int group, uint64_t text) noexcept nogil


@cython.final
cdef class Tables:
    cdef Folder folder, composer
    cdef WordTable learnt, lexicon
    cdef Variants variants
    cdef Points infinitive, echo_letters
    cdef vector[uint64_t] auxiliaries  # the lemmas that may be AUX; any may if it is empty
    cdef int n_bundles, auxiliary, verb
    cdef vector[uint8_t] letters
    cdef const uint8_t[::1] tag_classes, tag_roles, bundle_pos, bare_bundles, may_echo
    cdef const uint8_t[:, ::1] refinements
    cdef const int32_t[::1] choice_starts, choices, column_starts, columns
    cdef const uint32_t[::1] slots
    cdef const int8_t[:, ::1] weights


@cython.final
cdef class Analyser:
    cdef Tables tables
    cdef bint gives_stems, is_recording, always_standard, is_standard
    cdef size_t generation  # how often the cache was emptied
    cdef IdTable places  # of the types, by their keys
    cdef vector[TaggedType] types
    cdef TaggedType edge
    cdef string lemmas
    cdef Points token_text, written, key, text, lemma_key, standard, spare
    cdef vector[int16_t] sums
    cdef vector[AnalysedWord*] words
    cdef vector[Surroundings] surroundings
    cdef vector[uint64_t] features
    cdef vector[uint64_t] word_features, context_features  # recorded for training

    cdef int trim(self) except -1 nogil
    cdef void expect(self, uint64_t key) noexcept nogil
    cdef int32_t find(self, uint64_t key) noexcept nogil
    cdef int32_t add(self, uint64_t key, Text word, int tag, int script, Text lemma) except -1 nogil
    cdef int analyse(self, AnalysedWord* tokens, size_t n_tokens) except -1 nogil

    cdef inline const char* lemma(self, const AnalysedWord* token, size_t* length) noexcept nogil:
        length[0] = self.types[token.type].lemma_lengths[token.is_bare]
        return self.lemmas.data() + self.types[token.type].lemma_starts[token.is_bare]


cdef inline uint64_t mix(uint64_t one, uint64_t other) noexcept nogil:
    one = (one ^ (one >> 29)) * 0xBF58476D1CE4E5B9ULL + other
    one = (one ^ (one >> 32)) * 0x9E3779B97F4A7C15ULL
    return one ^ (one >> 31)
