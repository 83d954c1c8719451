# distutils: language = c++
"""What the tokenizer and the sentence splitter know of one token, by the lists in hindi/."""

cimport cython
from cython.operator cimport dereference
from libc.string cimport memcmp, memset
from libcpp.unordered_map cimport unordered_map

from ._bytes cimport *
from ._characters cimport *
from ._folding cimport Folder, Points, read_points

from ..hindi import _abbreviations, _characters, _clause_edges, _numbers, _visarga
from ._spelling import FOLDER

cdef extern from "Python.h":
    int Py_UNICODE_TODECIMAL(Py_UCS4 character) noexcept nogil

cdef enum:
    # A longer token is in no list. It is not folded, which could take quadratic time.
    MAX_LISTED_LENGTH = 64
    MAX_SPELT_LETTERS = 8
    # Nobody numbers a list or a section past this, and a year must not count.
    MAX_NUMBERING_DIGITS = 3

ctypedef unordered_map[uint64_t, uint32_t] Table


cdef struct Joint:
    Points stem, rest
    bint is_late


cdef Folder folder = FOLDER
cdef uint32_t HALANT = ord(_characters.HALANT), ANUSVARA = ord(_characters.ANUSVARA)
cdef Table folded_words, exact_words, everyday_pairs
cdef vector[Joint] visarga_joints
cdef size_t longest_exact = 0, longest_letter_name = max(map(len, _abbreviations.LETTER_NAMES))


cdef inline uint64_t extend(uint64_t state, uint64_t value) noexcept nogil:
    state = (state + value + 1) * 0x9E3779B97F4A7C15ULL
    return state ^ (state >> 32)


cdef inline uint64_t hash_points(const uint32_t* points, size_t length) noexcept nogil:
    cdef uint64_t state = 0
    cdef size_t i
    for i in range(length):
        state = extend(state, points[i])
    return state


cdef inline uint64_t hash_pair(uint64_t first, uint64_t second) noexcept nogil:
    return extend(extend(0, first), second)


cdef inline uint32_t look_up(Table& table, uint64_t key) noexcept nogil:
    found = table.find(key)
    return 0 if found == table.end() else dereference(found).second


cdef uint32_t exact_lists(const Char* chars, size_t length) noexcept nogil:
    cdef uint64_t state = 0
    cdef size_t i
    if length > longest_exact:
        return 0
    for i in range(length):
        state = extend(state, chars[i].point)
    return look_up(exact_words, state)


cdef bint is_everyday_pair(const Word& before, const Word& word) noexcept nogil:
    """Whether the word before shows that this one is no initial, as in चाय पी."""
    return look_up(everyday_pairs, hash_pair(before.key, word.key))


cdef bint spells_letters(const Points& key) noexcept nogil:
    # The fewest names of letters that spell the key up to each place.
    cdef uint8_t fewest[MAX_LISTED_LENGTH + 1]
    cdef size_t start, end, length = key.size()
    cdef uint64_t state
    if not 0 < length <= MAX_LISTED_LENGTH:
        return False
    memset(fewest, MAX_SPELT_LETTERS + 1, length + 1)
    fewest[0] = 0
    for start in range(length):
        if fewest[start] >= MAX_SPELT_LETTERS:
            continue
        state = 0
        for end in range(start, min(start + longest_letter_name, length)):
            state = extend(state, key[end])
            if fewest[start] < fewest[end + 1] and look_up(folded_words, state) & LETTER_NAME:
                fewest[end + 1] = fewest[start] + 1
    return fewest[length] <= MAX_SPELT_LETTERS


cdef bint is_syllable(const Points& key, bint only_short) noexcept nogil:
    """A vowel, or up to three joined consonants and maybe a vowel sign; then maybe a nasal."""
    cdef size_t at = 0, end = key.size()
    if end and key[end - 1] == ANUSVARA and not only_short:
        end -= 1
    if not end:
        return False
    cdef uint32_t last = classes_of(key[end - 1])
    if last & (VOWEL | VOWEL_SIGN):
        if only_short and not last & SHORT_VOWEL:
            return False
        if last & VOWEL:
            return end == 1
        end -= 1
    while at < 4 and at + 2 < end and classes_of(key[at]) & CONSONANT and key[at + 1] == HALANT:
        at += 2
    return at + 1 == end and classes_of(key[at]) & CONSONANT != 0


