"""Reads what is to be tagged, plain text or a corpus, as batches of a few thousand tokens."""

import select
import sys
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import islice
from pathlib import Path

from .._patterns import regex
from ..corpus._choices import NO_CHOICES, Choices
from ..corpus._detection import detect_format
from ..corpus._formats import Format
from ..corpus._reading import read_sentences
from ..corpus._repairs import Repairs
from ..corpus._sentence import Sentence
from ..corpus._source import OnBytes, Paths, Source, is_stdio, list_files, open_source
from ..corpus.formats._jsonl import read_jsonl
from ..corpus.formats._raw_text import passage_batches, split_passages
from ..corpus.formats._table import find_layout
from ..corpus.formats._text_table import TextColumn, find_text_column, read_text_column
from ..hindi._characters import LETTERS

_BATCH_TOKENS = 5000
_LINES_SAMPLED = 12
# Seconds without input after which whoever writes to a pipe is taken to be waiting for an answer.
_PAUSE = 0.02
# As in a file of plain text; `str.splitlines` knows more.
_LINE_END = regex(r"\r\n?|\n")
_MARKUP = ("#", "{", "[", "<", "(")


@dataclass(frozen=True)
class InputBatch:
    """Either lines to tokenize or sentences of words, from a file in `format`.

    ids: for each line, the id of the record it is from; empty for plain text.
    records: likewise its id, or else its number.
    file: the file's name, if it is the first batch of one of several.
    """

    format: Format
    lines: Sequence[str] = ()
    sentences: list[Sentence] = field(default_factory=list)
    ids: list[str | None] = field(default_factory=list)
    records: list[str] = field(default_factory=list)
    file: str | None = None

    def sample(self) -> tuple[list[str], int]:
        """Some of its words, or of what lies between spaces, and how many each stands for."""
        step = len(self.lines) // _LINES_SAMPLED + 1
        if self.lines:
            return " ".join(self.lines[::step]).split(), step
        return [word for sentence in self.sentences for word in sentence.words], 1

    def is_awaited(self) -> bool:
        """Whether it is so little that the input must have paused."""
        return 0 < len(self.lines) < _LINES_SAMPLED and sum(map(len, self.lines)) < _BATCH_TOKENS


def read_batches(
    paths: Paths,
    *,
    format: Format | None = None,
    tokenized: bool = False,
    encoding: str | None = None,
    strict: bool = False,
    choices: Choices = NO_CHOICES,
    repairs: Repairs | None = None,
    on_bytes: OnBytes | None = None,
) -> Iterator[InputBatch]:
    """Yield the batches of each file in turn; a file is plain text unless it is surely a corpus."""
    files = list_files(paths)
    for path in files:
        with open_source(
            path,
            encoding=encoding,
            strict=strict,
            repairs=repairs,
            on_bytes=on_bytes,
            choices=choices,
        ) as source:
            batches = _batches(source, format, tokenized, is_stdio(path))
            for batch in islice(batches, len(files) > 1):
                yield batch if batch.records else replace(batch, file=Path(source.name).name)
            yield from batches


def _batches(
    source: Source, format: Format | None, tokenized: bool, is_stdin: bool
) -> Iterator[InputBatch]:
    # Someone typing wants an answer to each line, not a wait for a sample of many.
    may_be_typed = is_stdin and not source.choices.text_column
    typed = may_be_typed and (sys.stdin.isatty() or (not format and _is_typed(source)))
    found = format or (Format.TEXT if typed else detect_format(source, expect_text=True))
    if not typed and (column := _text_column(source, found, named=bool(format))):
        sentences = read_text_column(source, column)
    elif found is Format.TEXT:
        yield from (_text_batch(each.texts, tokenized) for each in passage_batches(source))
        return
    elif found is Format.JSONL:
        sentences = read_jsonl(source, allow_text=True)
    else:
        sentences = read_sentences(source, found)
    yield from _corpus_batches(source, found, _split(sentences) if tokenized else sentences)


def _is_typed(source: Source) -> bool:
    """Whether stdin has paused after lines that are plainly Hindi prose, and start no corpus."""
    try:
        if source.is_docbin or select.select([sys.stdin], [], [], _PAUSE)[0]:
            return False
    except (OSError, ValueError):  # Windows cannot ask this of a pipe
        return False
    block = source.first_block()
    if "\t" in block or block.lstrip().startswith(_MARKUP) or set(block).isdisjoint(LETTERS):
        return False
    so_far = Source(source.name, [block.encode()], choices=source.choices)
    is_text = detect_format(so_far, expect_text=True) is Format.TEXT
    return is_text and detect_format(so_far) is Format.TEXT and not find_text_column(so_far)


def _text_column(source: Source, format: Format, *, named: bool) -> TextColumn | None:
    if source.choices.text_column and format is not Format.JSONL:
        return find_text_column(source)
    if not named:
        if format in (Format.CSV, Format.TSV) and not source.choices.tag_column:
            return _texts_in(source)
        return find_text_column(source) if format is Format.TEXT else None
    if format in (Format.CSV, Format.TSV) and not find_layout(source.sample(), format):
        return find_text_column(source, sure=True)
    return None


def _texts_in(source: Source) -> TextColumn | None:
    """A table of texts may pass for one of words, if another column looks like tags."""
    column = find_text_column(source)
    return column if column and column.is_guessed else None


def _text_batch(lines: Sequence[str], tokenized: bool) -> InputBatch:
    if not tokenized:
        return InputBatch(Format.TEXT, lines=lines)
    sentences = [Sentence(words, [None] * len(words)) for words in map(str.split, lines)]
    return InputBatch(Format.TEXT, sentences=sentences)


def _split(sentences: Iterable[Sentence]) -> Iterator[Sentence]:
    """A record that has only its text is one sentence, cut at its spaces."""
    for sentence in sentences:
        words = [] if sentence.words else (sentence.text or "").split()
        split = replace(sentence, words=words, tags=[None] * len(words), document=sentence.id)
        yield split if words else sentence


def _corpus_batches(
    source: Source, format: Format, sentences: Iterable[Sentence]
) -> Iterator[InputBatch]:
    lines: list[str] = []
    batch, size = InputBatch(format, lines), 0
    for number, sentence in enumerate(sentences, 1):
        if size >= _BATCH_TOKENS or (lines if sentence.words else batch.sentences):
            yield batch
            batch, size = InputBatch(format, lines := []), 0
        if sentence.words:
            batch.sentences.append(sentence)
            size += len(sentence.words)
        else:
            # A record that has only its text.
            for line in _LINE_END.split(sentence.text or ""):
                lines.extend(split_passages(source, sentence.line, line))
                size += line.count(" ") + 1
            batch.ids.extend([sentence.id] * (len(lines) - len(batch.ids)))
            batch.records.extend([sentence.id or str(number)] * (len(lines) - len(batch.records)))
    if lines or batch.sentences:
        yield batch
