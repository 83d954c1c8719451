"""Reads and writes a word a row: plain columns, CSV and TSV."""

import ast
import math
import re
from collections.abc import Iterator, Sequence
from itertools import islice

from .._formats import Format
from .._repairs import Fault, quote
from .._sentence import FINAL_MARKS, Sentence, SentenceBuilder
from .._source import MAX_TITLE_LINES, Source
from .._spreadsheet import BYTE_ORDER_MARK, format_rows
from .._tag_shapes import TAG_PATTERN, are_familiar, is_tag, visible_tag
from ._table_layout import BOUNDARY, NO_TAG, WHITESPACE, TableLayout, split_cells, study_table

DELIMITERS = {Format.CSV: (",", ";", "|"), Format.TSV: ("\t",), Format.COLUMNS: (WHITESPACE,)}

_HEADER = ("sentence", "word", "tag", "upos")
_SENTENCE_MARK = re.compile(r"\s*</?s(?:\s[^<>]*)?>", re.IGNORECASE)
_EXCEL_HINT = re.compile(r'"?sep=.?"?\s*')
_NOISY_TAG = re.compile(f"({TAG_PATTERN})(:\\?|[,;.!?।॥|]+)")
# A quoted cell, such as a note, may run over this many lines.
_MAX_CELL_LINES = 50
# A table this long with no boundary inside it is not one sentence.
_LONGEST_SENTENCE = 150


def find_layout(sample: Sequence[str], format: Format, *, sure: bool = False) -> TableLayout | None:
    for trusting in (False, True) if sure else (False,):
        for delimiter in DELIMITERS[format]:
            layout = study_table(sample, delimiter, sure=trusting)
            # With no header, `घर|NN` is the pipe format.
            if layout and (layout.header or delimiter != "|"):
                return layout
    return None


def read_table(source: Source, format: Format) -> Iterator[Sentence]:
    layout = find_layout(source.sample(), format, sure=True)
    if layout is None:
        yield from _read_untagged(source, format)
    elif layout.sentence_a_row:
        for number, cells in _rows(source, layout):
            if cells:
                yield _row_as_sentence(source, number, cells, layout)
    else:
        yield from _read_word_rows(source, layout)


def _read_untagged(source: Source, format: Format) -> Iterator[Sentence]:
    """A word a line with no tag, which only `columns` may be."""
    builder = SentenceBuilder(source.name)
    has_gaps = "\n\n" in "\n".join(map(str.strip, source.sample())).strip()
    for number, line in source.lines():
        words = [] if BOUNDARY.match(line) else line.split()
        if len(words) > 1 or (words and format is not Format.COLUMNS):
            raise source.error(number, f"no columns of words and tags were found ({format}).")
        if words:
            builder.add(number, words[0], None)
        if not words or (words[0] in FINAL_MARKS and not has_gaps):
            yield from builder.finish()
    yield from builder.finish()


def _read_word_rows(source: Source, layout: TableLayout) -> Iterator[Sentence]:
    builder = SentenceBuilder(source.name)
    gap, split_at_marks = _study_breaks(source.sample(), layout)
    blanks = 0
    keys = [""] * len(layout.keys)
    count = -1
    after_final_mark = False
    for number, cells in _rows(source, layout):
        if not cells or _SENTENCE_MARK.fullmatch(cells[layout.word]):
            blanks += 1
            if cells != [] or blanks >= gap:
                yield from builder.finish()
            continue
        blanks = 0
        # An empty key repeats the one above, as in a merged cell.
        new_keys = [cells[column] or key for column, key in zip(layout.keys, keys, strict=True)]
        counted = "" if layout.counter is None or layout.keys else cells[layout.counter]
        new_count = int(counted) if counted.isdecimal() and len(counted) < 10 else count + 1
        word = cells[layout.word]
        ends = after_final_mark and any(map(str.isalnum, word))
        if new_keys != keys or new_count <= count or ends:
            yield from builder.finish()
            after_final_mark = False
        keys, count = new_keys, new_count
        after_final_mark = after_final_mark or (split_at_marks and word in FINAL_MARKS)
        _add_word(source, number, cells, layout, builder)
    yield from builder.finish()