cdef void read_endings(const Points& key, Word* word) noexcept nogil:
    cdef size_t length, stem
    cdef uint32_t lists
    word.ends_clause = word.lists & FINITE_VERB
    word.ends_in_visarga = word.lists & VISARGA_STEM
    for length in range(1, min(longest_exact, key.size()) + 1):
        stem = key.size() - length
        lists = look_up(exact_words, hash_points(&key[stem], length))
        if lists & ADVERB_ENDING:
            word.ends_in_visarga = True
        if stem and lists & FINITE_ENDING:
            word.ends_clause = True
        if stem and lists & CLAUSE_ENDING and classes_of(key[stem - 1]) & DEVANAGARI:
            word.may_end_clause = True


cdef void read_abbreviation(const Points& key, Word* word) noexcept nogil:
    word.spells_letters = spells_letters(key)
    word.is_syllable = is_syllable(key, False)
    cdef bint is_rare = word.is_syllable and not word.lists & (ONE_SYLLABLE_WORD | WORD_TOO)
    if word.lists & WORD_TOO:
        word.always_keeps_dot = False
    elif word.lists & (TITLE | SHORT_FORM | LETTER_NAME):
        word.always_keeps_dot = True
    elif word.is_ascii:
        word.always_keeps_dot = word.length == 1 and word.first_classes & ASCII_UPPER != 0
    else:
        # Hindi words end in a long vowel, so one short syllable (उ., प्र.) is hardly ever a word.
        word.always_keeps_dot = is_rare and is_syllable(key, True)
    word.is_no_word = word.lists & DEGREE != 0 or word.always_keeps_dot or is_rare
    word.may_keep_dot = word.lists & WORD_TOO != 0 or word.is_no_word and not word.always_keeps_dot


cdef bint is_section_number(const Char* chars, size_t length) noexcept nogil:
    cdef size_t digits, at = 0
    while True:
        digits = run_length(chars + at, DECIMAL)
        if not 0 < digits <= MAX_NUMBERING_DIGITS:
            return False
        if chars[at + digits].point != c".":
            return at > 0 and at + digits == length
        at += digits + 1


cdef void read_shape(const Char* chars, size_t length, Word* word) noexcept nogil:
    cdef size_t i, lower_roman = 0, upper_roman = 0
    cdef uint32_t classes = 0, points = 0
    for i in range(length):
        classes |= chars[i].classes
        points |= chars[i].point
        lower_roman += <Py_UCS4>chars[i].point in u"ivx"
        upper_roman += <Py_UCS4>chars[i].point in u"IVX"
    word.length = length
    word.first, word.first_classes = chars.point, chars.classes
    word.last, word.last_classes = (chars + length - 1).point, (chars + length - 1).classes
    word.is_ascii = points < 0x80
    word.is_digits = length > 0 and run_length(chars, DIGIT) == length
    word.is_lower_case = chars.classes & ASCII_LOWER != 0 and not classes & ASCII_UPPER
    word.is_letter_for_danda = exact_lists(chars, length) & LETTER_FOR_DANDA
    word.is_small_numeral = (
        word.is_lower_case if length == 1
        else 2 <= length <= 4 and (lower_roman == length or upper_roman == length)
    )
    word.is_section_number = is_section_number(chars, length)
    word.number = -1
    if 0 < length <= MAX_NUMBERING_DIGITS and run_length(chars, DECIMAL) == length:
        word.number = 0
        for i in range(length):
            word.number = 10 * word.number + Py_UNICODE_TODECIMAL(<Py_UCS4>chars[i].point)


cdef int whitespace_kind(const Char* chars, size_t length) noexcept nogil:
    cdef size_t i, breaks = 0
    for i in range(length):
        if <Py_UCS4>chars[i].point in u"\f\u2029":
            return BLANK_LINE
        if <Py_UCS4>chars[i].point in u"\n\r\v\x85\u2028":
            breaks += chars[i].point != c"\r" or chars[i + 1].point != c"\n"
    if not breaks:
        return SPACE
    return LINE_BREAK if breaks == 1 else BLANK_LINE


