# distutils: language = c++
"""Relates each word type to the known words that are inflections of it, or sound like it."""

cimport cython
from libc.stdint cimport int32_t, uint32_t
from libcpp.vector cimport vector

import numpy as np

from .._id_table cimport IdTable
from ..decoding._type_table cimport BEST_TAG, CONJUGATION, RELATIVES, TWIN, WordTypes, mix

cdef Py_UCS4 LAST_MAPPED = 0x097F
cdef Py_ssize_t LONGEST_ENDING = 4


cdef inline uint32_t extended(uint32_t code, str text, Py_ssize_t begin, Py_ssize_t end) noexcept:
    cdef Py_ssize_t i
    for i in range(begin, end):
        code = mix(code, <Py_UCS4>text[i])
    return code


@cython.final
cdef class Relatives:
    """`sound_alikes` maps a letter to another, or to "" to drop it."""

    cdef IdTable forms, twins, second_twins, verb_endings, verb_stems
    cdef str theme_vowels
    cdef list endings
    cdef vector[int] keeps_vowel
    cdef vector[uint32_t] letters

    def __init__(self, list keys, key_counts, str theme_vowels, endings, dict sound_alikes,
                 verb_endings, tuple verb_only_endings):
        cdef int32_t key
        cdef Py_ssize_t cut
        cdef uint32_t sound, stem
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
        self.verb_endings = IdTable()
        for text in verb_endings:
            self.verb_endings.put(extended(1, text, 0, len(text)), text in verb_only_endings)
        self.verb_stems = IdTable()
        for key in np.argsort(-key_counts, kind="stable").tolist():
            text = keys[key]
            self.forms.put(extended(1, text, 0, len(text)), key)
            cut = len(text) - 2  # every verb-only ending has two characters
            if cut > 0 and self.verb_endings.get(extended(1, text, cut, len(text))) > 0:
                stem = extended(1, text, 0, cut)
                self.verb_stems.put(stem, max(self.verb_stems.get(stem), 0) + 1)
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

    cdef uint32_t conjugation(self, str text, bint is_known) noexcept:
        """Read `text` as a form of the verb that has the most other forms known."""
        cdef Py_ssize_t cut, length = len(text)
        cdef uint32_t ending, best = 0
        cdef int verb_only, others, most = 0
        for cut in range(max(length - LONGEST_ENDING, 1), length + 1):
            ending = extended(1, text, cut, length)
            verb_only = self.verb_endings.get(ending)
            if verb_only >= 0:
                others = self.verb_stems.get(extended(1, text, 0, cut)) - (verb_only and is_known)
                others = min(others, 3)
                if others > most:
                    most, best = others, mix(ending, others)
        return best

    def describe(self, WordTypes types):
        """Fill in RELATIVES, CONJUGATION and TWIN for the types added since the last call."""
        cdef Py_ssize_t type_id, length
        cdef uint32_t whole, stem, found, sound
        cdef int32_t twin
        cdef size_t number
        cdef str text, ending
        for type_id in range(max(types.n_related, 1), types.size):
            text = types.keys[type_id]
            length = len(text)
            whole = extended(1, text, 0, length)
            stem = whole
            if length and text[length - 1] in self.theme_vowels:
                stem = extended(1, text, 0, length - 1)
            found = 0
            for number in range(self.keeps_vowel.size()):
                ending = self.endings[number]
                found = 2 * found + (self.forms.get(
                    extended(whole if self.keeps_vowel[number] else stem, ending, 0, len(ending))
                ) >= 0)
            sound = self.sound(text)
            twin = self.twins.get(sound)
            if twin >= 0 and twin == types.records[type_id].key:
                twin = self.second_twins.get(sound)
            types.attributes[type_id, <int>RELATIVES] = found
            types.attributes[type_id, <int>CONJUGATION] = self.conjugation(
                text, types.records[type_id].key >= 0
            )
            # The known keys are the types that follow the boundary.
            types.attributes[type_id, <int>TWIN] = (
                types.attributes[twin + 1, <int>BEST_TAG] if twin >= 0 else 0
            )
        types.n_related = types.size
