"""Tags batches as they arrive and writes them in order, for `tag` and for each shard."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import closing
from itertools import chain, islice
from pathlib import Path
from typing import TYPE_CHECKING

from ..corpus._formats import Format, format_for_name
from ..corpus._output import open_output
from ..corpus._sentence import Sentence
from ..corpus._writing import NUMBERED_FORMATS, Formatter, format_sentence, write_corpus
from ..text._script import ScriptCensus
from ._processes import ordered_map
from ._tag_input import Batch

if TYPE_CHECKING:
    from ._batch_tagger import BatchTagger

LoadTagger = Callable[[], "BatchTagger"]


def write_tagged(
    batches: Iterator[Batch],
    load_tagger: LoadTagger,
    output: Path | None,
    format: Format | None,
    jobs: int = 1,
) -> str | None:
    """Call `load_tagger` once in each process; return a warning if the input is not Hindi."""
    census = ScriptCensus()
    # Bad input is refused before the model is loaded.
    first = list(islice(batches, 1))
    is_conllu = bool(first) and first[0].format is Format.CONLLU
    format = format or format_for_name(output) or (Format.CONLLU if is_conllu else Format.SLASH)
    # An empty batch stands in for empty input, so that a bad model is still an error.
    counted = _counted(chain(first or [Batch(Format.TEXT)], batches), census)
    with closing(ordered_map(_Worker(load_tagger, format), counted, jobs)) as results:
        _write(results, output, format)
    return census.warning()


def _counted(batches: Iterable[Batch], census: ScriptCensus) -> Iterator[Batch]:
    for batch in batches:
        census.add(batch.words())
        yield batch


class _Worker:
    """Tags a batch, and formats it too if that does not depend on the batches before it."""

    def __init__(self, load_tagger: LoadTagger, format: Format) -> None:
        self._load_tagger = load_tagger
        self._format = format
        self._tagger: BatchTagger | None = None

    def __call__(self, batch: Batch) -> list[str | Sentence]:
        if self._tagger is None:
            self._tagger = self._load_tagger()
        if batch.lines:
            sentences = self._tagger.tag_lines(batch.lines, batch.ids)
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
        formatter = Formatter(format)
        for items in results:
            stream.write("".join([it if isinstance(it, str) else formatter(it) for it in items]))
            stream.flush()
        stream.write(formatter.end())
