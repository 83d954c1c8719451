# distutils: language = c++
"""Writes tagged lines by a format's template, with no Python object for a token."""

cimport cython
from cpython.bytes cimport PyBytes_AS_STRING, PyBytes_FromStringAndSize
from libc.stdint cimport int32_t, uint8_t, uint64_t
from libc.string cimport memcpy
from libcpp.string cimport string
from libcpp.vector cimport vector

from .._id_table cimport IdTable
from ..pipeline.texts._line_analyser cimport LineAnalyser
from ..pipeline.texts._lines cimport SLACK, Lines
from ..text._bytes cimport Text, hash_text

from .._upos import UPOS
from ..corpus._templates import Field, Rows, Value

cdef enum:
    LITERAL, NUMBER, INDEX, WORD, LEMMA, GAP, TAG, POS, FEATURES, SPACE, INNER_SPACE

cdef dict KINDS = {
    Field.NUMBER: NUMBER, Field.INDEX: INDEX, Field.WORD: WORD, Field.LEMMA: LEMMA, Field.GAP: GAP,
    Field.TAG: TAG, Field.POS: POS, Field.FEATURES: FEATURES, Field.SPACE: SPACE,
    Field.INNER_SPACE: INNER_SPACE,
}
cdef enum:
    MAX_DIGITS = 20
    MAX_ESCAPED_BYTES = 1 << 20

# Whether a byte may be part of something that a format escapes.
cdef bint[256] is_doubtful = [
    not (bytes([byte]).isalnum() or byte == 0xE0 or 0x80 <= byte < 0xC0) for byte in range(256)
]


# Bytes of a string that has SLACK more.
cdef struct Stretch:
    size_t start, size


# A cell and the text after it. That text is one of `values`, which the cell chooses or which
# follows a cell of open text.
cdef struct Step:
    int kind
    vector[Stretch] values


cdef struct Part:
    bint is_rows
    vector[Step] steps
    size_t between  # the bytes at the end of a row that the last row lacks


# Where the number of a sentence goes.
cdef struct Blank:
    size_t offset, sentence


cdef inline char* put(char* out, const char* text, size_t size) noexcept nogil:
    """Both sides have SLACK, as a move of fixed size needs no call."""
    memcpy(out, text, SLACK)
    if size > <size_t>SLACK:
        memcpy(out, text, size)
    return out + size


cdef inline size_t put_number(char* out, size_t number) noexcept nogil:
    cdef size_t i, size = 1, rest = number
    while rest >= 10:
        size, rest = size + 1, rest // 10
    for i in range(size):
        out[size - 1 - i], number = c"0" + number % 10, number // 10
    return size


@cython.final
cdef class Written:
    """Sentences that lack only their numbers in the file."""

    cdef string text
    cdef size_t size
    cdef vector[Blank] blanks
    cdef readonly size_t n_sentences
    cdef readonly bint has_morphology

    def numbered(self, size_t first):
        """Return the bytes, given the number of the first sentence."""
        cdef char digits[MAX_DIGITS]
        cdef size_t i, done = 0, size = self.size
        with nogil:
            for i in range(self.blanks.size()):
                size += put_number(digits, first + self.blanks[i].sentence)
        result = PyBytes_FromStringAndSize(NULL, size)
        cdef char* out = PyBytes_AS_STRING(result)
        with nogil:
            for i in range(self.blanks.size()):
                memcpy(out, self.text.data() + done, self.blanks[i].offset - done)
                out += self.blanks[i].offset - done
                out += put_number(out, first + self.blanks[i].sentence)
                done = self.blanks[i].offset
            memcpy(out, self.text.data() + done, self.size - done)
        return result


