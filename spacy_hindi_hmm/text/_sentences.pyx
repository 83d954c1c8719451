# distutils: language = c++
"""Finds where sentences begin, from the kind of each token."""

from libc.stdint cimport uint32_t
from libc.string cimport memset

from ._bytes cimport *
from ._characters cimport *
from ._words cimport *

# Sets of kinds, as bits.
cdef enum:
    WORDS = 1 << WORD | 1 << LATIN
    SURE_STOPS = 1 << DANDA | 1 << QUESTION | 1 << DOT | 1 << LETTER_DANDA
    STOPS = SURE_STOPS | 1 << ELLIPSIS
    QUOTES = 1 << OPEN_QUOTE | 1 << CLOSE_QUOTE | 1 << DOUBLE_QUOTE | 1 << SINGLE_QUOTE
    BREAKS = 1 << LINE_BREAK | 1 << BLANK_LINE
    GAPS = 1 << SPACE | 1 << LINE_BREAK

cdef enum:
    # EDGE stands this often on either side of the kinds, and ends every walk.
    PADDING = 4
    # How far back a bracket or quote is sought, and how far ahead a list's second item.
    MAX_ASIDE_TOKENS = 50
    # "“कब आओगे?” राम ने धीरे से पूछा।": the clause that names the speaker is short.
    MAX_SPEAKER_CLAUSE = 6
    # Tokens in a line that may have been wrapped, and characters in a word that may be shortened.
    MIN_WRAPPED_LINE = 9
    MAX_SHORT_FORM = 7
    SURELY_SHORT = 3


cdef class SentenceSplitter:
    """The caller fills the kinds that `prepare` returns, and calls `split`. For one thread."""

    def __cinit__(self):
        self.reader = WordReader()

    cdef Word word(self, Py_ssize_t index) noexcept nogil:
        return self.reader.describe(Text(NULL, 0))

    cdef bint has_space(self, Py_ssize_t index) noexcept nogil:
        return True

    cdef uint8_t* prepare(self, Py_ssize_t count) except NULL nogil:
        if self.room.size() < <size_t>count + 2 * PADDING:
            self.room.resize(count + 2 * PADDING)
        self.count = count
        self.kinds = self.room.data() + PADDING
        memset(self.kinds + count, EDGE, PADDING)
        return self.kinds

    cdef int split(self) except -1 nogil:
        cdef Py_ssize_t mark, end
        self.starts.clear()
        if not self.count:
            return 0
        self.start = self.paragraph = 0
        self.next_list_number = 1
        self.quotes_counted[0] = self.quotes_counted[1] = -1
        self.starts.push_back(0)
        merge_runs(self.kinds, self.count)
        end = first_word(self, 0) + 1
        while True:
            mark = find(self.kinds, STOPS | BREAKS, end, self.count)
            if mark < 0:
                return 0
            if not ends_sentence(self, mark, &end) or end == self.count:
                continue
            self.start = end
            end = first_word(self, end) + 1
            # Marks left over at the end of a line are no sentence.
            if end <= self.count or find(self.kinds, BREAKS, mark, self.start) >= 0:
                self.starts.push_back(self.start)


cdef inline bint among(uint8_t kind, uint32_t kinds) noexcept nogil:
    return kinds >> kind & 1


cdef inline Py_ssize_t find(
    const uint8_t* kinds, uint32_t wanted, Py_ssize_t start, Py_ssize_t end
) noexcept nogil:
    while start < end and not among(kinds[start], wanted):
        start += 1
    return start if start < end else -1


cdef inline Py_ssize_t skip(
    const uint8_t* kinds, uint32_t skipped, Py_ssize_t index, Py_ssize_t step
) noexcept nogil:
    """The nearest token in this direction that is of no such kind."""
    index += step
    while among(kinds[index], skipped):
        index += step
    return index


cdef void merge_runs(uint8_t* kinds, Py_ssize_t count) noexcept nogil:
    """Read two line breaks as a blank line, and dots with spaces between as an ellipsis."""
    cdef Py_ssize_t i = find(kinds, 1 << DOT | 1 << LINE_BREAK, 0, count), end
    while i >= 0:
        end = i + 1
        if kinds[i] == DOT and kinds[end] == DOT:
            end = skip(kinds, 1 << DOT, i, 1)
            memset(kinds + i, ELLIPSIS, end - i)
        elif kinds[i] == LINE_BREAK and kinds[skip(kinds, 1 << SPACE, i, 1)] == LINE_BREAK:
            kinds[i] = BLANK_LINE
        i = find(kinds, 1 << DOT | 1 << LINE_BREAK, end, count)


