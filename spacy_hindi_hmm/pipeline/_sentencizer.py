"""The component that sets sentence boundaries."""

from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import Any

import numpy as np
import srsly
from spacy.attrs import ORTH, SENT_START
from spacy.pipeline import Pipe
from spacy.pipeline.senter import senter_score
from spacy.tokens import Doc
from spacy.util import minibatch

from .._errors import ModelError
from ._token_kinds import fill_starts, set_starts

_Scorer = Callable[..., dict[str, Any]]
# So few Docs are still in the processor's cache from the tokenizer; a larger batch is slower.
_MAX_BATCH = 32


class HindiSentencizer(Pipe):
    """Sets `Token.is_sent_start` by rule, on the tokens of any tokenizer."""

    # The rule came later, so a sentencizer that was saved or pickled without it stays without.
    _ends_at_lines = False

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
        self._ends_at_lines = True

    def __call__(self, doc: Doc) -> Doc:
        try:
            set_starts([doc], self.overwrite, self._ends_at_lines)
        except Exception as error:  # the user's handler decides, as for spaCy's own
            self.get_error_handler()(self.name, self, [doc], error)
        return doc

    def pipe(self, stream: Iterable[Doc], *, batch_size: int = 128) -> Iterator[Doc]:
        for docs in minibatch(stream, size=min(batch_size, _MAX_BATCH)):
            try:
                set_starts(docs, self.overwrite, self._ends_at_lines)
            except Exception:
                # Again one by one, so that the error handler gets the Doc at fault.
                docs = map(self, docs)
            yield from docs

    def predict(self, docs: Iterable[Doc]) -> list[list[bool]]:
        """Whether each token starts a sentence, for each Doc; changes none of them."""
        batch_starts = []
        for doc in docs:
            starts = np.zeros(len(doc), np.int8)
            fill_starts([doc], doc.to_array(ORTH), starts, self._ends_at_lines)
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
        settings = {"overwrite": self.overwrite, "ends_at_lines": self._ends_at_lines}
        return srsly.json_dumps(settings).encode()

    def from_bytes(self, data: bytes, *, exclude: Iterable[str] = ()) -> "HindiSentencizer":
        try:
            settings = srsly.json_loads(data)
            self.overwrite = bool(settings["overwrite"])
            self._ends_at_lines = bool(settings.get("ends_at_lines"))
        except (ValueError, TypeError, KeyError):
            raise ModelError(
                f"The saved settings of {self.name} are damaged. Save the pipeline again."
            ) from None
        return self

    def to_disk(self, path: str | Path, *, exclude: Iterable[str] = ()) -> None:
        Path(path).with_suffix(".json").write_bytes(self.to_bytes())

    def from_disk(self, path: str | Path, *, exclude: Iterable[str] = ()) -> "HindiSentencizer":
        return self.from_bytes(Path(path).with_suffix(".json").read_bytes())