@cython.final
cdef class LineWriter:
    """For one thread. With an `analyser`, it writes the lemmas and features too."""

    cdef vector[Part] parts
    cdef string values
    cdef LineAnalyser analyser
    cdef int n_tags
    cdef readonly bint needs_pos
    cdef object escape
    cdef bint escapes
    cdef IdTable escaped_places  # by the hash of a text
    cdef vector[Stretch] escaped
    cdef string escaped_text
    cdef size_t longest_value, last_size
    # While it writes:
    cdef Lines lines
    cdef const int32_t* tags
    cdef const uint8_t* pos
    cdef vector[size_t] words  # the tokens that are no whitespace
    cdef string lemma  # a copy, with SLACK
    cdef Written result

    def __init__(self, template, labels, LineAnalyser analyser):
        cdef Part part
        self.analyser, self.n_tags = analyser, len(labels)
        self.escape, self.escapes = template.escape, template.escape is not str
        self.escaped_places = IdTable()
        self.needs_pos = analyser is not None
        names = {TAG: labels, POS: UPOS, SPACE: ("", "yes"), INNER_SPACE: ("", "yes")}
        if analyser is not None:
            names[POS] = analyser.morphology.rules["pos"]
            names[FEATURES] = analyser.morphology.all_features
        for each in template.parts:
            part.is_rows = isinstance(each, Rows)
            part.between = len(each.between.encode()) if part.is_rows else 0
            part.steps = self.steps_of([*each.cells, each.between] if part.is_rows else [each], names)
            self.parts.push_back(part)
        self.values.append(<size_t>SLACK, <char>0)

    cdef vector[Step] steps_of(self, list cells, dict names) except *:
        cdef list merged = []
        cdef vector[Step] steps
        for cell in cells:
            if isinstance(cell, Value):
                merged.append((KINDS[cell.field], list(map(cell.write, names[KINDS[cell.field]]))))
            elif isinstance(cell, Field):
                if KINDS[cell] >= TAG or (cell is Field.LEMMA and self.analyser is None):
                    raise ValueError(f"the template cannot have {cell!r} alone")
                merged.append((KINDS[cell], [""]))
            elif merged:
                kind, texts = merged.pop()
                merged.append((kind, [text + cell for text in texts]))
            else:
                merged.append((LITERAL, [cell]))
        for kind, texts in merged:
            self.needs_pos |= kind == POS
            steps.emplace_back()
            steps.back().kind = kind
            for text in map(str.encode, texts):
                steps.back().values.push_back(Stretch(self.values.size(), len(text)))
                self.values.append(<string>text)
                self.longest_value = max(self.longest_value, <size_t>len(text))
        return steps

    def write(self, columns):
        """A token whose tag is past the labels is whitespace, and is left out."""
        cdef Lines lines = columns.lines
        cdef const int32_t[::1] tags = columns.tags
        cdef const uint8_t[::1] pos = columns.pos
        cdef size_t count = lines.tokens.size()
        if <size_t>tags.shape[0] != count or (self.needs_pos and <size_t>pos.shape[0] != count):
            raise ValueError("the tags are of another batch")
        if columns.analyser is not self.analyser:
            raise ValueError("the lemmas are of another worker")
        self.lines, self.tags, self.pos, self.result = lines, &tags[0], &pos[0], Written()
        self.result.has_morphology = self.analyser is not None
        with nogil:
            self.write_lines()
        result, self.result = self.result, None
        return result

    cdef int write_lines(self) except -1 nogil:
        cdef size_t i, first = 0, count = 0, n_tokens = self.lines.tokens.size()
        cdef vector[size_t] ends
        self.words.resize(n_tokens + 1)
        for i in range(n_tokens + 1):
            if count > first and (i == n_tokens or self.lines.starts[i] > 0):
                ends.push_back(count)
                first = count
            self.words[count] = i
            count += i < n_tokens and self.tags[i] < self.n_tags
        self.words.resize(count)
        self.result.text.resize(self.last_size + self.last_size // 8)
        first = 0
        for count in ends:
            for i in range(self.parts.size()):
                self.write_part(&self.parts[i], first, count)
            self.result.n_sentences += 1
            first = count
        self.last_size = self.result.size
        return 0

    cdef int write_part(self, const Part* part, size_t first, size_t end) except -1 nogil:
        cdef const Step* steps = part.steps.const_data()
        cdef const char* values = self.values.data()
        cdef size_t word, i, token, choice, n_steps = part.steps.size()
        cdef size_t margin = self.longest_value + MAX_DIGITS + 2 * SLACK
        cdef char* out = &self.result.text[0] + self.result.size
        cdef char* limit = &self.result.text[0] + self.result.text.size()
        cdef Stretch value
        cdef Text text
        for word in range(first, end if part.is_rows else first + 1):
            token = self.words[word]
            for i in range(n_steps):
                choice, text = 0, Text(<const uint8_t*>values, 0)
                if steps[i].kind == WORD:
                    text = self.lines.tokens[token]
                elif steps[i].kind == TAG:
                    choice = self.tags[token]
                elif steps[i].kind > INDEX:
                    choice = self.read(steps[i].kind, word, end, &text)
                if self.escapes and text.size:
                    text = self.escaped_form(text)
                if <size_t>(limit - out) < text.size + margin:
                    self.result.size = out - &self.result.text[0]
                    self.result.text.resize(2 * self.result.size + text.size + margin)
                    out = &self.result.text[0] + self.result.size
                    limit = &self.result.text[0] + self.result.text.size()
                if steps[i].kind == INDEX:
                    out += put_number(out, word - first + 1)
                elif steps[i].kind == NUMBER:
                    self.result.blanks.push_back(
                        Blank(out - &self.result.text[0], self.result.n_sentences)
                    )
                elif steps[i].kind < TAG:
                    out = put(out, <const char*>text.data, text.size)
                value = steps[i].values[choice]
                out = put(out, values + value.start, value.size)
        self.result.size = out - &self.result.text[0] - part.between
        return 0

    cdef inline size_t read(self, int kind, size_t word, size_t end, Text* text) noexcept nogil:
        """Return which value a word has; or 0, and set its `text`."""
        cdef size_t token = self.words[word]
        cdef Text own = self.lines.tokens[token]
        cdef const uint8_t* after = own.data + own.size
        cdef const uint8_t* following = NULL
        if kind == POS:
            return self.pos[token] if self.analyser is None else self.analyser.tokens[token].pos
        if kind == FEATURES:
            return self.analyser.tokens[token].bundle
        if kind == LEMMA:
            text.data = <const uint8_t*>self.analyser.analyser.lemma(
                &self.analyser.tokens[token], &text.size
            )
            if not text.size:
                text[0] = own
            else:
                self.lemma.assign(<const char*>text.data, text.size).append(<size_t>SLACK, <char>0)
                text.data = <const uint8_t*>self.lemma.data()
            return 0
        if word + 1 < (self.words.size() if kind == SPACE else end):
            following = self.lines.tokens[self.words[word + 1]].data
        if kind == GAP:
            text[0] = Text(after, following - after if following != NULL else 0)
            return 0
        return following != after and (kind == SPACE or following != NULL)

    cdef Text escaped_form(self, Text text) except * nogil:
        """It is good until the next call."""
        cdef bint doubt = False
        cdef size_t i
        for i in range(text.size):
            doubt |= is_doubtful[text.data[i]]
        if not doubt:
            return text
        cdef uint64_t code = hash_text(text)
        if self.escaped_places.get(code) < 0:
            with gil:
                self.learn_escape(text, code)
        cdef Stretch found = self.escaped[self.escaped_places.get(code)]
        return Text(<const uint8_t*>self.escaped_text.data() + found.start, found.size)

    cdef int learn_escape(self, Text text, uint64_t code) except -1:
        cdef string form = self.escape((<const char*>text.data)[:text.size].decode()).encode()
        if self.escaped_text.size() > <size_t>MAX_ESCAPED_BYTES:
            self.escaped_places.keep_below(0)
            self.escaped.clear()
            self.escaped_text.clear()
        self.escaped.push_back(Stretch(self.escaped_text.size(), form.size()))
        self.escaped_text.append(form).append(<size_t>SLACK, <char>0)
        return self.escaped_places.put(code, self.escaped.size() - 1)
