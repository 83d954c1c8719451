"""Reads and writes a word a row: plain columns, CSV and TSV."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice, pairwise

from ..._errors import CorpusError
from ..._patterns import regex
from .._choices import NO_CHOICES, Choices
from .._formats import Format
from .._repairs import Fault, quote
from .._sentence import FINAL_MARKS, Sentence, SentenceBuilder
from .._source import MAX_TITLE_LINES, Source
from .._spreadsheet import BYTE_ORDER_MARK, format_rows
from .._tag_shapes import are_familiar, is_tag, visible_tag
from ._json_values import list_items
from ._table_columns import ENTITY_TAG, UNNAMED_TAGS
from ._table_layout import BOUNDARY, WHITESPACE, TableLayout, split_cells, study_table
from ._table_rows import NO_TAG, NOISY_TAG, Row, add_word, by_sentence_number, sentence_key

DELIMITERS = {
    Format.CSV: (",", ";", "|", "~", "^"),
    Format.TSV: ("\t",),
    Format.COLUMNS: (WHITESPACE,),
}

_HEADER = ("sentence", "word", "tag", "upos")
_SENTENCE_MARK = regex(r"\s*</?s(?:\s[^<>]*)?>", re.IGNORECASE)
_EXCEL_HINT = regex(r'"?sep=.?"?\s*')
# A quoted cell, such as a note, may run over this many lines.
_MAX_CELL_LINES = 50
# A table this long with no boundary inside it is not one sentence.
_LONGEST_SENTENCE = 150
# Where this share of sentences ends in a final mark, the others are worth a look.
_USUALLY_CLOSED = 0.5
_LISTED_LINES = 5


def find_layout(
    sample: Sequence[str], format: Format, choices: Choices = NO_CHOICES, *, sure: bool = False
) -> TableLayout | None:
    named = choices.separator if format is Format.CSV else None
    for trusting in (False, True) if sure else (False,):
        for delimiter in [named] if named else DELIMITERS[format]:
            layout = study_table(sample, delimiter, choices, sure=trusting)
            # With no header, `घर|NN` is the pipe format.
            if layout and (layout.header or delimiter != "|" or named):
                return layout
    return None


def read_table(source: Source, format: Format) -> Iterator[Sentence]:
    layout = find_layout(source.sample(), format, source.choices, sure=True)
    if layout is None:
        yield from _read_untagged(source, format)
        return
    if layout.problem:
        raise CorpusError(f"{source.name}: {layout.problem}")
    is_ours = tuple(layout.header or ())[: len(_HEADER)] == _HEADER
    is_plain = is_ours or (layout.width == 2 and not layout.prefixed)
    source.took_columns(None if is_plain else layout.describe())
    if layout.sentence_a_row:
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
    rows = _word_rows(source, layout)
    extras: list[list[str]] = []
    for row in by_sentence_number(source, rows) if layout.keys else rows:
        if row.starts:
            yield from _finish(builder, extras, layout)
        tag = "" if layout.tag is None else row.cells[layout.tag]
        pos = "" if layout.pos is None else row.cells[layout.pos]
        if layout.prefixed and ENTITY_TAG.fullmatch(tag):
            tag = tag[2:]
        add_word(source, builder, row.line, row.word, tag, pos)
        if row.word and (layout.lemma is not None or layout.features is not None):
            extras.append(row.cells)
            # A mark that was stuck to the tag is a word with no row.
            extras += [[""] * layout.width] * (len(builder) - len(extras))
    yield from _finish(builder, extras, layout)


def _finish(
    builder: SentenceBuilder, rows: list[list[str]], layout: TableLayout
) -> Iterator[Sentence]:
    """Yield the sentence with the lemmas and features of `rows`, which is emptied."""

    def values(column: int | None) -> list[str | None] | None:
        cells = [] if column is None else [row[column] for row in rows]
        found = [None if cell in NO_TAG else cell for cell in cells]
        return found if any(found) else None

    for sentence in builder.finish():
        if rows:
            sentence = replace(
                sentence, lemmas=values(layout.lemma), features=values(layout.features)
            )
        yield sentence
    rows.clear()


def _word_rows(source: Source, layout: TableLayout) -> Iterator[Row]:
    """The rows that are not blank, each told whether anything but a number puts a break above."""
    gap, split_at_marks = _study_breaks(source.sample(), layout)
    key, keys = "", [""] * len(layout.keys)
    count, blanks, n_gaps = -1, 0, 0
    is_closed = is_marked = started = False
    unclosed: list[int] = []
    for number, cells in _rows(source, layout):
        if cells == []:
            blanks += 1
            continue
        if cells is None or _SENTENCE_MARK.fullmatch(cells[layout.word]):
            is_marked = True
            continue
        word = cells[layout.word]
        # After a final mark, a closing quote is still in the same sentence.
        reopens = is_closed and any(map(str.isalnum, word))
        if keys:
            keys = [
                sentence_key(cells[column]) or (above if column in layout.merged else "")
                for column, above in zip(layout.keys, keys, strict=True)
            ]
            key = keys[-1] and "\t".join(filter(None, keys))
        counted = "" if layout.counter is None else sentence_key(cells[layout.counter])
        new_count = int(counted) if counted.isdecimal() and len(counted) < 10 else count + 1
        starts = is_marked or (new_count <= min(count, 1) and not layout.has_sentence_numbers)
        if split_at_marks:
            starts = starts or reopens
        if started and not starts and gap and blanks >= gap:
            if layout.keys or layout.counter is not None:
                # These may number documents, with blank rows between their sentences.
                starts = is_closed and layout.counter is None and not layout.has_sentence_numbers
            elif split_at_marks and not is_closed:
                source.repair(number, Fault.BLANK, word)
            else:
                starts, n_gaps = True, n_gaps + 1
                unclosed += [number] * (not is_closed)
        yield Row(number, word, key, starts, cells)
        is_closed = word in FINAL_MARKS or (is_closed and not reopens and not starts)
        count, blanks, is_marked, started = new_count, 0, False, True
    n_sentences = n_gaps + is_closed
    if unclosed and n_sentences - len(unclosed) >= _USUALLY_CLOSED * n_sentences:
        lines = ", ".join(map(str, unclosed[:_LISTED_LINES]))
        more = f" and {len(unclosed) - _LISTED_LINES:,} more" * (len(unclosed) > _LISTED_LINES)
        source.doubt(
            f"a blank row ends a sentence that has no final mark, above line {lines}{more}. "
            "Remove it if it is stray."
        )


def _study_breaks(sample: Sequence[str], layout: TableLayout) -> tuple[int | None, bool]:
    """How many blank rows end a sentence, if any do, and whether final marks must instead."""
    if any(map(_SENTENCE_MARK.match, sample)):
        return None, False
    # A letter a line: b for a blank, f for a final mark, w for another word; none for a title.
    shape = ""
    for line in sample:
        cells = split_cells(line, layout.delimiter) or []
        if not any(cells):
            shape += "b"
        elif cells != layout.header and _is_word_row(cells, layout):
            shape += "f" if FINAL_MARKS.intersection(cells[layout.word :][:1]) else "w"
    inner = shape.strip("b")
    gaps = Counter(map(len, re.split("[wf]", inner)[1:-1]))
    # In a double-spaced file, only the longer gaps count.
    gap = min(gaps) + 1 if len(gaps) > 1 else 1
    if layout.keys or layout.counter is not None:
        return gap, False
    if not any(gaps):
        return gap, not (shape.endswith(("wb", "fb")) and len(shape) < _LONGEST_SENTENCE)
    # Blank rows are stray where they are fewer than the final marks that have none after them.
    bare_marks = sum(pair == ("f", "w") for pair in pairwise(inner))
    n_gaps = gaps.total() - gaps[0]
    return gap, 0 in gaps and bare_marks > (2 * n_gaps if "fb" in inner else n_gaps)


def _is_word_row(cells: list[str], layout: TableLayout) -> bool:
    column = layout.pos if layout.tag is None else layout.tag
    if column is None or column >= len(cells):
        return False
    tag = cells[column] if len(cells) <= layout.width else cells[-1] or cells[column]
    tag = visible_tag(tag) or tag
    return tag == "_" or layout.fits(tag) or are_familiar([tag]) or bool(NOISY_TAG.fullmatch(tag))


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
            if word == 1:
                return [cells[0], " ".join(cells[1:])]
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
    are_numbers = bool(tags) and all(tag and tag.isdecimal() for tag in tags)
    if are_numbers and cells[layout.tag or 0].startswith("[") and not source.choices.tag_names:
        raise source.error(number, UNNAMED_TAGS)
    return Sentence(
        words, tags or [None] * len(words), pos or None, source=source.name, line=number
    )


def _items(cell: str) -> list[str]:
    """The items of a cell: separated by spaces, or a list as pandas writes one."""
    return list_items(cell) or cell.split()


def format_columns(sentence: Sentence) -> str:
    pairs = zip(sentence.words, sentence.tags, strict=True)
    return "".join([f"{word}\t{tag or '_'}\n" for word, tag in pairs]) + "\n"


# The columns that a table has beyond `_HEADER` if its first sentence does, and their fields.
_MORE_COLUMNS = {
    **{"lemma": "lemmas", "feats": "features", "entity": "entities"},
    **{"head": "heads", "deprel": "relations", "document": "document"},
}
MORPHOLOGY_COLUMNS = ("lemma", "feats")


def more_columns(sentence: Sentence) -> tuple[str, ...]:
    has = {name for name, field in _MORE_COLUMNS.items() if getattr(sentence, field)}
    has |= set(MORPHOLOGY_COLUMNS) if has.intersection(MORPHOLOGY_COLUMNS) else set()
    return tuple(
        name for name in _MORE_COLUMNS if name in has and (name != "document" or sentence.id)
    )


def table_header(delimiter: str, more: tuple[str, ...]) -> str:
    return BYTE_ORDER_MARK + format_rows([_HEADER + more], delimiter=delimiter)


def format_table(sentence: Sentence, number: int, delimiter: str, more: tuple[str, ...]) -> str:
    size = len(sentence.words)
    optional = [sentence.pos, *(getattr(sentence, _MORE_COLUMNS[name]) for name in more)]
    columns = [[number] * size, sentence.words, sentence.tags]
    filled = ([it] * size if isinstance(it, str) or not it else it for it in optional)
    return format_rows(zip(*columns, *filled, strict=True), delimiter=delimiter)
