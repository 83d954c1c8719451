"""Writes sentences in any corpus format, and refuses what the format cannot hold."""

import warnings
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from itertools import zip_longest

from .._errors import CorpusError
from .._patterns import regex
from ._formats import Format, format_for_name
from ._output import open_binary_output, open_output
from ._reading import read_sentences
from ._repairs import quote
from ._sentence import Sentence
from ._source import PathLike, Paths, Source
from .formats._conllu import SentenceIds, format_conllu, new_document, opens_document
from .formats._docbin import format_docbin
from .formats._inline import SEPARATORS, format_inline
from .formats._jsonl import format_jsonl
from .formats._ssf import format_ssf
from .formats._table import (
    DELIMITERS,
    MORPHOLOGY_COLUMNS,
    format_columns,
    format_table,
    more_columns,
    table_header,
)

# These formats number their sentences, so a part of a file cannot be written on its own.
NUMBERED_FORMATS = (Format.CONLLU, Format.SSF, Format.CSV, Format.TSV)
_ANY_SPACE = regex(r"\s")
# What would end a cell or a line, for us or for another reader.
_BREAK = regex(r"[\t\n\v\f\r\x1c-\x1e\x85\u2028\u2029]")
_BREAK_OR_SPACES = regex(_BREAK.pattern + r"|\s\s")


def write_corpus(
    sentences: Iterable[Sentence],
    path: PathLike | None = None,
    *,
    format: Format | str | None = None,
    inputs: Paths = (),
    overwrite: bool = True,
) -> None:
    """Write to a file, whole or not at all, or to stdout; `path` may not be among `inputs`.

    The format is `format`, or the one that the file's name asks for, or word/TAG. What is written
    is read back as it goes, and a sentence that would come back different is an error.
    """
    format = Format(format or format_for_name(path) or Format.SLASH)
    sentences = (sentence for sentence in sentences if sentence.words)
    if format is Format.SPACY:
        with open_binary_output(path, inputs=inputs, overwrite=overwrite) as binary:
            binary.write(format_docbin(sentences))
        return
    with open_output(path, inputs=inputs, overwrite=overwrite) as stream:
        if format in (Format.TEXT, Format.JSONL):
            stream.writelines(format_sentence(sentence, format) for sentence in sentences)
        else:
            _write_checked(sentences, format, stream.write)


class Formatter:
    """Sets the sentences of one file in turn, in any format but `.spacy`."""

    def __init__(self, format: Format) -> None:
        self._format = format
        self._number = 0
        self._ids = SentenceIds()
        self._more_columns: tuple[str, ...] = ()
        self._document: tuple[str, str] | None = None

    def __call__(self, sentence: Sentence) -> str:
        """The sentence's lines; before the first, the file's header."""
        format = self._format
        if format not in NUMBERED_FORMATS:
            return format_sentence(sentence, format)
        _refuse_breaks(sentence, format)
        self._number += 1
        if format is Format.CONLLU:
            document = (sentence.source, sentence.document) if sentence.document else None
            is_new = document not in (None, self._document) and not opens_document(sentence)
            self._document = document
            opening = new_document(sentence.document or "") if is_new else ""
            return opening + format_conllu(sentence, self._ids.choose(sentence, self._number))
        if format is Format.SSF:
            return format_ssf(sentence, self._number)
        delimiter, header, more = DELIMITERS[format][0], "", more_columns(sentence)
        if self._number == 1:
            self._more_columns = more
            header = table_header(delimiter, more)
        elif lost := [name for name in more if name not in self._more_columns]:
            what = "lemmas and features" if lost[0] in MORPHOLOGY_COLUMNS else f"{lost[0]} cells"
            message = f"{what} are left out, since the first sentence has none."
            warnings.warn(f"{sentence.source or 'the input'}: {message}", stacklevel=1)
        return header + format_table(sentence, self._number, delimiter, self._more_columns)

    def skip(self, count: int, has_morphology: bool) -> tuple[str, int]:
        """Count sentences that a template sets, before any that this does.

        Return the file's header if they are the first, and the number of the first of them.
        """
        self._more_columns = MORPHOLOGY_COLUMNS * has_morphology
        header, first = self._header() if count else "", self._number + 1
        self._number += count
        self._ids.skip_to(self._number)
        return header, first

    def end(self) -> str:
        """What remains to be written: the header of a table that has no rows."""
        return self._header()

    def _header(self) -> str:
        is_empty_table = not self._number and self._format in (Format.CSV, Format.TSV)
        delimiter = DELIMITERS[self._format][0] if is_empty_table else ""
        return delimiter and table_header(delimiter, self._more_columns)


