"""`hindi-hmm tag`: tags text of any size as a stream, on one process or several."""

import sys
from collections.abc import Iterable, Iterator
from contextlib import closing
from itertools import chain, islice
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ..corpus._formats import Format, format_for_name
from ..corpus._output import open_output, refuse_clobbering
from ..corpus._repairs import Repairs
from ..corpus._sentence import Sentence
from ..corpus._source import STDIO, is_stdio, list_files
from ..corpus._writing import NUMBERED_FORMATS, file_header, format_sentence, write_corpus
from ..hindi._script import ScriptCensus
from ._messages import reading_progress, report_repairs, warn
from ._options import (
    EncodingOption,
    InputFormatOption,
    ModelOption,
    OutputFormatOption,
    OutputOption,
    StrictOption,
)
from ._processes import ordered_map
from ._tag_input import Batch, read_batches

if TYPE_CHECKING:
    from ._batch_tagger import BatchTagger

# Windows allows no more processes in a pool.
_MAX_JOBS = 61


def tag(
    files: Annotated[
        list[Path] | None,
        typer.Argument(metavar="FILE", help="Text, corpora or folders; stdin if none or -."),
    ] = None,
    output: OutputOption = None,
    model: ModelOption = None,
    format: OutputFormatOption = None,
    tokenized: Annotated[
        bool,
        typer.Option("--tokenized", help="The text has a sentence a line, and spaces part tokens."),
    ] = False,
    jobs: Annotated[
        int,
        typer.Option("--jobs", "-j", min=1, max=_MAX_JOBS, metavar="N", help="Processes to use."),
    ] = 1,
    input_format: InputFormatOption = None,
    encoding: EncodingOption = None,
    strict: StrictOption = False,
) -> None:
    """Tag text and print word/TAG, a sentence a line; fill in the tags of CoNLL-U."""
    paths = list_files(files or [STDIO])
    refuse_clobbering(output, paths)
    repairs, census = Repairs(), ScriptCensus()
    # A bar would garble results that go to the same terminal.
    shown = not (is_stdio(output) and sys.stdout.isatty())
    with reading_progress(paths, "Tagging", shown=shown) as on_bytes:
        batches = read_batches(
            paths,
            format=input_format,
            tokenized=tokenized,
            encoding=encoding,
            strict=strict,
            repairs=repairs,
            on_bytes=on_bytes,
        )
        # Bad input is refused before the model is loaded.
        first = list(islice(batches, 1))
        is_conllu = bool(first) and first[0].format is Format.CONLLU
        format = format or format_for_name(output) or (Format.CONLLU if is_conllu else Format.SLASH)
        # An empty batch stands in for empty input, so that a bad model is still an error.
        counted = _counted(chain(first or [Batch(Format.TEXT)], batches), census)
        with closing(ordered_map(_Worker(model, format), counted, jobs)) as results:
            _write(results, output, format)
    report_repairs(repairs)
    if warning := census.warning():
        warn(warning)


def _counted(batches: Iterable[Batch], census: ScriptCensus) -> Iterator[Batch]:
    for batch in batches:
        census.add(batch.words())
        yield batch


class _Worker:
    """Tags a batch, and formats it too if that does not depend on the batches before it."""

    def __init__(self, model: Path | None, format: Format) -> None:
        self._model = model
        self._format = format
        self._tagger: BatchTagger | None = None

    def __call__(self, batch: Batch) -> list[str | Sentence]:
        if self._tagger is None:
            # Imported late: with --jobs, the first process needs no spaCy.
            from ._batch_tagger import BatchTagger

            self._tagger = BatchTagger(self._model)
        if batch.lines:
            sentences = self._tagger.tag_lines(batch.lines)
        else:
            sentences = self._tagger.tag_sentences(batch.sentences)
        if self._format in (*NUMBERED_FORMATS, Format.SPACY):
            return list(sentences)
        return ["".join([format_sentence(sentence, self._format) for sentence in sentences])]


def _write(results: Iterable[list[str | Sentence]], output: Path | None, format: Format) -> None:
    if format is Format.SPACY:
        sentences = (item for item in chain.from_iterable(results) if isinstance(item, Sentence))
        write_corpus(sentences, output, format=format)
        return
    with open_output(output) as stream:
        header, written = file_header(format), 0
        for items in results:
            texts = [
                item if isinstance(item, str) else format_sentence(item, format, number)
                for number, item in enumerate(items, written + 1)
            ]
            stream.write(header + "".join(texts))
            stream.flush()
            header, written = "", written + len(items)
