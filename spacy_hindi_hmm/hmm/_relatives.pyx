# distutils: language = c++
"""Relates each word type to the known words that are inflections of it, or sound like it."""

cimport cython
from libc.stdint cimport int32_t, uint32_t
from libcpp.vector cimport vector

import numpy as np

from ._id_table cimport IdTable
from ._word_types cimport BEST_TAG, RELATIVES, TWIN, WordTypes, mix

cdef Py_UCS4 LAST_MAPPED = 0x097F


cdef inline uint32_t extended(uint32_t code, str text, Py_ssize_t length) noexcept:
    cdef Py_ssize_t i
    for i in range(length):
        code = mix(code, <Py_UCS4>text[i])
    return code


@cython.final
cdef class Relatives:
    """`sound_alikes` maps a letter to another, or to "" to drop it."""

    cdef IdTable forms, twins, second_twins
    cdef str theme_vowels
    cdef list endings
    cdef vector[int] keeps_vowel
    cdef vector[uint32_t] letters

    def __init__(self, list keys, key_counts, str theme_vowels, endings, dict sound_alikes):
        cdef int32_t key
        cdef uint32_t sound
        cdef str text
        self.theme_vowels = theme_vowels
        self.endings = [ending for ending, _ in endings]
        self.keeps_vowel = [keeps for _, keeps in endings]
        self.letters = range(<int>LAST_MAPPED + 1)
        for letter, other in sound_alikes.items():
            self.letters[ord(letter)] = ord(other) if other else 0
        self.forms = IdTable(len(keys))
        self.twins = IdTable(len(keys))
        self.second_twins = IdTable()
        for key in np.argsort(-key_counts, kind="stable").tolist():
            text = keys[key]
            self.forms.put(extended(1, text, len(text)), key)
            sound = self.sound(text)
            if self.twins.get(sound) < 0:
                self.twins.put(sound, key)
            elif self.second_twins.get(sound) < 0:
                self.second_twins.put(sound, key)

    cdef uint32_t sound(self, str text) noexcept:
        cdef uint32_t code = 1, letter
        cdef Py_UCS4 character
        for character in text:
            letter = self.letters[character] if character <= LAST_MAPPED else <uint32_t>character
            if letter:
                code = mix(code, letter)
        return code

    def describe(self, WordTypes types, Py_ssize_t first):
        """Fill in the RELATIVES and TWIN attributes of the types from `first` on."""
        cdef Py_ssize_t type_id, length
        cdef uint32_t whole, stem, found, sound
        cdef int32_t twin
        cdef size_t number
        cdef str text, ending
        for type_id in range(max(first, 1), types.size):
            text = types.keys[type_id]
            length = len(text)
            whole = extended(1, text, length)
            stem = whole
            if length and text[length - 1] in self.theme_vowels:
                stem = extended(1, text, length - 1)
            found = 0
            for number in range(self.keeps_vowel.size()):
                ending = self.endings[number]
                found = 2 * found + (self.forms.get(
                    extended(whole if self.keeps_vowel[number] else stem, ending, len(ending))
                ) >= 0)
            sound = self.sound(text)
            twin = self.twins.get(sound)
            if twin >= 0 and twin == types.records[type_id].key:
                twin = self.second_twins.get(sound)
            types.attributes[type_id, <int>RELATIVES] = found
            # The known keys are the types that follow the boundary.
            types.attributes[type_id, <int>TWIN] = (
                types.attributes[twin + 1, <int>BEST_TAG] if twin >= 0 else 0
            )