cdef Py_ssize_t first_word(SentenceSplitter text, Py_ssize_t index) noexcept nogil:
    """Marks before the first word ("॥ श्री ॥") end nothing, unless they fill a paragraph."""
    cdef const uint8_t* kinds = text.kinds
    while index < text.count and not among(kinds[index], WORDS | 1 << NUMBER | 1 << SMILEY):
        if not among(kinds[index], GAPS | BREAKS):
            if kinds[skip(kinds, GAPS, index, 1)] == BLANK_LINE:
                break
        index += 1
    return index


cdef inline Word word_at(SentenceSplitter text, Py_ssize_t index) noexcept nogil:
    if text.kinds[index] == EDGE:
        return SentenceSplitter.word(text, index)
    return text.word(index)


cdef inline Word word_before(SentenceSplitter text, Py_ssize_t index) noexcept nogil:
    return word_at(text, skip(text.kinds, 1 << SPACE, index, -1))


cdef inline bint is_postposition(SentenceSplitter text, Py_ssize_t index) noexcept nogil:
    return text.kinds[index] == WORD and text.word(index).lists & POSTPOSITION != 0


cdef inline Py_ssize_t aside_start(SentenceSplitter text, Py_ssize_t mark) noexcept nogil:
    return max(text.start, mark - <Py_ssize_t>MAX_ASIDE_TOKENS)


cdef Py_ssize_t find_opener(SentenceSplitter text, uint32_t wanted, Py_ssize_t mark) noexcept nogil:
    """The nearest such token before the mark, or -1 if it begins the sentence or is far away."""
    cdef Py_ssize_t index = mark - 1, first = max(aside_start(text, mark), text.start + 1)
    while index >= first and not among(text.kinds[index], wanted):
        index -= 1
    return index if index >= first else -1


cdef inline bint is_footnote(const uint8_t* kinds) noexcept nogil:
    return kinds[0] == OPENER and kinds[1] == NUMBER and kinds[2] == CLOSER


cdef bint ends_sentence(SentenceSplitter text, Py_ssize_t mark, Py_ssize_t* end) noexcept nogil:
    """Also set `end` to where the mark and all that stays with it ends."""
    cdef uint8_t kind = text.kinds[mark]
    end[0] = mark + 1
    if kind == DANDA and text.kinds[mark + 1] == WORD:
        return True
    if kind == LINE_BREAK:
        return begins_list_item(text, mark + 1) or text.ends_at_lines and ends_line(text, mark)
    if kind == DOT and not is_full_stop(text, mark):
        return False
    if kind == LETTER_DANDA and not is_danda(text, mark):
        return False
    end[0] = tail_end(text, mark)
    if find(text.kinds, 1 << BLANK_LINE, mark, end[0]) >= 0:
        text.paragraph = end[0]
        return True
    return end[0] == text.count or not goes_on(text, mark, end[0])


cdef bint ends_line(SentenceSplitter text, Py_ssize_t mark) noexcept nogil:
    """Whether this line break follows a finished clause, in text that is not hard-wrapped."""
    cdef const uint8_t* kinds = text.kinds
    cdef Py_ssize_t i, last = skip(kinds, 1 << SPACE | 1 << SMILEY, mark, -1)
    cdef Py_ssize_t following = skip(kinds, GAPS, mark, 1), first = aside_start(text, mark)
    if not among(kinds[last], WORDS) or not among(kinds[following], WORDS | 1 << NUMBER):
        return False
    cdef Word word = text.word(last), after = text.word(following)
    if after.ends_clause or after.lists & (POSTPOSITION | LINE_CONTINUER):
        return False
    if not (word.ends_clause or word.lists & LINE_ENDER or kinds[mark - 1] == SMILEY):
        return False
    # Wrapped prose has long lines, or breaks inside its clauses; and it has its marks.
    cdef Py_ssize_t stop = find(
        kinds, SURE_STOPS | 1 << BLANK_LINE, mark, min(mark + MAX_ASIDE_TOKENS, text.count)
    )
    if stop < 0 or kinds[stop] == BLANK_LINE:
        return True
    if mark - first >= MIN_WRAPPED_LINE or find(kinds, BREAKS, first, mark) >= 0:
        return False
    for i in range(first, last):
        if among(kinds[i], WORDS) and text.word(i).lists & SUBORDINATOR:
            return False
    return word.ends_clause or kinds[last] == LATIN or kinds[mark - 1] == SMILEY


