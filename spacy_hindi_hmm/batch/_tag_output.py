"""Tags batches as they arrive and writes them in order, for `tag` and for each shard."""

import threading
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import closing
from itertools import chain, islice
from pathlib import Path
from typing import Protocol

from ..corpus._formats import Format, format_for_name
from ..corpus._output import open_binary_output
from ..corpus._sentence import Sentence
from ..corpus._writing import NUMBERED_FORMATS, Formatter, format_sentence, joints, write_corpus
from ..text._script import ScriptCensus
from ._direct_tagger import DirectTagger
from ._parallel import ordered_map
from ._tag_input import Batch

_WITH_MORPHOLOGY = (Format.CONLLU, Format.JSONL, Format.CSV, Format.TSV, Format.SPACY)
_loading = threading.Lock()


class Tagger(Protocol):
    def tag_sentences(
        self, sentences: Sequence[Sentence], with_morphology: bool
    ) -> list[Sentence]: ...

    def tag_lines(
        self, lines: Sequence[str], ids: Sequence[str | None], with_morphology: bool
    ) -> list[Sentence]: ...


def write_tagged(
    batches: Iterator[Batch],
    load_tagger: Callable[[], Tagger],
    output: Path | None,
    format: Format | None,
    jobs: int = 1,
    is_direct: bool = False,
) -> str | None:
    """Call `load_tagger` once in each process; return a warning if the input is not Hindi.

    `is_direct` says that it gives a `DirectTagger`, which threads can share.
    """
    census = ScriptCensus()
    # Bad input is refused before the model is loaded. An empty batch stands in for empty input, so
    # that a bad model is still an error.
    [first] = list(islice(batches, 1)) or [Batch(Format.TEXT)]
    usual = Format.CONLLU if first.format is Format.CONLLU else Format.SLASH
    format = format or format_for_name(output) or usual
    # Any other work is mostly Python's, which threads could not do at once.
    threads = is_direct and joints(format) is not None and not first.sentences
    counted = _counted(chain([first], batches), census)
    results = ordered_map(_Worker(load_tagger, format), counted, jobs, threads, Batch.is_awaited)
    with closing(results):
        _write(results, output, format)
    return census.warning()


def _counted(batches: Iterable[Batch], census: ScriptCensus) -> Iterator[Batch]:
    for batch in batches:
        census.add(*batch.sample())
        yield batch


class _Worker:
    """Tags a batch, and formats it too if that does not depend on the batches before it."""

    def __init__(self, load_tagger: Callable[[], Tagger], format: Format) -> None:
        self._load_tagger = load_tagger
        self._format = format
        self._tagger: Tagger | None = None

    def __call__(self, batch: Batch) -> bytes | list[Sentence]:
        with _loading:
            tagger = self._tagger = self._tagger or self._load_tagger()
        format, with_morphology = self._format, self._format in _WITH_MORPHOLOGY
        if not batch.lines:
            sentences = tagger.tag_sentences(batch.sentences, with_morphology)
        elif isinstance(tagger, DirectTagger) and (
            marks := joints(format, tagger.text_tagger.model.labels)
        ):
            return tagger.text_tagger.joined(batch.lines, *marks)
        else:
            sentences = tagger.tag_lines(batch.lines, batch.ids, with_morphology)
        if format in (*NUMBERED_FORMATS, Format.SPACY):
            return sentences
        return "".join([format_sentence(sentence, format) for sentence in sentences]).encode()


def _write(results: Iterable[bytes | list[Sentence]], output: Path | None, format: Format) -> None:
    if format is Format.SPACY:
        lists = (result for result in results if isinstance(result, list))
        write_corpus(chain.from_iterable(lists), output, format=format)
        return
    with open_binary_output(output) as stream:
        formatter = Formatter(format)
        for result in results:
            is_set = isinstance(result, bytes)
            stream.write(result if is_set else "".join(map(formatter, result)).encode())  # type: ignore[arg-type]
            stream.flush()
        stream.write(formatter.end().encode())
