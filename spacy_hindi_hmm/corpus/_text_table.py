"""Reads the texts in a CSV or TSV file that has a whole text in each row, such as an article."""

import csv
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from ._limits import MAX_LINE_LENGTH
from ._sentence import Sentence
from ._source import Source
from ._table_layout import split_cells

# In order of preference; JSONL keys go by the same names.
TEXT_NAMES = ("text", "sentence", "content", "body", "वाक्य", "पाठ")
_COLUMN_NAME = re.compile(r"[\w\u0900-\u0963 #:.()-]{0,40}")


@dataclass(frozen=True)
class TextColumn:
    delimiter: str
    header: list[str]
    index: int


def find_text_column(sample: Sequence[str], *, sure: bool = False) -> TextColumn | None:
    """The column of texts, if the first line is a header that names one and the rest are rows.

    With `sure` the user has said that this is a table, so one column is enough.
    """
    lines = [line for line in sample if line.strip() and not line.startswith("sep=")]
    for delimiter in ",\t;" if len(lines) > 1 else "":
        header = split_cells(lines[0], delimiter) or []
        names = [cell.lower() for cell in header]
        found = next((names.index(name) for name in TEXT_NAMES if name in names), None)
        is_header = len(header) > 1 and all(map(_COLUMN_NAME.fullmatch, header))
        # A quoted cell may run over lines.
        has_rows = delimiter in lines[1] or lines[1][0] == '"'
        if found is not None and (sure or (is_header and has_rows)):
            return TextColumn(delimiter, header, found)
    return None


def read_text_column(source: Source, column: TextColumn) -> Iterator[Sentence]:
    """Yield each row as a sentence that has its text and its id, but no words."""
    names = [cell.lower() for cell in column.header]
    has_header = False
    for number, cells in _rows(source, column.delimiter):
        if not has_header:
            has_header = [cell.strip() for cell in cells] == column.header
        elif any(cells[len(names) :]) or (len(cells) <= column.index and "".join(cells).strip()):
            raise source.error(
                number,
                f"the row has {len(cells)} columns, but the header has {len(names)}. Quote its "
                "cells, or read the file with --input-format text.",
            )
        else:
            row = dict(zip(names, cells, strict=False))
            text, name = row.get(names[column.index]), row.get("id", "").strip()
            yield Sentence([], [], text=text, id=name or None, source=source.name, line=number)


def _rows(source: Source, delimiter: str) -> Iterator[tuple[int, list[str]]]:
    csv.field_size_limit(max(csv.field_size_limit(), MAX_LINE_LENGTH))
    rows = csv.reader(
        (line + "\n" for _, line in source.lines()),
        delimiter=delimiter,
        skipinitialspace=True,
        strict=True,
    )
    number = 1
    try:
        for cells in rows:
            yield number, cells
            number = rows.line_num + 1
    except csv.Error:
        raise source.error(
            number,
            'the quotes of a cell do not pair up. Write a quote inside a cell as "", or read the '
            "file with --input-format text.",
        ) from None
