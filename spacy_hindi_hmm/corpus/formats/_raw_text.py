"""Streams plain text as passages that are short enough for spaCy, however long its lines are."""

import re
from collections.abc import Iterator, Sequence
from itertools import chain, compress, islice, repeat
from typing import NamedTuple

from ...hindi._characters import DANDAS, QUESTION_AND_EXCLAMATION_MARKS
from .._limits import GIANT_TOKEN, MAX_TOKEN_LENGTH
from .._source import Source
from ._subtitles import are_subtitles, read_cues

# Characters; a tenth of spaCy's `max_length`.
MAX_PASSAGE_LENGTH = 100_000
_CUES_AT_ONCE = 500
# Where to cut a longer line, best first: after a danda, after another final mark, at a space.
_CUTS = [
    re.compile(pattern, re.DOTALL)
    for pattern in (
        rf".*[{DANDAS}]\s+(?=\w)",
        rf".*(?:[{QUESTION_AND_EXCLAMATION_MARKS}]|(?:है|हैं|था|थी|थे)\.)\s+(?=\w)",
        r".*\s",
    )
]


class Passages(NamedTuple):
    """Lines, or pieces of very long ones, with no space at either end, and their numbers."""

    texts: list[str]
    lines: list[int]


def passage_batches(source: Source) -> Iterator[Passages]:
    """Yield the passages that each block of input completes, as soon as it has arrived."""
    if are_subtitles(source.first_block()):
        cues = read_cues(source)
        while some := list(islice(cues, _CUES_AT_ONCE)):
            yield from _passages(source, *zip(*some, strict=True))
        return
    number, rest = 1, ""
    for block in source.blocks():
        *lines, rest = (rest + block).split("\n")
        *pieces, rest = _cut(rest)
        end = number + len(lines)
        yield from _passages(source, [*range(number, end), *[end] * len(pieces)], lines + pieces)
        number = end
    yield from _passages(source, [number], [rest])


def _passages(source: Source, numbers: Sequence[int], lines: Sequence[str]) -> Iterator[Passages]:
    if max(map(len, lines), default=0) > MAX_TOKEN_LENGTH:
        cut = list(map(split_passages, repeat(source), numbers, lines))
        numbers = [number for number, texts in zip(numbers, cut, strict=True) for _ in texts]
        lines = list(chain.from_iterable(cut))
    texts = list(map(str.strip, lines))
    if any(texts):
        yield Passages(list(filter(None, texts)), list(compress(numbers, texts)))


def split_passages(source: Source, number: int, line: str) -> list[str]:
    """The passages of one line: none if it is blank, and several if it is very long."""
    if len(line) > MAX_TOKEN_LENGTH and max(map(len, line.split()), default=0) > MAX_TOKEN_LENGTH:
        raise source.error(number, GIANT_TOKEN)
    return [text for text in map(str.strip, _cut(line)) if text]


def _cut(line: str) -> list[str]:
    """The cuts depend only on the text before them, so not on how the line arrives."""
    pieces = []
    start = 0
    while len(line) - start > MAX_PASSAGE_LENGTH:
        limit = start + MAX_PASSAGE_LENGTH
        matches = (pattern.match(line, start, limit) for pattern in _CUTS)
        end = next((match.end() for match in matches if match), limit)
        pieces.append(line[start:end])
        start = end
    return [*pieces, line[start:]]