def have_space(texts: Iterable[str]) -> bool:
    """Whether any has white space, which a format might have to refuse."""
    return bool(_ANY_SPACE.search("".join(texts)))


def format_sentence(sentence: Sentence, format: Format) -> str:
    """A sentence's lines, in a format that does not number its sentences."""
    if format is Format.JSONL:
        return format_jsonl(sentence)
    if format is Format.TEXT:
        return " ".join(sentence.running_text().split()) + "\n"
    _refuse_breaks(sentence, format)
    if format is Format.COLUMNS:
        return format_columns(sentence)
    return format_inline(sentence, SEPARATORS[format])


def _refuse_breaks(sentence: Sentence, format: Format) -> None:
    """Refuse white space that would break a row or a line. CSV quotes it."""
    if format is Format.CSV:
        return
    is_inline, is_conllu = format in SEPARATORS, format is Format.CONLLU
    in_words = _ANY_SPACE if is_inline else _BREAK_OR_SPACES if is_conllu else _BREAK
    in_tags = _ANY_SPACE if is_inline or is_conllu else _BREAK
    columns = [(sentence.words, in_words), (sentence.tags, in_tags)]
    if format in NUMBERED_FORMATS:
        columns += [(sentence.lemmas or (), in_words), (sentence.features or (), in_tags)]
    for values, forbidden in columns:
        if forbidden.search("|".join(filter(None, values))):
            index = next(i for i, value in enumerate(values) if forbidden.search(value or ""))
            raise _refusal(sentence, index, format)


def _refusal(sentence: Sentence, index: int, format: Format) -> CorpusError:
    word, tag = sentence.words[index], sentence.tags[index]
    label = f"with the tag {quote(tag)}" if tag else "with no tag"
    return CorpusError(
        f"{sentence.place(index)}: {quote(word)} {label} would not read back the same from the "
        f"{format} format. Use jsonl instead."
    )


def _write_checked(
    sentences: Iterable[Sentence], format: Format, write: Callable[[str], object]
) -> None:
    """Most formats have no escapes, so the reader itself is the test of what they can hold."""
    unchecked: deque[Sentence] = deque()
    input_failed = False

    def written() -> Iterator[bytes]:
        nonlocal input_failed
        formatter = Formatter(format)
        try:
            for sentence in sentences:
                text = formatter(sentence)
                write(text)
                unchecked.append(sentence)
                yield text.encode()
        except CorpusError:
            input_failed = True
            raise
        write(formatter.end())

    try:
        for found in read_sentences(Source("output", written(), encoding="utf-8"), format):
            if not unchecked or not _is_same(unchecked[0], found):
                break
            unchecked.popleft()
        else:
            if not unchecked:
                return
            found = Sentence([], [])
    except CorpusError:
        if input_failed:
            raise
        found = Sentence([], [])
    raise _cannot_hold(unchecked, found, format)


def _is_same(wanted: Sentence, found: Sentence) -> bool:
    tags = [tag or None for tag in wanted.tags]
    in_upos = wanted.conllu and wanted.conllu.tags_are_upos and found.conllu
    return list(wanted.words) == found.words and (bool(in_upos) or tags == found.tags)


def _cannot_hold(unchecked: deque[Sentence], found: Sentence, format: Format) -> CorpusError:
    # A reader that failed had looked ahead, so the fault may be in any sentence still unchecked.
    for sentence in () if found.words else unchecked:
        for index, (word, tag) in enumerate(zip(sentence.words, sentence.tags, strict=True)):
            if any(char < " " for char in word + (tag or "")):
                return _refusal(sentence, index, format)
    if not unchecked:
        return CorpusError(f"The {format} format cannot hold this corpus. Use jsonl instead.")
    sentence = unchecked[0]
    wanted = list(zip(sentence.words, sentence.tags, strict=True))
    pairs = zip_longest(wanted, zip(found.words, found.tags, strict=True))
    index = next((i for i, (ours, theirs) in enumerate(pairs) if ours and ours != theirs), 0)
    return _refusal(sentence, index, format)