def _add_word(
    source: Source, number: int, cells: list[str], layout: TableLayout, builder: SentenceBuilder
) -> None:
    word = cells[layout.word]
    tag, pos = ("" if column is None else cells[column] for column in (layout.tag, layout.pos))
    if not word:
        if tag or pos:
            source.repair(number, Fault.NO_WORD, tag or pos)
        return
    stuck = ""
    if shown := visible_tag(tag):
        source.repair(number, Fault.INVISIBLE, f"{word} {tag}")
        tag = shown
    elif noisy := _NOISY_TAG.fullmatch(tag):
        tag, stuck = noisy[1], "" if noisy[2] == ":?" else noisy[2]
        source.repair(number, Fault.STUCK if stuck else Fault.DOUBT, f"{word} {noisy[0]}")
    elif "__" in tag and is_tag(single := re.sub("_+", "_", tag)):
        source.repair(number, Fault.DOUBLED, f"{word} {tag}")
        tag = single
    elif not tag and not pos:
        source.repair(number, Fault.UNTAGGED, word)
    builder.add(number, word, None if tag in NO_TAG else tag, None if pos in NO_TAG else pos)
    if stuck:
        builder.add(number, stuck, None)


def _study_breaks(sample: Sequence[str], layout: TableLayout) -> tuple[float, bool]:
    """How many blank rows end a sentence, and whether final marks must, as nothing else does."""
    if layout.keys or layout.counter is not None or any(map(_SENTENCE_MARK.match, sample)):
        return math.inf, False
    # A letter a line: b for a blank, w for a word, and none for a title or the header.
    shape = ""
    for line in sample:
        cells = split_cells(line, layout.delimiter) or []
        if not any(cells):
            shape += "b"
        elif cells != layout.header and _is_word_row(cells, layout):
            shape += "w"
    gaps = {len(gap) for gap in shape.strip("b").split("w")[1:-1]}
    is_one_sentence = shape.endswith("wb") and len(shape) < _LONGEST_SENTENCE
    # In a double-spaced file, only the longer gaps count.
    return min(gaps) + 1 if len(gaps) > 1 else 1, not any(gaps) and not is_one_sentence


def _is_word_row(cells: list[str], layout: TableLayout) -> bool:
    column = layout.pos if layout.tag is None else layout.tag
    if column is None or column >= len(cells):
        return False
    tag = cells[column] if len(cells) <= layout.width else cells[-1] or cells[column]
    tag = visible_tag(tag) or tag
    return tag == "_" or layout.fits(tag) or are_familiar([tag]) or bool(_NOISY_TAG.fullmatch(tag))


def _rows(source: Source, layout: TableLayout) -> Iterator[tuple[int, list[str] | None]]:
    """The rows below the title, each of the full width; empty if blank, and None for a mark."""
    titles = _title_lines(source.sample(), layout)
    lines = source.lines()
    for number, line in lines:
        if titles and line == titles[0]:
            if not _EXCEL_HINT.fullmatch(titles.pop(0)):
                source.repair(number, Fault.TITLE, line.strip())
            continue
        if BOUNDARY.match(line):
            yield number, None
            continue
        cells = split_cells(line, layout.delimiter)
        if cells is None:
            cells = _with_open_quote(source, number, line, lines, layout)
        if not any(cells):
            yield number, []
        elif cells == layout.header:
            yield number, None
        elif line.startswith("# ") and len(line.split()) > 2 and not _is_word_row(cells, layout):
            source.repair(number, Fault.TITLE, line.strip())
        else:
            yield number, _to_width(source, number, line, cells, layout)