cdef Py_ssize_t tail_end(SentenceSplitter text, Py_ssize_t mark) noexcept nogil:
    """The end of the further marks, closing quotes, emoji and whitespace after a mark."""
    cdef const uint8_t* kinds = text.kinds
    cdef Py_ssize_t end = mark
    cdef bint on_new_line = False
    cdef uint8_t kind
    while True:
        kind = kinds[end]
        if among(kind, BREAKS):
            on_new_line = True
        elif end == mark or kind == SPACE:
            pass
        elif on_new_line:
            if kind != CLOSER and (kind != CLOSE_QUOTE or not closes_quote(text, end)):
                return end
        elif among(kind, QUOTES):
            if not closes_quote(text, end):
                return end
        elif is_footnote(kinds + end) and text.word(end).length == 1:
            if text.word(end).first != c"[":
                return end
            end += 2
        elif kind == LETTER_DANDA:
            if kinds[end - 1] != LETTER_DANDA:
                return end
        elif kind == NUMBER:
            # The number of a verse: "॥ १ ॥".
            if kinds[end - 1] != DANDA or kinds[end + 1] != DANDA:
                return end
        elif not among(kind, STOPS | 1 << CLOSER | 1 << SMILEY):
            return end
        end += 1


cdef bint goes_on(SentenceSplitter text, Py_ssize_t mark, Py_ssize_t end) noexcept nogil:
    """Whether the sentence goes on after the marks from `mark` to `end`."""
    cdef const uint8_t* kinds = text.kinds
    cdef uint32_t tail = 0
    cdef bint has_footnote = False
    cdef Py_ssize_t i
    if kinds[end] == COMMA:
        return True
    for i in range(mark, end):
        tail |= 1 << kinds[i]
        has_footnote |= i + 3 <= end and is_footnote(kinds + i)
    if not tail & SURE_STOPS:
        return not among(LINE_BREAK, tail) and not ellipsis_ends_sentence(text, mark, end)
    if among(kinds[skip(kinds, GAPS | 1 << SMILEY, end, -1)], QUOTES | 1 << CLOSER):
        if not among(LINE_BREAK, tail) and not has_footnote:
            return is_embedded(text, mark, end)
    # "याहू! ने", or the dot of an abbreviation we do not know.
    return (not among(DANDA, tail) and is_postposition(text, end) and kinds[end + 1] != DOT
            and not word_before(text, mark).ends_clause)


cdef bint ellipsis_ends_sentence(
    SentenceSplitter text, Py_ssize_t mark, Py_ssize_t end
) noexcept nogil:
    return (word_before(text, mark).ends_clause and not is_postposition(text, end)
            and not text.word(end).lists & COMPLEMENTIZER)


cdef bint is_embedded(SentenceSplitter text, Py_ssize_t mark, Py_ssize_t end) noexcept nogil:
    """Whether the quotation or bracket that closes before `end` is in a longer sentence."""
    cdef const uint8_t* kinds = text.kinds
    cdef Py_ssize_t opener, stop = end
    if is_postposition(text, end):
        return kinds[end + 1] != DOT
    cdef uint32_t following = text.word(end).lists
    if following & QUOTE_CONTINUER:
        return True
    if kinds[mark] == QUESTION:
        if following & PHRASE_CONTINUER and is_phrase(text, mark):
            return True
        if among(kinds[end - 1], QUOTES) and among(kinds[end], WORDS) and is_title(text, mark):
            return True
    if kinds[end - 1] == CLOSER:
        # An aside within a clause: "वह (कौन जाने?) चला गया".
        opener = find_opener(text, 1 << OPENER, mark)
        return opener >= 0 and not word_before(text, opener).ends_clause
    while kinds[stop] == WORD and stop - end < MAX_SPEAKER_CLAUSE:
        stop += 1
    return (stop - end >= 2 and among(kinds[stop], SURE_STOPS) and kinds[stop] != QUESTION
            and text.word(stop - 1).lists & SPEECH_VERB != 0 and is_phrase(text, mark))


