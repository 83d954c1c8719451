"""Works out which column of a table is which, from its header or else from its cells."""

import csv
import re
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise

from .._spreadsheet import unescape_cell
from .._tag_shapes import (
    UNIVERSAL_POS,
    are_a_tagset,
    are_familiar,
    is_capital_tag,
    is_symbol_tag,
    is_tag,
    most,
)

# The delimiter of the `columns` format: tabs if a line has any, or else spaces; nothing is quoted.
WHITESPACE = " "
NO_TAG = ("", "_")
# `<s>`, with or without START and END, and the structure marks of vertical and CoNLL-2003 files.
BOUNDARY = re.compile(r"\s*(?:</?(?:s|p|doc|text)(?:\s[^<>]*)?>|-DOCSTART-)(?:$|[\s,;])", re.I)

# Each in order of preference; JSONL keys go by the same names.
WORD_NAMES = ("words", "word", "tokens", "token", "form", "orth", "शब्द", "text", "sentence")
TAG_NAMES = ("tags", "tag", "xpos", "pos_tags", "pos_tag", "postag", "टैग", "labels", "label")
_SENTENCE_NAME = re.compile(r"(?:sent|sentence|doc|document)_?(?:id|no|num|number)?|sid|वाक्य")
_ENTITY_TAG = re.compile(r"O|[BI]-.+")
_QUOTED = re.compile(r'"((?:[^"]|"")*)"')
_OPEN_QUOTE = re.compile(r'"(?:[^"]|"")+')
_HEADER_WITHIN = 10


@dataclass(frozen=True)
class TableLayout:
    """Column numbers, from 0; `pairs` are the sample's words and tags.

    keys: columns whose change of value starts a sentence.
    counter: a column that numbers the words of each sentence.
    fits: whether a cell looks like this table's tags.
    """

    delimiter: str
    width: int
    header: list[str] | None
    word: int
    tag: int | None
    pos: int | None
    keys: list[int]
    counter: int | None
    fits: Callable[[str], bool]
    sentence_a_row: bool
    pairs: list[tuple[str, str]]


def split_cells(line: str, delimiter: str) -> list[str] | None:
    """A line's cells, trimmed and unescaped; None if its quotes do not pair up."""
    if delimiter == WHITESPACE:
        cells = line.split("\t") if "\t" in line.strip() else line.split()
        return [cell for cell in map(str.strip, cells) if cell]
    if '"' not in line:
        cells = line.split(delimiter)
    elif delimiter == "\t":
        # Spreadsheets quote TSV and scripts do not, so a lone quote is just a word.
        cells = [cell.strip() for cell in line.split("\t")]
        if len(cells) > 1 and _OPEN_QUOTE.fullmatch(cells[-1]):
            return None
        cells = list(map(_unquote, cells))
    else:
        try:
            [cells] = csv.reader(
                [line.rstrip()], delimiter=delimiter, skipinitialspace=True, strict=True
            )
        except csv.Error:
            return None
    return [unescape_cell(cell.strip()) for cell in cells]


def _unquote(cell: str) -> str:
    quoted = _QUOTED.fullmatch(cell)
    return quoted[1].replace('""', '"') if quoted else cell


def study_table(sample: Sequence[str], delimiter: str, *, sure: bool = False) -> TableLayout | None:
    """The layout of a table with this delimiter, or None if the sample is not one.

    With `sure` the user has named the format, so the tags need not look like tags.
    """
    rows = [split_cells(line, delimiter) or [] for line in sample if not BOUNDARY.match(line)]
    rows = [row for row in rows if any(row)]
    for index, row in enumerate(rows[:_HEADER_WITHIN]):
        if layout := _from_header(delimiter, row, rows[index + 1 :]):
            return layout
    return _from_cells(delimiter, rows, sure)


