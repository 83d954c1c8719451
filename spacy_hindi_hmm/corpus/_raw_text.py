"""Streams plain text as passages that are short enough for spaCy, however long its lines are."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from ._limits import GIANT_TOKEN, MAX_TOKEN_LENGTH
from ._source import OnBytes, Paths, Source, list_files, open_source

# Characters; a tenth of spaCy's `max_length`.
MAX_PASSAGE_LENGTH = 100_000
# Where to cut a longer line, best first: after a danda, after another final mark, at a space.
_CUTS = [
    re.compile(pattern, re.DOTALL)
    for pattern in (r".*[।॥]\s+(?=\w)", r".*(?:[?!|]|(?:है|हैं|था|थी|थे)\.)\s+(?=\w)", r".*\s")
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
    number = 1
    rest = ""
    for block in source.blocks():
        batch: list[Passage] = []
        for index, line in enumerate((rest + block).split("\n")):
            if index:
                batch += _passage(source, number, rest)
                number += 1
            rest = line
            while len(rest) > MAX_PASSAGE_LENGTH:
                cut = _find_cut(rest[:MAX_PASSAGE_LENGTH])
                batch += _passage(source, number, rest[:cut])
                rest = rest[cut:]
        if batch:
            yield batch
    if batch := _passage(source, number, rest):
        yield batch


def _find_cut(text: str) -> int:
    matches = (pattern.match(text) for pattern in _CUTS)
    return next((match.end() for match in matches if match), len(text))


def _passage(source: Source, number: int, text: str) -> list[Passage]:
    if len(text) > MAX_TOKEN_LENGTH and max(map(len, text.split()), default=0) > MAX_TOKEN_LENGTH:
        raise source.error(number, GIANT_TOKEN)
    text = text.strip()
    return [Passage(text, source.name, number)] if text else []
