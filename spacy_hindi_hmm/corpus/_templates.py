"""The formats as templates, by which compiled code writes tagged text.

A template gives the same bytes as the format's own writer, and a test compares the two.
"""

from collections.abc import Callable, Sequence
from enum import IntEnum, auto
from typing import NamedTuple

from ._formats import Format
from ._spreadsheet import format_rows
from .formats._conllu import NO_SPACE_AFTER, conllu_pos
from .formats._inline import SEPARATORS, escape_pipes, joint
from .formats._jsonl import json_text
from .formats._table import DELIMITERS


class Field(IntEnum):
    """What a template can ask of a word."""

    NUMBER = auto()  # of its sentence in the file
    INDEX = auto()  # in its sentence, from 1
    WORD = auto()
    LEMMA = auto()
    GAP = auto()  # the text between it and the sentence's next word
    TAG = auto()
    POS = auto()
    FEATURES = auto()
    SPACE = auto()  # "yes" if anything parts it from the next word, else ""
    INNER_SPACE = auto()  # likewise, but "" at the end of the sentence


class Value(NamedTuple):
    """A field with few values, and how each is written."""

    field: Field
    write: Callable[[str], str] = str


Cell = str | Field | Value


class Rows(NamedTuple):
    """The cells are written for each word, with `between` between words."""

    cells: Sequence[Cell]
    between: str = ""


class Template(NamedTuple):
    """parts: of a sentence.  escape: writes a word, a lemma or a gap.

    `escape` is not asked about ASCII letters and digits, or about Indic scripts.
    """

    parts: Sequence[str | Field | Rows]
    escape: Callable[[str], str] = str


def template_for(format: Format, has_morphology: bool) -> Template | None:
    """Return None for a format that has no template."""
    if format in SEPARATORS:
        row = Rows([Field.WORD, joint(SEPARATORS[format]), Value(Field.TAG)], " ")
        return Template([row, "\n"], escape_pipes if format is Format.PIPE else str)
    if format is Format.COLUMNS:
        return Template([Rows([Field.WORD, "\t", Value(Field.TAG), "\n"]), "\n"])
    if format is Format.SSF:
        row = Rows([*_parted([Field.INDEX, Field.WORD, Value(Field.TAG)], "\t"), "\n"])
        return Template(['<Sentence id="', Field.NUMBER, '">\n', row, "</Sentence>\n\n"])
    if format in (Format.CSV, Format.TSV):
        return _table(DELIMITERS[format][0], has_morphology)
    makers = {Format.CONLLU: _conllu, Format.JSONL: _jsonl}
    return makers[format](has_morphology) if format in makers else None


def _parted(cells: Sequence[Cell], delimiter: str) -> list[Cell]:
    return [each for cell in cells for each in (delimiter, cell)][1:]


def _conllu(has_morphology: bool) -> Template:
    cells: list[Cell] = [
        *(Field.INDEX, Field.WORD, Field.LEMMA if has_morphology else "_"),
        Value(Field.POS, lambda pos: conllu_pos(pos) or "_"),
        Value(Field.TAG),
        Value(Field.FEATURES, lambda features: features or "_") if has_morphology else "_",
        *"___",
        Value(Field.SPACE, lambda space: "_" if space else NO_SPACE_AFTER),
    ]
    text = Rows([Field.WORD, Value(Field.INNER_SPACE, lambda space: space and " ")])
    rows = Rows([*_parted(cells, "\t"), "\n"])
    return Template(["# sent_id = ", Field.NUMBER, "\n# text = ", text, "\n", rows, "\n"])


def _table(delimiter: str, has_morphology: bool) -> Template:
    def escape(text: str) -> str:
        # An empty cell is quoted if it is alone in its row.
        return text and format_rows([[text]], delimiter=delimiter).removesuffix("\n")

    cells: list[Cell] = [
        Field.NUMBER,
        Field.WORD,
        Value(Field.TAG, escape),
        Value(Field.POS, escape),
    ]
    if has_morphology:
        cells += [Field.LEMMA, Value(Field.FEATURES, escape)]
    return Template([Rows([*_parted(cells, delimiter), "\n"])], escape)


def _jsonl(has_morphology: bool) -> Template:
    def escape(text: str) -> str:
        return json_text(text)[1:-1]

    def value(text: str) -> str:
        return json_text(text or None)

    lists: dict[str, list[Cell]] = {
        "words": ['"', Field.WORD, '"'],
        "tags": [Value(Field.TAG, value)],
        "pos": [Value(Field.POS, value)],
    }
    if has_morphology:
        lists |= {"lemmas": ['"', Field.LEMMA, '"'], "features": [Value(Field.FEATURES, value)]}
    lists["spaces"] = [Value(Field.SPACE, lambda space: json_text(bool(space)))]
    parts: list[str | Rows] = ['{"text": "', Rows([Field.WORD, Field.GAP]), '"']
    for key, cells in lists.items():
        parts += [f', "{key}": [', Rows(cells, ", "), "]"]
    return Template([*parts, "}\n"], escape)