def _from_header(delimiter: str, header: list[str], rows: list[list[str]]) -> TableLayout | None:
    names = [re.sub(r"[\s#._-]+", "_", cell.lower()).strip("_") for cell in header]
    if delimiter == WHITESPACE and rows and len(names) > max(map(len, rows)):
        return None

    def find(*choices: str) -> int | None:
        return next((names.index(name) for name in choices if name in names), None)

    word, tag, pos, either = find(*WORD_NAMES), find(*TAG_NAMES), find("upos"), find("pos")
    if either is not None:
        # `pos` is the tag, unless it stands beside one that is not a named-entity label.
        if tag is None or most(map(_ENTITY_TAG.fullmatch, _column(rows, tag)), 0.9):
            tag = either
        elif pos is None and UNIVERSAL_POS.issuperset(_column(rows, either)):
            pos = either
    labels = pos if tag is None else tag
    if word is None or labels is None:
        return None
    pairs = _pairs(rows, word, labels)
    if names[word] == "sentence" and all(_is_number(cell) for cell, _ in pairs):
        return None
    sentence_a_row = most(" " in tag or tag.startswith("['") for _, tag in pairs)
    if names[word] in ("text", "sentence"):
        # The lines of a text that runs over several are not whole rows.
        cells = _column([row for row in rows if len(row) == len(header)], word)
        are_texts = bool(rows) and not most((" " not in cell for cell in cells), 0.5)
    else:
        are_texts = len(pairs) > 1 and most((" " in word for word, _ in pairs), 0.8)
    if are_texts and not sentence_a_row:
        # Whole texts with a label each, such as a sentiment.
        return None
    keys = [i for i, name in enumerate(names) if i != word and _SENTENCE_NAME.fullmatch(name)]
    found_keys, counter = _numbering(rows, [i for i in range(word) if i not in (tag, pos, *keys)])
    return TableLayout(
        delimiter,
        len(header),
        header,
        word,
        tag,
        pos,
        keys or found_keys,
        counter,
        _tag_test([tag for _, tag in pairs]),
        sentence_a_row,
        pairs,
    )


def _from_cells(delimiter: str, rows: list[list[str]], sure: bool) -> TableLayout | None:
    widths = Counter(len(row) for row in rows if len(row) > 1)
    if not widths:
        return None
    [(width, count)] = widths.most_common(1)
    if not sure and count < 0.5 * len(rows):
        return None
    rows = [row for row in rows if len(row) == width]
    word = 0
    while word < width - 2 and most((_is_number(row[word]) for row in rows), 0.95):
        word += 1
    # The tag may come before the word.
    first, second = _column(rows, word), _column(rows, word + 1)
    tag_first = are_familiar(first) and most(not cell.isascii() for cell in second)
    later = [word] if tag_first else list(range(word + 1, width))
    numbers = range(word)
    word += tag_first
    words = [row[word] for row in rows]
    # Whole texts, or nothing but numbers, are not a column of words.
    numbers_only = all(_is_number(word) or _SENTENCE_NAME.fullmatch(word) for word in words)
    if not sure and (numbers_only or most(" " in word for word in words)):
        return None
    is_hindi = most(not word.isascii() for word in words)
    tagged = [i for i in later if most(map(_tag_test(["NN"]), _column(rows, i)), 0.7)]
    if not tagged and is_hindi:
        tagged = [i for i in later if most(map(is_tag, _column(rows, i)), 0.7)]
    if not tagged and (sure or (width == 2 and are_a_tagset(_pairs(rows, 0, 1)))):
        tagged = [width - 1]
    if not tagged or not (sure or any(map(str.isalnum, "".join(_column(rows, tagged[0]))))):
        return None
    universal = [i for i in tagged if UNIVERSAL_POS.issuperset(_column(rows, i))]
    others = [i for i in tagged if i not in universal]
    if others and most(map(_ENTITY_TAG.fullmatch, _column(rows, others[0])), 0.9):
        others = []
    tag, pos = (others[0], universal[0]) if others and universal else (tagged[0], None)
    keys, counter = _numbering(rows, numbers)
    fits = _tag_test(_column(rows, tag))
    pairs = _pairs(rows, word, tag)
    return TableLayout(delimiter, width, None, word, tag, pos, keys, counter, fits, False, pairs)


def _column(rows: list[list[str]], index: int) -> list[str]:
    return [row[index] for row in rows if index < len(row) and row[index] not in NO_TAG]


def _pairs(rows: list[list[str]], word: int, tag: int) -> list[tuple[str, str]]:
    wide = (row for row in rows if len(row) > max(word, tag))
    return [(row[word], row[tag]) for row in wide if row[word] and row[tag] not in NO_TAG]


def _is_number(cell: str) -> bool:
    """Whether a cell could number a word or a sentence: `12`, `s12`, or nothing."""
    return not cell or (cell.isascii() and cell[-1].isdigit())


def _numbering(rows: list[list[str]], columns: Sequence[int]) -> tuple[list[int], int | None]:
    """Among `columns`, those that number the sentences and the one that numbers their words."""
    keys, counter = [], None
    for index in columns:
        values = _column(rows, index)
        if not all(map(_is_number, values)):
            continue
        if most(first == second for first, second in pairwise(values)):
            keys.append(index)
        elif values[:1] in (["0"], ["1"]) and values[0] in values[1:]:
            counter = index
    return keys, counter


def _tag_test(tags: Sequence[str]) -> Callable[[str], bool]:
    """The narrowest test of shape that these tags mostly pass."""
    tests: list[Callable[[str], bool]] = [
        lambda cell: is_capital_tag(cell) or is_symbol_tag(cell),
        lambda cell: is_tag(cell) or is_symbol_tag(cell),
    ]
    return next((test for test in tests if most(map(test, tags), 0.6)), bool)
