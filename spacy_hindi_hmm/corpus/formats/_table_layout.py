"""Works out which column of a table is which, from its header or else from its cells."""

import csv
import re
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from ..._patterns import regex
from .._choices import Choices
from .._repairs import quote
from .._spreadsheet import unescape_cell
from .._tag_shapes import are_familiar, is_capital_tag, most
from ._table_columns import (
    ENTITY_TAG,
    Rows,
    are_numbers,
    are_prefixed,
    are_universal,
    column,
    is_merged_column,
    is_number,
    numbering,
    pairs_of,
    tag_columns,
    tag_test,
    word_columns,
)
from ._table_rows import sentence_key

# The delimiter of the `columns` format: tabs if a line has any, or else spaces; nothing is quoted.
WHITESPACE = " "
# `<s>`, with or without START and END, and the structure marks of vertical and CoNLL-2003 files.
BOUNDARY = regex(r"\s*(?:</?(?:s|p|doc|text)(?:\s[^<>]*)?>|-DOCSTART-)(?:$|[\s,;])", re.I)

# Each in order of preference; JSONL keys go by the same names.
WORD_NAMES = ("words", "word", "tokens", "token", "form", "orth", "शब्द", "text", "sentence")
TAG_NAMES = ("tags", "tag", "xpos", "pos_tags", "pos_tag", "postag", "टैग", "labels", "label")
LEMMA_NAMES = ("lemmas", "lemma")
FEATURE_NAMES = ("features", "feats", "morphs", "morph")
SENTENCE_NAME = regex(r"(?:sent|sentence)_?(?:id|idx|no|num|number)?|sid|वाक्य(?:_संख्या)?")
_DOCUMENT_NAME = regex(r"(?:doc|document)_?(?:id|no|num|number)?")
_QUOTED = regex(r'"((?:[^"]|"")*)"')
_OPEN_QUOTE = regex(r'"(?:[^"]|"")+')
_HEADER_WITHIN = 10


@dataclass(frozen=True)
class TableLayout:
    """Column numbers, from 0; `pairs` are the sample's words and tags.

    keys: columns whose change of value starts a sentence.
    counter: a column that numbers the words of each sentence.
    merged: those of `keys` in which an empty cell repeats the one above.
    has_sentence_numbers: whether a key is known to number sentences, and not documents.
    prefixed: whether tags are written as spans, B-NN.
    problem: why the columns cannot be told without an option.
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
    merged: Sequence[int] = ()
    has_sentence_numbers: bool = False
    prefixed: bool = False
    lemma: int | None = None
    features: int | None = None
    problem: str | None = None

    def describe(self) -> str:
        """Say which columns are read."""
        roles = [("words", self.word), ("tags", self.tag), ("UPOS", self.pos)]
        roles += [("sentence numbers", key) for key in self.keys]
        parts = []
        for role, index in roles:
            if index is not None:
                name = f" {quote(self.header[index])}" if self.header else ""
                less = " less their B- or I-" * (role == "tags" and self.prefixed)
                parts.append(f"{role} from column {index + 1}{name}{less}")
        return ", ".join(parts)


def split_cells(line: str, delimiter: str) -> list[str] | None:
    """A line's cells, trimmed and unescaped; None if its quotes do not pair up."""
    if delimiter == WHITESPACE:
        cells = line.split("\t") if "\t" in line.strip() else line.split()
        return [cell for cell in map(str.strip, cells) if cell]
    if '"' not in line or len(delimiter) > 1:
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


def study_table(
    sample: Sequence[str], delimiter: str, choices: Choices, *, sure: bool = False
) -> TableLayout | None:
    """The layout of a table with this delimiter, or None if the sample is not one.

    With `sure` the user has named the format, so the tags need not look like tags.
    """
    rows = [split_cells(line, delimiter) or [] for line in sample if not BOUNDARY.match(line)]
    rows = [row for row in rows if any(row)]
    for index, row in enumerate(rows[:_HEADER_WITHIN]):
        if layout := _from_header(delimiter, row, rows[index + 1 :], choices):
            return layout
    return _from_cells(delimiter, rows, choices, sure)


def plain_name(cell: str) -> str:
    """A column's name in one spelling: `Sent. ID` is `sent_id`."""
    return re.sub(r"[\s#._-]+", "_", cell.lower()).strip("_")


def _chosen(choice: str | None, names: Sequence[str]) -> int | None:
    """The column that an option names, by its number or in the header."""
    if choice and choice.isdecimal():
        return int(choice) - 1 if len(choice) < 10 and 0 < int(choice) <= len(names) else None
    return names.index(plain_name(choice)) if choice and plain_name(choice) in names else None


