# distutils: language = c++
"""Folds a spelling and tells its shape, by the tables that a model was saved with."""

cimport cython
from libc.stdint cimport int32_t

import re
import unicodedata

cdef str SYMBOLS_FILED_AS_PUNCTUATION = "%‰&#@*§"
cdef Py_UCS4 KEY_CAP = 0x20E3  # it makes a digit an emoji
_EMOTICON = r"[:;]-?[()DPp]+|<3"
_ADDRESS = r"(?i:[a-z]{3,8}://|www\.)|[\w.+-]+@[\w-]+\.\w|[A-Za-z0-9._-]+\.(?:%s)\b"


@cython.final
cdef class Speller:
    """`letters` are all that plain words are made of; `address_endings` are such as "org"."""

    def __init__(self, spelling, str letters, address_endings):
        self.folder = Folder(**spelling)
        self.letters.resize(ord(max(letters)) + 1)
        for letter in letters:
            self.letters[ord(letter)] = True
        self.address_endings = "|".join(map(re.escape, address_endings))

    cpdef str fold(self, str word):
        """Return the key shared by all common spellings of `word`."""
        return self.folder.fold(word)

    cdef Py_ssize_t count_leading_letters(self, str key) noexcept:
        cdef Py_ssize_t i
        for i in range(len(key)):
            if not self.is_letter(<Py_UCS4>key[i]):
                return i
        return len(key)

    cpdef int shape_of(self, str key) except -1:
        """Return the shape of a folded word."""
        cdef Py_UCS4 first
        if key and self.count_leading_letters(key) == len(key):
            return WORD
        if not key or key.isspace():
            return SPACE
        if len(key) > 3 and ("." in key or "://" in key):
            self.address = self.address or re.compile(_ADDRESS % self.address_endings)
            if self.address.match(key):
                return URL
        if KEY_CAP in key or (len(key) > 1 and key[0] in ":;<" and re.fullmatch(_EMOTICON, key)):
            return SYMBOL
        for first in key:
            if first.isalnum():
                if key[0] in "#@":
                    return HASHTAG
                if first.isnumeric():
                    return NUMBER
                return CAPITALISED if first.isupper() else LATIN if first.islower() else WORD
        for first in key:
            if first in SYMBOLS_FILED_AS_PUNCTUATION or unicodedata.category(first)[0] != "P":
                return SYMBOL
        return PUNCT

    cpdef str outline(self, str key, int shape):
        """Mask what says nothing of a word's tag: an address, and digits but for a likely year."""
        cdef Py_UCS4 character
        if shape == URL:
            return "://"
        if shape != NUMBER:
            return key
        if len(key) == 4 and key.isdecimal() and "15" <= key[:2] <= "20":
            return "1900"
        return "".join(["0" if character.isdecimal() else character for character in key])

    def outlines(self, keys, const int32_t[:] shapes):
        """Return the outline of each key."""
        cdef Py_ssize_t i
        return [self.outline(keys[i], shapes[i]) for i in range(shapes.shape[0])]
