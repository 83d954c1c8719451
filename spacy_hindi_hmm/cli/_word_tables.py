"""Reads a word list or a lexicon: a table of words and their tags, in any order of columns."""

from collections import Counter
from collections.abc import Collection, Sequence
from pathlib import Path
from typing import NamedTuple

from .._errors import ConfigError
from ..corpus._repairs import quote
from ..corpus._tag_shapes import has_devanagari
from ..corpus.formats._table_layout import TAG_NAMES, WORD_NAMES, split_cells
from ._messages import warn
from ._small_files import TAG, read_text

_WORD_NAMES = frozenset([*WORD_NAMES, "name", "names", "entry", "शब्द", "नाम"])
_TAG_NAMES = frozenset([*TAG_NAMES, "tags", "kind", "kinds", "type", "class", "category", "प्रकार"])
# A column with a new value in most of this many rows or more holds notes, and not kinds.
_FEWEST_NOTES = 8


class Entry(NamedTuple):
    line: int
    word: str
    tags: list[str]


def read_word_table(path: Path, labels: Collection[str] | None = None) -> list[Entry]:
    """With `labels`, a word needs tags, and they are in the columns that have those."""
    lines = [
        (number, line)
        for number, line in enumerate(read_text(path).split("\n"), 1)
        if line.strip(',;|\t "') and not line.startswith(("sep=", "```"))
    ]
    delimiter = _delimiter([line for _, line in lines])
    rows = []
    for number, line in lines:
        cells = split_cells(line, delimiter) if delimiter else _spaced_cells(line)
        if cells is None:
            raise ConfigError(f"{path}, line {number}: the quotes of a cell do not pair up.")
        rows.append((number, cells))
    header, rows = _without_heading(path, rows)
    if not rows:
        raise ConfigError(f"{path}: the file has no entries.")
    width = max(len(cells) for _, cells in rows)
    columns = [[cells[n] if n < len(cells) else "" for _, cells in rows] for n in range(width)]
    word = _word_column(header, columns, labels)
    named = [n for n, name in enumerate(header[:width]) if name in _TAG_NAMES and n != word]
    others = [n for n in range(width) if n != word and any(columns[n])]
    tagged = named or [n for n in others if _holds_tags(columns[n], labels)]
    if labels and not tagged:  # so that the error names the tag that is wrong
        tagged = [n for n in others if not _is_numbers(columns[n])][:1]
    tagged += [n for n in others if named and n >= len(header)]
    if unread := [n for n in others if n not in tagged and not _is_numbers(columns[n])]:
        warn(f"{path}: column {unread[0] + 1} holds no tags, so it is left out.")
    entries = []
    for place, (number, _) in enumerate(rows):
        tags = [tag for n in tagged for tag in TAG.findall(columns[n][place])]
        if not (text := columns[word][place]):
            raise ConfigError(f"{path}, line {number}: the row has no word.")
        if not tags and (labels or (tagged and not delimiter)):
            raise ConfigError(f"{path}, line {number}: {text!r} has no tag after it.")
        entries.append(Entry(number, text, tags))
    return entries


def _delimiter(lines: Sequence[str]) -> str:
    """Return "" for spaces. The comma in `आम NN,JJ` parts two tags, and not two cells."""
    for delimiter in "\t;,|":
        if lines and delimiter in lines[0] and _is_header(lines[0].lower().split(delimiter)):
            return delimiter
        firsts = [line.partition(delimiter)[0].split() for line in lines if delimiter in line]
        has_tags = sum(
            len(it) > 1 and not has_devanagari(it[-1]) and has_devanagari(it[0]) for it in firsts
        )
        starts_with_it = sum(not it for it in firsts) * (delimiter != "\t")
        if 2 * (len(firsts) - has_tags - starts_with_it) >= len(lines) > 0:
            return delimiter
    return ""


def _spaced_cells(line: str) -> list[str]:
    """Words in Devanagari that stand together are one cell."""
    cells: list[str] = []
    for part in line.strip(" \t").split():
        if cells and has_devanagari(part) and has_devanagari(cells[-1]):
            cells[-1] += f" {part}"
        else:
            cells.append(part.rstrip(",;") or part)
    return cells


def _without_heading(
    path: Path, rows: list[tuple[int, list[str]]]
) -> tuple[list[str], list[tuple[int, list[str]]]]:
    """Return the names of the columns, if there are any, and the rows under them and any title."""

    def shape(cells: list[str]) -> tuple[int, bool, bool]:
        filled = list(filter(None, cells))
        return min(len(filled), 2), any(map(has_devanagari, cells)), " " in "".join(filled[:1])

    header: list[str] = []
    top = next(
        (n for n, (_, cells) in enumerate(rows[:4]) if _is_header([it.lower() for it in cells])), -1
    )
    if top >= 0:
        header = [cell.lower() for cell in rows[top][1]]
        titles, rows = rows[:top], rows[top + 1 :]
    else:
        usual = Counter(shape(cells) for _, cells in rows[1:]).most_common(1)
        count, is_hindi, has_space = shape(rows[0][1]) if rows else (0, False, False)
        is_title = (
            bool(usual)
            and len(rows) > 2
            and (
                (has_space and count <= 1 and usual[0][0] != (count, is_hindi, True))
                or (
                    usual[0][0][1]
                    and not is_hindi
                    and rows[0][1][0][:1].isalpha()
                    and has_space | (len(rows[0][1]) > 2)
                )
                or rows[0][1][0].startswith("# ")
                or rows[0][1][0] == "#"
            )
        )
        titles, rows = rows[: int(is_title)], rows[int(is_title) :]
    for number, cells in titles:
        warn(
            f"{path}, line {number}: {quote(' '.join(cells).strip())} is a title, and is left out."
        )
    return header, rows


def _is_header(names: list[str]) -> bool:
    filled = set(filter(None, names))
    if not filled & _WORD_NAMES or filled == {"नाम"}:
        return False
    # `नाम NN` is an entry, and so is `सीता name`.
    hindi = {name for name in filled if has_devanagari(name)}
    return not hindi or (hindi <= _WORD_NAMES | _TAG_NAMES and bool(filled & _TAG_NAMES))


def _word_column(
    header: list[str], columns: list[list[str]], labels: Collection[str] | None
) -> int:
    named = [n for n, name in enumerate(header[: len(columns)]) if name in _WORD_NAMES]

    def merit(n: int) -> tuple[bool, bool, int, int]:
        is_hindi = 2 * sum(map(has_devanagari, columns[n])) >= len(columns[n])
        is_free = not (_is_numbers(columns[n]) or (labels and _holds_tags(columns[n], labels)))
        return is_hindi and is_free, is_free, 2 * len(set(columns[n])) > len(columns[n]), -n

    return named[0] if named else max(range(len(columns)), key=merit)


def _is_numbers(column: list[str]) -> bool:
    return all(cell.replace(",", "").replace(".", "").isdecimal() for cell in column if cell)


def _holds_tags(column: list[str], labels: Collection[str] | None) -> bool:
    cells = list(filter(None, column))
    if labels:
        return 2 * sum(not set(TAG.findall(cell)).isdisjoint(labels) for cell in cells) > len(cells)
    is_notes = len(cells) >= _FEWEST_NOTES and 2 * len(set(cells)) > len(cells)
    # Kinds may be numbers, as those of clusters are; a serial number never repeats.
    return not is_notes and not (_is_numbers(cells) and len(set(cells)) == len(cells))
