"""Streams the sentences of corpus files, whatever their format."""

from collections.abc import Iterator

from ._conllu import is_conllu_row, read_conllu
from ._formats import Column, Format
from ._inline import read_inline
from ._repairs import Repairs
from ._sentence import Sentence
from ._source import OnBytes, Paths, list_files, open_source
from ._tag_column import select_tags


def read_corpus(
    paths: Paths,
    *,
    format: Format | str | None = None,
    column: Column | str = Column.AUTO,
    encoding: str | None = None,
    strict: bool = False,
    repairs: Repairs | None = None,
    on_bytes: OnBytes | None = None,
) -> Iterator[Sentence]:
    """Yield the sentences of files, folders or `-`; each file's format is told from its content.

    Noise that has one meaning is repaired and recorded in `repairs`, or refused if `strict`.
    """
    for path in list_files(paths):
        with open_source(
            path, encoding=encoding, strict=strict, repairs=repairs, on_bytes=on_bytes
        ) as source:
            if any(map(is_conllu_row, source.sample())):
                yield from select_tags(read_conllu(source), Column(column))
            else:
                yield from read_inline(source, "/")
