# distutils: language = c++
"""Dictionaries and name lists, which say what kind of word a word is; training weighs them."""

cimport cython

from typing import NamedTuple

import numpy as np

from ..text._folding cimport Points, read_points
from ..text._texts cimport span_of

from .._arrays import checked
from .._errors import ConfigError

# codes: (n,) the hashes of its folded words, rising.  kinds: (n,) the number of each one's kinds.
WordList = NamedTuple(
    "WordList", [("name", str), ("card", dict), ("codes", np.ndarray), ("kinds", np.ndarray)]
)


cdef uint32_t code_of_word(str key) except? 0:
    cdef Points points
    read_points(key, points)
    return code_of(span_of(points))


def make_word_list(name, card, kinds_by_word, speller):
    """Words that have the same set of kinds, such as noun and verb, form one class."""
    kinds_by_code = {}
    for word, kinds in kinds_by_word.items():
        kinds_by_code.setdefault(code_of_word(speller.fold(word)), set()).update(kinds)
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
        cdef Listing listing
        cdef size_t i
        self.lists = tuple(lists)
        for each in self.lists:
            codes = each.codes
            kinds = each.kinds
            checked(each._asdict(), "kinds", np.uint16, codes.shape[0], None)
            listing.codes, listing.kinds = &codes[0], &kinds[0]
            listing.shift = 32 - min(max(len(each.codes).bit_length() - 1, 1), 24)
            listing.buckets.assign((<size_t>1 << 32 - listing.shift) + 1, 0)
            for i in range(<size_t>codes.shape[0]):
                listing.buckets[(codes[i] >> listing.shift) + 1] += 1
            for i in range(1, listing.buckets.size()):
                listing.buckets[i] += listing.buckets[i - 1]
            self.listings.push_back(listing)

    def __len__(self):
        return len(self.lists)

    cdef uint32_t class_of(self, uint32_t code) noexcept nogil:
        cdef uint32_t result = 0
        cdef const Listing* listing
        cdef size_t i, place, bucket
        for i in range(self.listings.size()):
            listing = &self.listings[i]
            bucket = code >> listing.shift
            for place in range(listing.buckets[bucket], listing.buckets[bucket + 1]):
                if listing.codes[place] == code:
                    result = mix(result, (i + 1) << 16 | listing.kinds[place])
                    break
        return result

    def classes(self, keys):
        """Return the class of each folded word."""
        return np.array([self.class_of(code_of_word(key)) for key in keys], np.uint32)
