from libc.stdint cimport uint8_t, uint32_t, uint64_t
from libc.string cimport memcpy
from libcpp.vector cimport vector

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


# A stretch of UTF-8.
cdef struct Text:
    const uint8_t* data
    size_t size


cdef uint32_t classes_of(uint32_t point) noexcept nogil
cdef Char* decode(Text text, vector[Char]& room, size_t* length) except NULL nogil
cdef size_t emoji_length(const Char* at) noexcept nogil


cdef inline Text text_of(bytes encoded) noexcept:
    return Text(<const uint8_t*><const char*>encoded, len(encoded))


cdef inline size_t read_point(const uint8_t* at, size_t left, uint32_t* point) noexcept nogil:
    """Decode a character and return its size. A byte that is not UTF-8 is U+FFFD."""
    cdef size_t i, size = 2 + (at[0] >= 0xE0) + (at[0] >= 0xF0)
    cdef uint32_t value = at[0] & (0x7F >> size)
    if at[0] < 0x80:
        point[0] = at[0]
        return 1
    point[0] = 0xFFFD
    if not 0xC2 <= at[0] <= 0xF4 or size > left:
        return 1
    for i in range(1, size):
        if at[i] & 0xC0 != 0x80:
            return 1
        value = value << 6 | at[i] & 0x3F
    if size == 3 and (value < 0x800 or 0xD800 <= value <= 0xDFFF):
        return 1
    if size == 4 and not 0x10000 <= value <= 0x10FFFF:
        return 1
    point[0] = value
    return size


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


cdef inline uint64_t last_bytes(Text text) noexcept nogil:
    """The bytes after the last eight whole ones, as a number. Reads overlap, to spare a loop."""
    cdef size_t size = text.size
    cdef uint64_t block
    cdef uint32_t low, high
    if size > 8:
        memcpy(&block, text.data + size - 8, 8)
        return block >> (64 - 8 * (size % 8))
    if size >= 4:
        memcpy(&low, text.data, 4)
        memcpy(&high, text.data + size - 4, 4)
        return low | <uint64_t>high << 8 * (size - 4)
    return (text.data[0] | <uint64_t>text.data[size // 2] << 8 * (size // 2)
            | <uint64_t>text.data[size - 1] << 8 * (size - 1))


cdef inline uint64_t hash_text(Text text) noexcept nogil:
    """MurmurHash64A with seed 1, which is also the id that spaCy gives a string."""
    cdef uint64_t block, factor = 0xC6A4A7935BD1E995ULL, state = 1 ^ (text.size * factor)
    cdef size_t i, whole = text.size & ~<size_t>7
    for i in range(whole // 8):
        memcpy(&block, text.data + 8 * i, 8)
        block *= factor
        state = (state ^ ((block ^ (block >> 47)) * factor)) * factor
    if whole < text.size:
        state = (state ^ last_bytes(text)) * factor
    state = (state ^ (state >> 47)) * factor
    return state ^ (state >> 47)
