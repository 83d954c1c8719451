"""Gathers rows that hold a word each into sentences, through slips in tags and in numbering."""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple

from ..._patterns import regex
from .._limits import GIANT_SENTENCE, MAX_LINE_LENGTH, MAX_SENTENCE_LENGTH
from .._repairs import Fault
from .._sentence import FINAL_MARKS, SentenceBuilder
from .._source import Source
from .._tag_shapes import TAG_PATTERN, is_tag, visible_tag

NO_TAG = ("", "_")
NOISY_TAG = regex(f"({TAG_PATTERN})(:\\?|[,;.!?।॥|]+)")
_MISSING = frozenset(["nan", "none", "null", "na", "n/a", "#n/a", "<na>", "-", "_"])
_NUMBER = regex(r"(\d{1,12})(?:[.,]0*)?")
_GROUPED_DIGITS = regex(r"(?<=\d)[,. ](?=\d{3}(?!\d))")


class Row(NamedTuple):
    """A word's row. `key` numbers its sentence; `starts` is whether a break comes before it."""

    line: int
    word: str
    key: str
    starts: bool
    cells: list[str]


@lru_cache(1024)
def sentence_key(cell: str) -> str:
    """A sentence number in one spelling, however it was typed or exported; "" if it is missing."""
    cell = unicodedata.normalize("NFKC", cell).strip().lower()
    number = _NUMBER.fullmatch(cell) or _NUMBER.fullmatch(_GROUPED_DIGITS.sub("", cell))
    return str(int(number[1])) if number else "" if cell in _MISSING else cell


@dataclass
class _Run:
    key: str
    rows: list[Row] = field(default_factory=list)


def by_sentence_number(source: Source, rows: Iterable[Row]) -> Iterator[Row]:
    """Mark the rows at which a new number starts, but not those whose number is a slip."""
    runs = _runs(source, rows)
    run = next(runs, None)
    key, is_closed = None, False
    while run:
        following = next(runs, None)
        after = following.key if following else None
        is_slip = _is_slip(run, key, after, is_closed)
        for row in run.rows:
            own = run.key
            if is_slip:
                source.repair(row.line, Fault.NUMBER, row.word)
                opens = key is None or (is_closed and any(map(str.isalnum, row.word)))
                own = (after or "") if opens or row.starts else key or ""
            yield row if own == key else row._replace(starts=True)
            key = own
            is_closed = row.word in FINAL_MARKS
        run = following


def _runs(source: Source, rows: Iterable[Row]) -> Iterator[_Run]:
    run, size = _Run(""), 0
    for row in rows:
        if row.key != run.key or row.starts:
            if run.rows:
                yield run
            run, size = _Run(row.key), 0
        run.rows.append(row)
        size += sum(map(len, row.cells))
        if len(run.rows) > MAX_SENTENCE_LENGTH or size > MAX_LINE_LENGTH:
            raise source.error(run.rows[0].line, GIANT_SENTENCE)
    if run.rows:
        yield run


def _is_slip(run: _Run, before: str | None, after: str | None, is_closed: bool) -> bool:
    """Whether a run lacks its number, or is one row whose number does not fit its neighbours'."""
    if not run.key:
        return bool(before or after)
    if len(run.rows) > 1 or run.key in (before, after):
        return False
    known = [key for key in (before, after) if key]
    if before and before == after:
        return True
    if not known or not all(map(str.isdecimal, known)):
        return False
    if not run.key.isdecimal():
        return True
    if before and after:
        return _follows(after, before)
    if after:
        return not _follows(after, run.key) and after in ("0", "1")
    return not is_closed and not _follows(run.key, known[0]) and run.rows[0].word in FINAL_MARKS


def _follows(key: str, other: str) -> bool:
    return max(len(key), len(other)) < 13 and int(key) == int(other) + 1


def plain_tag(source: Source, number: int, word: str, tag: str) -> str:
    """The tag without the slips that leave no doubt of what it is."""
    if tag.isascii() and "__" not in tag:
        return tag
    repairs = {
        Fault.INVISIBLE: visible_tag(tag) or tag,
        Fault.WIDE: unicodedata.normalize("NFKC", tag),
        Fault.DOUBLED: re.sub("_+", "_", tag),
    }
    for fault, repaired in repairs.items():
        if repaired != tag and is_tag(repaired):
            source.repair(number, fault, f"{word} {tag}")
            return repaired
    return tag


def add_word(
    source: Source, builder: SentenceBuilder, number: int, word: str, tag: str, pos: str = ""
) -> None:
    """Add the word on line `number`, with its tag repaired."""
    if not word:
        if tag or pos:
            source.repair(number, Fault.NO_WORD, tag or pos)
        return
    stuck = ""
    tag = plain_tag(source, number, word, tag)
    if noisy := NOISY_TAG.fullmatch(tag):
        tag, stuck = noisy[1], "" if noisy[2] == ":?" else noisy[2]
        source.repair(number, Fault.STUCK if stuck else Fault.DOUBT, f"{word} {noisy[0]}")
    elif not tag and not pos:
        source.repair(number, Fault.UNTAGGED, word)
    builder.add(number, word, None if tag in NO_TAG else tag, None if pos in NO_TAG else pos)
    if stuck:
        builder.add(number, stuck, None)
