"""Reads the texts in a CSV or TSV file that has a whole text in each row, such as an article."""

import csv
import warnings
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import product

from ..._errors import CorpusError
from ..._patterns import regex
from ...hindi._clause_edges import FINITE_VERBS
from ...text._script import ROMAN_HINDI_WORD
from ...text._spelling import fold
from .._limits import MAX_LINE_LENGTH
from .._repairs import Fault, quote
from .._sentence import Sentence
from .._source import MAX_TITLE_LINES, Source
from .._tag_shapes import has_devanagari
from ._table_layout import split_cells

# In order of preference; JSONL keys go by the same names.
TEXT_NAMES = ("text", "sentence", "content", "body", "वाक्य", "पाठ")
_ID_NAME = regex(r".*[ _-]id")
_COLUMN_NAME = regex(r"[\w\u0900-\u0963 #:.()-]{0,40}")


@dataclass(frozen=True)
class TextColumn:
    delimiter: str
    header: list[str]
    index: int
    is_guessed: bool = False


def find_text_column(source: Source, *, sure: bool = False) -> TextColumn | None:
    """The column of texts, if the file is a table with a header and a text in each row.

    It is the one that the user chose, or one with a usual name, or else the one that holds Hindi
    prose. With `sure` the user has said that this is a table, so one column is enough.
    """
    sample, chosen = source.sample(), source.choices.text_column
    lines = list(filter(_has_content, sample))
    delimiters = [source.choices.separator] if source.choices.separator else ",\t;|"
    headers, guesses = [], []
    for number, delimiter in product(range(min(len(lines), MAX_TITLE_LINES + 1)), delimiters):
        line, following = lines[number], lines[number + 1 :]
        header = split_cells(line, delimiter) or []
        names = [cell.lower() for cell in header]
        is_header = len(header) > 1 and all(map(_COLUMN_NAME.fullmatch, header))
        headers += [header] * is_header
        if chosen:
            numbers = [str(n + 1) for n in range(len(names) * is_header)]
            if among := next((it for it in (names, numbers) if chosen.lower() in it), None):
                return TextColumn(delimiter, header, among.index(chosen.lower()))
            continue
        # `पाठ, कविता और कहानी` is prose.
        is_header &= line.isascii() or f"{delimiter} " not in line
        # A quoted cell may run over lines.
        has_rows = bool(following) and (delimiter in following[0] or following[0][0] == '"')
        found = next((names.index(name) for name in TEXT_NAMES if name in names), None)
        if found is not None and following and (sure or (is_header and has_rows)):
            return TextColumn(delimiter, header, found)
        if (sure or (is_header and has_rows)) and (
            prose := _prose_columns(header, following, delimiter, sure)
        ):
            guesses.append((all(header), -number, TextColumn(delimiter, header, prose[0]), prose))
    if chosen:
        has = f" It has: {', '.join(headers[0])}." if headers else ""
        raise CorpusError(f"{source.name}: there is no column {quote(chosen)} in a header.{has}")
    # A title, as a spreadsheet saves it, has empty cells after it.
    return _only_column(source, *max(guesses, key=lambda it: it[:2])[2:]) if guesses else None


def _prose_columns(
    header: list[str], lines: Sequence[str], delimiter: str, is_sure: bool
) -> list[int]:
    """Return the columns of Hindi prose, in either script; none if the lines are no table."""
    if len(delimiter) > 1 or any(map(_is_prose, header)):
        return []
    try:
        rows = list(
            csv.reader((f"{it}\n" for it in lines), delimiter=delimiter, skipinitialspace=True)
        )
    except csv.Error:
        return []
    whole = [row for row in rows if len(row) == len(header)]
    # Prose has commas too, but seldom as many in each line, and none without a space after it.
    is_table = is_sure or delimiter == "\t" or not any(f"{delimiter} " in it for it in header)
    if not is_table or len(whole) < 0.6 * len(rows):
        return []
    cells = ([cell for cell in column if cell.strip()] for column in zip(*whole, strict=True))
    return [n for n, its in enumerate(cells) if its and sum(map(_is_prose, its)) >= 0.3 * len(its)]


def _is_prose(cell: str) -> bool:
    words = cell.lower().split()
    if has_devanagari(cell):
        return len(words) > 2 or (len(words) == 2 and fold(words[1].strip("।.!?")) in FINITE_VERBS)
    return len(words) > 1 and any(ROMAN_HINDI_WORD.fullmatch(it.strip(".,!?")) for it in words)


def _only_column(source: Source, column: TextColumn, prose: list[int]) -> TextColumn:
    names = [quote(column.header[index]) for index in prose]
    if len(prose) > 1:
        raise CorpusError(
            f"{source.name}: the columns {' and '.join(names)} each hold Hindi text. Choose one "
            "with --text-column NAME."
        )
    return replace(column, is_guessed=True)


def _has_content(line: str) -> bool:
    return bool(line.strip(",;\t ")) and not line.startswith("sep=")


def read_text_column(source: Source, column: TextColumn) -> Iterator[Sentence]:
    """Yield each row as a sentence that has its text and its id or number, but no words."""
    names = [cell.lower() for cell in column.header]
    id_name = "id" if "id" in names or not _ID_NAME.fullmatch(names[0]) else names[0]
    if column.is_guessed:
        warnings.warn(
            f"{source.name}: the text is taken from the column "
            f"{quote(column.header[column.index])}. --text-column chooses another.",
            stacklevel=1,
        )
    rows = ((number, cells) for number, cells in _rows(source, column) if cells)
    for place, (number, cells) in enumerate(rows, 1):
        if any(cells[len(names) :]) or (len(cells) <= column.index and "".join(cells).strip()):
            raise source.error(
                number,
                f"the row has {len(cells)} columns, but the header has {len(names)}. Quote its "
                "cells, or read the file with --input-format text.",
            )
        if len(cells) > column.index:
            name = dict(zip(names, cells, strict=False)).get(id_name, "").strip() or str(place)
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