cdef bint is_title(SentenceSplitter text, Py_ssize_t mark) noexcept nogil:
    """Whether the quotation opens in the middle of a clause: उसकी किताब "हम कहाँ हैं?"."""
    cdef Py_ssize_t opener = find_opener(text, QUOTES, mark)
    if opener < 0 or not among(text.kinds[opener - 1], WORDS):
        return False
    if not text.has_space(opener - 1) or text.has_space(opener):
        return False
    cdef Word word = text.word(opener - 1)
    if word.lists & (POSTPOSITION | WORK_NOUN):
        return not word.lists & POSTPOSITION_LIKE_VERB
    # A pronoun, an adverb or a first word may end as a verb does: हमने, लड़की.
    if word.lists & CLAUSE_OPENER or opener - 1 == text.start:
        return not (word.ends_clause or word.lists & SPEECH_VERB)
    return not (word.may_end_clause or word.ends_clause or word.lists & COMPLEMENTIZER)


cdef bint is_phrase(SentenceSplitter text, Py_ssize_t mark) noexcept nogil:
    """Whether the quotation round this mark lacks an introduction such as "उसने कहा,"."""
    cdef Py_ssize_t i
    for i in range(aside_start(text, mark), mark - 1):
        if among(text.kinds[i], 1 << COMMA | 1 << COLON | 1 << BULLET):
            if among(text.kinds[i + 1], QUOTES) and text.kinds[i + 1] != CLOSE_QUOTE:
                return False
    return True


cdef bint is_full_stop(SentenceSplitter text, Py_ssize_t dot) noexcept nogil:
    cdef const uint8_t* kinds = text.kinds
    cdef Py_ssize_t index = dot - 1
    if is_inside_name(text, dot):
        return False
    if kinds[index] == NUMBER:
        return not (is_list_number(text, index) or is_heading_number(text, index))
    if not among(kinds[index], WORDS):
        return True
    cdef Word word = text.word(index)
    if word.is_section_number:
        return not (begins_line(text, index) or is_heading_number(text, index))
    if kinds[index] == LATIN and word.is_small_numeral:
        return not begins_line(text, index)
    if word.lists & POSTPOSITION:
        # के among other initials.
        return not (word.spells_letters and (kinds[dot - 2] == DOT or kinds[dot + 2] == DOT))
    # Other tokenizers cut the dot off a title.
    return not (word.always_keeps_dot or not word.ends_clause and is_shortened(text, index))


cdef bint is_inside_name(SentenceSplitter text, Py_ssize_t dot) noexcept nogil:
    """Whether the dot is within a name from a program or the web: tf.keras, मेनिफेस्ट.json."""
    if text.kinds[dot + 1] != LATIN or text.has_space(dot):
        return False
    return text.kinds[dot - 1] == LATIN or (
        text.word(dot + 1).is_lower_case and not word_at(text, dot - 1).ends_clause
    )


cdef bint is_shortened(SentenceSplitter text, Py_ssize_t index) noexcept nogil:
    """Whether the word and its dot name a speaker (राम.- चलो) or a source: (यूह. 1:29)."""
    cdef uint8_t following = text.kinds[index + 2]
    if following == BULLET:
        return begins_line(text, index)
    if not among(following, WORDS | 1 << NUMBER):
        return False
    return text.kinds[index - 1] == OPENER or is_unlisted_short_form(text, index)


cdef bint is_unlisted_short_form(SentenceSplitter text, Py_ssize_t index) noexcept nogil:
    """Whoever ends sentences with a danda puts a dot only after a shortened word: सहा. प्रबंधक."""
    cdef Word word = text.word(index)
    if text.kinds[index] != WORD or word.length > MAX_SHORT_FORM or text.has_space(index):
        return False
    # After a whole clause, a longer word more likely ends it.
    if word.length > SURELY_SHORT and index - text.start > SURELY_SHORT:
        return False
    if word.lists & (SPEECH_VERB | LINE_ENDER) or text.word(index + 2).lists & CLAUSE_OPENER:
        return False
    cdef Py_ssize_t end = min(index + MAX_ASIDE_TOKENS, text.count)
    cdef Py_ssize_t stop = find(text.kinds, 1 << DANDA | 1 << BLANK_LINE, index, end)
    return stop >= 0 and text.kinds[stop] == DANDA


cdef bint is_heading_number(SentenceSplitter text, Py_ssize_t index) noexcept nogil:
    """Whether the number and its dot follow their label: "प्रश्न 26.", "यह नियम 7.3. सब पर"."""
    cdef const uint8_t* kinds = text.kinds
    if kinds[index - 1] != WORD or not text.word(index - 1).lists & NUMBERED_NOUN:
        return False
    if begins_line(text, index - 1):
        return True
    if kinds[index] == NUMBER or not among(kinds[index + 2], WORDS):
        return False
    # "देखें चित्र 4.1. इसमें": one clause is over, and another begins.
    return not (text.word(index + 2).lists & CLAUSE_OPENER and not is_postposition(text, index - 2)
                and word_at(text, index - 2).may_end_clause)


