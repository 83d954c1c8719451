"""Finds where sentences begin, from one character a token that names the token's kind."""

import re
from collections.abc import Callable

from .abbreviations import always_keeps_dot, spells_letters
from .tokens import EMOJI, INVISIBLE, JOINERS, PLAIN_WORD
from .words import (
    CLAUSE_OPENERS,
    COMPLEMENTIZERS,
    ENGLISH_AFTER_I,
    NUMBERED_NOUNS,
    PHRASE_CONTINUERS,
    POSTPOSITIONS,
    POSTPOSITIONS_LIKE_VERBS,
    QUOTE_CONTINUERS,
    SPEECH_VERBS,
    WORK_NOUNS,
    ends_clause,
    may_end_clause,
)

# The kinds. A letter or digit is a word; any other character stands for marks like itself.
WORD, LATIN, NUMBER, POSTPOSITION = "w", "a", "9", "p"
DANDA, QUESTION, DOT, ELLIPSIS, LETTER_DANDA = "|", "?", ".", "~", "/"
OPENER, CLOSER = "(", ")"
OPEN_QUOTE, CLOSE_QUOTE, DOUBLE_QUOTE, SINGLE_QUOTE = "<", ">", '"', "'"
COMMA, COLON, BULLET, SMILEY, SYMBOL = ",", ":", "*", "@", "%"
SPACE, LINE_BREAK, BLANK_LINE = " ", "\n", "\f"

_KIND_OF_MARK = {
    mark: kind
    for kind, marks in {
        DANDA: "।॥|¦│｜۔。",
        QUESTION: "?!？！؟‼⁇⁈⁉‽",
        OPENER: "([{",
        CLOSER: ")]}",
        OPEN_QUOTE: "“‘«‹„",
        CLOSE_QUOTE: "”’»›",
        DOUBLE_QUOTE: '"',
        SINGLE_QUOTE: "'`",
        COMMA: ",;",
        COLON: ":",
        BULLET: "•●▪◦‣*-–—",
    }.items()
    for mark in marks
}
_EMOJI = re.compile(EMOJI)
_LINE_BREAKS = re.compile("\r\n|[\n\r\v\x85\u2028]")
_UNSEEN = INVISIBLE + JOINERS

_CANDIDATE = re.compile(r"[|?.~/\n\f]")
# Marks before a sentence's first word ("॥ श्री ॥") end nothing, unless they fill a paragraph.
_FIRST_WORD = re.compile(r"[wa9p@]|[^ \n\f](?=[ \n]*\f)")
_TWO_LINE_BREAKS = re.compile(r"\n(?= *\n)")
_QUOTES = OPEN_QUOTE + CLOSE_QUOTE + DOUBLE_QUOTE + SINGLE_QUOTE
_SMALL_NUMERAL = re.compile("[a-z]|[ivx]{2,4}|[IVX]{2,4}")
_SECTION_NUMBER = re.compile(r"\d{1,3}(?:\.\d{1,3})+")
_LOWER_CASE = re.compile("[a-z][^A-Z]*")
_SPACED_ELLIPSIS = re.compile(r"\.{2,}")
_WORDS = WORD + POSTPOSITION + LATIN
_GAPS = SPACE + LINE_BREAK
_LEAD_INS = LINE_BREAK + BLANK_LINE + COLON + OPENER
_STOPS = DANDA + QUESTION + DOT + ELLIPSIS
# "“कब आओगे?” राम ने धीरे से पूछा।": the clause that names the speaker is short.
_SPEAKER_CLAUSE = re.compile("[wp]{2,6}(?=[|./])")
_LIST_ITEM = re.compile(r"\*|9[.)]|\(9\)")
# "॥ १ ॥" and "है।[3]": the number of a verse or a footnote follows the stop.
_VERSE_NUMBER = DANDA + NUMBER + DANDA
_FOOTNOTE = OPENER + NUMBER + CLOSER
# Nobody numbers a list past this by hand, and a year must not count.
_MAX_LIST_DIGITS = 3
# How far back a bracket or quote is sought, and how far ahead a list's second item.
_MAX_ASIDE_TOKENS = 50
_INTRODUCTION = re.compile("[,:*][<\"']")


def token_kind(token: str) -> str:
    """The character that stands for this token in `sentence_starts`."""
    kind = _kind_by_shape(token)
    return POSTPOSITION if kind == WORD and token in POSTPOSITIONS else kind


