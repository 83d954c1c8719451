# distutils: language = c++
"""Cuts UTF-8 into tokens, as the Hindi Dependency Treebank does.

A chunk is the text between two runs of whitespace. Most are one Devanagari word, and are never
decoded. Any other is cut into pieces, and the rules here join those that belong together.
"""

cimport cython
from cython.operator cimport dereference

from ._bytes cimport *
from ._characters cimport *
from ._dots cimport ends_abbreviation, is_abbreviation_part, joins_parts, keeps_dot
from ._pieces cimport HINDI_PIECE, LATIN_PIECE, NUMBER_PIECE, OTHER_PIECE, find_pieces
from ._words cimport NUMBER_SUFFIX, POSTPOSITION, SPELT_DOMAIN

from ..hindi import _abbreviations, _characters

cdef enum:
    # No abbreviation has more parts; the bound keeps the look ahead short.
    MAX_PARTS = 12
    # Empty pieces after the last, so that a rule may look ahead.
    PADDING = 2
    # How far from a doubtful dot a word is sought, in tokens.
    MAX_GAP = 3

cdef uint32_t ABBREVIATION_SIGN = ord(_abbreviations.ABBREVIATION_SIGN)

# Devanagari is E0 A4 xx and E0 A5 xx. By the last two bytes: whether it is a letter or a sign.
cdef uint8_t[2][256] is_plain
for _, second, third in map(str.encode, _characters.LETTERS + _characters.SIGNS):
    is_plain[second & 1][third] = True


cdef inline size_t plain_end(Text text, size_t at) noexcept nogil:
    while (at + 3 <= text.size and text.data[at] == 0xE0 and text.data[at + 1] & 0xFE == 0xA4
           and is_plain[text.data[at + 1] & 1][text.data[at + 2]]):
        at += 3
    return at


cdef inline size_t run_end(Text text, size_t at, uint32_t classes, bint wanted) noexcept nogil:
    """The end of the characters that have one of these classes, or that have none."""
    cdef uint32_t point
    cdef size_t size
    while at < text.size:
        size = read_point(text.data + at, text.size - at, &point)
        if (classes_of(point) & classes != 0) != wanted:
            break
        at += size
    return at


cdef inline int lone_mark_kind(Text text, size_t start, size_t end) noexcept nogil:
    """The kind of the danda, comma or question mark that fills these bytes, or 0."""
    cdef uint32_t point
    if start == end or start + read_point(text.data + start, end - start, &point) != end:
        return 0
    cdef int kind = classes_of(point) >> KIND_SHIFT
    return kind if kind in (DANDA, COMMA, QUESTION) else 0


cdef inline uint32_t only_point(const Piece& piece) noexcept nogil:
    return piece.chars.point if piece.length == 1 else 0


cdef inline bint is_abbreviation_mark(const Piece& piece) noexcept nogil:
    return piece.length == 1 and piece.chars.classes & ABBREVIATION_MARK != 0


cdef inline bint is_dot(Text text) noexcept nogil:
    return text.size == 1 and text.data[0] == c"."


cdef inline bint spells_code(const Word& word) noexcept nogil:
    # के is the letter K too.
    return word.spells_letters and not word.lists & POSTPOSITION


