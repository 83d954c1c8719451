"""The attributes that spaCy computes for each new word, compiled. Pickles name these functions."""

from cpython.unicode cimport PyUnicode_4BYTE_KIND, PyUnicode_FromKindAndData

from unicodedata import category

from spacy.lang import lex_attrs as stock
from spacy.lang.norm_exceptions import BASE_NORMS

from ...hindi import _vocabulary as words
from ...hindi._characters import JOINERS, LETTERS, SIGNS
from ...text._spelling import fold

cdef enum:
    TABLE_SIZE = 0x2070
    LETTER = 1
    SIGN = 2
    LONGEST_SHAPE = 100

cdef unsigned char kinds[TABLE_SIZE]
for character in LETTERS:
    kinds[ord(character)] = LETTER
for character in SIGNS + JOINERS:
    kinds[ord(character)] = SIGN

cdef dict base_norms = BASE_NORMS
cdef tuple ordinal_endings = tuple(map(fold, words.ORDINAL_ENDINGS))
cdef tuple digit_endings = (*ordinal_endings, *map(fold, words.DIGIT_ORDINAL_ENDINGS))
cdef list cardinals = list(map(fold, words.CARDINALS.split()))
cdef frozenset numbers = frozenset([
    *cardinals,
    *map(fold, words.OTHER_NUMBERS.split()),
    # Only the endings with a nasal: the others would make words such as दोवा.
    *[number + ending for number in cardinals for ending in ordinal_endings if len(ending) > 2],
])
cdef frozenset stop_words = frozenset(map(fold, words.STOP_WORDS.split()))
cdef frozenset content_words = frozenset(words.NOT_STOP_WORDS.split())
# spaCy asks for all of a word's attributes in a row, and three of them need it folded.
cdef tuple last = ("", "")


cdef inline int kind_of(Py_UCS4 character) noexcept:
    return kinds[<unsigned int>character] if <unsigned int>character < TABLE_SIZE else 0


cdef inline bint begins_in_hindi(str text) except -1:
    return len(text) and kind_of(text[0]) == LETTER


cdef str folded(str text):
    global last
    cdef tuple known = last
    if known[0] is not text:
        known = last = text, fold(text)
    return known[1]


def lower(str text not None):
    for character in text:
        if not kind_of(character):
            return text.lower()
    return text


def norm(str text not None):
    """The spelling that all common spellings of a word share."""
    return base_norms.get(text) or lower(folded(text)) or text


def standard_norm(variants, str text not None):
    """As `norm`, but a variant has that of its standard spelling. `variants()` gives the table."""
    return variants().norm(folded(text)) or text if begins_in_hindi(text) else norm(text)


def prefix(str text not None):
    return text[:1]


def suffix(str text not None):
    return text[max(len(text) - 3, 0):]


def language(text):
    return "hi"


def shape(str text not None):
    cdef Py_UCS4 marks[LONGEST_SHAPE]
    cdef Py_UCS4 mark
    cdef Py_ssize_t length = 0, repeats = 0
    if len(text) >= LONGEST_SHAPE:
        return "LONG"
    for mark in text:
        if kind_of(mark) == LETTER:
            mark = "x"
        elif kind_of(mark) != SIGN and mark.isalpha():
            mark = "X" if mark.isupper() else "x"
        elif kind_of(mark) != SIGN and mark.isdigit():
            mark = "d"
        repeats = repeats + 1 if length and mark == marks[length - 1] else 0
        if repeats < 4:
            marks[length] = mark
            length += 1
    return PyUnicode_FromKindAndData(PyUnicode_4BYTE_KIND, marks, length)


def is_alpha(str text not None):
    """Letters, with the vowel signs and other marks that follow them."""
    cdef Py_UCS4 character
    for character in text:
        if not (kind_of(character) or character.isalpha() or category(character)[0] == "M"):
            return False
    return begins_in_hindi(text) or text[:1].isalpha()


def like_num(str text not None):
    cdef str key = folded(text)
    if begins_in_hindi(text):
        return key in numbers
    if key.endswith(digit_endings):
        key = key.rstrip(SIGNS)
        key = key[:len(key) - 1].removesuffix("-")
    return stock.like_num(key)


def is_punct(str text not None):
    return not begins_in_hindi(text) and stock.is_punct(text)


def is_currency(str text not None):
    return not begins_in_hindi(text) and stock.is_currency(text)


def is_bracket(str text not None):
    return not begins_in_hindi(text) and stock.is_bracket(text)


def is_quote(str text not None):
    return not begins_in_hindi(text) and stock.is_quote(text)


def is_left_punct(str text not None):
    return not begins_in_hindi(text) and stock.is_left_punct(text)


def is_right_punct(str text not None):
    return not begins_in_hindi(text) and stock.is_right_punct(text)


def like_email(str text not None):
    return not begins_in_hindi(text) and "@" in text and stock.like_email(text)


def like_url(str text not None):
    return ("." in text or ":" in text) and stock.like_url(text)


def is_stop(listed, at_first, str text not None):
    """`listed` is `nlp.Defaults.stop_words`, which a user may change, and `at_first` a copy."""
    cdef str word = lower(text)
    if word in at_first:
        return word in listed and word not in content_words
    return word in listed or folded(text) in stop_words
