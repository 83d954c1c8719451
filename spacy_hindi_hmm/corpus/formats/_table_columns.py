"""Tells from a table's cells which columns hold words, tags and numbering."""

from collections.abc import Callable, Sequence
from itertools import groupby, pairwise

from ..._patterns import regex
from .._tag_shapes import (
    STANDARD_TAGSETS,
    are_a_tagset,
    are_familiar,
    has_devanagari,
    is_capital_tag,
    is_symbol_tag,
    is_tag,
    most,
    names_word_class,
)
from ._table_rows import NO_TAG, sentence_key

Rows = Sequence[Sequence[str]]

ENTITY_TAG = regex(r"O|[BI]-.+")
UNNAMED_TAGS = "the tags are numbers. Give their names, from 0, as --tag-names NN,VM,... or a file."
# What a feature file has for the suffix of a word too short to have one.
_FILLERS = frozenset(["NULL", "NONE", "None", "NA", "LL", "_", "-", ""])


def column(rows: Rows, index: int) -> list[str]:
    return [row[index] for row in rows if index < len(row) and row[index] not in NO_TAG]


def pairs_of(rows: Rows, word: int, tag: int) -> list[tuple[str, str]]:
    wide = (row for row in rows if len(row) > max(word, tag))
    return [(row[word], row[tag]) for row in wide if row[word] and row[tag] not in NO_TAG]


def is_number(cell: str) -> bool:
    """Whether a cell could number a word or a sentence: `12`, `s12`, or nothing."""
    key = sentence_key(cell)
    return not key or (key.isascii() and key[-1].isdigit())


def are_numbers(cells: Sequence[str]) -> bool:
    return not cells or most(map(is_number, cells), 0.7)


def are_prefixed(cells: Sequence[str]) -> bool:
    """Whether these are parts of speech as a labelling tool writes spans: B-NN, B-VM."""
    inner = [cell[2:] for cell in cells if cell != "O"]
    return most(map(ENTITY_TAG.fullmatch, cells), 0.9) and _are_known(inner)


def _are_known(cells: Sequence[str]) -> bool:
    return are_familiar(cells) or most(map(names_word_class, cells))


def are_universal(cells: Sequence[str]) -> bool:
    return STANDARD_TAGSETS["UPOS"].issuperset(cells)


def tag_test(tags: Sequence[str]) -> Callable[[str], bool]:
    """The narrowest test of shape that these tags mostly pass."""
    tests: list[Callable[[str], bool]] = [
        lambda cell: is_capital_tag(cell) or is_symbol_tag(cell),
        lambda cell: is_tag(cell) or is_symbol_tag(cell),
    ]
    return next((test for test in tests if most(map(test, tags), 0.6)), bool)


def tag_columns(rows: Rows, among: Sequence[int]) -> list[int]:
    """The columns with the best claim to hold tags; copies of one count once."""
    cells = {index: column(rows, index) for index in among}
    tests: list[Callable[[list[str]], bool]] = [
        lambda values: _are_known(values) and any(map(str.isalnum, "".join(values))),
        are_prefixed,
    ]
    for test in tests:
        if found := [index for index in among if test(cells[index])]:
            return _distinct(rows, _varied(cells, found))
    # Tags of no known tagset have only their shape to show, and never come first.
    later = [i for i in among[1:] if not are_numbers(cells[i]) or len(among) == 2]
    later = [i for i in later if any(map(str.isalnum, "".join(cells[i])))]
    found = [i for i in later if most(map(tag_test(["NN"]), cells[i]), 0.7)]
    if not found and any(most(not cell.isascii() for cell in cells[i]) for i in among):
        found = [i for i in later if most(map(is_tag, cells[i]), 0.7)]
    if not found and len(among) == 2 and (pairs := pairs_of(rows, *among)) and are_a_tagset(pairs):
        return [among[1]]
    plain = [i for i in found if not most(map(ENTITY_TAG.fullmatch, cells[i]), 0.9)]
    return _distinct(rows, _varied(cells, plain or found))


def _varied(cells: dict[int, list[str]], found: list[int]) -> list[int]:
    return [index for index in found if len(set(cells[index])) > 1] or found


def _distinct(rows: Rows, found: list[int]) -> list[int]:
    first: dict[tuple[str, ...], int] = {}
    for index in found:
        first.setdefault(tuple(column(rows, index)), index)
    return list(first.values())


def word_columns(rows: Rows, among: Sequence[int]) -> list[int]:
    """The column of words, or several that have an equal claim."""
    cells = {index: column(rows, index) for index in among}
    found = [index for index in among if most(map(has_devanagari, cells[index]), 0.3)]
    found = found or [index for index in among if not are_numbers(cells[index])]
    found = _distinct(rows, found or list(among[-1:]))
    # A feature file has each word's prefixes and suffixes beside it.
    found = [i for i in found if not any(_is_part(rows, i, other) for other in found)] or found
    # By custom the word comes first; a lemma or a note after it has no more distinct values.
    sizes = [len(set(cells[index])) for index in found]
    return found[:1] if found and sizes[0] == max(sizes) else found


def _is_part(rows: Rows, part: int, whole: int) -> bool:
    pairs = [(row[part], row[whole]) for row in rows]
    inside = most((first in second or first in _FILLERS for first, second in pairs), 0.95)
    return inside and any(first != second and first in second for first, second in pairs)


def numbering(rows: Rows, among: Sequence[int], word: int) -> tuple[list[int], int | None]:
    """The columns that number the sentences, and the one that numbers their words."""
    keys, counter = [], None
    for index in among:
        cells = [sentence_key(row[index]) for row in rows if index < len(row)]
        values = list(filter(None, cells))
        if not values or not are_numbers(values):
            continue
        runs = [value for value, _ in groupby(values)]
        is_merged = is_merged_column(cells) and len(set(values)) == len(values)
        # A number that comes back after others, as a word's length does, numbers nothing.
        in_runs = len(runs) <= 0.6 * len(values) and len(set(runs)) >= 0.7 * len(runs)
        if (is_merged or in_runs) and (len(runs) > 1 or index < word):
            keys.append(index)
        elif values[0] in ("0", "1") and values[0] in values[1:] and _count_words(values):
            counter = index
    return keys, counter


def is_merged_column(cells: Sequence[str]) -> bool:
    """Whether only the first row of each sentence has a number, as when cells were merged."""
    return bool(cells) and bool(cells[0]) and most((not cell for cell in cells), 0.4)


def _count_words(values: Sequence[str]) -> bool:
    numbers = [int(value) if value.isdecimal() and len(value) < 10 else -2 for value in values]
    steps = (new in (old + 1, numbers[0]) for old, new in pairwise(numbers))
    return max(numbers) > numbers[0] + 1 - (len(numbers) < 6) and most(steps, 0.9)