@cython.final
cdef class Tokenizer:
    """Holds its result and its room to work in, so each thread needs its own.

    `special_cases` maps a string with no whitespace to the tokens that spell it.
    """

    def __cinit__(self, special_cases=None):
        cdef vector[Token] tokens
        cdef int32_t number = 0
        cdef size_t size
        self.reader = WordReader()
        for case, words in (special_cases or {}).items():
            if not all(words) or "".join(words) != case or not case:
                raise ValueError(f'the tokens of the special case "{case}" do not spell it')
            tokens.clear()
            size = 0
            for word in words:
                tokens.push_back(Token(size, size + len(word.encode()), number, 0, False))
                size = tokens.back().end
                number += 1
            self.cases[hash_text(text_of(case.encode()))] = tokens
            self.is_case_size.resize(max(self.is_case_size.size(), size + 1))
            self.is_case_size[size] = True

    cdef int cut(self, Text text) except -1 nogil:
        """Fill `tokens`. With their spaces they cover the text, whatever its bytes."""
        cdef size_t start, plain, first, at = 0
        cdef int kind
        self.text = text.data
        self.tokens.clear()
        self.open_dots.clear()
        while at < text.size:
            start, first = at, self.tokens.size()
            at = plain = plain_end(text, start)
            if at < text.size and text.data[at] != c" ":
                at = run_end(text, at, WHITESPACE, False)
            if at == start:
                at = run_end(text, at, WHITESPACE, True)
                self.tokens.push_back(Token(start, at, -1, 0, False))
                continue
            kind = lone_mark_kind(text, plain, at)
            if at == plain or kind:
                if plain > start:
                    self.tokens.push_back(Token(start, plain, -1, WORD, False))
                if kind:
                    self.tokens.push_back(Token(plain, at, -1, kind, False))
            else:
                self.cut_chunk(start, at)
            if not self.cases.empty():
                self.apply_cases(first)
            if self.tokens.size() > first + 1:
                self.find_open_dots(first)
            # As in spaCy, a first plain space belongs to the word before; the rest is one token.
            if at < text.size and text.data[at] == c" ":
                self.tokens.back().has_space = True
                at += 1
        if not self.open_dots.empty():
            self.settle_dots()
        return 0

    cdef int cut_chunk(self, size_t start, size_t end) except -1 nogil:
        cdef size_t length, count, last, first = 0
        self.chunk = Text(self.text + start, end - start)
        cdef const Char* chars = decode(self.chunk, self.room, &length)
        find_pieces(chars, length, self.pieces)
        count = self.pieces.size()
        self.pieces.resize(count + PADDING, Piece(chars + length, 0, OTHER_PIECE))
        while first < count:
            last = first + 1
            while self.joins_in_code(last - 1):
                last += 1
            last = max(last, self.abbreviation_end(first), <size_t>self.visarga_word_end(first))
            self.tokens.push_back(Token(
                start + self.pieces[first].chars.offset, start + self.pieces[last].chars.offset,
                -1, 0, False,
            ))
            first = last
        return 0

    cdef Text piece_text(self, size_t index) noexcept nogil:
        cdef const Char* chars = self.pieces[index].chars
        cdef size_t end = chars[self.pieces[index].length].offset
        return Text(self.chunk.data + chars.offset, end - chars.offset)

    cdef Word piece_word(self, size_t index) noexcept nogil:
        return self.reader.describe(self.piece_text(index))

    cdef size_t abbreviation_end(self, size_t start) noexcept nogil:
        """The end of the abbreviation that begins at this piece, or of that one piece."""
        cdef const Piece* pieces = self.pieces.data()
        cdef uint32_t mark = only_point(pieces[start + 1])
        if not is_abbreviation_mark(pieces[start + 1]):
            return start + 1
        if not (pieces[start].kind == HINDI_PIECE
                or pieces[start].kind == LATIN_PIECE and mark == c"."):
            return start + 1
        cdef Word parts[MAX_PARTS]
        cdef size_t count = 0, end = start
        while count < MAX_PARTS and pieces[end].kind == pieces[start].kind:
            parts[count] = self.piece_word(end)
            if not is_abbreviation_part(parts[count]):
                break
            if not is_abbreviation_mark(pieces[end + 1]):
                # The last dot is often left out: बी.ए, B.Tech.
                if ends_abbreviation(parts[count - 1], parts[count]):
                    count, end = count + 1, end + 1
                break
            count, end = count + 1, end + 2
        if count > 1 and joins_parts(parts, count):
            return end
        if mark == c"." and self.piece_word(start + 2).lists & SPELT_DOMAIN:
            return start + 3
        if mark == ABBREVIATION_SIGN or parts[0].always_keeps_dot:
            return start + 2
        return start + 1 + (mark != c"." and (parts[0].may_keep_dot or parts[0].spells_letters))

    cdef Py_ssize_t visarga_word_end(self, size_t start) except -1 nogil:
        """The end of the word at this piece, with a colon that stands for its visarga."""
        if self.pieces[start].kind != HINDI_PIECE or only_point(self.pieces[start + 1]) != c":":
            return start + 1
        if self.pieces[start + 2].kind == HINDI_PIECE:
            if self.reader.has_inner_visarga(self.piece_text(start), self.pieces[start + 2].chars):
                return start + 3
        return start + 1 + self.piece_word(start).ends_in_visarga

    cdef bint joins_in_code(self, size_t left) noexcept nogil:
        """Whether digits and letters make one word: 21वीं, 5G, बी4यू, but not 10बजे."""
        cdef const Piece* pair = &self.pieces[left]
        cdef Word word
        if pair[0].kind == HINDI_PIECE and pair[1].kind == NUMBER_PIECE:
            return self.piece_word(left + 1).is_digits and spells_code(self.piece_word(left))
        if pair[0].kind == NUMBER_PIECE and pair[1].kind == HINDI_PIECE:
            word = self.piece_word(left + 1)
            return word.lists & NUMBER_SUFFIX != 0 or spells_code(word)
        if pair[0].kind == NUMBER_PIECE and pair[1].kind == LATIN_PIECE:
            return not self.piece_word(left + 1).is_letter_for_danda
        return False

    cdef vector[Token]* find_case(self, size_t start, size_t end) noexcept nogil:
        cdef size_t size = end - start
        if size >= self.is_case_size.size() or not self.is_case_size[size]:
            return NULL
        found = self.cases.find(hash_text(Text(self.text + start, size)))
        if found == self.cases.end() or dereference(found).second.back().end != size:
            return NULL
        return &dereference(found).second

    cdef int apply_cases(self, size_t first) except -1 nogil:
        """From this token on, replace each longest row of tokens that spells a special case."""
        cdef size_t i, offset, end, start = 0
        cdef Token token
        cdef vector[Token]* case
        cdef vector[Token]* longest
        self.row.assign(self.tokens.begin() + first, self.tokens.end())
        self.tokens.resize(first)
        while start < self.row.size():
            offset, end = self.row[start].start, start + 1
            longest = NULL
            for i in range(start, self.row.size()):
                if self.row[i].end - offset >= self.is_case_size.size():
                    break
                case = self.find_case(offset, self.row[i].end)
                if case != NULL:
                    longest, end = case, i + 1
            if longest == NULL:
                self.tokens.push_back(self.row[start])
            else:
                for i in range(longest.size()):
                    token = longest[0][i]
                    token.start += offset
                    token.end += offset
                    self.tokens.push_back(token)
            start = end
        return 0

    cdef int find_open_dots(self, size_t first) except -1 nogil:
        """Note the dots of this chunk that only the tokens beside them can settle."""
        cdef size_t i
        for i in range(first + 1, self.tokens.size()):
            if (is_dot(self.token_text(i))
                    and self.reader.describe(self.token_text(i - 1)).may_keep_dot
                    and self.find_case(self.tokens[i - 1].start, self.tokens[i].end) == NULL):
                self.open_dots.push_back(i)
        return 0

    cdef Text nearest_word(self, Py_ssize_t index, Py_ssize_t step) noexcept nogil:
        """The first token that shows, or empty text if a blank line comes first."""
        cdef Text text
        cdef size_t i, breaks
        for _ in range(MAX_GAP):
            if not 0 <= index < <Py_ssize_t>self.tokens.size():
                break
            text = self.token_text(index)
            if run_end(text, 0, WHITESPACE | INVISIBLE, True) < text.size:
                return text
            breaks = 0
            for i in range(text.size):
                breaks += text.data[i] == c"\n"
            if breaks > 1:
                break
            index += step
        return Text(self.text, 0)

    cdef int settle_dots(self) except -1 nogil:
        """Join each open dot to its word where the neighbours show an abbreviation."""
        cdef size_t i, kept = 0, settled = 0, count = self.tokens.size()
        cdef Text after
        for i in range(count):
            if settled < self.open_dots.size() and self.open_dots[settled] == i:
                settled += 1
                after = self.nearest_word(i + 1, 1)
                if (i + 2 < count and is_dot(self.token_text(i + 2))
                        and self.reader.describe(after).may_keep_dot):
                    self.dotted.assign(<const char*>after.data, after.size)
                    self.dotted.push_back(c".")
                    after = Text(<const uint8_t*>self.dotted.data(), self.dotted.size())
                if keeps_dot(self.reader, self.token_text(kept - 1),
                             self.nearest_word(<Py_ssize_t>kept - 2, -1), after):
                    self.tokens[kept - 1] = Token(
                        self.tokens[kept - 1].start, self.tokens[i].end, -1, 0,
                        self.tokens[i].has_space,
                    )
                    continue
            self.tokens[kept] = self.tokens[i]
            kept += 1
        self.tokens.resize(kept)
        return 0
