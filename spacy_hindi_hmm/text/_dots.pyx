# distutils: language = c++
"""Tells the dot of an abbreviation from a full stop."""

from ._bytes cimport *
from ._characters cimport *
from ._words cimport *

from ..hindi import _abbreviations

cdef uint32_t ABBREVIATION_SIGN = ord(_abbreviations.ABBREVIATION_SIGN)
cdef size_t ABBREVIATION_SIGN_SIZE = len(_abbreviations.ABBREVIATION_SIGN.encode())


# A token beside a doubtful dot. Empty text is the edge of the paragraph.
cdef struct Neighbour:
    Word word
    bint is_dotted  # an initial or a title with its dot, or an abbreviation made of several
    bint is_initial  # the same, but for a title
    bint may_be_name


cdef bint is_abbreviation_part(const Word& word) noexcept nogil:
    """Whether the word can stand between the dots of one abbreviation, as in उ.प्र. or Ph.D."""
    if word.lists & (DEGREE | AFTER_NUMBER):
        return True
    if word.lists & (TITLE | NEVER_PART) or word.ends_clause:
        return False
    if word.lists & SHORT_FORM:
        return True
    return word.length == 1 if word.is_ascii else word.is_syllable or word.spells_letters


cdef bint ends_abbreviation(const Word& previous, const Word& part) noexcept nogil:
    """Whether a part with no dot after it belongs to the one before: ए.के, but not उ.प्र.के."""
    if part.is_ascii or part.is_no_word or part.lists & LAST_PART:
        return True
    return previous.spells_letters and part.spells_letters


cdef bint joins_parts(const Word* parts, size_t count) noexcept nogil:
    """Whether two or more parts with dots between are one abbreviation, not short sentences."""
    cdef size_t i
    if parts[0].is_ascii:
        return True
    if parts[0].spells_letters:
        return parts[1].spells_letters or parts[1].is_no_word
    if parts[0].lists & ONE_SYLLABLE_WORD and parts[1].spells_letters:
        # "मदद की.ए.के. सिंह"
        return False
    for i in range(count):
        if parts[i].is_no_word:
            return True
    return False


cdef inline Text without_last_dots(Text text) noexcept nogil:
    while text.size and text.data[text.size - 1] == c".":
        text.size -= 1
    return text


cdef bint has_inner_dot(Text text) noexcept nogil:
    cdef size_t i
    for i in range(1, without_last_dots(text).size):
        if text.data[i] == c"." and text.data[i - 1] != c".":
            return True
    return False


cdef Neighbour read_neighbour(WordReader reader, Text text) noexcept nogil:
    cdef Neighbour token
    cdef Word stem
    token.word = reader.describe(text)
    token.may_be_name = (
        token.word.first_classes & ALPHANUMERIC != 0
        and not token.word.lists & CLAUSE_OPENER
        and not reader.describe(without_last_dots(text)).lists & TITLE
    )
    token.is_dotted = token.is_initial = False
    if token.word.last == c"." or token.word.last == ABBREVIATION_SIGN:
        text.size -= 1 if token.word.last == c"." else ABBREVIATION_SIGN_SIZE
        stem = reader.describe(text)
        token.is_dotted = has_inner_dot(text) or stem.is_no_word or stem.lists & LETTER_NAME != 0
        token.is_initial = token.is_dotted and not stem.lists & TITLE
    return token


cdef bint begins_clause(const Word& before) noexcept nogil:
    if not before.length or before.last == c"." or before.ends_clause:
        return True
    return <int>(before.last_classes >> KIND_SHIFT) in (DANDA, QUESTION, COLON)


cdef bint is_initial(
    const Word& word, const Neighbour& before, const Neighbour& after
) noexcept nogil:
    if is_everyday_pair(before.word, word):
        return False
    if before.is_dotted or after.is_initial:
        return True
    if not after.word.first_classes & ALPHANUMERIC:
        if word.lists & MOSTLY_WORD:
            return False
        return after.word.length == 1 and <Py_UCS4>after.word.first in u",-)"
    if not after.may_be_name:
        return False
    if word.lists & MOSTLY_WORD:
        # A verb needs a clause before it, and no sentence begins with a postposition.
        return (begins_clause(before.word) or before.word.lists & TITLE != 0
                or after.word.lists & POSTPOSITION != 0)
    return True


cdef bint keeps_dot(WordReader reader, Text text, Text previous, Text following) noexcept nogil:
    """Settle a word that may keep its dot by the tokens beside it."""
    cdef Word word = reader.describe(text)
    cdef Neighbour before = read_neighbour(reader, previous)
    cdef Neighbour after = read_neighbour(reader, following)
    if word.lists & (INITIAL_TOO | MOSTLY_WORD):
        return is_initial(word, before, after)
    if word.lists & BEFORE_NUMBER and after.word.first_classes & DIGIT:
        return True
    if word.lists & AFTER_NUMBER and before.word.last_classes & DIGIT:
        return not after.word.lists & CLAUSE_OPENER
    if word.lists & WORD_TOO:
        return word.lists & BEFORE_RANK != 0 and after.word.lists & RANK != 0
    if word.lists & DEGREE:
        return before.is_dotted
    # "रा. कृ. गुप्ता" and "रामपुर, मौ. कटरा", but not the name in "मनोज झा.".
    return after.is_initial or after.may_be_name and (
        begins_clause(before.word)
        or <int>(before.word.last_classes >> KIND_SHIFT) in (COMMA, OPENER)
    )
