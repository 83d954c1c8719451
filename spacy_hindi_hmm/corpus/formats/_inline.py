"""Reads and writes a sentence a line with each tag joined to its word, as in `word/TAG`."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, islice, pairwise

from ..._patterns import regex
from .._formats import Format
from .._limits import GIANT_SENTENCE, GIANT_TOKEN, MAX_SENTENCE_LENGTH
from .._repairs import Fault
from .._sentence import FINAL_MARKS, Sentence, SentenceBuilder
from .._source import MAX_TITLE_LINES, Source
from .._tag_shapes import is_capital_tag, most, visible_tag
from ._inline_dialects import Rewrite, as_slashes, has_chunks, other_separator, without_chunks
from ._inline_tokens import PIPE_ENTITY, Pair, TokenSplitter, is_giant

SEPARATORS = {Format.SLASH: "/", Format.BACKSLASH: "\\", Format.PIPE: "|", Format.UNDERSCORE: "_"}

_MARK = regex(
    r"(</?s(?:entence)?(?: +id *=[^<>]{0,200})?>)(?:[/\\_|](?:START|END|</?s>)(?!\S)|(?![/\\_|]))",
    re.IGNORECASE,
)
# A line with nothing but an XML tag, such as `<Corpora type="POS">`.
_MARKUP = regex(r"\s*<(?:/[A-Za-z][\w:.-]*|[?!]?[A-Za-z][^<>]*)>\s*")
# ILCI's first column. A spreadsheet may have changed its tab and quoted the sentence.
_ID = regex(r'\s*("?)([A-Za-z_.:(-]*\d[\dA-Za-z_.:)-]*)\1(\s*\t|[,;]| )\s*(.*)', re.DOTALL)
_ID_HEADER = regex(r'\s*"?(?:\w+[ _]?)?id"?[\s,;]+"?[A-Za-z_ ]+"?[\s,;]*', re.IGNORECASE)
_DIGIT_GROUP = regex(r",\d")
_QUOTED = regex(r'"((?:[^"]|"")+)"')
_SAMPLE_TOKENS = 2000
_CACHED_TOKENS = 100_000


class _NeedsRepairError(Exception):
    pass


class _CleanTokens(dict[str, tuple[str, str]]):
    """Splits each distinct token once, so that a clean line is read with no Python loop."""

    def __init__(self, splitter: TokenSplitter) -> None:
        self._splitter = splitter

    def __missing__(self, token: str) -> tuple[str, str]:
        pair = self._splitter.split(token)
        if pair is None or ("<" in token and _MARK.search(token)):
            raise _NeedsRepairError
        if len(self) >= _CACHED_TOKENS:
            self.clear()
        self[token] = pair
        return pair


@dataclass(frozen=True)
class InlineLayout:
    """What a sample shows of a file; `pairs` are the well-formed ones among its `size` tokens."""

    splitter: TokenSplitter
    pairs: list[tuple[str, str]]
    size: int
    has_ids: bool
    title_lines: int
    token_a_line: bool


def find_rewrite(source: Source) -> tuple[Rewrite | None, bool]:
    """What brings a file's lines to a plain form, if they need it, and whether that is word/TAG."""
    sample = source.sample()
    unchunk = without_chunks if has_chunks(sample) else str
    separator = source.choices.separator
    if separator is None or separator in SEPARATORS.values():
        separator = other_separator(list(map(unchunk, sample)), "".join(SEPARATORS.values()))
    if not separator:
        return (None if unchunk is str else unchunk), False
    slashes = as_slashes(separator)
    return (lambda line: slashes(unchunk(line))), True


