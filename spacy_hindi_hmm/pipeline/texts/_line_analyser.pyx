# distutils: language = c++
"""Finds the lemmas and features of tagged lines, with no Python object for a token."""

cimport cython
from libc.stdint cimport uint64_t

import numpy as np

from ...morphology._analyser cimport FOREIGN, NATIVE, ROMANISED, mix
from ...text._bytes cimport Text, text_of
from ._lines cimport Lines

from ..._upos import UPOS

# Tokens between asking for a token's slot and reading it.
cdef size_t AHEAD = 8
# Tokens analysed at a time, while their types are still in the processor's cache.
cdef size_t STRETCH = 256
cdef Text NO_TEXT = Text(NULL, 0)


cdef int32_t add_reading(
    Analyser analyser, uint64_t key, Text word, int tag, reading, str pos
) except -1:
    """Add the type of a word in Latin letters; a name keeps its spelling as its lemma."""
    cdef bytes text = (reading.norm or reading.lemma).encode()
    if reading.norm:
        return analyser.add(key, text_of(text), tag, ROMANISED, word if pos == "PROPN" else NO_TEXT)
    return analyser.add(key, word, tag, FOREIGN if text else NATIVE, text_of(text))


@cython.final
cdef class LineAnalyser:
    """For one thread, and one model's `tag_names`. `fixed_tags` keep the POS that they have."""

    def __init__(self, tag_names, morphology, stems, fixed_tags, is_standard=False):
        self.morphology, self.analyser = morphology, morphology.analyser(stems, is_standard)
        names = list(morphology.rules["pos"])
        self.pos_numbers = [names.index(pos) if pos in names else 0 for pos in UPOS]
        self.tag_numbers = np.array([
            [morphology.tag_number(tag, pos, tag in fixed_tags) for pos in UPOS]
            for tag in tag_names
        ], np.int32)

    def analyse(self, Lines lines not None, const int32_t[::1] tags, const uint8_t[::1] pos,
                readings=None):
        """`readings` are those of the tagger's batch."""
        cdef size_t i, first = 0, count = lines.tokens.size()
        cdef vector[uint64_t] keys
        cdef AnalysedWord* token
        cdef const int32_t[::1] numbers = None if readings is None else readings.numbers
        cdef const uint64_t[::1] codes = None if readings is None else readings.table.codes
        cdef bint has_readings = readings is not None
        cdef int tag
        if not <size_t>tags.shape[0] == <size_t>pos.shape[0] == count:
            raise ValueError("the tags are of another batch")
        with nogil:
            self.analyser.trim()
            self.tokens.resize(count)
            keys.resize(count + AHEAD)
            for i in range(count):
                keys[i] = mix(lines.ids[i], self.tag_numbers[tags[i], pos[i]])
                if has_readings and numbers[i] >= 0:
                    keys[i] = mix(keys[i], codes[numbers[i]] + pos[i])
            for i in range(count):
                token = &self.tokens[i]
                token.pos, token.is_start = self.pos_numbers[pos[i]], lines.starts[i] > 0
                if token.is_start and i - first >= STRETCH:
                    self.analyser.analyse(&self.tokens[first], i - first)
                    first = i
                self.analyser.expect(keys[i + AHEAD])
                token.type = self.analyser.find(keys[i])
                if token.type >= 0:
                    continue
                tag = self.tag_numbers[tags[i], pos[i]]
                if has_readings and numbers[i] >= 0:
                    with gil:
                        reading = readings.table.readings[numbers[i]]
                        token.type = add_reading(
                            self.analyser, keys[i], lines.tokens[i], tag, reading, UPOS[pos[i]]
                        )
                else:
                    token.type = self.analyser.add(keys[i], lines.tokens[i], tag, NATIVE, NO_TEXT)
            self.analyser.analyse(self.tokens.data() + first, count - first)

    def lists(self, Lines lines not None):
        """Return the POS, the lemmas and the features that `analyse` found for these lines."""
        cdef list pos = [], lemmas = [], features = []
        cdef const char* text
        cdef size_t i, size = 0
        names, bundles = self.morphology.rules["pos"], self.morphology.all_features
        for i in range(min(self.tokens.size(), lines.tokens.size())):
            text = self.analyser.lemma(&self.tokens[i], &size)
            if not size:
                text, size = <const char*>lines.tokens[i].data, lines.tokens[i].size
            pos.append(names[self.tokens[i].pos])
            lemmas.append(text[:size].decode())
            features.append(bundles[self.tokens[i].bundle])
        return pos, lemmas, features
