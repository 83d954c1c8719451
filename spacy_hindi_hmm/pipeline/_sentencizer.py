"""The component that sets sentence boundaries, and its factory."""

from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import Any

import numpy as np
import srsly
from spacy.attrs import ORTH, SENT_START
from spacy.language import Language
from spacy.pipeline import Pipe
from spacy.pipeline.senter import senter_score
from spacy.tokens import Doc
from spacy.util import minibatch

from .._errors import ModelError
from ._token_kinds import fill_starts, set_starts

_Scorer = Callable[..., dict[str, Any]]
# So few Docs are still in the processor's cache from the tokenizer; a larger batch is slower.
_MAX_BATCH = 32


@Language.factory(
    "hindi_hmm_sentencizer",
    assigns=["token.is_sent_start", "doc.sents"],
    default_config={"overwrite": False, "scorer": {"@scorers": "spacy.senter_scorer.v1"}},
    default_score_weights={"sents_f": 1.0, "sents_p": 0.0, "sents_r": 0.0},
)
def make_sentencizer(
    nlp: Language, name: str, overwrite: bool, scorer: Callable | None
) -> "HindiSentencizer":
    return HindiSentencizer(name, overwrite=overwrite, scorer=scorer)


class SentenceFinder:
    """Finds the sentences of many Docs at once, and changes none of them."""

    def fill(self, docs: list[Doc], orths: np.ndarray, starts: np.ndarray) -> None:
        """Set each 0 in `starts` to 1 where a sentence begins, and to -1 elsewhere.

        `orths` holds the uint64 ORTH ids of all the Docs end to end; `starts` is int8, beside it.
        """
        fill_starts(docs, np.ascontiguousarray(orths), starts)


class HindiSentencizer(Pipe):
    """Sets `Token.is_sent_start` by rule, on the tokens of any tokenizer."""

    def __init__(
        self,
        name: str = "hindi_hmm_sentencizer",
        *,
        overwrite: bool = False,
        scorer: _Scorer | None = senter_score,
    ) -> None:
        self.name = name
        self.overwrite = overwrite
        self.scorer = scorer

    def __call__(self, doc: Doc) -> Doc:
        try:
            set_starts([doc], self.overwrite)
        except Exception as error:
            self.get_error_handler()(self.name, self, [doc], error)
        return doc

    def pipe(self, stream: Iterable[Doc], *, batch_size: int = 128) -> Iterator[Doc]:
        for docs in minibatch(stream, size=min(batch_size, _MAX_BATCH)):
            try:
                set_starts(docs, self.overwrite)
            except Exception:
                # One by one, so that the error handler gets the Doc at fault.
                docs = map(self, docs)
            yield from docs

    def predict(self, docs: Iterable[Doc]) -> list[list[bool]]:
        """Whether each token starts a sentence, for each Doc; changes none of them."""
        batch_starts = []
        for doc in docs:
            starts = np.zeros(len(doc), np.int8)
            fill_starts([doc], doc.to_array(ORTH), starts)
            batch_starts.append((starts > 0).tolist())
        return batch_starts

    def set_annotations(
        self, docs: Doc | Iterable[Doc], batch_starts: Iterable[list[bool]]
    ) -> None:
        """Write the result of `predict`; boundaries already set stay, unless `overwrite` is on."""
        batch = [docs] if isinstance(docs, Doc) else docs
        for doc, is_start in zip(batch, batch_starts, strict=True):
            values = doc.to_array(SENT_START)
            found = np.where(is_start, 1, -1).astype(np.uint64)
            np.copyto(values, found, where=self.overwrite or values == 0)
            doc.from_array([SENT_START], values)  # type: ignore[arg-type]

    def to_bytes(self, *, exclude: Iterable[str] = ()) -> bytes:
        return srsly.json_dumps({"overwrite": self.overwrite}).encode()

    def from_bytes(self, data: bytes, *, exclude: Iterable[str] = ()) -> "HindiSentencizer":
        try:
            self.overwrite = bool(srsly.json_loads(data)["overwrite"])
        except (ValueError, TypeError, KeyError):
            raise ModelError(
                f"The saved settings of {self.name} are damaged. Save the pipeline again."
            ) from None
        return self

    def to_disk(self, path: str | Path, *, exclude: Iterable[str] = ()) -> None:
        Path(path).with_suffix(".json").write_bytes(self.to_bytes())

    def from_disk(self, path: str | Path, *, exclude: Iterable[str] = ()) -> "HindiSentencizer":
        return self.from_bytes(Path(path).with_suffix(".json").read_bytes())
