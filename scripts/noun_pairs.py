"""Nouns that stand side by side, and whether they are one phrase.

A row of a label file is: source, line, the offset of the second noun, and 1 or 2 phrases.
"""

from collections.abc import Iterator
from pathlib import Path

from spacy.language import Language
from spacy.tokens import Token

from labels import source_lines

NOUNS = ("NOUN", "PROPN")


def read_pairs(nlp: Language, path: Path, text: Path) -> Iterator[tuple[str, Token, bool]]:
    """Yield each pair's source, its second noun, and whether the two are one phrase."""
    for row in path.read_text("utf-8").splitlines():
        source, line, offset, phrases = row.split("\t")
        doc = nlp(source_lines(text, source)[int(line) - 1])
        token = next(token for token in doc if token.idx >= int(offset))
        yield source, token, phrases == "1"
