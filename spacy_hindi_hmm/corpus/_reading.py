"""Streams the sentences of corpus files, whatever their format."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import groupby, islice

from .._errors import CorpusError
from .._patterns import regex
from ..text._script import ScriptCensus
from ._choices import NO_CHOICES, Choices
from ._detection import detect_format
from ._formats import Column, Format
from ._limits import GIANT_SENTENCE, GIANT_TOKEN, MAX_SENTENCE_LENGTH, MAX_TOKEN_LENGTH
from ._plausibility import checked
from ._repairs import Repairs, quote
from ._sentence import Sentence
from ._source import OnBytes, Paths, Source, list_files, open_source
from ._tag_column import select_tags
from ._tag_shapes import has_devanagari, most
from .formats._conllu import read_conllu
from .formats._docbin import read_docbin
from .formats._inline import SEPARATORS, read_inline
from .formats._jsonl import read_jsonl
from .formats._raw_text import passage_batches
from .formats._ssf import read_ssf
from .formats._table import DELIMITERS, read_table

_WATCHED_SENTENCES = 200
_GARBLED = regex(r"^[?\ufffd]{2}|à[¤¥]|‡[§•]")


@dataclass(frozen=True)
class ReadOptions:
    """How to read the corpora of one run: the options of `read_corpus`, as a value to pass on."""

    format: Format | None = None
    column: Column = Column.AUTO
    encoding: str | None = None
    strict: bool = False
    choices: Choices = NO_CHOICES


def read_corpus(
    paths: Paths,
    *,
    format: Format | str | None = None,
    column: Column | str = Column.AUTO,
    encoding: str | None = None,
    strict: bool = False,
    choices: Choices = NO_CHOICES,
    repairs: Repairs | None = None,
    on_bytes: OnBytes | None = None,
) -> Iterator[Sentence]:
    """Yield the sentences of files, folders or `-`; each file's format is told from its content.

    Noise that has one meaning is repaired and recorded in `repairs`, or refused if `strict`.
    `on_bytes` is told the size of each piece read, for a progress bar.
    """
    column = Column(column)
    for path in list_files(paths):
        with open_source(
            path,
            encoding=encoding,
            strict=strict,
            repairs=repairs,
            on_bytes=on_bytes,
            choices=choices,
        ) as source:
            found = Format(format) if format else detect_format(source)
            if found is Format.TEXT and not format and any(map(str.strip, source.sample())):
                raise CorpusError(
                    f"{source.name}: no tags were found; this looks like plain text. Tag it with "
                    "`hindi-hmm tag`; or if it is a corpus, write it as word/TAG or name its "
                    "--input-format."
                )
            yield from checked(source, select_tags(read_sentences(source, found), column))


def watch_script(sentences: Iterable[Sentence], causes: dict[str, str]) -> Iterator[Sentence]:
    """Pass sentences on; note in `causes` each file whose letters are garbled or lost."""
    for source, group in groupby(sentences, lambda sentence: sentence.source):
        census = ScriptCensus()
        for sentence in islice(group, _WATCHED_SENTENCES):
            # A corpus in another script is a fair thing to train on.
            if most((has_devanagari(it) or _GARBLED.search(it) for it in sentence.words), 0.6):
                census.add(sentence.words)
            yield sentence
        if warning := census.warning():
            causes[source] = warning
        yield from group


def read_sentences(source: Source, format: Format) -> Iterator[Sentence]:
    """Read an open source as it is, with XPOS in `tags` where it has two kinds of tag."""
    sentences = _read_format(source, format)
    names = source.choices.tag_names
    return (_with_tag_names(sentence, names) for sentence in sentences) if names else sentences


def _with_tag_names(sentence: Sentence, names: tuple[str, ...]) -> Sentence:
    tags = list(sentence.tags)
    for index, tag in enumerate(tags):
        if tag and tag.isdecimal():
            if len(tag) > 9 or int(tag) >= len(names):
                raise CorpusError(
                    f"{sentence.place(index)}: the tag {quote(tag)} has no name. --tag-names "
                    f"names only 0 to {len(names) - 1}."
                )
            tags[index] = names[int(tag)]
    return replace(sentence, tags=tags)


def _read_format(source: Source, format: Format) -> Iterator[Sentence]:
    if format is Format.SPACY:
        return _within_limits(read_docbin(source))
    if format in SEPARATORS:
        return read_inline(source, SEPARATORS[format])
    if format in DELIMITERS:
        return _within_limits(read_table(source, format))
    if format is Format.TEXT:
        return _read_words(source)
    readers = {Format.CONLLU: read_conllu, Format.SSF: read_ssf}
    return _within_limits(readers[format](source) if format in readers else read_jsonl(source))


def _read_words(source: Source) -> Iterator[Sentence]:
    """Text that is tokenized already: a sentence a line, with spaces between its words."""
    for batch in passage_batches(source):
        for words, line in zip(map(str.split, batch.texts), batch.lines, strict=True):
            yield Sentence(words, [None] * len(words), source=source.name, line=line)


def _within_limits(sentences: Iterable[Sentence]) -> Iterator[Sentence]:
    for sentence in sentences:
        if len(sentence.words) > MAX_SENTENCE_LENGTH:
            raise CorpusError(f"{sentence.place()}: {GIANT_SENTENCE}")
        for texts in (sentence.words, sentence.tags):
            longest = max(filter(None, texts), key=len, default="")
            if len(longest) > MAX_TOKEN_LENGTH:
                raise CorpusError(f"{sentence.place(texts.index(longest))}: {GIANT_TOKEN}")
        yield sentence