cdef bint begins_line(SentenceSplitter text, Py_ssize_t index) noexcept nogil:
    """Whether the token comes first in its sentence, line or enumeration."""
    cdef Py_ssize_t previous = skip(text.kinds, 1 << SPACE, index, -1)
    # ":- 1." begins a list, but "2015-16." ends a sentence.
    previous -= text.kinds[previous] == BULLET
    return previous < text.start or among(text.kinds[previous], BREAKS | 1 << COLON | 1 << OPENER)


cdef bint is_list_number(SentenceSplitter text, Py_ssize_t index) noexcept nogil:
    cdef int number = text.word(index).number
    if number < 0:
        return False
    if (number == text.next_list_number and (number > 1 or list_follows(text, index))
            or begins_line(text, index)):
        text.next_list_number = number + 1
        return True
    return False


cdef bint list_follows(SentenceSplitter text, Py_ssize_t index) noexcept nogil:
    """Whether "2." comes soon after this "1."."""
    cdef Py_ssize_t i
    for i in range(index + 2, min(index + <Py_ssize_t>MAX_ASIDE_TOKENS - 1, text.count)):
        if text.kinds[i] == NUMBER and text.kinds[i + 1] == DOT:
            return text.word(i).number == 2 and text.word(i).length == 1
    return False


cdef bint begins_list_item(SentenceSplitter text, Py_ssize_t index) noexcept nogil:
    cdef const uint8_t* kinds = text.kinds + index
    if kinds[0] == WORD and kinds[1] == DOT:
        return text.word(index).is_section_number
    if kinds[0] == NUMBER and (kinds[1] == DOT or kinds[1] == CLOSER):
        return text.word(index).length <= 2
    return kinds[0] == BULLET or is_footnote(kinds) and text.word(index + 1).length <= 2


cdef bint is_danda(SentenceSplitter text, Py_ssize_t mark) noexcept nogil:
    """Whether this I or l is typed for a danda, and is no numeral or English word."""
    cdef const uint8_t* kinds = text.kinds
    cdef Py_ssize_t previous = skip(kinds, QUOTES | 1 << SPACE | 1 << CLOSER, mark, -1)
    cdef Py_ssize_t following = skip(kinds, 1 << SPACE, mark, 1)
    if kinds[previous] != WORD:
        return False
    cdef Word latin, word = text.word(previous)
    cdef bint is_letter_l = text.word(mark).first == c"l"
    if kinds[following] == LATIN and not is_letter_l:
        latin = text.word(following)
        if latin.lists & ENGLISH_AFTER_I or latin.is_lower_case and not word.ends_clause:
            return False
    if word.ends_clause:
        return True
    if (word.lists & NUMBERED_NOUN or among(kinds[following], 1 << COMMA | 1 << BULLET)
            or is_postposition(text, following)):
        return False
    if is_letter_l or previous == mark - 1 and not text.has_space(previous):
        return True
    if word.lists & POSTPOSITION:
        return word.lists & POSTPOSITION_LIKE_VERB != 0
    return word.may_end_clause


cdef bint closes_quote(SentenceSplitter text, Py_ssize_t index) noexcept nogil:
    """Whether a quote closes: by the side it leans on, else by its shape, else by counting."""
    cdef const uint8_t* kinds = text.kinds
    cdef bint space_before = among(kinds[index - 1], GAPS) or text.has_space(index - 1)
    cdef bint space_after = (
        among(kinds[index + 1], GAPS | BREAKS | 1 << EDGE) or text.has_space(index)
    )
    if space_before != space_after:
        return space_after
    if kinds[index] == OPEN_QUOTE or kinds[index] == CLOSE_QUOTE:
        return kinds[index] == CLOSE_QUOTE
    cdef Py_ssize_t i, quote = kinds[index] == SINGLE_QUOTE
    if text.quotes_counted[quote] < text.paragraph:
        text.quotes_counted[quote], text.quote_is_open[quote] = text.paragraph, False
    for i in range(text.quotes_counted[quote], index):
        text.quote_is_open[quote] ^= kinds[i] == kinds[index]
    text.quotes_counted[quote] = index
    return text.quote_is_open[quote]