def study_inline(sample: Sequence[str], separator: str) -> InlineLayout:
    lines = [line for line in sample if line.strip() and not _is_markup(line)]
    has_ids = _have_ids([line for line in lines if _has_tag(line, separator)])
    if has_ids:
        lines = [_split_id(line)[1] for line in lines if not _ID_HEADER.fullmatch(line[:100])]
    rows = [_MARK.sub(" ", line).split() for line in lines]
    tokens = list(islice(chain.from_iterable(rows), _SAMPLE_TOKENS))
    splitter = TokenSplitter(separator, tokens)
    # A column of BIS tags is not a column of words with tags.
    pairs = [
        splitter.split(token) or splitter.split(token.replace(separator * 2, separator))
        for token in tokens
        if not is_capital_tag(token)
    ]
    title_lines = _count_title_lines(rows, splitter)
    body = rows[title_lines:]
    grouped = any(
        first.strip() and second.strip() and not third.strip()
        for first, second, third in zip(sample, sample[1:], sample[2:-1], strict=False)
    )
    token_a_line = grouped and all(len(row) <= 1 for row in body)
    found = [pair for pair in pairs if pair]
    return InlineLayout(splitter, found, len(tokens), has_ids, title_lines, token_a_line)


def _is_markup(line: str) -> bool:
    return "<" in line and bool(_MARKUP.fullmatch(line)) and not _MARK.search(line)


def _has_tag(line: str, separator: str) -> bool:
    """Roughly, to pass over a title before the layout is known."""
    return any(not word[-1:].isascii() for word in line.split(separator)[:-1])


def _have_ids(lines: list[str]) -> bool:
    ids = [match for match in map(_match_id, lines) if match]
    if not ids or len(ids) < 0.7 * len(lines):
        return False
    if any(match[3] != " " and not _DIGIT_GROUP.match(match[3] + match[4]) for match in ids):
        return True
    # Before a mere space, or as in `12,000`, a number is a word unless it counts the lines.
    numbers = [int(re.sub(r"\D", "", match[2])[-9:]) for match in ids]
    return most((second == first + 1 for first, second in pairwise(numbers)), 0.7)


def _match_id(line: str) -> re.Match[str] | None:
    match = _ID.fullmatch(line)
    # `12_QC` is a word with its tag.
    is_word = match and "_" in match[2] and match[2].rpartition("_")[2].isalpha()
    return None if is_word else match


def _count_title_lines(rows: list[list[str]], splitter: TokenSplitter) -> int:
    for index, row in enumerate(rows[: MAX_TITLE_LINES + 1]):
        # A title may hold `Hindi/English` or `POS_DATA`, but no tag that a Hindi word has.
        tagged = [pair for pair in map(splitter.split, row) if pair]
        if not row or most(map(splitter.split, row), 0.6) or row[-1] in FINAL_MARKS:
            return index
        repaired = (pair for token in row[:50] for pair in splitter.repair(token[:200])[0])
        if any(tag in splitter.known_tags for _, tag in chain(tagged, repaired)):
            return index
    return 0


def _split_id(line: str) -> tuple[str | None, str]:
    match = _match_id(line)
    if not match:
        return None, line
    quoted = match[3] != " " and _QUOTED.fullmatch(match[4].rstrip())
    return match[2], quoted[1].replace('""', '"') if quoted else match[4]


