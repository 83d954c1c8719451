"""Cuts a stretch of text with no spaces into tokens, as the Hindi Dependency Treebank does.

One regular expression finds the pieces; the rules below it join those that belong together. Every
repeat in the expression is bounded or cannot fail once begun, so the time is linear in the text.
"""

import re
import unicodedata
from functools import cache

from spacy_hindi_hmm.hindi import _abbreviations, _numbers
from spacy_hindi_hmm.hindi._characters import ADDRESS_ENDINGS, INVISIBLE, JOINERS, LETTERS_FOR_DANDA

from .abbreviations import (
    always_keeps_dot,
    ends_abbreviation,
    is_abbreviation_part,
    joins_parts,
    may_keep_dot,
    spells_letters,
)
from .words import POSTPOSITIONS, WordList, ends_in_visarga, has_inner_visarga

_LETTERS = "\u0904-\u0939\u093d\u0950\u0958-\u0961\u0971-\u097f"
_SIGNS = "\u0900-\u0903\u093a-\u093c\u093e-\u094f\u0951-\u0957\u0962\u0963"
PLAIN_WORD = re.compile(f"[{_LETTERS}{_SIGNS}]+")

_PICTURE = "[\u00a9\u00ae\u203c\u2049\u2122\u2139\u2190-\u2bff\u3030\u303d\U0001f000-\U0001faff]"
_MODIFIERS = "[\ufe0e\ufe0f\U0001f3fb-\U0001f3ff\U000e0020-\U000e007f]*"
EMOJI = (
    "[\U0001f1e6-\U0001f1ff]{2}|[0-9#*]\ufe0f?\u20e3"
    f"|{_PICTURE}{_MODIFIERS}(?:\u200d(?:{_PICTURE}{_MODIFIERS})?)*"
    r"|(?:[:;]-?\)+|:'?-?\(+|[:;]-?[DPp]|<3|\^_+\^)(?![\w(])"
)

_ENDINGS = "|".join(ADDRESS_ENDINGS)
# A path may hold Devanagari, but Devanagari straight after a Latin letter or a comma is the text.
_IN_URL = (
    f'(?:[^\\s<>"“”‘’«»|…\u0900-\u097f{INVISIBLE}\u2190-\u2bff\U0001f000-\U0001faff]+'
    f"|(?<![A-Za-z,)])[{_LETTERS}{_SIGNS}०-९]+)"
)
_URL = (
    rf"(?ai:(?:https?|ftp)://|www\.)(?=[\w\[]){_IN_URL}+"
    rf"|(?:[A-Za-z0-9][A-Za-z0-9_-]{{0,62}}\.){{1,5}}(?:{_ENDINGS})(?![A-Za-z0-9])"
    rf"(?::\d{{2,5}})?(?:/{_IN_URL}*)?"
)
_SPELT_DOMAINS = WordList(_abbreviations.SPELT_DOMAINS)
_EMAIL = r"[A-Za-z0-9][A-Za-z0-9._%+-]{0,63}@(?:[A-Za-z0-9-]{1,63}\.){1,5}[A-Za-z]{2,24}"
_NUMBER = (
    r"(?:\d{1,2}-\d{1,2}-(?:\d{4}|\d\d)|\d{4}-\d\d-\d\d)(?!-?\d)"
    r"|(?:\d{1,3}(?:,\d{2,3}){0,8},\d{3}(?!\d)|\d+|(?<![^(₹$])\.\d+)(?:[.:/]\d+){0,5}"
)

_NUMBER_SUFFIXES = WordList(_numbers.NUMBER_SUFFIXES)
# Typists without the abbreviation sign use a zero: डॉ०, उ0प्र0.
_ABBREVIATION_MARKS = frozenset(".॰०0")
# Pieces are joined only at one of these.
_JOINT = re.compile(r"[.॰:\d]")
_TRAILING_IN_URL = frozenset(".,;:!?'*")
_BRACKET_PAIRS = {")": "(", "]": "[", "}": "{"}
# No abbreviation has more parts; the bound keeps the look ahead short.
_MAX_PARTS = 12

_Piece = tuple[str, str]
_NO_PIECE = ("", "")


@cache
def _pieces_pattern() -> re.Pattern[str]:
    # `re` has no class for combining marks, and its \w leaves them out.
    marks = "".join(
        char for char in map(chr, range(0x300, 0x10000)) if unicodedata.category(char)[0] == "M"
    )
    inner = f"[{marks}{JOINERS}]"
    foreign = "[^\\W\\d_\u0900-\u097f]"
    hindi = (
        f"[{JOINERS}]{{0,4}}[{_LETTERS}{_SIGNS}](?:[{_LETTERS}{_SIGNS}]+|{inner}"
        f"|(?<=्)[{INVISIBLE}]{{1,4}}(?=[{_LETTERS}])|[{INVISIBLE}]{{1,4}}(?=[{_SIGNS}]))*"
    )
    latin = (
        f"{foreign}(?:{foreign}+|{inner}|[0-9]+(?:\\.[0-9]+)*|_(?=[A-Za-z0-9])|(?<=[A-Z])&(?=[A-Z])"
        "|['’](?=(?:s|t|m|d|re|ve|ll)(?![A-Za-z]))|(?<=\\b[OD])['’](?=[A-Z])"
        "|(?<=\\b[CF])(?:\\+\\+|#)(?!\\w))*"
    )
    kinds = {
        "hindi": hindi,
        "email": _EMAIL,
        "url": _URL,
        "emoji": EMOJI,
        "handle": f"#(?=\\d{{0,8}}[^\\W\\d])(?:\\w+|{inner})+"
        f"|@(?=[^\\W\\d])(?:\\w+|{inner}|\\.(?=[a-z0-9_]))+",
        "number": _NUMBER,
        "latin": f"(?:{'|'.join(_numbers.CURRENCY_CODES)})(?=\\d)|{latin}",
        "invisible": f"[{INVISIBLE}{JOINERS}]+",
        "mark": "[.…]+|-+|।+|\\|+|_+|\\*+|=+|~+|''|``|‘‘|’’|.[\ufe0e\ufe0f]?",
    }
    return re.compile("|".join(f"(?P<{kind}>{body})" for kind, body in kinds.items()), re.DOTALL)


