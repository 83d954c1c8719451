"""Writes sentences in any corpus format, and refuses what the format cannot hold."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator
from itertools import zip_longest

from .._errors import CorpusError
from ._formats import Format, format_for_name
from ._output import open_binary_output, open_output
from ._reading import read_sentences
from ._repairs import quote
from ._sentence import Sentence
from ._source import PathLike, Paths, Source
from .formats._conllu import format_conllu
from .formats._docbin import format_docbin
from .formats._inline import SEPARATORS, format_inline
from .formats._jsonl import format_jsonl
from .formats._ssf import format_ssf
from .formats._table import DELIMITERS, format_columns, format_table, table_header

# These formats number their sentences, so a part of a file cannot be written on its own.
NUMBERED_FORMATS = (Format.CONLLU, Format.SSF, Format.CSV, Format.TSV)


def write_corpus(
    sentences: Iterable[Sentence],
    path: PathLike | None = None,
    *,
    format: Format | str | None = None,
    inputs: Paths = (),
) -> None:
    """Write to a file, whole or not at all, or to stdout; `path` may not be among `inputs`.

    The format is `format`, or the one that the file's name asks for, or word/TAG. What is written
    is read back as it goes, and a sentence that would come back different is an error.
    """
    format = Format(format or format_for_name(path) or Format.SLASH)
    sentences = (sentence for sentence in sentences if sentence.words)
    if format is Format.SPACY:
        with open_binary_output(path, inputs=inputs) as binary:
            binary.write(format_docbin(sentences))
        return
    with open_output(path, inputs=inputs) as stream:
        if format in (Format.TEXT, Format.JSONL):
            stream.writelines(format_sentence(sentence, format) for sentence in sentences)
        else:
            _write_checked(sentences, format, stream.write)


def file_header(format: Format) -> str:
    """What comes before the first sentence."""
    return table_header(DELIMITERS[format][0]) if format in (Format.CSV, Format.TSV) else ""


def format_sentence(sentence: Sentence, format: Format, number: int = 1) -> str:
    """The lines of the file's `number`th sentence, in any format but `.spacy`."""
    if format in SEPARATORS:
        return format_inline(sentence, SEPARATORS[format])
    if format is Format.CONLLU:
        return format_conllu(sentence, number)
    if format is Format.JSONL:
        return format_jsonl(sentence)
    if format is Format.COLUMNS:
        return format_columns(sentence)
    if format is Format.SSF:
        return format_ssf(sentence, number)
    if format is Format.TEXT:
        return " ".join(sentence.running_text().split()) + "\n"
    return format_table(sentence, number, DELIMITERS[format][0])


def _write_checked(
    sentences: Iterable[Sentence], format: Format, write: Callable[[str], object]
) -> None:
    """Most formats have no escapes, so the reader itself is the test of what they can hold."""
    unchecked: deque[Sentence] = deque()
    input_failed = False

    def written() -> Iterator[bytes]:
        nonlocal input_failed
        # The header waits for the first sentence, so that bad input prints nothing.
        header = file_header(format)
        try:
            for number, sentence in enumerate(sentences, 1):
                text, header = header + format_sentence(sentence, format, number), ""
                write(text)
                unchecked.append(sentence)
                yield text.encode()
        except CorpusError:
            input_failed = True
            raise
        write(header)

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
    advice = f"would not read back the same from the {format} format. Use jsonl instead."
    # A reader that failed had looked ahead, so the fault may be in any sentence still unchecked.
    for sentence in () if found.words else unchecked:
        for index, (word, tag) in enumerate(zip(sentence.words, sentence.tags, strict=True)):
            if any(char < " " for char in word + (tag or "")):
                return CorpusError(f"{sentence.place(index)}: {quote(word)} {advice}")
    if not unchecked:
        return CorpusError(f"The corpus {advice}")
    sentence = unchecked[0]
    wanted = list(zip(sentence.words, sentence.tags, strict=True))
    pairs = zip_longest(wanted, zip(found.words, found.tags, strict=True))
    index = next((i for i, (ours, theirs) in enumerate(pairs) if ours and ours != theirs), 0)
    word, tag = wanted[index]
    label = f"with the tag {quote(tag)}" if tag else "with no tag"
    return CorpusError(f"{sentence.place(index)}: {quote(word)} {label} {advice}")
