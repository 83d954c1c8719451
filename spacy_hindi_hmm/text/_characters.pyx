# distutils: language = c++
"""Decodes UTF-8 and sorts its characters into classes."""

import unicodedata

from ..hindi import _characters as hindi
from ..hindi._abbreviations import ABBREVIATION_MARKS

# A character is classified when it is first met, so importing scans nothing. Threads that race
# store the same value.
cdef extern from *:
    """
    #include <atomic>
    static std::atomic<uint32_t> known_classes[0x110000];
    #define load_classes(point) known_classes[point].load(std::memory_order_relaxed)
    #define store_classes(point, value) known_classes[point].store(value, std::memory_order_relaxed)
    """
    uint32_t load_classes(uint32_t point) noexcept nogil
    void store_classes(uint32_t point, uint32_t value) noexcept nogil

# The rules look this far past either end of a text.
cdef size_t PADDING = 2

cdef tuple MEMBERS = (
    (LETTER, hindi.LETTERS),
    (SIGN, hindi.SIGNS),
    (VOWEL, hindi.VOWELS),
    (CONSONANT, hindi.CONSONANTS),
    (VOWEL_SIGN, hindi.VOWEL_SIGNS),
    (SHORT_VOWEL, hindi.SHORT_VOWELS),
    (JOINER, hindi.JOINERS),
    (INVISIBLE, hindi.INVISIBLE),
    (ABBREVIATION_MARK, ABBREVIATION_MARKS),
    (ASCII_LOWER, hindi.between("a", "z")),
    (ASCII_UPPER, hindi.between("A", "Z")),
    (ASCII_DIGIT, hindi.between("0", "9")),
    (PICTURE, "\u00a9\u00ae\u203c\u2049\u2122\u2139\u3030\u303d"),
    (DANDA << KIND_SHIFT, hindi.DANDAS),
    (QUESTION << KIND_SHIFT, hindi.QUESTION_AND_EXCLAMATION_MARKS),
    (OPENER << KIND_SHIFT, hindi.OPENING_BRACKETS),
    (CLOSER << KIND_SHIFT, hindi.CLOSING_BRACKETS),
    (OPEN_QUOTE << KIND_SHIFT, hindi.OPENING_QUOTES),
    (CLOSE_QUOTE << KIND_SHIFT, hindi.CLOSING_QUOTES),
    (DOUBLE_QUOTE << KIND_SHIFT, '"'),
    (SINGLE_QUOTE << KIND_SHIFT, "'`"),
    (COMMA << KIND_SHIFT, ",;"),
    (COLON << KIND_SHIFT, ":"),
    (BULLET << KIND_SHIFT, hindi.BULLETS),
)


cdef uint32_t classify(uint32_t point) noexcept with gil:
    cdef object character = chr(point)
    cdef uint32_t classes = PRESENT
    cdef bint is_picture = 0x2190 <= point <= 0x2BFF or 0x1F000 <= point <= 0x1FAFF
    for bits, members in MEMBERS:
        if character in members:
            classes |= <uint32_t>bits
    for bits, holds in (
        (WHITESPACE, character.isspace()),
        (ALPHABETIC, character.isalpha()),
        (ALPHANUMERIC | IN_WORD, character.isalnum()),
        (DECIMAL, character.isdecimal()),
        (DIGIT, character.isdigit()),
        (IN_WORD, character == "_"),
        (DEVANAGARI, 0x900 <= point <= 0x97F),
        (COMBINING, point <= 0xFFFF and unicodedata.category(character).startswith("M")),
        (PICTURE, is_picture),
    ):
        if holds:
            classes |= <uint32_t>bits
    if classes & ALPHANUMERIC and not classes & (DECIMAL | DEVANAGARI):
        classes |= FOREIGN_LETTER
    if not (classes & (DEVANAGARI | INVISIBLE) or is_picture or character in '<>"“”‘’«»|…'):
        classes |= IN_URL
    store_classes(point, classes)
    return classes


cdef uint32_t classes_of(uint32_t point) noexcept nogil:
    cdef uint32_t classes = load_classes(point)
    return classes if classes else classify(point)


cdef Char* decode(Text text, vector[Char]& room, size_t* length) except NULL nogil:
    """Return the characters, which lie in `room` between empty ones, and set their number."""
    cdef size_t offset = 0, count = 0
    if room.size() < text.size + 2 * PADDING:
        room.resize(text.size + 2 * PADDING)
    cdef Char* chars = room.data() + PADDING
    while offset < text.size:
        chars[count].offset = offset
        offset += read_point(text.data + offset, text.size - offset, &chars[count].point)
        chars[count].classes = classes_of(chars[count].point)
        count += 1
    chars[count] = chars[count + 1] = Char(0, 0, offset)
    length[0] = count
    return chars


cdef inline bint is_flag_letter(uint32_t point) noexcept nogil:
    return 0x1F1E6 <= point <= 0x1F1FF


cdef size_t picture_length(const Char* at) noexcept nogil:
    """A picture with its variation selectors, skin tones and tags."""
    cdef size_t end = 1
    if not at.classes & PICTURE:
        return 0
    while (0xFE0E <= at[end].point <= 0xFE0F or 0x1F3FB <= at[end].point <= 0x1F3FF
           or 0xE0020 <= at[end].point <= 0xE007F):
        end += 1
    return end


cdef size_t smiley_length(const Char* at) noexcept nogil:
    """As in :-) ;P :'( <3 ^_^, when no word or bracket goes on from it."""
    cdef size_t mouth = 1, end = 0
    cdef bint has_tear
    if at.point == c"<" and at[1].point == c"3":
        end = 2
    elif at.point == c"^" and at[1].point == c"_":
        end = 1 + repeats(at + 1, c"_")
        end = end + 1 if at[end].point == c"^" else 0
    elif at.point == c":" or at.point == c";":
        has_tear = at[1].point == c"'"
        mouth += has_tear
        mouth += at[mouth].point == c"-"
        if at[mouth].point == c"(" and at.point == c":":
            end = mouth + repeats(at + mouth, c"(")
        elif has_tear:
            return 0
        elif at[mouth].point == c")":
            end = mouth + repeats(at + mouth, c")")
            if end > mouth + 1 and (at[end].classes & IN_WORD or at[end].point == c"("):
                end -= 1
        elif <Py_UCS4>at[mouth].point in u"DPp":
            end = mouth + 1
    return 0 if at[end].classes & IN_WORD or at[end].point == c"(" else end


cdef size_t emoji_length(const Char* at) noexcept nogil:
    """The length of the flag, key cap, joined pictures or typed smiley here, or 0."""
    cdef size_t end
    if is_flag_letter(at.point) and is_flag_letter(at[1].point):
        return 2
    if at.classes & ASCII_DIGIT or at.point == c"#" or at.point == c"*":
        end = 1 + (at[1].point == 0xFE0F)
        return end + 1 if at[end].point == 0x20E3 else 0
    end = picture_length(at)
    if not end:
        return smiley_length(at)
    while at[end].point == 0x200D:
        end += 1 + picture_length(at + end + 1)
    return end
