"""Writes CSV that a spreadsheet shows as the text it is, and undoes the escaping on reading."""

import csv
from collections.abc import Iterable
from types import SimpleNamespace
from typing import TextIO

from .._patterns import regex

# Without it Excel reads UTF-8 in a legacy code page, and garbles Devanagari.
BYTE_ORDER_MARK = "\ufeff"
# Apostrophes may come first, so that a cell which looks escaped already survives a round trip.
_FORMULA = regex(r"'*(?:[\t\r\n]|\s*[=+\-@＝＋－＠])")


def escape_cell(cell: str) -> str:
    """Put an apostrophe before text that a spreadsheet would run as a formula."""
    return "'" + cell if _FORMULA.match(cell) else cell


def unescape_cell(cell: str) -> str:
    """Undo `escape_cell`; other cells that start with an apostrophe, such as `'1`, keep it."""
    return cell[1:] if cell.startswith("'") and _FORMULA.match(cell) else cell


def format_rows(rows: Iterable[Iterable[object]], *, delimiter: str = ",") -> str:
    """Rows as CSV lines: text is escaped, numbers stay numbers and None is an empty cell."""
    lines: list[str] = []
    # Before Python 3.13, a CR or an LF is quoted only if it is part of the line's end.
    writer = csv.writer(SimpleNamespace(write=lines.append), delimiter=delimiter)
    writer.writerows(
        [escape_cell(cell) if isinstance(cell, str) else cell for cell in row] for row in rows
    )
    return "".join([line.removesuffix("\r\n") + "\n" for line in lines])


def write_csv(
    stream: TextIO,
    header: Iterable[str],
    rows: Iterable[Iterable[object]],
    *,
    delimiter: str = ",",
) -> None:
    """Write a whole table, a row at a time, to a stream from `open_output`."""
    stream.write(BYTE_ORDER_MARK + format_rows([header], delimiter=delimiter))
    for row in rows:
        stream.write(format_rows([row], delimiter=delimiter))
