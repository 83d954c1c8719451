"""Tags raw text with no Doc and no spaCy, by the same tokenizer and worker as a pipeline."""

import threading
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import NamedTuple

from ..._arrays import Ints
from ..._errors import CorpusError
from ..._upos import UPOS
from ...decoding._batch import Batch
from ...model._model import Model
from ._lines import Lines


class Tagged(NamedTuple):
    """The tokens of some texts, with their indices in `Model.tag_names` and in UPOS.

    `lines` is good until its thread tags more with the same tagger.
    """

    lines: Lines
    tags: Ints
    pos: Ints


class TaggedSpan(NamedTuple):
    """A sentence of the text numbered `line`, without its whitespace."""

    line: int
    text: str
    words: list[str]
    tags: list[str]
    pos: list[str]
    spaces: list[bool]


class TextTagger:
    """Any number of threads may use one."""

    def __init__(
        self, model: Model, special_cases: Mapping[str, Sequence[str]] | None = None
    ) -> None:
        self.model = model
        self._special_cases = special_cases
        self._local = threading.local()

    def tag(
        self,
        texts: Sequence[str],
        with_pos: bool = True,
        n_threads: int = 1,
        check: Callable[[Batch], object] | None = None,
    ) -> Tagged:
        """`check` is shown the tokens' types, while the worker still holds them."""
        if not hasattr(self._local, "lines"):
            self._local.lines = Lines(self._special_cases)
        lines: Lines = self._local.lines
        try:
            ids, starts = lines.read(texts)
        except UnicodeEncodeError as error:
            raise surrogate_error(error) from None
        with self.model.worker() as worker:
            batch = worker.batch_of_ids(ids, lines, starts)
            tags = self.model.decode(batch, n_threads)
            if check:
                check(batch)
            return Tagged(lines, tags, self.model.pos_of(batch, tags if with_pos else tags[:0]))

    def spans(self, texts: Sequence[str]) -> Iterator[TaggedSpan]:
        """Yield the sentences of all the texts."""
        lines, tags, pos = self.tag(texts)
        tag_at = self.model.tag_names[tags].tolist().__getitem__
        pos_at = list(map(UPOS.__getitem__, pos.tolist())).__getitem__
        for line, text, words, places, spaces in lines.sentences(tags, len(self.model.labels)):
            yield TaggedSpan(
                line, text, words, [*map(tag_at, places)], [*map(pos_at, places)], spaces
            )


def surrogate_error(error: UnicodeEncodeError) -> CorpusError:
    return CorpusError(
        f"The text holds the lone surrogate U+{ord(error.object[error.start]):04X}, which is no "
        "character. Decode it again in its real encoding."
    )
