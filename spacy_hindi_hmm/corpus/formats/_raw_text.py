"""Streams plain text as passages that are short enough for spaCy, however long its lines are."""

import re
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from ...hindi._characters import DANDAS, QUESTION_AND_EXCLAMATION_MARKS
from .._limits import GIANT_TOKEN, MAX_TOKEN_LENGTH
from .._source import OnBytes, Paths, Source, list_files, open_source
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


class Passage(NamedTuple):
    """A line of text, or a piece of a very long one, with no space at either end."""

    text: str
    source: str
    line: int


def read_text(
    paths: Paths, *, encoding: str | None = None, on_bytes: OnBytes | None = None
) -> Iterator[Passage]:
    """Yield the passages of files, folders or `-`, passing over blank lines."""
    for path in list_files(paths):
        with open_source(path, encoding=encoding, on_bytes=on_bytes) as source:
            for batch in passage_batches(source):
                yield from batch


def passage_batches(source: Source) -> Iterator[list[Passage]]:
    """Yield the passages that each block of input completes, as soon as it has arrived."""
    if are_subtitles(source.first_block()):
        passages = (it for cue in read_cues(source) for it in split_passages(source, *cue))
        while cues := list(islice(passages, _CUES_AT_ONCE)):
            yield cues
        return
    number = 1
    rest = ""
    for block in source.blocks():
        *lines, rest = (rest + block).split("\n")
        batch: list[Passage] = []
        for line in lines:
            batch += split_passages(source, number, line)
            number += 1
        *pieces, rest = _cut(rest)
        for piece in pieces:
            batch += split_passages(source, number, piece)
        if batch:
            yield batch
    if batch := split_passages(source, number, rest):
        yield batch


def split_passages(source: Source, number: int, line: str) -> list[Passage]:
    """The passages of one line: none if it is blank, and several if it is very long."""
    if len(line) > MAX_TOKEN_LENGTH and max(map(len, line.split()), default=0) > MAX_TOKEN_LENGTH:
        raise source.error(number, GIANT_TOKEN)
    return [Passage(text, source.name, number) for text in map(str.strip, _cut(line)) if text]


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