def _kind_by_shape(token: str) -> str:
    if PLAIN_WORD.fullmatch(token):
        return WORD
    shown = token.strip().strip(_UNSEEN)
    if not shown:
        breaks = len(_LINE_BREAKS.findall(token))
        if breaks > 1 or "\f" in token or "\u2029" in token:
            return BLANK_LINE
        return LINE_BREAK if breaks else SPACE
    if shown in ("I", "l", "II", "ll"):
        return LETTER_DANDA
    if not shown.strip(".…"):
        return DOT if shown == "." else ELLIPSIS
    kind = _KIND_OF_MARK.get(shown.rstrip("\ufe0f")[-1:])
    # Other tokenizers leave a danda on its word: है|
    if kind == DANDA:
        return kind
    if kind != QUESTION and kind != BULLET and _EMOJI.fullmatch(shown):
        return SMILEY
    if shown[0].isdigit():
        return NUMBER if shown.isdigit() else WORD
    if shown[0].isalpha():
        return LATIN if shown[0].isascii() else WORD
    return kind or (WORD if shown[0] in "#@" and len(shown) > 1 else SYMBOL)


def sentence_starts(
    kinds: str, text_of: Callable[[int], str], has_space: Callable[[int], bool]
) -> list[int]:
    """The index of each sentence's first token.

    `text_of` and `has_space` give a token's text and whether a space follows it; they are asked
    only about the neighbours of doubtful marks.
    """
    if not kinds:
        return []
    if not _CANDIDATE.search(kinds, 0, len(kinds) - 1):
        return [0]
    if LINE_BREAK in kinds:
        kinds = _TWO_LINE_BREAKS.sub(BLANK_LINE, kinds)
    kinds = _SPACED_ELLIPSIS.sub(lambda dots: ELLIPSIS * len(dots[0]), kinds)
    return _Scan(kinds, text_of, has_space).run()


