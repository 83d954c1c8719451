"""Sets tables as aligned text for a terminal, or as Markdown."""

import re

from wcwidth import wcswidth

from .._page import Cell, Table

_CONTROL = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029]")
_MARKUP = re.compile(r"[\\`*_\[\]<>|&~$]")


def as_text(table: Table) -> str:
    rows = [[_plain(cell) for cell in row] for row in (table.header, *table.rows)]
    widths = [max(map(wcswidth, column)) for column in zip(*rows, strict=True)]
    numeric = list(map(table.is_numeric, range(len(widths))))
    lines = ["  ".join(map(_pad, row, widths, numeric)).rstrip() for row in rows]
    return "\n".join(filter(None, [_plain(table.title), *lines, _plain(table.note)]))


def as_markdown(table: Table) -> str:
    header, *rows = ([_escaped(cell) for cell in row] for row in (table.header, *table.rows))
    rule = ["---:" if table.is_numeric(column) else "---" for column in range(len(header))]
    lines = "\n".join(f"| {' | '.join(row)} |" for row in (header, rule, *rows))
    return "\n\n".join(filter(None, [f"**{_escaped(table.title)}**", lines, _escaped(table.note)]))


def _plain(cell: Cell) -> str:
    """On one line, with nothing that a terminal would obey."""
    if not isinstance(cell, str):
        cell = "; ".join(f"{it.before} [{it.word}] {it.after}".strip() for it in cell[:1])
    return _CONTROL.sub(lambda match: repr(match[0])[1:-1], cell)


def _escaped(cell: Cell) -> str:
    return _MARKUP.sub(r"\\\g<0>", _plain(cell))


def _pad(text: str, width: int, to_the_right: bool) -> str:
    spaces = " " * (width - wcswidth(text))
    return spaces + text if to_the_right else text + spaces
