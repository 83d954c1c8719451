"""What our components with a model share: batching, scoring, and credit in a pipeline's meta."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from operator import length_hint
from typing import Any, TypeVar

from spacy.language import Language
from spacy.pipeline import Pipe
from spacy.tokens import Doc
from spacy.training import Example
from spacy.util import raise_error

from ._credit import Credit
from ._phrases import noun_chunks

_Text = TypeVar("_Text", Doc, str)


class Component(Pipe):
    """A subclass has `predict`, `set_annotations` and `_cards`."""

    name: str
    predict: Any
    set_annotations: Any
    scorer: Callable[..., dict[str, Any]] | None
    _credit: Credit

    def __call__(self, doc: Doc) -> Doc:
        self._process([doc])
        return doc

    def pipe(self, stream: Iterable[Doc], *, batch_size: int = 128) -> Iterator[Doc]:
        """Annotate a stream of Docs, at most `batch_size` of them at a time."""
        for docs in batches_of(stream, *self._batch_limits(batch_size)):
            try:
                self._process(docs)
            except Exception as error:  # the user's handler decides, as for spaCy's own
                getattr(self, "error_handler", raise_error)(self.name, self, docs, error)
            else:
                yield from docs

    def score(self, examples: Iterable[Example], **kwargs: Any) -> dict[str, Any]:
        return self.scorer(examples, **kwargs) if self.scorer else {}

    def _process(self, docs: list[Any]) -> None:
        self.set_annotations(docs, self.predict(docs))
        for doc in docs:
            # The Vocab of a pipeline that sources this component knows nothing of ours.
            if doc.noun_chunks_iterator is None:
                doc.noun_chunks_iterator = noun_chunks

    def _batch_limits(self, batch_size: int) -> tuple[int, int]:
        """Docs and tokens: enough to spread a batch's fixed costs thin."""
        return batch_size, 100_000

    def _cards(self) -> Mapping[object, Mapping[str, Any]]:
        """The licence and sources of each of its files, under a key that stays the same."""
        raise NotImplementedError

    def _join(self, nlp: Language) -> None:
        """From now on, keep the licence and sources of its data in the meta of `nlp`."""
        self._credit = Credit.of(nlp)
        self._show_credit()

    def _show_credit(self) -> None:
        for key, card in self._cards().items():
            self._credit.show(key, card)


def batches_of(docs: Iterable[_Text], n_docs: int, n_tokens: int) -> Iterator[list[_Text]]:
    """Yield lists that end at so many items, or at so many tokens or characters."""
    batch, size = [], 0
    for doc in docs:
        batch.append(doc)
        size += length_hint(doc)
        if size >= n_tokens or len(batch) >= n_docs:
            yield batch
            batch, size = [], 0
    if batch:
        yield batch
