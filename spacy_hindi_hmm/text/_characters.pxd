from libc.stdint cimport uint8_t, uint32_t, uint64_t
from libcpp.vector cimport vector

from ._bytes cimport Text, hash_text, read_point, text_of

# The classes of a character, as bits.
cdef enum:
    PRESENT = 1 << 0  # every character has it, and the padding round a text has not
    WHITESPACE = 1 << 1
    ALPHABETIC = 1 << 2  # these four as the methods of `str` have them
    ALPHANUMERIC = 1 << 3
    DECIMAL = 1 << 4
    DIGIT = 1 << 5
    IN_WORD = 1 << 6  # alphanumeric, or an underscore
    FOREIGN_LETTER = 1 << 7
    ASCII_LOWER = 1 << 8
    ASCII_UPPER = 1 << 9
    ASCII_DIGIT = 1 << 10
    DEVANAGARI = 1 << 11
    LETTER = 1 << 12  # from here to INVISIBLE, as hindi/_characters.py has them
    SIGN = 1 << 13
    VOWEL = 1 << 14
    CONSONANT = 1 << 15
    VOWEL_SIGN = 1 << 16
    SHORT_VOWEL = 1 << 17
    JOINER = 1 << 18
    INVISIBLE = 1 << 19
    COMBINING = 1 << 20
    PICTURE = 1 << 21
    IN_URL = 1 << 22
    ABBREVIATION_MARK = 1 << 23
    KIND_SHIFT = 24  # the bits above hold the kind of a punctuation mark

# The kinds of token that the sentence splitter tells apart.
cdef enum:
    EDGE = 0  # before the first token and after the last
    WORD, LATIN, NUMBER, SMILEY, SYMBOL
    DANDA, QUESTION, DOT, ELLIPSIS, LETTER_DANDA
    OPENER, CLOSER, OPEN_QUOTE, CLOSE_QUOTE, DOUBLE_QUOTE, SINGLE_QUOTE
    COMMA, COLON, BULLET, SPACE, LINE_BREAK, BLANK_LINE


cdef struct Char:
    uint32_t point
    uint32_t classes
    size_t offset  # in bytes


cdef uint32_t classes_of(uint32_t point) noexcept nogil
cdef Char* decode(Text text, vector[Char]& room, size_t* length) except NULL nogil
cdef size_t emoji_length(const Char* at) noexcept nogil


cdef inline size_t run_length(const Char* at, uint32_t classes) noexcept nogil:
    """How many characters in a row have one of these classes."""
    cdef size_t length = 0
    while at[length].classes & classes:
        length += 1
    return length


cdef inline size_t repeats(const Char* at, uint32_t point) noexcept nogil:
    cdef size_t length = 0
    while at[length].point == point:
        length += 1
    return length
