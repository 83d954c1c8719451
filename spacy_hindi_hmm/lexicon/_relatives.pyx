# distutils: language = c++
"""Relates a word to the known words that are inflections of it, or sound like it."""

cimport cython

from ..decoding._type_table cimport CONJUGATION, RELATIVES, TWIN, mix
from ..text._folding cimport read_points
from ._known_words cimport extended, hash_points

cdef Py_ssize_t LONGEST_ENDING = 4
cdef Py_ssize_t VERB_ONLY_LENGTH = 2


cdef inline uint32_t ending_code(const uint32_t* text, Py_ssize_t length) noexcept nogil:
    cdef uint32_t code = 1
    cdef Py_ssize_t i
    for i in range(length):
        code = mix(code, text[i])
    return code


@cython.final
cdef class Relatives:
    """hindi/_inflection.py describes the rules that it reads."""

    def __init__(self, KnownWords known, rules, tag_codes):
        cdef Points points
        cdef const uint32_t* text
        cdef Twins* twins
        cdef Py_ssize_t length, cut
        cdef int32_t key, number
        cdef uint64_t code
        self.known = known
        self.tag_codes = tag_codes
        read_points(rules.theme_vowels, self.theme_vowels)
        for ending, keeps_vowel in rules.telling_endings:
            read_points(ending, points)
            self.endings.push_back(points)
            self.keeps_vowel.push_back(bool(keeps_vowel))
        self.letters = range(max(map(ord, rules.sound_alikes), default=0) + 1)
        for letter, other in rules.sound_alikes.items():
            self.letters[ord(letter)] = ord(other) if other else 0
        self.verb_endings = IdTable()
        for ending in rules.verb_endings:
            read_points(ending, points)
            self.verb_endings.put(
                ending_code(points.data(), points.size()), ending in rules.verb_only_endings
            )
        self.verb_stems = IdTable()
        self.sounds = IdTable(known.size)
        self.twins.reserve(known.size)
        for key in range(known.size):
            text = &known.points[known.text_starts[key]]
            length = known.text_starts[key + 1] - known.text_starts[key]
            cut = length - VERB_ONLY_LENGTH
            if cut > 0 and self.verb_endings.get(ending_code(text + cut, VERB_ONLY_LENGTH)) > 0:
                code = hash_points(1, text, cut)
                self.verb_stems.put(code, max(self.verb_stems.get(code), 0) + 1)
            code = self.sound(text, length)
            number = self.sounds.get(code)
            if number < 0:
                self.sounds.put(code, self.twins.size())
                self.twins.push_back(Twins(key, -1))
                continue
            twins = &self.twins[number]
            if known.counts[key] > known.counts[twins.first]:
                twins[0] = Twins(key, twins.first)
            elif twins.second < 0 or known.counts[key] > known.counts[twins.second]:
                twins.second = key

    cdef uint64_t sound(self, const uint32_t* text, Py_ssize_t length) noexcept nogil:
        cdef uint64_t code = 1
        cdef uint32_t letter
        cdef Py_ssize_t i
        for i in range(length):
            letter = self.letters[text[i]] if text[i] < self.letters.size() else text[i]
            code = extended(code, letter) if letter else code
        return code

    cdef uint32_t conjugation(self, Span text, bint is_known) noexcept nogil:
        """Read `text` as a form of the verb that has the most other forms known."""
        cdef Py_ssize_t cut, length = text.size
        cdef uint32_t ending, best = 0
        cdef int verb_only, others, most = 0
        for cut in range(max(length - LONGEST_ENDING, 1), length + 1):
            ending = ending_code(text.data + cut, length - cut)
            verb_only = self.verb_endings.get(ending)
            if verb_only >= 0:
                others = self.verb_stems.get(hash_points(1, text.data, cut))
                others = min(others - (verb_only & <int>is_known), 3)
                if others > most:
                    most, best = others, mix(ending, others)
        return best

    cdef uint64_t stem_of(self, Span text, uint64_t whole) noexcept nogil:
        """The hash of `text` without its theme vowel."""
        cdef size_t i
        for i in range(self.theme_vowels.size() if text.size else 0):
            if text.data[text.size - 1] == self.theme_vowels[i]:
                return hash_points(1, text.data, text.size - 1)
        return whole

    cdef uint64_t inflected(self, size_t ending, uint64_t whole, uint64_t stem) noexcept nogil:
        cdef Points* points = &self.endings[ending]
        return hash_points(whole if self.keeps_vowel[ending] else stem, points.data(), points.size())

    cdef void expect(self, Span text) noexcept nogil:
        """Start to read what `describe` will."""
        cdef uint64_t whole = hash_points(1, text.data, text.size), stem = self.stem_of(text, whole)
        cdef size_t i
        self.sounds.expect(self.sound(text.data, text.size))
        for i in range(self.endings.size()):
            self.known.index.expect(self.inflected(i, whole, stem))

    cdef void describe(self, Span text, int32_t key, uint32_t* attributes) noexcept nogil:
        """Fill in RELATIVES, CONJUGATION and TWIN for a word that `key` scores."""
        cdef uint64_t whole = hash_points(1, text.data, text.size), stem = self.stem_of(text, whole)
        cdef uint32_t found = 0
        cdef int32_t twin = self.sounds.get(self.sound(text.data, text.size))
        cdef size_t i
        for i in range(self.endings.size()):
            found = 2 * found + (self.known.index.get(self.inflected(i, whole, stem)) >= 0)
        if twin >= 0:
            twin = self.twins[twin].second if self.twins[twin].first == key else (
                self.twins[twin].first
            )
        attributes[<int>RELATIVES] = found
        attributes[<int>CONJUGATION] = self.conjugation(text, key >= 0)
        attributes[<int>TWIN] = self.tag_codes[self.known.best_tags[twin]] if twin >= 0 else 0
