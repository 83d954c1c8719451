"""Streams plain text as passages that are short enough for spaCy, however long its lines are."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from ..._patterns import regex
from ...hindi._characters import DANDAS, QUESTION_AND_EXCLAMATION_MARKS
from ...text._segmenter import Segmenter
from ...text._utf8 import EncodedLines
from .._limits import GIANT_TOKEN, MAX_TOKEN_LENGTH
from .._source import Source
from ._subtitles import are_subtitles, read_cues

# Characters; a tenth of spaCy's `max_length`.
MAX_PASSAGE_LENGTH = 100_000
_CUES_AT_ONCE = 500
# Where to cut a longer line, best first: after a danda, after another final mark, at a space.
_CUTS = [
    regex(pattern, re.DOTALL)
    for pattern in (
        rf".*[{DANDAS}]\s+(?=\w)",
        rf".*(?:[{QUESTION_AND_EXCLAMATION_MARKS}]|(?:है|हैं|था|थी|थे)\.)\s+(?=\w)",
        r".*\s",
        rf".*[{DANDAS}]",
    )
]


class Passages(NamedTuple):
    """Lines, or pieces of very long ones, with no space at either end, and their numbers."""

    texts: Sequence[str]
    lines: list[int]


def passage_batches(source: Source) -> Iterator[Passages]:
    """Yield the passages that each block of input completes, as soon as it has arrived."""
    if are_subtitles(source.first_block()):
        cues = read_cues(source)
        while some := list(islice(cues, _CUES_AT_ONCE)):
            yield from _passages(source, some)
        return
    number, rest = 1, b""
    for block in source.encoded_blocks():
        data = rest + block
        end = data.rfind(b"\n") + 1
        lines, rest = EncodedLines(data, end), data[end:]
        if lines and lines.are_within(MAX_PASSAGE_LENGTH, MAX_TOKEN_LENGTH):
            yield Passages(lines, lines.numbers(number))
        elif lines:
            yield from _passages(source, enumerate(data[:end].decode().split("\n"), number))
        number += lines.n_line_feeds
        if len(rest) > MAX_PASSAGE_LENGTH:
            *pieces, last = _cut(rest.decode())
            yield from _passages(source, ((number, piece) for piece in pieces))
            rest = last.encode()
    yield from _passages(source, [(number, rest.decode())])


def _passages(source: Source, lines: Iterable[tuple[int, str]]) -> Iterator[Passages]:
    found = [(text, n) for n, line in lines for text in split_passages(source, n, line)]
    if found:
        yield Passages([text for text, _ in found], [number for _, number in found])


def split_passages(source: Source, number: int, line: str) -> list[str]:
    """The passages of one line: none if it is blank, and several if it is very long."""
    if len(line) > MAX_TOKEN_LENGTH and any(map(_has_giant_token, line.split())):
        raise source.error(number, GIANT_TOKEN)
    return [text for text in map(str.strip, _cut(line)) if text]


def _has_giant_token(chunk: str) -> bool:
    if len(chunk) <= MAX_TOKEN_LENGTH:
        return False
    tokens, _, _ = Segmenter()(chunk.encode(errors="replace"))
    return max(len(token.decode()) for token in tokens) > MAX_TOKEN_LENGTH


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