class _Scan:
    """One pass over the candidate marks of a text."""

    def __init__(
        self, kinds: str, text_of: Callable[[int], str], has_space: Callable[[int], bool]
    ) -> None:
        # The padding ends every walk, forwards or (as index -1) backwards.
        self.kinds = kinds + "$$"
        self.text_of = text_of
        self.has_space = has_space
        self.start = 0
        self.next_list_number = 1
        # Each kind of straight quote: how far it is counted, and whether one is open there.
        self.quotes: dict[str, tuple[int, bool]] = {}
        self.paragraph = 0

    def run(self) -> list[int]:
        kinds = self.kinds
        starts = [0]
        position = self._after_first_word(0)
        while found := _CANDIDATE.search(kinds, position):
            mark = found.start()
            if kinds[mark : mark + 2] == "|w":
                # Nearly every boundary: a danda, then a word.
                self.start = position = mark + 1
                starts.append(position)
                continue
            position, ends_sentence = self._judge(mark)
            if ends_sentence and kinds[position] != "$":
                on_same_line = not {LINE_BREAK, BLANK_LINE} & set(kinds[mark:position])
                if on_same_line and not _FIRST_WORD.search(kinds, position, len(kinds) - 2):
                    break
                self.start = position
                starts.append(position)
                position = self._after_first_word(position)
        return starts

    def _after_first_word(self, start: int) -> int:
        word = _FIRST_WORD.search(self.kinds, start)
        return word.end() if word else len(self.kinds)

    def _judge(self, mark: int) -> tuple[int, bool]:
        """Where the mark and all that stays with it ends, and whether a sentence ends there."""
        kinds = self.kinds
        kind = kinds[mark]
        if kind == LINE_BREAK:
            return mark + 1, self._begins_list_item(mark + 1)
        if kind == DOT and not self._is_full_stop(mark):
            return mark + 1, False
        if kind == LETTER_DANDA and not self._is_danda(mark):
            return mark + 1, False
        end = self._tail_end(mark)
        tail = kinds[mark:end]
        if BLANK_LINE in tail:
            self.paragraph = end
            return end, True
        if kinds[end] == "$":
            return end, True
        return end, not self._goes_on(mark, end)

    def _tail_end(self, mark: int) -> int:
        """The end of the further marks, closing quotes, emoji and whitespace after a mark."""
        kinds = self.kinds
        end = mark
        on_new_line = False
        while True:
            kind = kinds[end]
            if kind in (LINE_BREAK, BLANK_LINE):
                on_new_line = True
            elif end == mark or kind == SPACE:
                pass
            elif on_new_line:
                if kind != CLOSER and (kind != CLOSE_QUOTE or not self._closes_quote(end)):
                    return end
            elif kind in _QUOTES:
                if not self._closes_quote(end):
                    return end
            elif kinds.startswith(_FOOTNOTE, end) and self.text_of(end) == "[":
                end += len(_FOOTNOTE) - 1
            elif kind == LETTER_DANDA:
                if kinds[end - 1] != LETTER_DANDA:
                    return end
            elif kind not in _STOPS + CLOSER + SMILEY and not self._numbers_verse(end):
                return end
            end += 1

    def _numbers_verse(self, index: int) -> bool:
        return self.kinds.startswith(_VERSE_NUMBER, index - 1)

    def _goes_on(self, mark: int, end: int) -> bool:
        """Whether the sentence goes on after the marks from `mark` to `end`."""
        kinds = self.kinds
        tail, following = kinds[mark:end], kinds[end]
        if following == COMMA:
            return True
        if not any(kind in tail for kind in (DANDA, QUESTION, DOT, LETTER_DANDA)):
            return not self._ellipsis_ends_sentence(mark, end)
        closed = tail.rstrip(_GAPS + SMILEY)[-1] in CLOSER + _QUOTES
        if closed and LINE_BREAK not in tail and _FOOTNOTE not in tail:
            return self._is_embedded(mark, end)
        # "याहू! ने", or the dot of an abbreviation we do not know.
        return (
            following == POSTPOSITION
            and DANDA not in tail
            and kinds[end + 1] != DOT
            and not ends_clause(self._word_before(mark))
        )

    def _is_embedded(self, mark: int, end: int) -> bool:
        """Whether the quotation or bracket that closes before `end` is in a longer sentence."""
        kinds = self.kinds
        if kinds[end] == POSTPOSITION:
            return kinds[end + 1] != DOT
        following = self.text_of(end)
        if following in QUOTE_CONTINUERS:
            return True
        if kinds[mark] == QUESTION and following in PHRASE_CONTINUERS and self._is_phrase(mark):
            return True
        if kinds[mark] == QUESTION and kinds[end] in _WORDS and self._is_title(mark, end):
            return True
        if kinds[end - 1] == CLOSER:
            # An aside within a clause: "वह (कौन जाने?) चला गया".
            opener = kinds.rfind(OPENER, max(self.start, mark - _MAX_ASIDE_TOKENS), mark)
            return opener > self.start and not ends_clause(self._word_before(opener))
        clause = _SPEAKER_CLAUSE.match(kinds, end)
        return (
            clause is not None
            and self.text_of(clause.end() - 1) in SPEECH_VERBS
            and self._is_phrase(mark)
        )

    def _is_title(self, mark: int, end: int) -> bool:
        kinds = self.kinds
        first = max(self.start + 1, mark - _MAX_ASIDE_TOKENS)
        opener = max(kinds.rfind(quote, first, mark) for quote in _QUOTES)
        if opener < 0 or kinds[end - 1] not in _QUOTES or kinds[opener - 1] not in _WORDS:
            return False
        if not self.has_space(opener - 1) or self.has_space(opener):
            return False
        word = self.text_of(opener - 1)
        if word in POSTPOSITIONS:
            return word not in POSTPOSITIONS_LIKE_VERBS
        return word in WORK_NOUNS or not (
            may_end_clause(word) or ends_clause(word) or word in COMPLEMENTIZERS
        )

    def _is_phrase(self, mark: int) -> bool:
        """Whether the quotation round this mark lacks an introduction such as "उसने कहा,"."""
        before = self.kinds[max(self.start, mark - _MAX_ASIDE_TOKENS) : mark]
        return _INTRODUCTION.search(before) is None

    def _ellipsis_ends_sentence(self, mark: int, end: int) -> bool:
        if LINE_BREAK in self.kinds[mark:end]:
            return True
        return (
            ends_clause(self._word_before(mark))
            and self.kinds[end] != POSTPOSITION
            and self.text_of(end) not in COMPLEMENTIZERS
        )

    def _is_full_stop(self, dot: int) -> bool:
        kind = self.kinds[dot - 1]
        if self._is_inside_name(dot):
            return False
        if kind == NUMBER:
            return not (self._is_list_number(dot - 1) or self._is_heading_number(dot - 1))
        if kind == WORD and _SECTION_NUMBER.fullmatch(self.text_of(dot - 1)):
            return not (self._begins_line(dot - 1) or self._is_heading_number(dot - 1))
        if kind == LATIN and _SMALL_NUMERAL.fullmatch(self.text_of(dot - 1)):
            return not self._begins_line(dot - 1)
        if kind in (WORD, LATIN):
            # Other tokenizers cut the dot off a title.
            return not (always_keeps_dot(self.text_of(dot - 1)) or self._is_shortened(dot - 1))
        if kind == POSTPOSITION and DOT in (self.kinds[dot - 2], self.kinds[dot + 2]):
            return not spells_letters(self.text_of(dot - 1))
        return True

    def _is_inside_name(self, dot: int) -> bool:
        if self.kinds[dot + 1] != LATIN or self.has_space(dot):
            return False
        if self.kinds[dot - 1] == LATIN:
            return True
        is_lower = _LOWER_CASE.fullmatch(self.text_of(dot + 1))
        return bool(is_lower) and not ends_clause(self.text_of(dot - 1))

    def _is_heading_number(self, index: int) -> bool:
        if self.kinds[index - 1] != WORD or self.text_of(index - 1) not in NUMBERED_NOUNS:
            return False
        if self._begins_line(index - 1):
            return True
        if self.kinds[index] == NUMBER or self.kinds[index + 2] not in _WORDS:
            return False
        after_verb = self.kinds[index - 2] != POSTPOSITION and may_end_clause(
            self.text_of(index - 2)
        )
        return not (after_verb and self.text_of(index + 2) in CLAUSE_OPENERS)

    def _is_shortened(self, index: int) -> bool:
        kinds = self.kinds
        if ends_clause(self.text_of(index)):
            return False
        if kinds[index + 2] == BULLET:
            return self._begins_line(index)
        return kinds[index - 1] == OPENER and kinds[index + 2] in _WORDS + NUMBER

    def _begins_line(self, index: int) -> bool:
        """Whether the token comes first in its sentence, line or enumeration."""
        previous = self._previous(index, SPACE)
        if self.kinds[previous] == BULLET:
            # ":- 1." begins a list, but "2015-16." ends a sentence.
            previous -= 1
        return previous < self.start or self.kinds[previous] in _LEAD_INS

    def _is_list_number(self, index: int) -> bool:
        digits = self.text_of(index)
        if len(digits) > _MAX_LIST_DIGITS or not digits.isdecimal():
            return False
        number = int(digits)
        is_next = number == self.next_list_number and (number > 1 or self._list_follows(index))
        if is_next or self._begins_line(index):
            self.next_list_number = number + 1
            return True
        return False

    def _list_follows(self, index: int) -> bool:
        """Whether "2." comes soon after this "1."."""
        second = self.kinds.find(NUMBER + DOT, index + 2, index + _MAX_ASIDE_TOKENS)
        return second > 0 and re.fullmatch(r"\d", two := self.text_of(second)) and int(two) == 2

    def _begins_list_item(self, index: int) -> bool:
        if self.kinds.startswith(WORD + DOT, index):
            return _SECTION_NUMBER.fullmatch(self.text_of(index)) is not None
        item = _LIST_ITEM.match(self.kinds, index)
        if item is None:
            return False
        return item[0] == BULLET or len(self.text_of(index + (item[0][0] == OPENER))) <= 2

    def _is_danda(self, mark: int) -> bool:
        """Whether this I or l is typed for a danda, and is no numeral or English word."""
        kinds = self.kinds
        previous = self._previous(mark, SPACE + CLOSER + _QUOTES)
        if kinds[previous] not in (WORD, POSTPOSITION):
            return False
        word = self.text_of(previous)
        following = self._next(mark)
        is_letter_l = self.text_of(mark)[0] == "l"
        if kinds[following] == LATIN and not is_letter_l:
            latin = self.text_of(following)
            if latin in ENGLISH_AFTER_I or (_LOWER_CASE.fullmatch(latin) and not ends_clause(word)):
                return False
        if ends_clause(word):
            return True
        if word in NUMBERED_NOUNS or kinds[following] in (POSTPOSITION, COMMA, BULLET):
            return False
        if is_letter_l or (previous == mark - 1 and not self.has_space(previous)):
            return True
        if kinds[previous] == POSTPOSITION:
            return word in POSTPOSITIONS_LIKE_VERBS
        return may_end_clause(word)

    def _closes_quote(self, index: int) -> bool:
        """Whether a quote closes: by the side it leans on, else by its shape, else by counting."""
        kinds = self.kinds
        space_before = self.has_space(index - 1) or kinds[index - 1] in _GAPS
        space_after = self.has_space(index) or kinds[index + 1] in _GAPS + BLANK_LINE + "$"
        if space_before != space_after:
            return space_after
        quote = kinds[index]
        if quote in (OPEN_QUOTE, CLOSE_QUOTE):
            return quote == CLOSE_QUOTE
        counted, is_open = self.quotes.get(quote, (0, False))
        if counted < self.paragraph:
            counted, is_open = self.paragraph, False
        is_open ^= kinds.count(quote, counted, index) % 2 == 1
        self.quotes[quote] = index, is_open
        return is_open

    def _previous(self, index: int, skipped: str) -> int:
        index -= 1
        while self.kinds[index] in skipped:
            index -= 1
        return index

    def _next(self, index: int) -> int:
        index += 1
        while self.kinds[index] == SPACE:
            index += 1
        return index

    def _word_before(self, index: int) -> str:
        previous = self._previous(index, SPACE)
        return self.text_of(previous) if previous >= 0 else ""
