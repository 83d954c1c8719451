"""Tags raw text with no Doc and no spaCy, by the same tokenizer and worker as a pipeline."""

import threading
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from .._arrays import Ints
from .._errors import CorpusError
from .._upos import UPOS
from ..model._model import Model
from ._text_tagger_kernel import Lines

# Larger than the model's own: between chunks, the threads of `--jobs` wait for the GIL.
_CHUNK_SIZE = 1 << 16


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

    def _tag(self, texts: Sequence[str], with_pos: bool) -> tuple[Lines, Ints, Ints]:
        if not hasattr(self._local, "lines"):
            self._local.lines = Lines(self._special_cases)
        lines: Lines = self._local.lines
        try:
            ids, starts = lines.read(texts)
        except UnicodeEncodeError as error:
            raise surrogate_error(error) from None
        with self.model.worker() as worker:
            batch = worker.batch_of_ids(ids, lines, starts)
            tags = self.model.decode(batch, chunk_size=_CHUNK_SIZE)
            return lines, tags, self.model.pos_of(batch, tags) if with_pos else tags[:0]

    def joined(self, texts: Sequence[str], separator: str, between: str, end: str) -> bytes:
        """Return UTF-8: word, `separator`, tag; `between` words, and `end` after a sentence."""
        lines, tags, _ = self._tag(texts, False)
        endings = [f"{separator}{label}".encode() for label in self.model.labels]
        return lines.join(tags, endings, ord(between), end.encode())

    def spans(self, texts: Sequence[str]) -> Iterator[TaggedSpan]:
        """Yield the sentences of all the texts."""
        lines, tags, pos = self._tag(texts, True)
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
