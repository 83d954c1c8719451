"""Reads the texts in a CSV or TSV file that has a whole text in each row, such as an article."""

import csv
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise, product

from ..._patterns import regex
from .._limits import MAX_LINE_LENGTH
from .._repairs import Fault
from .._sentence import Sentence
from .._source import MAX_TITLE_LINES, Source
from ._table_layout import split_cells

# In order of preference; JSONL keys go by the same names.
TEXT_NAMES = ("text", "sentence", "content", "body", "वाक्य", "पाठ")
_COLUMN_NAME = regex(r"[\w\u0900-\u0963 #:.()-]{0,40}")


@dataclass(frozen=True)
class TextColumn:
    delimiter: str
    header: list[str]
    index: int


def find_text_column(sample: Sequence[str], *, sure: bool = False) -> TextColumn | None:
    """The column of texts, if a header at the top names one and rows follow it.

    With `sure` the user has said that this is a table, so one column is enough.
    """
    lines = list(filter(_has_content, sample))[: MAX_TITLE_LINES + 2]
    for (line, following), delimiter in product(pairwise(lines), ",\t;"):
        header = split_cells(line, delimiter) or []
        names = [cell.lower() for cell in header]
        found = next((names.index(name) for name in TEXT_NAMES if name in names), None)
        is_header = len(header) > 1 and all(map(_COLUMN_NAME.fullmatch, header))
        # `पाठ, कविता और कहानी` is prose.
        is_header &= line.isascii() or f"{delimiter} " not in line
        # A quoted cell may run over lines.
        has_rows = delimiter in following or following[0] == '"'
        if found is not None and (sure or (is_header and has_rows)):
            return TextColumn(delimiter, header, found)
    return None


def _has_content(line: str) -> bool:
    return bool(line.strip(",;\t ")) and not line.startswith("sep=")


def read_text_column(source: Source, column: TextColumn) -> Iterator[Sentence]:
    """Yield each row as a sentence that has its text and its id, but no words."""
    names = [cell.lower() for cell in column.header]
    for number, cells in _rows(source, column):
        if any(cells[len(names) :]) or (len(cells) <= column.index and "".join(cells).strip()):
            raise source.error(
                number,
                f"the row has {len(cells)} columns, but the header has {len(names)}. Quote its "
                "cells, or read the file with --input-format text.",
            )
        if len(cells) > column.index:
            name = dict(zip(names, cells, strict=False)).get("id", "").strip() or None
            yield Sentence(
                [], [], text=cells[column.index], id=name, source=source.name, line=number
            )


def _rows(source: Source, column: TextColumn) -> Iterator[tuple[int, list[str]]]:
    """The rows below the header, each with the number of its first line."""
    lines, first = source.lines(), 1
    for number, line in lines:
        first += 1
        if split_cells(line, column.delimiter) == column.header:
            break
        if _has_content(line):
            source.repair(number, Fault.TITLE, line.strip())
    csv.field_size_limit(max(csv.field_size_limit(), MAX_LINE_LENGTH))
    texts = (line + "\n" for _, line in lines)
    rows = csv.reader(texts, delimiter=column.delimiter, skipinitialspace=True, strict=True)
    number = first
    try:
        for cells in rows:
            yield number, cells
            number = first + rows.line_num
    except csv.Error:
        raise source.error(
            number,
            'the quotes of a cell do not pair up. Write a quote inside a cell as "", or read the '
            "file with --input-format text.",
        ) from None