cdef int shown_kind(const Char* chars, size_t length) noexcept nogil:
    cdef size_t dots = 0, last = length - 1
    while <Py_UCS4>chars[dots].point in u".…":
        dots += 1
    if dots == length:
        return DOT if length == 1 and chars.point == c"." else ELLIPSIS
    if chars.classes & ALPHABETIC and exact_lists(chars, length) & LETTER_FOR_DANDA:
        return LETTER_DANDA
    while last and chars[last].point == 0xFE0F:
        last -= 1
    cdef int kind = chars[last].classes >> KIND_SHIFT
    # Other tokenizers leave a danda on its word: है|
    if kind == DANDA:
        return kind
    if kind != QUESTION and kind != BULLET and emoji_length(chars) == length:
        return SMILEY
    if chars.classes & DIGIT:
        return NUMBER if run_length(chars, DIGIT) == length else WORD
    if chars.classes & ALPHABETIC:
        return LATIN if chars.point < 0x80 else WORD
    if kind:
        return kind
    return WORD if length > 1 and <Py_UCS4>chars.point in u"#@" else SYMBOL


@cython.final
cdef class WordReader:
    """Room to work in and the words last read, for one thread."""

    cdef int fold(self, const Char* chars, size_t length) except -1 nogil:
        """Set `key` to the spelling under which the lists hold these characters."""
        cdef size_t i
        self.key.resize(length if length <= MAX_LISTED_LENGTH else 0)
        for i in range(self.key.size()):
            self.key[i] = chars[i].point
        folder.fold_points(self.key, self.spare)
        for i in range(self.key.size()):
            if c"A" <= self.key[i] <= c"Z":
                self.key[i] |= 0x20
        return 0

    cdef Word describe(self, Text text) noexcept nogil:
        cdef uint64_t hashed = hash_text(text)
        cdef Word* word = &self.recent[hashed % RECENT_WORDS]
        cdef size_t length
        if word.hash == hashed:
            return word[0]
        cdef const Char* chars = decode(text, self.room, &length)
        self.fold(chars, length)
        memset(word, 0, sizeof(Word))
        word.hash = hashed
        word.key = hash_points(self.key.data(), self.key.size())
        word.lists = look_up(folded_words, word.key)
        read_shape(chars, length, word)
        read_endings(self.key, word)
        read_abbreviation(self.key, word)
        return word[0]

    cdef int kind(self, Text text) except -1 nogil:
        """The kind of any tokenizer's token."""
        cdef size_t length, start = 0, end
        cdef uint32_t unseen = WHITESPACE
        cdef Char* chars = decode(text, self.room, &length)
        if length and run_length(chars, LETTER | SIGN) == length:
            return WORD
        end = length
        for _ in range(2):
            while start < end and chars[start].classes & unseen:
                start += 1
            while start < end and chars[end - 1].classes & unseen:
                end -= 1
            unseen = INVISIBLE | JOINER
        if start == end:
            return whitespace_kind(chars, length)
        chars[end] = chars[length]
        return shown_kind(chars + start, end - start)

    cdef int has_inner_visarga(self, Text stem, const Char* rest) except -1 nogil:
        """Whether the stem, a colon and the rest are one word."""
        cdef size_t length, i, matched, size
        cdef const Joint* joint
        cdef const Char* chars = decode(stem, self.room, &length)
        self.fold(chars, length)
        length = self.key.size()
        for i in range(visarga_joints.size()):
            joint = &visarga_joints[i]
            size, matched = joint.stem.size(), 0
            if size != length and not (joint.is_late and size < length):
                continue
            while matched < joint.rest.size() and rest[matched].point == joint.rest[matched]:
                matched += 1
            if matched == joint.rest.size():
                if not memcmp(&self.key[length - size], &joint.stem[0], size * sizeof(uint32_t)):
                    return True
        return False


cdef uint64_t hash_word(str word) except? 0:
    cdef Points points
    read_points(word, points)
    return hash_points(points.data(), points.size())


