"""The spaCy component: a thin adapter between Docs and a model."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import accumulate, pairwise
from pathlib import Path
from typing import Any

import numpy as np
from spacy.attrs import IDX, ORTH, POS, SENT_START, TAG
from spacy.language import Language
from spacy.parts_of_speech import IDS as POS_IDS
from spacy.pipeline import Pipe
from spacy.tokens import Doc, Span, Token
from spacy.training import Example
from spacy.util import ensure_path, logger, minibatch, raise_error
from spacy.vocab import Vocab

from .._errors import ConfigError, CorpusError, HindiHmmError, ModelError
from ..hindi._tagsets import UPOS
from ..hmm._batch import Batch
from ..hmm._confidence import Confidence, best_sequences, confidence
from ..hmm._constraints import Constraints
from ..hmm._counts import Tagged
from ..hmm._explanation import TokenExplanation, explain
from ..hmm._methods import Method
from ..hmm._model import Model
from ..hmm._named_methods import named_method
from ..hmm._training import train_model
from ..hmm._upos import check_pos_map
from ._glossary import extend_glossary
from ._model_format import model_from_bytes, model_to_bytes
from ._scoring import score_tagger
from ._storage import bundled_card, bundled_model, read_model, write_model
from ._training_data import Annotated, tagged_sentences

_POS_IDS = np.array([POS_IDS[name] for name in UPOS], np.uint64)
_CARD_KEYS = ("license", "sources")
_EXTENSIONS = {"tag_prob": None, "tag_alternatives": ()}
# What `Language.initialize` passes when it was given no examples.
_PLACEHOLDER_WORDS = ["x", "y", "z"]


@dataclass(frozen=True)
class Prediction:
    """What `set_annotations` writes.

    values: (2, n) the TAG and POS ids of all the Docs' tokens, end to end.
    """

    values: np.ndarray
    confidence: Confidence | None = None


class HindiHmmTagger(Pipe):
    """Writes `token.tag_` and `token.pos_`; uses the bundled model until given another."""

    def __init__(
        self,
        vocab: Vocab,
        name: str = "hindi_hmm_tagger",
        *,
        method: str | Method = "default",
        overwrite: bool = False,
        confidence: bool = False,
        n_threads: int = 1,
        scorer: Callable[..., dict[str, Any]] | None = score_tagger,
        meta: dict[str, Any] | None = None,
    ) -> None:
        """`meta` is the pipeline's; the licence and sources of the model's data are kept in it."""
        if n_threads < 1:
            raise ConfigError(f"n_threads must be 1 or more, not {n_threads}.")
        self.vocab = vocab
        self.name = name
        self.scorer = scorer
        self.cfg = {"overwrite": overwrite, "confidence": confidence, "n_threads": n_threads}
        self._method = method if isinstance(method, Method) else named_method(method)
        self._model: Model | None = None
        self._tag_ids: np.ndarray | None = None
        self._meta = {} if meta is None else meta
        self._card: Mapping[str, Any] = {}
        self._show_card(bundled_card())
        self._register()

    def __reduce__(self) -> tuple[Any, ...]:
        return _unpickle, (type(self), {**vars(self), "_tag_ids": None})

    def _register(self) -> None:
        extend_glossary()
        for name, default in _EXTENSIONS.items():
            if not Token.has_extension(name):
                Token.set_extension(name, default=default)

    @property
    def model(self) -> Model:
        """Private: the model, whose attributes may change in any release."""
        if self._model is None:
            self._model = bundled_model().with_method(self._method)
        return self._model

    @model.setter
    def model(self, model: Model) -> None:
        self._model, self._tag_ids = model, None
        self._show_card(model.card)

    def _show_card(self, card: Mapping[str, Any]) -> None:
        """Put the data's licence and sources in the pipeline's meta, unless the user set them."""
        for key in _CARD_KEYS:
            if not self._meta.get(key) or self._meta[key] == self._card.get(key):
                self._meta[key] = card.get(key, "" if key == "license" else [])
        self._card = card

    @property
    def labels(self) -> tuple[str, ...]:
        """The tags that the model can give."""
        return tuple(self._card["labels"]) if self._model is None else self._model.labels

    @property
    def label_data(self) -> tuple[str, ...]:
        return self.labels

    def __call__(self, doc: Doc) -> Doc:
        self.set_annotations([doc], self.predict([doc]))
        return doc

    def pipe(self, stream: Iterable[Doc], *, batch_size: int = 128) -> Iterator[Doc]:
        """Tag a stream of Docs, decoding `batch_size` of them at a time."""
        for docs in minibatch(stream, batch_size):
            try:
                self.set_annotations(docs, self.predict(docs))
            except Exception as error:
                getattr(self, "error_handler", raise_error)(self.name, self, docs, error)
            else:
                yield from docs

    def predict(self, docs: Iterable[Doc]) -> Prediction:
        """Decode `docs` without changing them."""
        model = self.model
        batch, columns = self._batch(list(docs))
        weighed = confidence(model, batch) if self.cfg["confidence"] else None
        tags = weighed.tags if weighed else model.decode(batch, self.cfg["n_threads"])
        values = np.empty((2, len(tags)), np.uint64)
        self._ids_of_tags().take(tags, out=values[0], mode="clip")
        _POS_IDS.take(model.pos_of(batch, tags), out=values[1], mode="clip")
        if np.count_nonzero(earlier := columns[:, 2:].T):
            # A tag from outside the tagset stays, and our POS would not fit it.
            values[1, (earlier[0] != 0) & (earlier[0] != values[0])] = 0
            values = np.where(earlier, earlier, values)
        return Prediction(values, weighed)

    def set_annotations(self, docs: Iterable[Doc] | Doc, prediction: Prediction) -> None:
        """Write what `predict` returned for the same Docs."""
        docs = [docs] if isinstance(docs, Doc) else list(docs)
        values = prediction.values.T
        vocab = self.vocab
        for doc, (begin, end) in zip(docs, pairwise([0, *accumulate(map(len, docs))]), strict=True):
            if doc.vocab is not vocab:
                vocab = doc.vocab
                self._add_labels_to(vocab)
            if end > begin:
                doc.from_array([TAG, POS], values[begin:end])
            if prediction.confidence:
                _write_confidence(doc, prediction.confidence, begin)

    def _batch(self, docs: Sequence[Doc | Span]) -> tuple[Batch, np.ndarray]:
        attributes = [ORTH, SENT_START] if self.cfg["overwrite"] else [ORTH, SENT_START, TAG, POS]
        arrays = [doc.to_array(attributes) for doc in docs if len(doc)]
        if len(arrays) == 1:
            columns = arrays[0]
        else:
            columns = np.concatenate(arrays or [np.zeros((0, len(attributes)), np.uint64)])
        starts = columns[:, 1].astype(np.int8)
        starts[list(accumulate(map(len, arrays[:-1])))] = 1
        given = None
        if not self.cfg["overwrite"] and np.count_nonzero(columns[:, 2]):
            ids = self._ids_of_tags()[:-1]
            order = np.argsort(ids)
            given = order[np.searchsorted(ids, columns[:, 2], sorter=order) % len(ids)]
            given[ids[given] != columns[:, 2]] = -1
        cache = self.model.engine.cache
        return Batch.of_ids(cache, columns[:, 0], self._speller(docs), starts, given), columns

    def _speller(self, docs: Sequence[Doc | Span]) -> Callable[[int], str]:
        def spell(orth: int) -> str:
            try:
                return self.vocab.strings[orth]
            except KeyError:  # a Doc made with another Vocab
                return next(doc.vocab.strings[orth] for doc in docs if orth in doc.vocab.strings)

        return spell

    def _ids_of_tags(self) -> np.ndarray:
        if self._tag_ids is None:
            self._tag_ids = self._add_labels_to(self.vocab)
        return self._tag_ids

    def _add_labels_to(self, vocab: Vocab) -> np.ndarray:
        # Not transient: the labels must outlive a memory zone.
        ids = [vocab.strings.add(name, allow_transient=False) for name in self.model.tag_names]
        return np.array(ids, np.uint64)

    def tag_words(self, sentences: Iterable[Sequence[str]]) -> list[list[str]]:
        """Return the tags of each list of words, with no Doc. Each list is one sentence."""
        return self.model.tag(list(sentences), self.cfg["n_threads"])

    def explain(self, doc: Doc | Span) -> list[TokenExplanation]:
        """Say, for each token, how the model scores its candidates and on what evidence.

        A tag already on the Doc is shown as given only where the model would not have chosen it.
        """
        return explain(self.model, self._batch_as_tagged(doc), [token.text for token in doc])

    def best_sequences(self, sentence: Doc | Span, k: int = 5) -> list[tuple[list[str], float]]:
        """Return the `k` most probable tag sequences of one sentence, with their probabilities."""
        return best_sequences(self.model, self.model.batch([[t.text for t in sentence]]), k)

    def _batch_as_tagged(self, doc: Doc | Span) -> Batch:
        """A Doc does not record who set a tag, so pin, one round at a time, only those tags that
        decoding does not give back by itself."""
        batch, _ = self._batch([doc])
        if batch.given is None:
            return batch
        present, given = batch.given, np.full_like(batch.given, -1)
        while True:
            batch = replace(batch, given=given)
            differs = (present >= 0) & (given < 0) & (self.model.decode(batch) != present)
            if not differs.any():
                return batch
            given = np.where(differs, present, given)

    def score(self, examples: Iterable[Example], **kwargs: Any) -> dict[str, Any]:
        if self.scorer is None:
            return {}
        known_words = self.model.known_words
        return self.scorer(examples, labels=self.labels, known_words=known_words, **kwargs)

    def initialize(
        self,
        get_examples: Callable[[], Iterable[Example]] | None = None,
        *,
        nlp: Language | None = None,
        labels: Sequence[str] | None = None,
        pos_map: dict[str, str] | None = None,
        lexicon: dict[str, Any] | None = None,
        rules: list[dict[str, Any]] | None = None,
    ) -> None:
        """Train on the tags of the examples; if they have none at all, keep the present model.

        `labels`, if given, must hold every tag of the examples.
        """
        pos_map = check_pos_map(pos_map or {})
        if nlp is not None and nlp.meta is not self._meta:
            self._meta, card, self._card = nlp.meta, self._card, {}
            self._show_card(card)
        sentences = tagged_sentences(get_examples()) if get_examples else [_placeholder()]
        if not any(sentence.words for sentence in sentences):
            raise CorpusError(f"The corpus is empty, so '{self.name}' cannot be trained on it.")
        if any(any(sentence.tags) for sentence in sentences):
            model = train_model(sentences, self._method, pos_map=pos_map)
            if labels is not None and (others := sorted(set(model.labels) - set(labels))):
                raise CorpusError(f"The corpus has tags that `labels` lacks: {' '.join(others)}.")
            self.model = model
        else:
            if [sentence.words for sentence in sentences] != [_PLACEHOLDER_WORDS]:
                logger.warning("The examples have no tags, so '%s' keeps its model.", self.name)
            if pos_map:
                self.set_pos_map(pos_map)
        if lexicon or rules:
            self.set_constraints(lexicon=lexicon, rules=rules)

    def learn(self, sentences: Iterable[Annotated], *, weight: float = 1.0) -> None:
        """Add Examples, tagged Docs or lists of (word, tag) to the model, `weight` times each."""
        self.model = self.model.updated(tagged_sentences(sentences), weight)

    def set_pos_map(self, pos_map: Mapping[str, str]) -> None:
        """Give these tags these Universal POS, whatever the corpus said. Saved with the model."""
        self.model = replace(self.model, pos_map=check_pos_map(pos_map))

    def set_constraints(
        self,
        *,
        lexicon: Mapping[str, str | Sequence[str]] | None = None,
        rules: Iterable[Mapping[str, Any]] | None = None,
    ) -> None:
        """Replace the lexicon, the rules or both. They are saved with the model."""
        present = self.model.constraints
        constraints = Constraints.checked(
            present.lexicon if lexicon is None else lexicon,
            present.rules if rules is None else rules,
            self.model.labels,
        )
        self.model = replace(self.model, constraints=constraints)

    def to_bytes(self, *, exclude: Iterable[str] = ()) -> bytes:
        return b"" if "model" in exclude else model_to_bytes(self.model)

    def from_bytes(self, data: bytes, *, exclude: Iterable[str] = ()) -> "HindiHmmTagger":
        if "model" not in exclude:
            self._adopt(model_from_bytes(data, "The data"), "The data")
        return self

    def to_disk(self, path: str | Path, *, exclude: Iterable[str] = ()) -> None:
        if "model" not in exclude:
            write_model(self.model, ensure_path(path))

    def from_disk(self, path: str | Path, *, exclude: Iterable[str] = ()) -> "HindiHmmTagger":
        if "model" not in exclude:
            self._adopt(read_model(ensure_path(path)), str(path))
        return self

    def _adopt(self, model: Model, source: str) -> None:
        try:
            _ = model.engine  # the parts check what they learnt
        except HindiHmmError as error:
            raise ModelError(f"{source} cannot be loaded: {error}") from None
        self.model = model


def _placeholder() -> Tagged:
    return Tagged(_PLACEHOLDER_WORDS, [None] * len(_PLACEHOLDER_WORDS))


def _unpickle(tagger_class: type[HindiHmmTagger], state: dict[str, Any]) -> HindiHmmTagger:
    tagger = tagger_class.__new__(tagger_class)
    vars(tagger).update(state)
    tagger._register()
    return tagger


def _write_confidence(doc: Doc, weighed: Confidence, origin: int) -> None:
    """Write under the keys that `token._` uses, so the values follow the Doc wherever it goes."""
    offsets = doc.to_array(IDX).tolist()
    probabilities = weighed.probabilities[origin : origin + len(doc)].tolist()
    for token, (offset, probability) in enumerate(zip(offsets, probabilities, strict=True), origin):
        doc.user_data["._.", "tag_prob", offset, None] = probability
        doc.user_data["._.", "tag_alternatives", offset, None] = weighed.alternatives.get(token, ())
