"""Reads and writes CoNLL-U, keeping every line and column that is not a tag."""

import re
from collections.abc import Iterator
from dataclasses import replace

from ..._patterns import regex
from .._limits import GIANT_SENTENCE, MAX_LINE_LENGTH, MAX_SENTENCE_LENGTH
from .._repairs import Fault, quote
from .._sentence import ConlluBlock, Sentence
from .._source import Source
from .._tag_shapes import UNIVERSAL_POS

_ID, _FORM, _LEMMA, _UPOS, _XPOS, _FEATS, _HEAD, _MISC = 0, 1, 2, 3, 4, 5, 6, 9
_WIDTH = 10
NO_SPACE_AFTER = "SpaceAfter=No"
_EMPTY = "_"
_ROW = regex(r"\s*[0-9]{1,9}(?:[-.][0-9]{1,9})?\s")
_WORD_ID = regex(r"[0-9]{1,9}")
_RANGE = regex(r"([0-9]+)-([0-9]+)\t")
_METADATA = regex(r"#\s*(text|sent_id)\s*=(.*)")


def is_conllu_row(line: str) -> bool:
    return bool(_ROW.match(line)) and len(_split_row(line)) == _WIDTH


def _split_row(line: str) -> list[str]:
    cells = line.strip(" ").split("\t")
    if len(cells) < _WIDTH and len(spaced := line.split()) == _WIDTH:
        return spaced
    while len(cells) > _WIDTH and not cells[-1].strip():
        cells.pop()
    return cells


def read_conllu(source: Source) -> Iterator[Sentence]:
    """Yield sentences with XPOS as their tags; ranges and empty nodes are not words."""
    held: tuple[list[str], list[tuple[int, list[str]]]] | None = None
    lines: list[str] = []
    rows: list[tuple[int, list[str]]] = []
    last_id = size = start = 0
    started = closed = False
    for number, line in source.lines():
        stripped = line.strip()
        if not stripped:
            closed = bool(rows)
            continue
        is_comment = stripped.startswith("#")
        if not is_comment and not _ROW.match(line):
            if started:
                raise source.error(number, f"{quote(line)} is not a CoNLL-U row or a # comment.")
            source.repair(number, Fault.TITLE, stripped)
            continue
        cells = [] if is_comment else _checked_row(source, number, line)
        first_id = int(re.split("[-.]", cells[_ID])[0]) if cells else 0
        restarts = bool(cells) and first_id <= 1 <= last_id and cells[_ID][:2] != "1."
        # A blank row inside a sentence is no boundary: the ids run on across it.
        if (closed and first_id != last_id + 1 and "." not in "".join(cells[:1])) or restarts:
            if not closed:
                source.repair(number, Fault.NO_BREAK, cells[_FORM])
            # Comments after the last row introduce the new sentence.
            end = len(lines)
            while lines[end - 1].startswith("#"):
                end -= 1
            if held:
                yield _sentence(source, *held)
            held = (lines[:end], rows)
            lines, rows, last_id = lines[end:], [], 0
            size = start = 0
        closed = False
        lines.append("\t".join(cells) if cells else line.lstrip())
        size, start = size + len(line), start or number
        if len(lines) > MAX_SENTENCE_LENGTH or size > MAX_LINE_LENGTH:
            raise source.error(start, GIANT_SENTENCE)
        started = started or bool(cells)
        if cells and _WORD_ID.fullmatch(cells[_ID]):
            rows.append((number, cells))
            last_id = first_id
    if rows:
        if held:
            yield _sentence(source, *held)
        yield _sentence(source, lines, rows)
    elif held:
        # Comments at the end of the file stay with the last sentence.
        yield _sentence(source, [*held[0], *([""] if lines else []), *lines], held[1])


def _checked_row(source: Source, number: int, line: str) -> list[str]:
    cells = _split_row(line)
    if len(cells) != _WIDTH:
        raise source.error(
            number, f"a CoNLL-U row has 10 tab-separated columns, but this has {len(cells)}."
        )
    if line.count("\t") < _WIDTH - 1:
        source.repair(number, Fault.SPACES, line)
    cells[_ID] = cells[_ID].strip()
    if not _ROW.fullmatch(cells[_ID] + " "):
        raise source.error(number, f"{quote(cells[_ID])} is not a CoNLL-U word id.")
    if not cells[_FORM].strip():
        raise source.error(number, "the FORM column is empty.")
    return cells


def _sentence(source: Source, lines: list[str], rows: list[tuple[int, list[str]]]) -> Sentence:
    comments = (_METADATA.fullmatch(line) for line in lines if line.startswith("#"))
    metadata = {match[1]: match[2].strip() for match in comments if match}
    pos, lemmas, features = (
        [_value(cells[column]) for _, cells in rows] for column in (_UPOS, _LEMMA, _FEATS)
    )
    spaces = [_has_space_after(cells[_MISC]) for _, cells in rows]
    # The words of a multiword token are followed by whatever follows the token.
    ranges = {found[2]: line for line in lines if (found := _RANGE.match(line))}
    for index, (_, cells) in enumerate(rows if ranges else ()):
        if line := ranges.get(cells[_ID]):
            spaces[index] &= _has_space_after(line.rpartition("\t")[2])
    return Sentence(
        words=[cells[_FORM].strip() for _, cells in rows],
        tags=[_value(cells[_XPOS]) for _, cells in rows],
        pos=pos if any(pos) else None,
        text=metadata.get("text") or None,
        spaces=None if all(spaces) else spaces,
        id=metadata.get("sent_id") or None,
        source=source.name,
        line=rows[0][0],
        word_lines=[number for number, _ in rows],
        conllu=ConlluBlock(lines),
        lemmas=lemmas if any(lemmas) else None,
        features=features if any(features) else None,
    )


