"""Tags batches as they arrive and writes them in order, for `tag` and for each shard."""

import threading
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import closing
from itertools import chain, islice
from pathlib import Path
from typing import NamedTuple, Protocol

from ..corpus._formats import Format, format_for_name
from ..corpus._output import open_binary_output
from ..corpus._sentence import Sentence
from ..corpus._templates import template_for
from ..corpus._writing import NUMBERED_FORMATS, Formatter, format_sentence, write_corpus
from ..corpus.formats._conllu import new_document, opens_document
from ..text._script import ScriptCensus
from ._direct_tagger import DirectTagger
from ._line_writer import Written
from ._parallel import ordered_map
from ._tag_input import InputBatch

WITH_ALL_LAYERS = (Format.CONLLU, Format.JSONL, Format.CSV, Format.TSV, Format.SPACY)
_WITH_IDS = (Format.CONLLU, Format.JSONL, Format.SSF, Format.CSV, Format.TSV)
# Past the first few megabytes, only every so-many-th batch is looked at for its script.
_ALL_COUNTED, _CENSUS_STEP = 16, 8
_loading = threading.Lock()

_Result = bytes | Written | list[Sentence]


class Tagger(Protocol):
    def tag_sentences(
        self, sentences: Sequence[Sentence], with_morphology: bool
    ) -> list[Sentence]: ...

    def tag_lines(self, batch: InputBatch, with_morphology: bool) -> list[Sentence]: ...


def write_tagged(
    batches: Iterator[InputBatch],
    load_tagger: Callable[[], Tagger],
    output: Path | None,
    format: Format | None,
    jobs: int = 1,
    is_direct: bool = False,
    reads_romanised: bool = False,
) -> str | None:
    """Call `load_tagger` once in each process; return a warning if the input is not Hindi.

    `is_direct` says that it gives a `DirectTagger`, which threads can share.
    """
    census = ScriptCensus()
    # Bad input is refused before the model is loaded. An empty batch stands in for empty input, so
    # that a bad model is still an error.
    [first] = list(islice(batches, 1)) or [InputBatch(Format.TEXT)]
    usual = Format.CONLLU if first.format is Format.CONLLU else Format.SLASH
    format = format or format_for_name(output) or usual
    # Any other work is mostly Python's, which threads could not do at once.
    has_template = is_direct and template_for(format, False) is not None
    threads = has_template and _fits_template(first, format)
    worker = _Worker(load_tagger, format, jobs if threads else 1)
    tasks = _tasks(chain([first], batches), format, census)
    results = ordered_map(worker, tasks, jobs, threads, lambda task: task.batch.is_awaited())
    with closing(results):
        _write(results, output, format)
    return census.warning(reads_romanised)


class _Task(NamedTuple):
    batch: InputBatch
    fits_template: bool


def _fits_template(batch: InputBatch, format: Format) -> bool:
    has_origins = any(batch.records if format is Format.CONLLU else batch.ids)
    return not (batch.sentences or (format in _WITH_IDS and has_origins))


def _tasks(batches: Iterable[InputBatch], format: Format, census: ScriptCensus) -> Iterator[_Task]:
    fits = True
    for number, batch in enumerate(batches):
        step = 1 if number < _ALL_COUNTED else _CENSUS_STEP
        if number % step == 0:
            words, weight = batch.sample()
            census.add(words, weight * step)
        # Other sentences may have taken the numbers as ids, or have set a table's columns.
        fits = (fits or format not in NUMBERED_FORMATS) and _fits_template(batch, format)
        yield _Task(batch, fits)


class _Worker:
    """Tags a batch, and formats it too as far as that does not depend on the batches before it."""

    def __init__(self, load_tagger: Callable[[], Tagger], format: Format, n_threads: int) -> None:
        self._load_tagger = load_tagger
        self._format = format
        self._n_threads = n_threads
        self._tagger: Tagger | None = None

    def __call__(self, task: _Task) -> tuple[str | None, _Result]:
        """Return the name of the file that the batch opens, if any, and the result."""
        return task.batch.file, self._result(task)

    def _result(self, task: _Task) -> _Result:
        with _loading:
            tagger = self._tagger = self._tagger or self._load()
        batch, format, with_morphology = task.batch, self._format, self._format in WITH_ALL_LAYERS
        if not batch.lines:
            sentences = tagger.tag_sentences(batch.sentences, with_morphology)
        elif (
            task.fits_template
            and isinstance(tagger, DirectTagger)
            and (written := tagger.write_lines(batch.lines, format, with_morphology))
        ):
            return written if format in NUMBERED_FORMATS else written.numbered(1)
        else:
            sentences = tagger.tag_lines(batch, with_morphology)
        if format in (*NUMBERED_FORMATS, Format.SPACY):
            return sentences
        return "".join([format_sentence(sentence, format) for sentence in sentences]).encode()

    def _load(self) -> Tagger:
        tagger = self._load_tagger()
        if self._n_threads > 1 and isinstance(tagger, DirectTagger):
            tagger.model.expect_threads(self._n_threads)
        return tagger


def _write(
    results: Iterable[tuple[str | None, _Result]], output: Path | None, format: Format
) -> None:
    if format is Format.SPACY:
        lists = (result for _, result in results if isinstance(result, list))
        write_corpus(chain.from_iterable(lists), output, format=format)
        return
    with open_binary_output(output) as stream:
        formatter = Formatter(format)
        for file, result in results:
            if file and format is Format.CONLLU and _lacks_document(result):
                stream.write(new_document(file).encode())
            if isinstance(result, Written):
                header, first = formatter.skip(result.n_sentences, result.has_morphology)
                stream.write(header.encode())
                stream.write(result.numbered(first))
            elif isinstance(result, list):
                stream.write("".join(map(formatter, result)).encode())
            else:
                stream.write(result)
            stream.flush()
        stream.write(formatter.end().encode())


def _lacks_document(result: _Result) -> bool:
    if isinstance(result, list):
        return bool(result) and not (result[0].document or opens_document(result[0]))
    return isinstance(result, Written) and result.n_sentences > 0
