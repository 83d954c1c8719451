"""The component that writes `doc.ents`: the tagger's engine, with other labels."""

from collections.abc import Callable, Iterable, Mapping
from functools import cache
from itertools import accumulate, pairwise
from pathlib import Path
from typing import Any

import numpy as np
from spacy.attrs import ENT_IOB, ENT_TYPE, IS_ASCII, MORPH, NORM, ORTH, SENT_START
from spacy.language import Language
from spacy.scorer import get_ner_prf
from spacy.strings import hash_string  # type: ignore[attr-defined]
from spacy.tokens import Doc, Span
from spacy.training import Example
from spacy.util import ensure_path
from spacy.vocab import Vocab

from .._errors import ConfigError
from ..decoding._batch import DOCUMENT_START
from ..decoding._readings import FOREIGN_FEATURES
from ..lexicon._spellings import Spellings
from ..model._entities import OUTSIDE, Entity, EntityFinder
from ..model._methods import Method
from ..model._named_methods import named_method
from ..store._folders import ENTITIES_FOLDER, read_card, read_mapped, write_model
from ..store._model_format import model_to_bytes
from ._component import Component
from ._credit import Credit
from ._models import bundled_model, finished, model_from_bytes, read_model
from ._token_kinds import fill_starts

_COLUMNS = [ORTH, SENT_START, NORM, IS_ASCII, MORPH, ENT_IOB, ENT_TYPE]
# spaCy's values of ENT_IOB.
_INSIDE, _OUTSIDE, _BEGINS = 1, 2, 3


@cache
def _bundled_finder() -> EntityFinder:
    return EntityFinder(finished(read_mapped(ENTITIES_FOLDER)))