def _has_space_after(misc: str) -> bool:
    return NO_SPACE_AFTER not in map(str.strip, misc.split("|"))


def _value(cell: str) -> str | None:
    cell = cell.strip()
    return None if cell in (_EMPTY, "") else cell


class SentenceIds:
    """Gives the sentences of one file ids that have no space and do not repeat."""

    def __init__(self) -> None:
        # Only ids from the input are kept: the others are the sentences' numbers.
        self._sources: dict[str, str] = {}
        self._last_number = 0

    def choose(self, sentence: Sentence, number: int) -> str:
        name = "_".join((sentence.id or "").split())
        # UD gives a slash a meaning, and allows only one.
        name = name if name.count("/") < 2 else name.replace("/", "_")
        if sentence.conllu and self._sources.get(name) == sentence.source:
            # The file's own repeat, and its lines are kept as they are.
            return name
        if not name and str(number) not in self._sources:
            self._last_number = number
            return str(number)
        name = name or str(number)
        while name in self._sources or self._may_be_a_number(name):
            name = f"{name}-{number}"
        self._sources[name] = sentence.source
        return name

    def skip_to(self, number: int) -> None:
        """The sentences up to this one were given their numbers, before any other id was."""
        self._last_number = number

    def _may_be_a_number(self, name: str) -> bool:
        return bool(_WORD_ID.fullmatch(name)) and 0 < int(name) <= self._last_number


def format_conllu(sentence: Sentence, name: str) -> str:
    """The sentence's own lines with its present tags, or new lines if it has none."""
    if sentence.conllu and (lines := _refill(sentence, sentence.conllu)):
        if sentence.id and sentence.id != name:
            lines = [_renamed(line, name) for line in lines]
        return "\n".join(lines) + "\n\n"
    size = len(sentence.words)
    spaces = sentence.spaces or _spaces_in_text(sentence)
    # The text is made of the forms, so it lacks what is in none of them, as a zero-width space.
    text = replace(sentence, text=None, spaces=spaces).running_text()
    lines = [f"# sent_id = {name}", f"# text = {text}"]
    upos = list(map(conllu_pos, sentence.pos or ()))
    heads = [str(head) for head in sentence.heads or ()]
    misc = map(
        _misc, ("" if it else NO_SPACE_AFTER for it in spaces), sentence.entities or "O" * size
    )
    columns = (sentence.words, sentence.lemmas, upos, sentence.tags, sentence.features, heads)
    filled = [
        [value or _EMPTY for value in values or [None] * size]
        for values in (*columns, sentence.relations, None, list(misc))
    ]
    lines += ["\t".join((str(n), *row)) for n, row in enumerate(zip(*filled, strict=True), 1)]
    return "\n".join(lines) + "\n\n"


def _misc(cell: str, entity: str) -> str:
    """Return a MISC cell with this entity label in place of any other."""
    kept = [it for it in cell.split("|") if it not in ("", _EMPTY) and not it.startswith("NE=")]
    label = re.sub(r"[\s|]", "_", entity)
    return "|".join([*[f"NE={label}"] * (entity != "O"), *kept])


def new_document(name: str) -> str:
    return f"# newdoc id = {'_'.join(name.split())}\n"


def opens_document(sentence: Sentence) -> bool:
    """Whether its own lines mark a new document."""
    return (
        any(it.startswith("# newdoc") for it in sentence.conllu.lines) if sentence.conllu else False
    )


def conllu_pos(pos: str | None) -> str | None:
    return pos and (pos if pos in UNIVERSAL_POS else "X")


def _renamed(line: str, name: str) -> str:
    found = _METADATA.fullmatch(line)
    return f"# sent_id = {name}" if found and found[1] == "sent_id" else line


def _spaces_in_text(sentence: Sentence) -> list[bool]:
    """Whether anything parts each word from the next in the text; True where it does not say."""
    text, end = sentence.text or "", 0
    gaps = []
    for word in sentence.words:
        start = text.find(word, end)
        if start < 0:
            return [True] * len(sentence.words)
        gaps.append(start > end)
        end = start + len(word)
    return [*gaps[1:], True]


def _refill(sentence: Sentence, block: ConlluBlock) -> list[str] | None:
    """The block with the sentence's tags in it, or None if its words are no longer the same."""
    rows = [line.split("\t") for line in block.lines]
    words = [cells for cells in rows if _WORD_ID.fullmatch(cells[_ID])]
    if [cells[_FORM].strip() for cells in words] != list(sentence.words):
        return None
    columns = {_LEMMA: sentence.lemmas, _UPOS: sentence.pos, _FEATS: sentence.features}
    columns[_UPOS if block.tags_are_upos else _XPOS] = sentence.tags
    for column, values in columns.items():
        for cells, value in zip(words, values or (), strict=False):
            # Reading passes over a UPOS that is not one, which is no reason to lose it.
            if value is not None or values is sentence.tags:
                is_space = column == _UPOS and value == "SPACE"
                cells[column] = "X" if is_space else value or _EMPTY
    for cells, entity in zip(words, sentence.entities or (), strict=False):
        cells[_MISC] = _misc(cells[_MISC], entity) or _EMPTY
    for cells, head, relation in zip(
        words, sentence.heads or (), sentence.relations or (), strict=False
    ):
        cells[_HEAD : _HEAD + 2] = str(head), relation
    return ["\t".join(cells) for cells in rows]
