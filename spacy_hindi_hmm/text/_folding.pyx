# distutils: language = c++
"""Folds the spellings of one word into one lookup key, by tables such as `hindi/_spelling.py`."""

cimport cython
from cpython.unicode cimport PyUnicode_4BYTE_KIND, PyUnicode_FromKindAndData

import unicodedata

# Latin, Devanagari and general punctuation. Other characters are rare, and go to `unicodedata`.
_TABULATED = (range(0x100), range(0x900, 0x980), range(0x2002, 0x2070))
cdef enum:
    TABLE_SIZE = 0x2070
    EDGE = 32  # among a rewrite's neighbours, a space also stands for the edge of the word
    HALANT_CLASS = 9


cdef int read_points(str text, Points& points) except -1:
    cdef Py_ssize_t i
    points.resize(len(text))
    for i in range(len(text)):
        points[i] = <Py_UCS4>text[i]
    return 0


cdef str from_points(const uint32_t* points, Py_ssize_t length):
    return PyUnicode_FromKindAndData(PyUnicode_4BYTE_KIND, points, length) if length else ""


cdef Rewrite make_rewrite(str before, str old, str after, str new) except *:
    cdef Rewrite rewrite
    if not old or len(new) > max(len(old), 3):
        raise ValueError("a rewrite of a spelling is empty or too long")
    read_points(before, rewrite.before)
    read_points(old, rewrite.old)
    read_points(after, rewrite.after)
    read_points(new, rewrite.replacement)
    return rewrite


cdef inline int extend(Points& text, const Points& more) except -1 nogil:
    text.insert(text.end(), more.const_begin(), more.const_end())
    return 0


cdef inline bint admits(const Points& characters, uint32_t character) noexcept nogil:
    cdef size_t i
    for i in range(characters.size()):
        if characters[i] == character:
            return True
    return characters.empty()


cdef inline bint matches(const Rewrite* rule, const Points& text, size_t at) noexcept nogil:
    cdef size_t i, end = at + rule.old.size()
    if end > text.size():
        return False
    for i in range(at, end):
        if text[i] != rule.old[i - at]:
            return False
    return (admits(rule.after, text[end] if end < text.size() else EDGE)
            and admits(rule.before, text[at - 1] if at else EDGE))


cdef int rewrite(const Rewrite* rule, Points& text, Points& spare) except -1 nogil:
    """Replace each match; return whether there was one."""
    cdef size_t i = 0
    while i < text.size() and not matches(rule, text, i):
        i += 1
    if i == text.size():
        return False
    spare.assign(text.begin(), text.begin() + i)
    while i < text.size():
        if matches(rule, text, i):
            extend(spare, rule.replacement)
            i += rule.old.size()
        else:
            spare.push_back(text[i])
            i += 1
    text.swap(spare)
    return True


cdef int shorten_runs(const vector[Rewrite]& runs, Points& text, Points& spare) except -1 nogil:
    cdef size_t i = 0, end, number
    spare.clear()
    while i < text.size():
        end, number = i + 1, 0
        while end < text.size() and text[end] == text[i]:
            end += 1
        while end > i + 1 and number < runs.size() and runs[number].old[0] != text[i]:
            number += 1
        if end > i + 1 and number < runs.size():
            extend(spare, runs[number].replacement)
        else:
            spare.insert(spare.end(), end - i, text[i])
        i = end
    text.swap(spare)
    return 0


@cython.final
cdef class Folder:
    """The tables apply in this order, to the word in NFC.

    silent: characters that are dropped, also from within a composed letter.
    same: what a character is read as.
    written_after: a mark, and the characters that it is moved behind.
    runs: what two or more of a character become.
    rewrites: [before, old, after, new]. `old` becomes `new` between one of the characters `before`
        and one of those `after`; "" admits any, and a space the edge of the word.
    """

    def __init__(self, str silent, dict same, dict written_after, dict runs, rewrites):
        cdef Character* character
        cdef size_t number
        cdef str alone, folded
        if len(rewrites) > 1000 or sum(len(new) > len(old) for _, old, _, new in rewrites):
            raise ValueError("the rewrites of spellings are too many, or lengthen a word")
        if not all(isinstance(new, str) and len(new) <= 3 for new in same.values()):
            raise ValueError("a character is read as more than three")
        self.silent = dict.fromkeys(map(ord, silent))
        self.same = str.maketrans(same)
        for mark, others in written_after.items():
            self.moves.push_back(make_rewrite("", mark, others, ""))
        for mark, new in runs.items():
            self.runs.push_back(make_rewrite("", mark, "", new))
        for before, old, after, new in rewrites:
            self.rewrites.push_back(make_rewrite(before, old, after, new))
        self.characters.resize(TABLE_SIZE)
        for block in _TABULATED:
            for point in block:
                alone = self._composed(chr(point))
                folded = alone.translate(self.same)
                character = &self.characters[point]
                character.is_simple = len(folded) <= 3 and all(
                    [unicodedata.combining(each) in (0, HALANT_CLASS) for each in alone]
                )
                character.length = len(folded) * character.is_simple
                for number in range(character.length):
                    character.folded[number] = <Py_UCS4>folded[number]
        for number in range(self.rewrites.size()):
            point = min(self.rewrites[number].old[0], TABLE_SIZE - 1)
            self.characters[point].triggers |= <uint32_t>1 << number % 32

    def _composed(self, str text):
        cdef Py_ssize_t half = len(text) // 2
        if half > 500:  # no word; and `unicodedata` sorts a run of marks in quadratic time
            return self._composed(text[:half]) + self._composed(text[half:])
        return unicodedata.normalize(
            "NFC", unicodedata.normalize("NFD", text).translate(self.silent)
        )

    cdef int normalise(self, Points& text) except -1:
        cdef str word = from_points(text.data(), text.size())
        return read_points(self._composed(word).translate(self.same), text)

    cdef int fold_points(self, Points& text, Points& spare) except -1 nogil:
        """Fold `text` in place; `spare` is room to work in."""
        cdef const Character* character
        cdef size_t i, j
        cdef uint32_t triggers = 0
        cdef bint has_run = False
        spare.clear()
        for i in range(text.size()):
            if text[i] >= TABLE_SIZE or not self.characters[text[i]].is_simple:
                with gil:
                    self.normalise(text)
                break
            character = &self.characters[text[i]]
            for j in range(character.length):
                spare.push_back(character.folded[j])
        else:
            text.swap(spare)
        for i in range(text.size()):
            triggers |= self.characters[min(text[i], <uint32_t>TABLE_SIZE - 1)].triggers
            for j in range(self.moves.size() if i else 0):
                if text[i - 1] == self.moves[j].old[0] and admits(self.moves[j].after, text[i]):
                    text[i - 1], text[i] = text[i], text[i - 1]
        for i in range(1, text.size()):
            has_run |= text[i] == text[i - 1]
        if has_run:
            shorten_runs(self.runs, text, spare)
        for i in range(self.rewrites.size()):
            if triggers >> i % 32 & 1 and rewrite(&self.rewrites[i], text, spare):
                triggers = 0xFFFFFFFFU
        return 0

    cpdef str fold(self, str word):
        """Return the key shared by all common spellings of `word`."""
        cdef Points text, spare
        spare.reserve(len(word))
        read_points(word, text)
        self.fold_points(text, spare)
        return from_points(text.data(), text.size())
