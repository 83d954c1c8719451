"""Reads and writes a sentence a line with each tag joined to its word, as in `word/TAG`."""

from collections.abc import Iterator

from ._repairs import Fault
from ._sentence import Sentence
from ._source import Source


def read_inline(source: Source, separator: str) -> Iterator[Sentence]:
    for number, line in source.lines():
        parts = [token.rpartition(separator) for token in line.split()]
        for word, _, tag in parts:
            if not word:
                source.repair(number, Fault.UNTAGGED, tag)
        if parts:
            words = [word or tag for word, _, tag in parts]
            tags = [tag if word else None for word, _, tag in parts]
            yield Sentence(words, tags, source=source.name, line=number)


def format_inline(sentence: Sentence, separator: str) -> str:
    pairs = zip(sentence.words, sentence.tags, strict=True)
    return " ".join([f"{word}{separator}{tag}" if tag else word for word, tag in pairs]) + "\n"