def _from_header(
    delimiter: str, header: list[str], rows: list[list[str]], choices: Choices
) -> TableLayout | None:
    names = list(map(plain_name, header))
    if delimiter == WHITESPACE and rows and len(names) > max(map(len, rows)):
        return None

    def find(*wanted: str) -> list[int]:
        return [names.index(name) for name in wanted if name in names]

    words, tags, pos = find(*WORD_NAMES), find(*TAG_NAMES, "pos"), next(iter(find("upos")), None)
    word, tag = _chosen(choices.word_column, names), _chosen(choices.tag_column, names)
    named = [it for it in (choices.word_column, choices.tag_column) if it and not it.isdecimal()]
    is_header = words and (tags or pos is not None)
    if not (is_header or (named and set(names).issuperset(map(plain_name, named)))):
        return None
    if word is None:
        # Under `token` or `sentence` there may be numbers.
        word = next((index for index in words if not _only_numbers(rows, index)), None)
        if word is None and words and names[words[0]] != "sentence" and len(names) < 5:
            others = set(range(len(names))) - {*words, *tags, pos}
            word = words[0] if all(are_numbers(column(rows, i)) for i in others) else None
    if tag is None and tags:
        tag = _best_named_tags(rows, tags)
        either = next(iter(find("pos")), tag)
        if pos is None and either != tag and are_universal(column(rows, either)):
            pos = either
        # A `label` may be a named entity's, with the tags under a name of their own.
        if most(map(ENTITY_TAG.fullmatch, column(rows, tag)), 0.9):
            tag = None if not are_prefixed(column(rows, tag)) and len(names) > 2 else tag
            if tag is None and pos is None:
                return None
    labels = pos if tag is None else tag
    if word is None or labels is None:
        return None
    pairs = pairs_of(rows, word, labels)
    sentence_a_row = most(" " in tag or (tag[0], tag[-1]) == ("[", "]") for _, tag in pairs)
    if names[word] in ("text", "sentence"):
        # The lines of a text that runs over several are not whole rows.
        cells = column([row for row in rows if len(row) == len(header)], word)
        are_texts = bool(rows) and not most((" " not in cell for cell in cells), 0.5)
    else:
        are_texts = len(pairs) > 1 and most((" " in word for word, _ in pairs), 0.8)
    if are_texts and not sentence_a_row:
        # Whole texts with a label each, such as a sentiment.
        return None
    layout = _layout(delimiter, len(header), header, rows, (word, tag, pos), choices)
    return replace(layout, sentence_a_row=sentence_a_row)


def _only_numbers(rows: Rows, index: int) -> bool:
    cells = column(rows, index)
    return bool(cells) and most(map(is_number, cells), 0.9)


def _best_named_tags(rows: Rows, named: list[int]) -> int:
    """The first that is not a named entity's label or a number, unless a later one is surer."""
    cells = {index: column(rows, index) for index in named}
    fine = [i for i in named if are_familiar(cells[i]) and not are_universal(cells[i])]
    plain = [
        index
        for index in named
        if not most(map(ENTITY_TAG.fullmatch, cells[index]), 0.9) and not _only_numbers(rows, index)
    ]
    return (fine or plain or named)[0]


def _from_cells(
    delimiter: str, rows: list[list[str]], choices: Choices, sure: bool
) -> TableLayout | None:
    widths = Counter(len(row) for row in rows if len(row) > 1)
    if not widths:
        return None
    [(width, count)] = widths.most_common(1)
    if not sure and count < 0.5 * len(rows):
        return None
    rows = [row for row in rows if len(row) == width]
    # `राम~NNP घर~NN` is not a row of cells.
    if not sure and most(any(map(_is_tag_and_word, row[1:-1])) for row in rows):
        return None
    # Titles and a header come before the first row that has a well-known tag.
    top = next((n for n, row in enumerate(rows[:_HEADER_WITHIN]) if not _may_be_header(row)), 1)
    top = top if len(rows) > top + 1 else 0
    last = rows[max(top - 1, 0)]
    names = list(map(plain_name, last))
    word, tag = _chosen(choices.word_column, names), _chosen(choices.tag_column, names)
    body = rows[top:]
    free = [index for index in range(width) if index != word]
    # The tags come after the word unless their names show otherwise.
    among = _from_words(body, free) if word is None else [word, *free]
    tags = tag_columns(body, among) if tag is None else [tag]
    if not tags and (sure or word is not None):
        tags = free[-1:]
    if not tags:
        return None
    tag, pos, problem = tags[0], None, None
    universal = [index for index in tags if are_universal(column(body, index))]
    if len(universal) == 1 and len(tags) > 1:
        [pos] = universal
        tags.remove(pos)
        tag = tags[0]
    if len(tags) > 1:
        problem = f"{_listed(tags)} could each hold the tags. Name one with --tag-column."
    others = [index for index in range(width) if index not in (*tags, pos)]
    words = [word] if word is not None else word_columns(body, others)
    if not words:
        return None
    if len(words) > 1:
        problem = f"{_listed(words)} could each hold the words. Name one with --word-column."
    cells = [row[words[0]] for row in body]
    # Whole texts, or nothing but numbers, are not a column of words.
    numbers_only = all(is_number(cell) or SENTENCE_NAME.fullmatch(cell) for cell in cells)
    if not sure and word is None and (numbers_only or most(" " in cell for cell in cells)):
        return None
    is_header = top > 0 and _is_header(last, body, words[0], tag)
    header = last if is_header else None
    layout = _layout(
        delimiter, width, header, body if header else rows, (words[0], tag, pos), choices
    )
    return replace(layout, problem=layout.problem or problem)


