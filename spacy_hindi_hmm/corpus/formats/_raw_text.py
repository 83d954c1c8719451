"""Streams plain text as passages that are short enough for spaCy, however long its lines are."""

import re
from collections.abc import Iterator, Sequence
from itertools import chain, compress, islice
from typing import Any, NamedTuple

from ..._patterns import regex
from ...hindi._characters import DANDAS, QUESTION_AND_EXCLAMATION_MARKS
from ...text._utf8 import split_lines, strip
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
    )
]


class EncodedTexts(Sequence[str]):
    """Texts that are kept as UTF-8, which compiled code reads as it is."""

    def __init__(self, encoded: list[bytes]) -> None:
        self.encoded = encoded

    def __len__(self) -> int:
        return len(self.encoded)

    def __getitem__(self, index: Any) -> Any:
        found = self.encoded[index]
        return EncodedTexts(found) if isinstance(found, list) else found.decode()

    def __iter__(self) -> Iterator[str]:
        return map(bytes.decode, self.encoded)


class Passages(NamedTuple):
    """Lines, or pieces of very long ones, with no space at either end, and their numbers."""

    texts: EncodedTexts
    lines: list[int]


def passage_batches(source: Source) -> Iterator[Passages]:
    """Yield the passages that each block of input completes, as soon as it has arrived."""
    if are_subtitles(source.first_block()):
        cues = read_cues(source)
        while some := list(islice(cues, _CUES_AT_ONCE)):
            numbers, texts = zip(*some, strict=True)
            yield from _passages(source, numbers, list(map(str.encode, texts)))
        return
    number, rest = 1, b""
    for block in source.encoded_blocks():
        first, *others = split_lines(block)
        *lines, rest = rest + first, *others
        pieces: list[bytes] = []
        if len(rest) > MAX_PASSAGE_LENGTH:
            *pieces, rest = map(str.encode, _cut(rest.decode()))
        end = number + len(lines)
        yield from _passages(source, [*range(number, end), *[end] * len(pieces)], lines + pieces)
        number = end
    yield from _passages(source, [number], [rest])


def _passages(source: Source, numbers: Sequence[int], lines: list[bytes]) -> Iterator[Passages]:
    if max(map(len, lines), default=0) > MAX_TOKEN_LENGTH:
        cut = [
            list(map(str.encode, split_passages(source, number, line.decode())))
            if len(line) > MAX_TOKEN_LENGTH
            else [line]
            for number, line in zip(numbers, lines, strict=True)
        ]
        numbers = [number for number, texts in zip(numbers, cut, strict=True) for _ in texts]
        lines = list(chain.from_iterable(cut))
    texts = list(map(strip, lines))
    if any(texts):
        yield Passages(EncodedTexts(list(filter(None, texts))), list(compress(numbers, texts)))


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
