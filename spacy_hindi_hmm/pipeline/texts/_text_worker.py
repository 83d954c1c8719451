"""Takes raw text or lists of words through every layer, with no Doc and no spaCy."""

from collections.abc import Callable, Container, Iterator, Mapping, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from ..._arrays import Ints
from ..._errors import CorpusError
from ..._upos import UPOS
from ...decoding._batch import Batch
from ...decoding._readings import Readings
from ...model._model import Model, Rename
from ._line_analyser import LineAnalyser
from ._lines import Lines

if TYPE_CHECKING:
    from ...morphology._morphology import Morphology

# The setting `verb_lemma`, as `Analysis.stems`.
STEMS = {None: None, "infinitive": False, "stem": True}


class Analysis(NamedTuple):
    """A morphology with its settings. `fixed_tags` keep the POS that the tagger gave them."""

    morphology: "Morphology"
    stems: bool | None
    fixed_tags: Container[str]
    is_standard: bool = False


class Columns(NamedTuple):
    """The tokens of a batch, good until their worker takes the next.

    tags, pos: indices in `Model.tag_names` and in UPOS.
    analyser: holds their lemmas and features, if those were asked for.
    names: their tags in another tagset, likewise.
    """

    lines: Lines
    tags: Ints
    pos: Ints
    readings: Readings | None
    analyser: LineAnalyser | None
    names: list[str] | None

    def lists(self, model: Model) -> list[list[str]]:
        """Return the tags and the POS as strings; then the lemmas and the features, if any."""
        tags = self.names or model.tag_names[self.tags].tolist()
        if self.analyser:
            return [tags, *self.analyser.lists(self.lines)]
        return [tags, list(map(UPOS.__getitem__, self.pos.tolist()))]

    def sentences(self, model: Model) -> Iterator["TaggedSpan"]:
        lists = self.lists(model)
        for line, text, words, places, spaces in self.lines.sentences(self.tags, len(model.labels)):
            columns = [list(map(each.__getitem__, places)) for each in lists]
            yield TaggedSpan(line, text, words, spaces, *columns)


class TaggedSpan(NamedTuple):
    """A sentence of the text numbered `line`, without its whitespace."""

    line: int
    text: str
    words: list[str]
    spaces: list[bool]
    tags: list[str]
    pos: list[str]
    lemmas: list[str] | None = None
    features: list[str] | None = None


class TextWorker:
    """For one thread. `check` is shown each batch, while its word types are still good."""

    def __init__(
        self,
        model: Model,
        special_cases: Mapping[str, Sequence[str]] | None = None,
        analysis: Analysis | None = None,
        ends_at_lines: bool | None = None,
        rename: Rename | None = None,
    ) -> None:
        self.model, self._analysis, self._rename = model, analysis, rename
        ends_at_lines = model.reads_romanised if ends_at_lines is None else ends_at_lines
        self._lines = Lines(special_cases, ends_at_lines)

    @cached_property
    def analyser(self) -> LineAnalyser | None:
        return LineAnalyser(self.model.tag_names, *self._analysis) if self._analysis else None

    def take_texts(
        self,
        texts: Sequence[str],
        with_pos: bool = True,
        n_threads: int = 1,
        check: Callable[[Batch], object] | None = None,
    ) -> Columns:
        """Each text is a document."""
        try:
            ids, starts = self._lines.read(texts)
        except UnicodeEncodeError as error:
            raise surrogate_error(error) from None
        return self._annotate(ids, starts, None, with_pos, n_threads, check)

    def take_words(self, sentences: Sequence[Sequence[str]], given: Ints | None = None) -> Columns:
        """Each list is a sentence that stands alone. `given` is as in `Batch`."""
        try:
            ids, starts = self._lines.read_words(sentences)
        except UnicodeEncodeError as error:
            raise surrogate_error(error) from None
        return self._annotate(ids, starts, given, True, 1, None)

    def _annotate(
        self,
        ids: Ints,
        starts: Ints,
        given: Ints | None,
        with_pos: bool,
        n_threads: int,
        check: Callable[[Batch], object] | None,
    ) -> Columns:
        with self.model.worker() as worker:
            batch = worker.batch_of_ids(ids, self._lines, starts, given)
            tags = self.model.decode(batch, n_threads)
            if check:
                check(batch)
            needs_pos = with_pos or self.analyser is not None
            pos = self.model.pos_of(batch, tags) if needs_pos else np.empty(0, np.uint8)
            names = self._rename and self._rename(self.model, batch, tags, pos)
        if self.analyser:
            self.analyser.analyse(self._lines, tags, pos, batch.readings)
        return Columns(self._lines, tags, pos, batch.readings, self.analyser, names)


def surrogate_error(error: UnicodeEncodeError) -> CorpusError:
    return CorpusError(
        f"The text holds the lone surrogate U+{ord(error.object[error.start]):04X}, which is no "
        "character. Decode it again in its real encoding."
    )
