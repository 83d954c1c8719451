# distutils: language = c++
"""Decides which known word, if any, a folded token is, and how it behaves in a sentence."""

cimport cython

from ..decoding._type_table cimport (
    CLOSES, CONTINUES, FOREIGN, GLUED, HOLDS_COLON, MAY_CLOSE, OUTSIDE, PLAIN, TRAILS
)
from ..text._folding cimport from_points, read_points
from ..text._speller cimport CAPITALISED, LATIN, N_SHAPES, NUMBER, PUNCT, SPACE, SYMBOL, URL, WORD
from ..text._texts cimport span_of
from ._known_words cimport hash_points, hash_text

cdef double WELL_KNOWN_COUNT = 5
# A corpus with fewer words in Latin letters than this is not about them.
cdef double LATIN_SHARE = 0.2
cdef str CLAUSE_MARKS = ",;", ENCLOSING_MARKS = "'()[]{}"


cdef vector[Points] points_of(texts) except *:
    return [list(map(ord, text)) for text in texts]


@cython.final
cdef class Reader:
    """`shape_tags` and `shape_counts` are the usual tag and the training tokens of each shape."""

    def __init__(self, rules, KnownWords known, list tag_pos, list shape_tags, list shape_counts):
        self.rules = rules
        self.speller = rules.speller
        self.known = known
        self.tag_pos = tag_pos
        self.shape_tags = shape_tags
        self.shape_counts = shape_counts
        self.final_marks = rules.final_marks
        read_points(rules.marks_typed_as_signs, self.marks_typed_as_signs)
        self.imperative_letters = IdTable()
        for letter, endings in rules.imperative_stand_ins.items():
            if len(letter) == 1:
                self.imperative_letters.put(ord(letter), self.imperative_stand_ins.size())
                self.imperative_stand_ins.push_back(points_of(endings))
        self.verb_only_endings = points_of(rules.verb_only_endings)
        self.abbreviations = frozenset(rules.abbreviations)
        self.one_syllable_words = frozenset(rules.one_syllable_words)
        self.interjections = frozenset(rules.interjections)
        self.flags_by_key = {
            **dict.fromkeys(rules.letters_for_danda, <int>MAY_CLOSE),
            **dict.fromkeys(self.final_marks + ".", <int>CLOSES),
            **dict.fromkeys(CLAUSE_MARKS + "-", TRAILS | CONTINUES),
        }
        self.special = IdTable(4 * len(self.interjections))
        for key in (*self.flags_by_key, *rules.stand_ins, *self.interjections):
            self.special.put(hash_text(1, key), 0)
        self.shape_flags = [0] * N_SHAPES
        self.shape_flags[WORD], self.shape_flags[PUNCT] = <int>PLAIN, <int>TRAILS
        if shape_counts[LATIN] + shape_counts[CAPITALISED] < LATIN_SHARE * sum(shape_counts):
            self.shape_flags[LATIN] = self.shape_flags[CAPITALISED] = <int>FOREIGN

    cdef bint read_plain(self, Span key, int32_t number, Lookup* reading) noexcept nogil:
        """As `read`, for the many words that are all letters and stand for themselves; return
        whether `key` is one."""
        cdef Py_ssize_t i, last = key.size - 1
        cdef int flags = PLAIN
        for i in range(key.size):
            if not self.speller.is_letter(key.data[i]):
                return False
        if last < 0 or self.special.get(hash_points(1, key.data, key.size)) >= 0:
            return False
        for i in range(<Py_ssize_t>self.marks_typed_as_signs.size()):
            if key.data[last] == self.marks_typed_as_signs[i] and self.is_stem(key, number):
                if number < 0:
                    return False
                flags |= HOLDS_COLON
        reading[0] = Lookup(
            number if number >= 0 else self.imperative_stand_in(key), WORD, flags, -1
        )
        return True

    cdef str read(self, str key, int32_t number, Lookup* reading):
        """Return the word that `key` is read as; `number` is its own, or -1 if it is not known."""
        cdef Points points
        read_points(key, points)
        if self.read_plain(span_of(points), number, reading):
            return key
        cdef int shape = self.speller.shape_of(key)
        cdef Py_ssize_t letters = self.speller.count_leading_letters(key)
        reading[0] = Lookup(number, shape, self.shape_flags[shape], -1)
        if self.special.get(hash_text(1, key)) < 0:
            if number >= 0:
                return key
            if 0 < letters == len(key):  # it ends in a mark that was typed as a sign
                key = key[:letters - 1]
                key = self.read(key, self.known.find(key), reading)
                reading.flags |= HOLDS_COLON
                return key
        reading.flags = 0
        if number < 0 and shape != URL:
            if 0 < letters < len(key) - 1 and key[letters] in self.final_marks:
                reading.flags = GLUED * <int>key[letters + 1].isalnum()
            key = self.without_punctuation(key, shape)
            reading.shape = shape = self.speller.shape_of(key)
            reading.key = self.known.find(key)
        reading.flags |= <int>(self.flags_by_key.get(key) or self.shape_flags[shape])
        if shape == SPACE:
            reading.flags, reading.fixed_tag = OUTSIDE, self.known.n_tags
            return key
        for stand_in in self.rules.stand_ins.get(key, ()) if reading.key < 0 else ():
            if self.is_well_known(stand_in):
                if shape != self.speller.shape_of(stand_in):
                    reading.fixed_tag = self.shape_tags[shape]
                reading.key = self.known.find(stand_in)
                return key
        if key in self.interjections and "INTJ" in self.tag_pos:
            tags = self.known.tag_counts(reading.key) if reading.key >= 0 else ()
            if all([self.tag_pos[tag] == "INTJ" for tag in tags]):
                reading.flags, reading.fixed_tag = OUTSIDE, self.tag_pos.index("INTJ")
        elif reading.key < 0 and shape in (PUNCT, SYMBOL):
            is_skipped = shape == SYMBOL and self.rules.skips_new_symbols
            if is_skipped or self.shape_counts[shape] < WELL_KNOWN_COUNT:
                reading.flags |= OUTSIDE
                reading.fixed_tag = self.shape_tags[shape]
        return key

    cdef bint is_stem(self, Span key, int32_t number) noexcept with gil:
        """Whether all but the last character of a rare word is a frequent one, or like a verb."""
        cdef str stem = from_points(key.data, key.size - 1)
        if self.is_frequent(number):
            return False
        endings = tuple(filter(None, self.rules.verb_endings))
        return self.is_well_known(stem) or (len(stem) > 3 and stem.endswith(endings))

    cdef int32_t imperative_stand_in(self, Span key) noexcept nogil:
        """If `key` is the familiar imperative of a known verb, return a finite form of the verb."""
        cdef int32_t found, n_forms = 0, letter = self.imperative_letters.get(key.data[key.size - 1])
        if letter < 0:
            return -1
        cdef uint64_t stem = hash_points(1, key.data, key.size - 1)
        cdef size_t i
        for i in range(self.verb_only_endings.size()):
            n_forms += self.with_ending(stem, self.verb_only_endings[i]) >= 0
        for i in range(self.imperative_stand_ins[letter].size() if n_forms >= 2 else 0):
            found = self.with_ending(stem, self.imperative_stand_ins[letter][i])
            if found >= 0:
                return found
        return -1

    cdef int32_t with_ending(self, uint64_t stem, const Points& ending) noexcept nogil:
        return self.known.index.get(hash_points(stem, ending.const_data(), ending.size()))

    cdef str without_punctuation(self, str key, int shape):
        """Return the word in a token that a tokenizer left stuck to punctuation."""
        cdef str marks = self.final_marks + CLAUSE_MARKS, word, stem, rest
        cdef Py_UCS4 character
        cdef Py_ssize_t end = 0
        if shape == PUNCT:
            for character in key:
                if character in self.final_marks:
                    return character
            return key
        if shape in (NUMBER, SYMBOL):
            return key.rstrip(marks) or key
        marks += ENCLOSING_MARKS
        word = key.lstrip(marks)
        while end < len(word) and word[end] not in marks:
            end += 1
        word = word[:end] or key
        end = self.speller.count_leading_letters(word)
        stem, rest = word[:end], word[end:end + 2]
        is_compound = rest[:1].isalnum() or (rest[:1] == "-" and len(rest) > 1)
        if is_compound or self.known.find(word) >= 0 or not self.is_well_known(stem):
            return word
        return word if rest[:1] == "." and self.keeps_dot(stem) else stem

    cdef bint keeps_dot(self, str stem) except -1:
        syllables = sum(map(self.rules.letters.__contains__, stem)) - stem.count(self.rules.halant)
        return stem in self.abbreviations or (syllables == 1 and stem not in self.one_syllable_words)

    cdef bint is_well_known(self, str key) noexcept:
        return self.is_frequent(self.known.find(key))

    cdef bint is_frequent(self, int32_t number) noexcept nogil:
        return number >= 0 and self.known.counts[number] >= WELL_KNOWN_COUNT
