cimport cython
from libc.stdint cimport int16_t, uint8_t, uint32_t, uint64_t
from libcpp cimport bool
from libcpp.vector cimport vector

from ._bytes cimport Text
from ._characters cimport Char

# The lists of hindi/ that hold a word in any of its spellings, as bits.
cdef enum:
    LETTER_NAME = 1 << 0
    TITLE = 1 << 1
    SHORT_FORM = 1 << 2
    DEGREE = 1 << 3
    INITIAL_TOO = 1 << 4
    MOSTLY_WORD = 1 << 5
    BEFORE_NUMBER = 1 << 6
    AFTER_NUMBER = 1 << 7
    BEFORE_RANK = 1 << 8
    RANK = 1 << 9
    WORD_TOO = 1 << 10
    ONE_SYLLABLE_WORD = 1 << 11
    LAST_PART = 1 << 12
    NEVER_PART = 1 << 13
    SPELT_DOMAIN = 1 << 14
    CLAUSE_OPENER = 1 << 15
    POSTPOSITION = 1 << 16
    POSTPOSITION_LIKE_VERB = 1 << 17
    COMPLEMENTIZER = 1 << 18
    QUOTE_CONTINUER = 1 << 19
    PHRASE_CONTINUER = 1 << 20
    SPEECH_VERB = 1 << 21
    WORK_NOUN = 1 << 22
    NUMBERED_NOUN = 1 << 23
    ENGLISH_AFTER_I = 1 << 24
    FINITE_VERB = 1 << 25
    VISARGA_STEM = 1 << 26
    NUMBER_SUFFIX = 1 << 27
    LINE_ENDER = 1 << 28
    LINE_CONTINUER = 1 << 29
    SUBORDINATOR = 1 << 30

# The lists that hold one exact spelling.
cdef enum:
    FINITE_ENDING = 1 << 0
    CLAUSE_ENDING = 1 << 1
    ADVERB_ENDING = 1 << 2
    LETTER_FOR_DANDA = 1 << 3
    ADDRESS_ENDING = 1 << 4
    CURRENCY_CODE = 1 << 5

cdef enum:
    RECENT_WORDS = 512


# All that the rules ask of a token.
cdef struct Word:
    uint64_t hash  # of its bytes
    uint64_t key  # the hash of its folded spelling
    size_t length  # in characters
    uint32_t lists
    uint32_t first, last, first_classes, last_classes
    int16_t number  # its value, if it is three digits at most; else -1
    bool is_ascii, is_digits, is_lower_case, is_letter_for_danda
    bool is_small_numeral  # b, iv
    bool is_section_number  # 3.2
    bool is_syllable
    bool spells_letters  # एमएच, जी
    bool is_no_word  # it can only be part of an abbreviation
    bool always_keeps_dot
    bool may_keep_dot  # only its neighbours tell an abbreviation from a word and a full stop
    bool ends_clause  # it is surely a finite verb, which comes last in a Hindi clause
    bool may_end_clause  # it ends as a verb can
    bool ends_in_visarga  # a colon straight after it is its visarga


@cython.final
cdef class WordReader:
    cdef vector[Char] room
    cdef vector[uint32_t] key, spare
    cdef Word recent[RECENT_WORDS]

    cdef Word describe(self, Text text) noexcept nogil
    cdef int kind(self, Text text) except -1 nogil
    cdef int has_inner_visarga(self, Text stem, const Char* rest) except -1 nogil
    cdef int fold(self, const Char* chars, size_t length) except -1 nogil


cdef uint32_t exact_lists(const Char* chars, size_t length) noexcept nogil
cdef bint is_everyday_pair(const Word& before, const Word& word) noexcept nogil