def _from_words(rows: Rows, columns: list[int]) -> list[int]:
    """The columns from the first that is not numbering."""
    first = 0
    while first < len(columns) - 2 and are_numbers(column(rows, columns[first])):
        first += 1
    return columns[first:]


def _is_tag_and_word(cell: str) -> bool:
    tag, _, word = cell.partition(" ")
    return is_capital_tag(tag) and not word.isascii() and " " not in word


def _may_be_header(first: list[str]) -> bool:
    return not any(cell.isupper() and cell != "POS" and are_familiar([cell]) for cell in first)


def _is_header(first: list[str], rows: Rows, word: int, tag: int) -> bool:
    """Whether a first row has names that we do not know, as `Hindi Word,POS` or pandas' `,0,1`."""
    tags = column(rows, tag)
    in_other_script = first[word].isascii() and most(not it.isascii() for it in column(rows, word))
    is_named = any(name in plain_name(first[word]).split("_") for name in WORD_NAMES)
    above_numbers = any(
        not is_number(cell) and column(rows, index) and all(map(is_number, column(rows, index)))
        for index, cell in enumerate(first)
    )
    is_name = any(map(str.isalnum, first[word])) and first[tag] not in (*tags, "", "_")
    is_odd = are_familiar(tags) or not tag_test(tags)(first[tag]) or is_named
    return is_name and is_odd and (in_other_script or is_named or above_numbers)


def _listed(columns: Sequence[int]) -> str:
    return "columns " + " and ".join(str(index + 1) for index in columns)


def _layout(
    delimiter: str,
    width: int,
    header: list[str] | None,
    rows: Rows,
    columns: tuple[int, int | None, int | None],
    choices: Choices,
) -> TableLayout:
    """The whole layout, given the columns of words, tags and UPOS."""
    word, tag, pos = columns
    names = list(map(plain_name, header)) if header else [""] * width
    free = [index for index in range(width) if index not in columns]
    sentence = _chosen(choices.sentence_column, names)
    numbers = [sentence] if sentence is not None else []
    numbers = numbers or [index for index in free if SENTENCE_NAME.fullmatch(names[index])]
    documents = [index for index in free if _DOCUMENT_NAME.fullmatch(names[index])]
    found, counter = numbering(rows, [i for i in free if i not in numbers + documents], word)
    keys = documents + (numbers or found)
    pairs = pairs_of(rows, word, tag if tag is not None else pos or 0)
    tags = [tag for _, tag in pairs]
    options = {
        "--word-column": choices.word_column,
        "--tag-column": choices.tag_column,
        "--sentence-column": choices.sentence_column,
    }
    problems = (
        f"there is no column {quote(choice)} for {option}. Give a number from 1 to {width}"
        + (f", or one of: {', '.join(map(quote, header))}." if header else ".")
        for option, choice in options.items()
        if choice and _chosen(choice, names) is None
    )
    lemma, features = (
        next((index for index in free if names[index] in wanted), None)
        for wanted in (LEMMA_NAMES, FEATURE_NAMES)
    )
    return TableLayout(
        delimiter=delimiter,
        width=width,
        header=header,
        word=word,
        tag=tag,
        pos=pos,
        keys=keys,
        counter=counter,
        fits=tag_test(tags),
        sentence_a_row=False,
        pairs=[(word, tag[2:] or tag) for word, tag in pairs] if are_prefixed(tags) else pairs,
        merged=[
            key
            for key in keys
            if is_merged_column([sentence_key(row[key]) for row in rows if key < len(row)])
        ],
        has_sentence_numbers=bool(numbers),
        prefixed=are_prefixed(tags),
        lemma=lemma,
        features=features,
        problem=next(problems, None),
    )