class HindiEntityRecognizer(Component):
    """Uses the bundled model until given another. Entities that are already set stay."""

    def __init__(
        self,
        vocab: Vocab,
        name: str = "hindi_hmm_ner",
        *,
        method: str | Method = "default",
        scorer: Callable[..., dict[str, Any]] | None = get_ner_prf,
    ) -> None:
        if not isinstance(method, str | Method):
            raise ConfigError(f"`method` is a name or a hindi_hmm.Method.v1, not {method!r}.")
        self.vocab, self.name, self.scorer = vocab, name, scorer
        self.cfg: dict[str, Any] = {}
        self._method = method if isinstance(method, Method) else named_method(method)
        self._finder: EntityFinder | None = None
        self._credit, self._credit_key = Credit({}), object()

    def __reduce__(self) -> tuple[Any, ...]:
        return _unpickle, (type(self), {**vars(self), "_finder": None}, self.to_bytes())

    def _ready_finder(self) -> EntityFinder:
        return self._finder or _bundled_finder()

    def _use(self, finder: EntityFinder) -> "HindiEntityRecognizer":
        self._finder = finder
        self._show_credit()
        return self

    def _cards(self) -> Mapping[object, Mapping[str, Any]]:
        card = self._finder.saved.card if self._finder else read_card(ENTITIES_FOLDER)
        return {self._credit_key: card}

    @property
    def labels(self) -> tuple[str, ...]:
        """The types of entity that it can give."""
        if self._finder:
            return self._finder.kinds
        labels = read_card(ENTITIES_FOLDER)["labels"]
        return tuple(sorted({label[2:] for label in labels if label[1:2] == "-"}))

    def predict(self, docs: Iterable[Doc]) -> list[list[Entity]]:
        """Return the start, the end and the type of each Doc's new entities; change no Doc."""
        docs, finder = list(docs), self._ready_finder()
        offsets = np.array([0, *accumulate(map(len, docs))])
        found: list[list[Entity]] = [[] for _ in docs]
        if not offsets[-1]:
            return found
        rows = np.concatenate([doc.to_array(_COLUMNS) for doc in docs if len(doc)])
        orths, starts, norms, is_ascii, morphs, iob, kinds = np.ascontiguousarray(rows.T)
        starts = starts.astype(np.int8)
        starts[offsets[:-1][np.diff(offsets) > 0]] = DOCUMENT_START
        fill_starts(docs, orths, starts, True)

        def spelt(ids: np.ndarray, places: Iterable[int]) -> list[str]:
            places = np.array(list(places), np.int64)
            owners = (np.searchsorted(offsets, places, "right") - 1).tolist()
            return [docs[n].vocab.strings[it] for n, it in zip(owners, ids[places].tolist())]  # noqa: B905

        # The tagger has left a romanised word's Devanagari in its norm.
        latin = np.flatnonzero(is_ascii)
        distinct, firsts = np.unique(norms[latin], return_index=True)
        is_read = np.array([not it.isascii() for it in spelt(norms, latin[firsts])], bool)
        words = np.where(is_ascii.astype(bool) & np.isin(norms, distinct[is_read]), norms, orths)
        given = np.full(len(words), -1, np.int32)
        english = np.flatnonzero(morphs == hash_string(FOREIGN_FEATURES))
        given[english[[it.islower() for it in spelt(orths, english)]]] = finder.rows(OUTSIDE, 1)
        is_set = (iob == _BEGINS) | (iob == _INSIDE)
        begins = np.flatnonzero(iob == _BEGINS)
        ends = np.append(np.flatnonzero(iob != _INSIDE), len(iob))
        for begin, kind in zip(begins.tolist(), spelt(kinds, begins), strict=True):
            end = ends[np.searchsorted(ends, begin, "right")]
            given[begin:end] = finder.rows(kind, end - begin)
        with finder.model.worker() as worker:
            spellings = Spellings(lambda places: spelt(words, places))
            batch = worker.batch_of_ids(
                words, spellings, starts, given if given.max() >= 0 else None
            )
            entities = finder.find(batch)
        owners = np.searchsorted(offsets, [start for start, _, _ in entities], "right") - 1
        for (start, end, kind), owner in zip(entities, owners.tolist(), strict=True):
            if not (len(begins) and is_set[start:end].any()):
                found[owner].append((start - int(offsets[owner]), end - int(offsets[owner]), kind))
        return found

    def set_annotations(self, docs: Iterable[Doc] | Doc, found: list[list[Entity]]) -> None:
        """Write what `predict` returned for the same Docs."""
        for doc, entities in zip([docs] if isinstance(docs, Doc) else docs, found, strict=True):
            if len(doc):
                add: Any = doc.vocab.strings.add
                rows = doc.to_array([ENT_IOB, ENT_TYPE])
                rows[rows[:, 0] == 0, 0] = _OUTSIDE
                for start, end, kind in entities:
                    rows[start:end] = _INSIDE, add(kind, allow_transient=False)
                    rows[start, 0] = _BEGINS
                doc.from_array([ENT_IOB, ENT_TYPE], rows)  # type: ignore[arg-type]

    def initialize(
        self,
        get_examples: Callable[[], Iterable[Example]] | None = None,
        *,
        nlp: Language | None = None,
    ) -> None:
        """Train on the entities of the examples; if they have none, keep the present model."""
        from ..training._entity_training import entity_method, labelled
        from ..training._training import train_model

        if nlp is not None:
            self._join(nlp)
        docs = [example.reference for example in (get_examples() if get_examples else ())]
        if any(doc.ents for doc in docs):
            sentences = (_entity_sentence(span) for doc in docs for span in _sentences(doc))
            corpus = labelled(sentences, bundled_model("open"))
            self._use(EntityFinder(train_model(corpus, entity_method(self._method))))

    def to_bytes(self, *, exclude: Iterable[str] = ()) -> bytes:
        return b"" if "model" in exclude else model_to_bytes(self._ready_finder().saved)

    def from_bytes(self, data: bytes, *, exclude: Iterable[str] = ()) -> "HindiEntityRecognizer":
        if "model" in exclude:
            return self
        return self._use(EntityFinder(model_from_bytes(data, "The data")))

    def to_disk(self, path: str | Path, *, exclude: Iterable[str] = ()) -> None:
        if "model" not in exclude:
            write_model(self._ready_finder().saved, ensure_path(path))

    def from_disk(
        self, path: str | Path, *, exclude: Iterable[str] = ()
    ) -> "HindiEntityRecognizer":
        if "model" in exclude:
            return self
        return self._use(EntityFinder(read_model(ensure_path(path))))


def _sentences(doc: Doc) -> list[Span]:
    """No sentence ends inside an entity."""
    orths, starts, iob = np.ascontiguousarray(doc.to_array([ORTH, SENT_START, ENT_IOB]).T)
    starts = starts.astype(np.int8)
    fill_starts([doc], orths, starts, True)
    cuts = np.flatnonzero((starts > 0) & (iob != _INSIDE)).tolist()
    return [doc[begin:end] for begin, end in pairwise(sorted({0, *cuts, len(doc)}))]


def _entity_sentence(span: Span) -> tuple[list[str], list[Entity], set[int]]:
    tokens = [token for token in span if not token.is_space]
    entities: list[Entity] = []
    for place, token in enumerate(tokens):
        if token.ent_iob == _INSIDE and entities and entities[-1][1:] == (place, token.ent_type_):
            entities[-1] = entities[-1][0], place + 1, token.ent_type_
        elif token.ent_type:
            entities.append((place, place + 1, token.ent_type_))
    unjudged = {place for place, token in enumerate(tokens) if not token.ent_iob}
    return [token.text for token in tokens], entities, unjudged


def _unpickle(
    kind: type[HindiEntityRecognizer], state: dict[str, Any], data: bytes
) -> HindiEntityRecognizer:
    component = kind.__new__(kind)
    vars(component).update(state, _finder=EntityFinder(model_from_bytes(data, "The pickle")))
    return component
