"""The component that sets sentence boundaries, and its factory."""

from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

import numpy as np
import srsly
from spacy.attrs import ORTH, SENT_START
from spacy.language import Language
from spacy.pipeline import Pipe
from spacy.pipeline.senter import senter_score
from spacy.strings import StringStore
from spacy.tokens import Doc

from .._errors import ModelError
from ..hindi._sentences import sentence_starts, token_kind

_Scorer = Callable[..., dict[str, Any]]
_MAX_CACHED_WORDS = 100_000
# spaCy's -1, "no sentence starts here", as `Doc.to_array` gives it.
_INSIDE = np.uint64(2**64 - 1)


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
        self._kinds: dict[int, str] = {}

    def __call__(self, doc: Doc) -> Doc:
        try:
            self._write(doc, self._find_starts(doc))
        except Exception as error:
            self.get_error_handler()(self.name, self, [doc], error)
        return doc

    def predict(self, docs: Iterable[Doc]) -> list[np.ndarray]:
        """Whether each token starts a sentence, for each Doc; changes none of them."""
        return [self._find_starts(doc) for doc in docs]

    def set_annotations(self, docs: Doc | Iterable[Doc], batch_starts: Iterable[Any]) -> None:
        """Write the result of `predict`; boundaries already set stay, unless `overwrite` is on."""
        for doc, starts in zip(
            [docs] if isinstance(docs, Doc) else docs, batch_starts, strict=True
        ):
            self._write(doc, starts)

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

    def _find_starts(self, doc: Doc) -> np.ndarray:
        orths = doc.to_array(ORTH).tolist()
        strings = doc.vocab.strings
        starts = sentence_starts(
            self._kinds_of(orths, strings),
            lambda index: strings[orths[index]],
            lambda index: bool(doc[index].whitespace_),
        )
        is_start = np.zeros(len(orths), dtype=bool)
        is_start[:1] = True
        if starts:
            is_start[starts] = True
        return is_start

    def _kinds_of(self, orths: list[int], strings: StringStore) -> str:
        known = self._kinds
        try:
            return "".join(map(known.__getitem__, orths))
        except KeyError:
            fresh = {orth: token_kind(strings[orth]) for orth in set(orths).difference(known)}
            known.update(fresh)
            if len(known) > _MAX_CACHED_WORDS:
                self._kinds = {}
            return "".join(map(known.__getitem__, orths))

    def _write(self, doc: Doc, is_start: Any) -> None:
        values = np.where(is_start, np.uint64(1), _INSIDE)
        if not self.overwrite:
            existing = doc.to_array(SENT_START)
            values = np.where(existing, existing, values)
        doc.from_array([SENT_START], values)