def read_inline(source: Source, separator: str) -> Iterator[Sentence]:
    rewrite, _ = find_rewrite(source)
    layout = study_inline(list(map(rewrite or str, source.sample())), separator)
    clean = _CleanTokens(layout.splitter)
    titles_left = layout.title_lines
    # A sentence that runs over lines: one between marks, or one with a token a line.
    builder = SentenceBuilder(source.name)
    inside_marks = False
    sentence_id = None
    for number, line in source.lines():
        if len(line) > MAX_SENTENCE_LENGTH and _is_giant(line):
            raise source.error(number, GIANT_SENTENCE)
        line = rewrite(line) if rewrite else line
        if layout.has_ids and len(line) < 100 and _ID_HEADER.fullmatch(line):
            continue
        if _is_markup(line):
            source.repair(number, Fault.MARKUP, line.strip())
            continue
        if titles_left and line.strip():
            titles_left -= 1
            source.repair(number, Fault.TITLE, line.strip())
            continue
        if layout.has_ids:
            yield from builder.finish(sentence_id)
            sentence_id, line = _split_id(line)
        tokens = line.split()
        if not tokens or (layout.has_ids and not line.strip(",;\t ")):
            if not inside_marks:
                yield from builder.finish(sentence_id)
            continue
        if not inside_marks and not layout.token_a_line:
            try:
                words, tags = zip(*map(clean.__getitem__, tokens), strict=True)
            except _NeedsRepairError:
                pass
            else:
                yield Sentence(
                    list(words), list(tags), id=sentence_id, source=source.name, line=number
                )
                continue
        if tokens[0] == "#" and not any(map(layout.splitter.split, tokens)):
            source.repair(number, Fault.TITLE, line.strip())
            continue
        cell = _QUOTED.fullmatch(line.strip())
        if cell and re.search('[,;"]', cell[1]) and cell[1][0] not in (separator, " "):
            source.repair(number, Fault.QUOTED, cell[0])
            line = cell[1].replace('""', '"')
        # Splitting on a group leaves the marks at the odd places.
        for index, part in enumerate(_MARK.split(line)):
            if index % 2:
                yield from builder.finish(sentence_id)
                inside_marks = not part.startswith("</")
            else:
                for word, tag in _read_noisy(source, number, part.split(), layout.splitter):
                    builder.add(number, word, tag)
        if not inside_marks and not layout.token_a_line:
            yield from builder.finish(sentence_id)
    yield from builder.finish(sentence_id)


def _is_giant(line: str) -> bool:
    """Whether a line has too many tokens, and no marks to cut it into sentences."""
    n_tokens = len(line.split(maxsplit=MAX_SENTENCE_LENGTH))
    return n_tokens > MAX_SENTENCE_LENGTH and not _MARK.search(line)


def _read_noisy(
    source: Source, number: int, tokens: list[str], splitter: TokenSplitter
) -> Iterator[Pair]:
    splitter.learn_devanagari_tags(tokens)
    index = 0
    while index < len(tokens):
        if is_giant(tokens[index], splitter.separator):
            raise source.error(number, GIANT_TOKEN)
        token, width = _rejoin(tokens[index : index + 3], splitter)
        if width > 1:
            source.repair(number, Fault.SEPARATOR, " ".join(tokens[index : index + width]))
        index += width
        if shown := _without_unseen(token, splitter.separator):
            source.repair(number, Fault.INVISIBLE, token)
            token = shown
        if pair := splitter.split(token):
            yield pair
        else:
            pairs, fault = splitter.repair(token)
            source.repair(number, fault, token)
            yield from pairs


def _without_unseen(token: str, separator: str) -> str | None:
    word, _, tag = token.rpartition(separator)
    shown = word and visible_tag(tag)
    return word + separator + shown if shown else None


def _rejoin(tokens: list[str], splitter: TokenSplitter) -> tuple[str, int]:
    """The first token, with any after it that a stray space cut off, and how many those are."""
    first, second, third = [*tokens, "", ""][:3]
    separator, known = splitter.separator, splitter.known_tags
    if not second:
        return first, 1
    if pair := splitter.split(first):
        # `घर_N _NN`
        return (first + second, 2) if pair[1] + second in known else (first, 1)
    if splitter.lone_tag(second):
        return first + second, 2
    if first.endswith(separator) and first != separator and is_capital_tag(second):
        return first + second, 2
    if second == separator and (third in known or is_capital_tag(third)):
        return first + second + third, 3
    # A tag in Devanagari that stands alone is more likely the word that it spells.
    if second in known and second.isascii() and len(second) > 1 and not first[-1].isascii():
        return first + separator + second, 2
    return first, 1


def format_inline(sentence: Sentence, separator: str) -> str:
    words = map(escape_pipes, sentence.words) if separator == "|" else sentence.words
    separator = joint(separator)
    pairs = zip(words, sentence.tags, strict=True)
    return " ".join([f"{word}{separator}{tag}" if tag else word for word, tag in pairs]) + "\n"


def joint(separator: str) -> str:
    """What is written between a word and its tag."""
    return "|_|" if separator == "|" else separator


def escape_pipes(word: str) -> str:
    return word.replace("|", PIPE_ENTITY)
