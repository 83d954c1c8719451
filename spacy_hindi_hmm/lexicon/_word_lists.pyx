# distutils: language = c++
"""Dictionaries and name lists, which say what kind of word a word is; training weighs them."""

cimport cython
from libcpp.algorithm cimport lower_bound

from typing import NamedTuple

import numpy as np

from ..decoding._type_table cimport mix

from .._arrays import checked
from .._errors import ConfigError

# codes: (n,) the hashes of its folded words, rising.  kinds: (n,) the number of each one's kinds.
WordList = NamedTuple(
    "WordList", [("name", str), ("card", dict), ("codes", np.ndarray), ("kinds", np.ndarray)]
)


cdef uint32_t code_of(str key) noexcept:
    """The same hash as the attribute FORM."""
    cdef uint32_t code = 1
    cdef Py_UCS4 character
    for character in key:
        code = mix(code, character)
    return code


def make_word_list(name, card, kinds_by_word, speller):
    """Words that have the same set of kinds, such as noun and verb, form one class."""
    kinds_by_code = {}
    for word, kinds in kinds_by_word.items():
        kinds_by_code.setdefault(code_of(speller.fold(word)), set()).update(kinds)
    codes = sorted(kinds_by_code)
    numbers = {}
    classes = [numbers.setdefault(frozenset(kinds_by_code[code]), len(numbers)) for code in codes]
    if len(numbers) > 0xFFFF:
        raise ConfigError(f"The word list {name} has more than 65,535 kinds of word.")
    return WordList(name, card, np.array(codes, np.uint32), np.array(classes, np.uint16))


@cython.final
cdef class WordLists:
    """A word's class is a hash of its kinds in all the lists, or 0 if none has it."""

    def __init__(self, lists=()):
        cdef const uint32_t[::1] codes
        cdef const uint16_t[::1] kinds
        self.lists = tuple(lists)
        for each in self.lists:
            codes = each.codes
            kinds = each.kinds
            checked(each._asdict(), "kinds", np.uint16, codes.shape[0], None)
            self.listings.push_back(Listing(&codes[0], &kinds[0], codes.shape[0]))

    def __len__(self):
        return len(self.lists)

    cdef uint32_t class_of(self, uint32_t code) noexcept nogil:
        cdef uint32_t result = 0
        cdef const Listing* listing
        cdef size_t i, place
        for i in range(self.listings.size()):
            listing = &self.listings[i]
            place = lower_bound(listing.codes, listing.codes + listing.size, code) - listing.codes
            if place < listing.size and listing.codes[place] == code:
                result = mix(result, (i + 1) << 16 | listing.kinds[place])
        return result

    def classes(self, keys):
        """Return the class of each folded word."""
        return np.array([self.class_of(code_of(key)) for key in keys], np.uint32)