def split_chunk(chunk: str) -> list[str]:
    """The tokens of text with no whitespace; a dot that the neighbours must settle stands alone."""
    if PLAIN_WORD.fullmatch(chunk):
        return [chunk]
    pieces = _find_pieces(chunk)
    if not _JOINT.search(chunk):
        return [text for _, text in pieces]
    tokens = []
    start = 0
    while start < len(pieces):
        end = max(
            _abbreviation_end(pieces, start),
            _visarga_word_end(pieces, start),
            _code_end(pieces, start),
        )
        tokens.append("".join(text for _, text in pieces[start:end]))
        start = end
    return tokens


def _find_pieces(chunk: str) -> list[_Piece]:
    pieces: list[_Piece] = []
    has_bracket = "(" in chunk
    start = 0
    while match := _pieces_pattern().match(chunk, start):
        kind, text = str(match.lastgroup), match[0]
        if kind == "url":
            text = text[: _url_end(text)]
        start += len(text)
        if kind == "emoji" and has_bracket and text.endswith(")"):
            # "(नोट:)" holds no smiley.
            pieces.extend(("mark", char) for char in text)
        else:
            pieces.append((kind, text))
    return pieces


def _url_end(url: str) -> int:
    """Where the address ends, without the sentence's punctuation or a bracket it did not open."""
    unopened = {close: url.count(close) - url.count(open) for close, open in _BRACKET_PAIRS.items()}
    end = len(url)
    while True:
        last = url[end - 1]
        if unopened.get(last, 0) > 0:
            unopened[last] -= 1
        elif last not in _TRAILING_IN_URL:
            return end
        end -= 1


def _at(pieces: list[_Piece], index: int) -> _Piece:
    return pieces[index] if index < len(pieces) else _NO_PIECE


def _abbreviation_end(pieces: list[_Piece], start: int) -> int:
    """The end of the abbreviation that begins at `start`, or of that one piece."""
    script, first = pieces[start]
    mark = _at(pieces, start + 1)[1]
    if script not in ("hindi", "latin") or mark not in _ABBREVIATION_MARKS:
        return start + 1
    if script == "latin" and mark != ".":
        return start + 1
    end = _parts_end(pieces, start)
    if end > start + 2 and joins_parts([text for _, text in pieces[start:end:2]]):
        return end
    if mark == "." and _at(pieces, start + 2)[1] in _SPELT_DOMAINS:
        return start + 3
    if mark == "॰" or always_keeps_dot(first):
        return start + 2
    if mark != "." and (may_keep_dot(first) or spells_letters(first)):
        return start + 2
    return start + 1


def _parts_end(pieces: list[_Piece], start: int) -> int:
    """The end of the row of short parts with dots between them that begins at `start`."""
    script, previous = pieces[start][0], ""
    for end in range(start, start + 2 * _MAX_PARTS, 2):
        kind, part = _at(pieces, end)
        if kind != script or not is_abbreviation_part(part):
            return end
        if _at(pieces, end + 1)[1] not in _ABBREVIATION_MARKS:
            # The last dot is often left out: बी.ए, B.Tech.
            return end + bool(previous and ends_abbreviation(previous, part))
        previous = part
    return start + 2 * _MAX_PARTS


def _visarga_word_end(pieces: list[_Piece], start: int) -> int:
    """The end of the word at `start`, with a colon that stands for its visarga."""
    kind, stem = pieces[start]
    if kind == "hindi" and _at(pieces, start + 1)[1] == ":":
        rest_kind, rest = _at(pieces, start + 2)
        if rest_kind == "hindi" and has_inner_visarga(stem, rest):
            return start + 3
        if ends_in_visarga(stem):
            return start + 2
    return start + 1


def _code_end(pieces: list[_Piece], start: int) -> int:
    """The end of the digits and letters that make one word: 21वीं, 5G, बी4यू, but not 10बजे."""
    end = start + 1
    while _joins_in_code(pieces[end - 1], _at(pieces, end)):
        end += 1
    return end


def _joins_in_code(left: _Piece, right: _Piece) -> bool:
    kinds = left[0], right[0]
    if kinds == ("number", "hindi"):
        return right[1] in _NUMBER_SUFFIXES or (
            right[1] not in POSTPOSITIONS and spells_letters(right[1])
        )
    if kinds == ("hindi", "number"):
        return right[1].isdigit() and left[1] not in POSTPOSITIONS and spells_letters(left[1])
    return kinds == ("number", "latin") and right[1] not in LETTERS_FOR_DANDA