cdef uint64_t key_of(str word) except? 0:
    return hash_word(folder.fold(word).lower())


cdef int read_lists() except -1:
    global longest_exact
    cdef Joint joint
    cdef uint64_t key
    cdef uint32_t bit
    for bit, words in (
        (LETTER_NAME, _abbreviations.LETTER_NAMES),
        (TITLE, _abbreviations.TITLES),
        (SHORT_FORM, _abbreviations.SHORT_FORMS),
        (DEGREE, _abbreviations.DEGREES),
        (INITIAL_TOO, _abbreviations.INITIALS_TOO),
        (MOSTLY_WORD, _abbreviations.MOSTLY_WORDS),
        (BEFORE_NUMBER, _abbreviations.BEFORE_NUMBER),
        (AFTER_NUMBER, _abbreviations.AFTER_NUMBER),
        (BEFORE_RANK, _abbreviations.BEFORE_RANK),
        (RANK, _abbreviations.RANKS),
        (WORD_TOO, _abbreviations.WORDS_TOO),
        (ONE_SYLLABLE_WORD, _abbreviations.ONE_SYLLABLE_WORDS),
        (LAST_PART, _abbreviations.LAST_PARTS),
        (NEVER_PART, _abbreviations.NEVER_PARTS),
        (SPELT_DOMAIN, _abbreviations.SPELT_DOMAINS),
        (CLAUSE_OPENER, _clause_edges.CLAUSE_OPENERS),
        (POSTPOSITION, _clause_edges.BOUND_POSTPOSITIONS),
        (POSTPOSITION_LIKE_VERB, _clause_edges.POSTPOSITIONS_LIKE_VERBS),
        (COMPLEMENTIZER, _clause_edges.COMPLEMENTIZERS),
        (QUOTE_CONTINUER, _clause_edges.QUOTE_CONTINUERS),
        (PHRASE_CONTINUER, _clause_edges.PHRASE_CONTINUERS),
        (SPEECH_VERB, _clause_edges.SPEECH_VERBS),
        (WORK_NOUN, _clause_edges.WORK_NOUNS),
        (NUMBERED_NOUN, _clause_edges.NUMBERED_NOUNS),
        (ENGLISH_AFTER_I, _clause_edges.ENGLISH_AFTER_I),
        (FINITE_VERB, _clause_edges.FINITE_VERBS),
        (LINE_ENDER, _clause_edges.LINE_ENDERS),
        (LINE_CONTINUER, _clause_edges.LINE_CONTINUERS),
        (SUBORDINATOR, _clause_edges.SUBORDINATORS),
        (VISARGA_STEM, _visarga.VISARGA_STEMS),
        (NUMBER_SUFFIX, _numbers.NUMBER_SUFFIXES),
    ):
        for word in words:
            key = key_of(word)
            folded_words[key] = look_up(folded_words, key) | bit
    for bit, words in (
        (FINITE_ENDING, _clause_edges.FINITE_ENDINGS),
        (CLAUSE_ENDING, _clause_edges.CLAUSE_ENDINGS),
        (ADVERB_ENDING, _visarga.ADVERB_ENDINGS),
        (LETTER_FOR_DANDA, _characters.LETTERS_FOR_DANDA),
        (ADDRESS_ENDING, _characters.ADDRESS_ENDINGS),
        (CURRENCY_CODE, _numbers.CURRENCY_CODES),
    ):
        for word in words:
            key = hash_word(word)
            exact_words[key] = look_up(exact_words, key) | bit
            longest_exact = max(longest_exact, <size_t>len(word))
    for word, words in _abbreviations.WORD_AFTER.items():
        for before in words:
            everyday_pairs[hash_pair(key_of(before), key_of(word))] = True
    for is_late, stems in enumerate((_visarga.INNER_VISARGA, _visarga.LATE_VISARGA)):
        joint.is_late = is_late
        for stem, rests in stems.items():
            read_points(folder.fold(stem), joint.stem)
            for rest in rests:
                read_points(rest, joint.rest)
                visarga_joints.push_back(joint)
    return 0


read_lists()