def _title_lines(sample: Sequence[str], layout: TableLayout) -> list[str]:
    titles: list[str] = []
    for line, following in zip(sample, [*sample[1:], ""], strict=False):
        cells = split_cells(line, layout.delimiter) or []
        if not line.strip() or (cells and not any(cells)):
            continue
        if layout.header:
            if cells == layout.header:
                break
        else:
            stands_apart = not following.strip() or BOUNDARY.match(following)
            untagged_word = len(line.split()) == 1 and sum(map(bool, cells)) <= layout.word + 1
            is_hint = _EXCEL_HINT.fullmatch(line)
            if BOUNDARY.match(line) or _is_word_row(cells, layout):
                break
            if len(titles) == MAX_TITLE_LINES or (untagged_word and not (stands_apart or is_hint)):
                break
        titles.append(line)
    return titles


def _with_open_quote(
    source: Source, number: int, line: str, lines: Iterator[tuple[int, str]], layout: TableLayout
) -> list[str]:
    cells = [cell.strip() for cell in line.split(layout.delimiter)]
    if len(cells) == layout.width and cells[layout.word] == '"':
        source.repair(number, Fault.UNQUOTED, line)
        return cells
    for _, more in islice(lines, _MAX_CELL_LINES):
        line += " " + more
        if joined := split_cells(line, layout.delimiter):
            return joined
    raise source.error(number, 'a quoted cell is not closed. Write a quote inside a cell as "".')


def _to_width(
    source: Source, number: int, line: str, cells: list[str], layout: TableLayout
) -> list[str]:
    word, extra = layout.word, len(cells) - layout.width
    if layout.delimiter == WHITESPACE:
        if layout.width == 2 and len(cells) > 1 and "\t" not in line.strip():
            # A word may have spaces in it, with a tag after it or without.
            if not (layout.fits(cells[-1]) or is_tag(cells[-1]) or cells[-1].isascii()):
                return [" ".join(cells), ""]
            if extra and not any(map(layout.fits, cells[1:-1])):
                return [" ".join(cells[:-1]), cells[-1]]
    elif extra > 0 and layout.delimiter != "\t" and not any(cells[word : word + 2]):
        source.repair(number, Fault.UNQUOTED, line)
        cells[word : word + 2] = [layout.delimiter]
    if any(cells[layout.width :]):
        raise source.error(
            number, f"{quote(line)} has {len(cells)} columns, but the table has {layout.width}."
        )
    if len(cells) <= word:
        raise source.error(number, f"{quote(line)} has no word in column {word + 1}.")
    return cells + [""] * (layout.width - len(cells))


def _row_as_sentence(
    source: Source, number: int, cells: list[str], layout: TableLayout
) -> Sentence:
    words = _items(cells[layout.word])
    columns = []
    for column in (layout.tag, layout.pos):
        values = [] if column is None else _items(cells[column])
        if not words or len(values) not in (0, len(words)):
            raise source.error(number, f"there are {len(words)} words but {len(values)} tags.")
        columns.append([None if value in NO_TAG else value for value in values])
    tags, pos = columns
    return Sentence(
        words, tags or [None] * len(words), pos or None, source=source.name, line=number
    )


def _items(cell: str) -> list[str]:
    """The items of a cell: separated by spaces, or a list as pandas writes one."""
    if cell.startswith(("['", '["')):
        try:
            items = ast.literal_eval(cell)
            "".join(items).encode()
        except (ValueError, SyntaxError, TypeError, RecursionError, MemoryError):
            return cell.split()
        return [item.strip() for item in items if item.strip()]
    return cell.split()


def format_columns(sentence: Sentence) -> str:
    pairs = zip(sentence.words, sentence.tags, strict=True)
    return "".join([f"{word}\t{tag or '_'}\n" for word, tag in pairs]) + "\n"


def table_header(delimiter: str) -> str:
    return BYTE_ORDER_MARK + format_rows([_HEADER], delimiter=delimiter)


def format_table(sentence: Sentence, number: int, delimiter: str) -> str:
    size = len(sentence.words)
    columns = ([number] * size, sentence.words, sentence.tags, sentence.pos or [None] * size)
    return format_rows(zip(*columns, strict=True), delimiter=delimiter)
