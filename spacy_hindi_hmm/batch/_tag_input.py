"""Reads what is to be tagged, plain text or a corpus, as batches of a few thousand tokens."""

import sys
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace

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

_BATCH_TOKENS = 5000


@dataclass(frozen=True)
class Batch:
    """Either lines to tokenize or sentences of words, from a file in `format`.

    ids: for each line, the id of the record it is from; empty for plain text.
    """

    format: Format
    lines: list[str] = field(default_factory=list)
    sentences: list[Sentence] = field(default_factory=list)
    ids: list[str | None] = field(default_factory=list)

    def words(self) -> list[str]:
        """Its words, or for lines what lies between spaces."""
        if self.lines:
            return " ".join(self.lines).split()
        return [word for sentence in self.sentences for word in sentence.words]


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
) -> Iterator[Batch]:
    """Yield the batches of each file in turn; a file is plain text unless it is surely a corpus."""
    for path in list_files(paths):
        with open_source(
            path,
            encoding=encoding,
            strict=strict,
            repairs=repairs,
            on_bytes=on_bytes,
            choices=choices,
        ) as source:
            # Someone typing wants an answer to each line, not a wait for a sample of many.
            typed = is_stdio(path) and sys.stdin.isatty()
            found = format or (Format.TEXT if typed else detect_format(source, expect_text=True))
            if not typed and (column := _text_column(source, found, named=bool(format))):
                sentences = read_text_column(source, column)
            elif found is Format.TEXT:
                for passages in passage_batches(source):
                    yield _text_batch([passage.text for passage in passages], tokenized)
                continue
            elif found is Format.JSONL:
                sentences = read_jsonl(source, allow_text=True)
            else:
                sentences = read_sentences(source, found)
            yield from _corpus_batches(source, found, _split(sentences) if tokenized else sentences)


def _text_column(source: Source, format: Format, *, named: bool) -> TextColumn | None:
    if not named:
        return find_text_column(source.sample()) if format is Format.TEXT else None
    if format in (Format.CSV, Format.TSV) and not find_layout(source.sample(), format):
        return find_text_column(source.sample(), sure=True)
    return None


def _text_batch(lines: list[str], tokenized: bool) -> Batch:
    if not tokenized:
        return Batch(Format.TEXT, lines=lines)
    sentences = [Sentence(words, [None] * len(words)) for words in map(str.split, lines)]
    return Batch(Format.TEXT, sentences=sentences)


def _split(sentences: Iterable[Sentence]) -> Iterator[Sentence]:
    """A record that has only its text is one sentence, cut at its spaces."""
    for sentence in sentences:
        words = [] if sentence.words else (sentence.text or "").split()
        yield replace(sentence, words=words, tags=[None] * len(words)) if words else sentence


def _corpus_batches(
    source: Source, format: Format, sentences: Iterable[Sentence]
) -> Iterator[Batch]:
    batch, size = Batch(format), 0
    for sentence in sentences:
        if size >= _BATCH_TOKENS or (batch.lines if sentence.words else batch.sentences):
            yield batch
            batch, size = Batch(format), 0
        if sentence.words:
            batch.sentences.append(sentence)
            size += len(sentence.words)
        else:
            # A record that has only its text.
            for line in (sentence.text or "").splitlines():
                batch.lines.extend(p.text for p in split_passages(source, sentence.line, line))
                size += line.count(" ") + 1
            batch.ids.extend([sentence.id] * (len(batch.lines) - len(batch.ids)))
    if batch.lines or batch.sentences:
        yield batch
