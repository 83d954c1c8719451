"""The spaCy component: a thin adapter between Docs and a model."""

import threading
import warnings
from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import accumulate, pairwise
from pathlib import Path
from typing import Any

import numpy as np
from spacy.attrs import ORTH, POS, SENT_START, TAG
from spacy.language import Language
from spacy.parts_of_speech import IDS
from spacy.tokens import Doc, Span
from spacy.training import Example
from spacy.util import ensure_path, logger
from spacy.vocab import Vocab

from .._errors import ConfigError, CorpusError
from .._upos import SPACE_TAG, UPOS
from ..decoding._batch import DOCUMENT_START, Batch
from ..decoding._readings import Readings
from ..hindi._bis import BIS_OF_IIIT, BIS_TAGS, FOREIGN
from ..lexicon._pos_map import check_pos_map
from ..lexicon._spellings import Spellings
from ..model._confidence import Confidence, best_sequences, confidence
from ..model._constraints import Constraints
from ..model._explanation import TokenExplanation, explain, passages_around, with_fewest_given
from ..model._methods import Method
from ..model._model import Model
from ..model._named_methods import named_method
from ..model._worker import Worker
from ..store._folders import bundled_card, write_model
from ..store._model_format import model_to_bytes
from ._bis_tags import BisTags, in_own_tags, own_tag
from ._component import Component, batches_of
from ._credit import Credit
from ._doc_columns import read_columns, write_readings
from ._extensions import register_extensions, write_confidence
from ._glossary import extend_glossary
from ._input_warnings import InputWarnings
from ._models import bundled_model, model_from_bytes, read_model
from ._scoring import score_tagger
from ._token_kinds import fill_starts
from ._training_data import Annotated, tagged_sentences
from .texts._text_worker import TextWorker

POS_IDS = np.array([IDS[name] for name in UPOS], np.uint64)
# Enough to spread a batch's fixed costs thin; more would only hold more Docs in memory.
_TOKENS_PER_THREAD = 100_000
_TEXTS_AT_ONCE = 1000
# What `Language.initialize` passes when it was given no examples.
_PLACEHOLDER_WORDS = ["x", "y", "z"]
_NOT_PICKLED = ("_tag_ids", "_warnings", "_changing")


@dataclass(frozen=True)
class Prediction:
    """What `set_annotations` writes.

    values: (2, n) the TAG and POS ids of all the Docs' tokens, end to end.
    """

    values: np.ndarray
    confidence: Confidence | None = None
    readings: Readings | None = None


def _setting(name: str) -> property:
    """A config key as an attribute, which may be set at any time."""

    def change(tagger: "HindiHmmTagger", value: Any) -> None:
        if name == "n_threads" and value < 1:
            raise ConfigError(f"n_threads must be 1 or more, not {value}.")
        if name == "tagset" and value not in (None, "iiit", "bis"):
            raise ConfigError(f'`tagset` is "bis" or "iiit", not {value!r}.')
        tagger.cfg[name] = value

    return property(lambda tagger: tagger.cfg.get(name), change)


class HindiHmmTagger(Component):
    """Writes `token.tag_` and `token.pos_`; uses a bundled model until given another.

    Training is imported where it is used, so that a program that only tags never loads it.
    """

    overwrite = _setting("overwrite")
    confidence = _setting("confidence")
    n_threads = _setting("n_threads")
    tagset = _setting("tagset")
    # Morphologizers whose bundled model, and so whose licence, goes by ours.
    _followers: tuple[Component, ...] = ()

    def __init__(
        self,
        vocab: Vocab,
        name: str = "hindi_hmm_tagger",
        *,
        model: str = "default",
        method: str | Method = "default",
        tagset: str | None = None,
        overwrite: bool = False,
        confidence: bool = False,
        n_threads: int = 1,
        scorer: Callable[..., dict[str, Any]] | None = score_tagger,
    ) -> None:
        self.vocab = vocab
        self.name = name
        self.scorer = scorer
        self.cfg: dict[str, Any] = {"overwrite": overwrite, "confidence": confidence}
        self.n_threads, self.tagset = n_threads, tagset
        card = bundled_card(model)
        # The bundled model that it has or grew from; None once it is trained anew.
        self.model_name: str | None = model
        self._method = method if isinstance(method, Method) else named_method(method)
        self._model: Model | None = None
        self._credit, self._credit_key = Credit({}), object()
        self._start_afresh()
        self._announce(card["labels"], card)

    def _start_afresh(self) -> None:
        """Make what is not pickled."""
        self._tag_ids: tuple[Model, np.ndarray] | None = None
        self._warnings = InputWarnings()
        # Held while a new model is made from the present one, or one change would be lost.
        self._changing = threading.RLock()
        extend_glossary()
        register_extensions()

    def __reduce__(self) -> tuple[Any, ...]:
        state = vars(self) | dict.fromkeys(_NOT_PICKLED) | {"_followers": ()}
        state["_model"] = None if self._model is None else model_to_bytes(self._model)
        return _unpickle, (type(self), state)

    @property
    def model(self) -> Model:
        """Private: the model, whose attributes may change in any release.

        spaCy probes components for a `model`, so this must not be what reads the bundled one.
        """
        if self._model is None:
            raise AttributeError(f"'{self.name}' has no model yet; `find_tagger` gives it one.")
        return self._model

    @model.setter
    def model(self, model: Model) -> None:
        self._model = model
        self._announce(model.labels, model.card)

    def _ready_model(self) -> Model:
        if self._model is None:
            with self._changing:
                self.model = self._model or bundled_model(
                    self.model_name or "default", self._method
                )
        return self.model

    def _change(self, changed: Callable[[Model], Model]) -> Model:
        """Replace the model with what `changed` makes of it, and return the earlier one."""
        with self._changing:
            earlier = self._ready_model()
            self.model = changed(earlier)
        return earlier

    def _announce(self, labels: Sequence[str], card: Mapping[str, Any]) -> None:
        self._labels, self._card = tuple(labels), card
        # Now, or a label first met as a word in a memory zone would be freed with that zone.
        _add_labels([*labels, *self.labels, SPACE_TAG], self.vocab)
        self._show_credit()

    def _cards(self) -> Mapping[object, Mapping[str, Any]]:
        return {self._credit_key: self._card}

    @property
    def labels(self) -> tuple[str, ...]:
        """The tags that the model can give."""
        if not self._in_bis:
            return self._labels
        others = set(self._labels) - BIS_OF_IIIT.keys()
        return tuple(sorted(others if len(others) == len(self._labels) else {*BIS_TAGS, *others}))

    @property
    def _in_bis(self) -> bool:
        return self.tagset == "bis"

    @property
    def label_data(self) -> tuple[str, ...]:
        return self.labels

    def _batch_limits(self, batch_size: int) -> tuple[int, int]:
        return batch_size, _TOKENS_PER_THREAD * self.cfg["n_threads"]

    def predict(self, docs: Iterable[Doc]) -> Prediction:
        """Decode `docs` without changing them."""
        # Read once: another thread may replace the model meanwhile.
        model = self._model or self._ready_model()
        docs = list(docs)
        with model.worker() as worker:
            batch, earlier = self._batch(model, worker, docs, self.cfg["confidence"])
            weighed = confidence(model, batch) if self.cfg["confidence"] else None
            tags = weighed.tags if weighed else model.decode(batch, self.cfg["n_threads"])
            pos = model.pos_of(batch, tags)
            self._warnings.check(batch, (doc.text for doc in docs))
            in_bis = BisTags(model, batch, tags, pos) if self._in_bis else None
        values = np.empty((2, len(tags)), np.uint64)
        self._ids_of_tags(model).take(tags, out=values[0], mode="clip")
        if in_bis:
            values[0] = _add_labels(in_bis.names, self.vocab)
            weighed = weighed and in_bis.confidence(weighed)
        POS_IDS.take(pos, out=values[1], mode="clip")
        if earlier is not None:
            # A tag from outside the tagset stays, and our POS would not fit it.
            is_foreign = (earlier[0] != 0) & (earlier[0] != values[0])
            if in_bis and batch.given is not None:
                is_foreign &= batch.given < 0
            values[1, is_foreign] = 0
            weighed = weighed.certain_at(is_foreign) if weighed else None
            values = np.where(earlier, earlier, values)
        return Prediction(values, weighed, batch.readings)

    def set_annotations(self, docs: Iterable[Doc] | Doc, prediction: Prediction) -> None:
        """Write what `predict` returned for the same Docs."""
        docs = [docs] if isinstance(docs, Doc) else list(docs)
        values = prediction.values.T
        vocab = self.vocab
        for doc, (begin, end) in zip(docs, pairwise([0, *accumulate(map(len, docs))]), strict=True):
            if doc.vocab is not vocab:
                vocab = doc.vocab
                _add_labels([*self.labels, SPACE_TAG], vocab)
            if end > begin:
                doc.from_array([TAG, POS], values[begin:end])  # type: ignore[arg-type]
            if prediction.readings:
                write_readings(doc, prediction.readings, begin, True)
            if prediction.confidence:
                write_confidence(doc, prediction.confidence, begin)

    def _batch(
        self, model: Model, worker: Worker, docs: list[Doc], weigh: bool
    ) -> tuple[Batch, np.ndarray | None]:
        """Return the Docs' tokens, and the (2, n) TAG and POS ids to keep, if there are any."""
        attributes = [ORTH, SENT_START] if self.cfg["overwrite"] else [ORTH, SENT_START, TAG, POS]
        orths, starts, earlier = read_columns(docs, attributes, DOCUMENT_START)
        given = None
        if earlier is not None:
            distinct, places = np.unique(earlier[0], return_inverse=True)
            names: list[Any] = self._spell(docs, distinct, list(range(len(distinct))))
            if self._in_bis:
                names = [None if it == FOREIGN else own_tag(it, model.labels) for it in names]
            numbers = {label: number for number, label in enumerate(model.labels)}
            given = np.array([numbers.get(name, -1) for name in names])[places]
        if not starts.all():
            fill_starts(docs, orths, starts, model.reads_romanised)
        spellings = Spellings(partial(self._spell, docs, orths))
        return worker.batch_of_ids(orths, spellings, starts, given, weigh), earlier

    def _spell(self, docs: Sequence[Doc], orths: np.ndarray, places: list[int]) -> list[str]:
        wanted = orths[places].tolist()
        try:
            return list(map(self.vocab.strings.__getitem__, wanted))
        except KeyError:  # a Doc made with another Vocab
            stores: list[Any] = list({id(doc.vocab): doc.vocab.strings for doc in docs}.values())
            return [next(store[orth] for store in stores if orth in store) for orth in wanted]

    def _ids_of_tags(self, model: Model) -> np.ndarray:
        known = self._tag_ids
        if known is None or known[0] is not model:
            known = model, _add_labels(model.tag_names, self.vocab)
            # A label that a memory zone has as a word is freed with that zone, whatever is asked.
            self._tag_ids = None if self.vocab.in_memory_zone else known  # type: ignore[attr-defined]
        return known[1]

    def tag_words(self, sentences: Iterable[Sequence[str]]) -> list[list[str]]:
        """Return the tags of each list of words, with no Doc. Each list is one sentence."""
        return self._annotate(list(sentences))[0]

    def _annotate(self, sentences: Sequence[Sequence[str]]) -> tuple[list[list[str]], ...]:
        """Return the tags and the Universal POS of each list of words."""
        rename = _bis_names if self._in_bis else None
        return self._ready_model().annotate(sentences, self.cfg["n_threads"], rename)

    def tag_texts(self, texts: Iterable[str]) -> list[list[list[tuple[str, str]]]]:
        """Return the sentences of each text, as lists of (word, tag), with no Doc."""
        if isinstance(texts, str):
            raise CorpusError("`texts` must be a list of strings, not a string.")
        worker = TextWorker(self._ready_model(), rename=_bis_names if self._in_bis else None)
        results: list[list[list[tuple[str, str]]]] = []
        for some in batches_of(texts, _TEXTS_AT_ONCE, _TOKENS_PER_THREAD):
            first = len(results)
            results += [[] for _ in some]
            for span in worker.take_texts(some).sentences(worker.model):
                results[first + span.line].append(list(zip(span.words, span.tags, strict=True)))
        return results

    def explain(self, doc: Doc | Span, *, trellis: bool = False) -> list[TokenExplanation]:
        """Say, for each token, how the model scores its candidates and on what evidence.

        A tag already on the Doc is shown as given only where the model would not have chosen it.
        With `trellis`, each token's evidence has the nodes that Viterbi kept there.
        """
        model, batch, passage, tokens = self._as_tagged(doc)
        explained = explain(model, batch, [token.text for token in passage], trellis)
        if self._in_bis:
            tags = model.decode(batch)
            in_bis = BisTags(model, batch, tags, model.pos_of(batch, tags))
            explained = [in_bis.explanation(*each) for each in enumerate(explained)]
        return explained[tokens]

    def best_sequences(self, doc: Doc | Span, k: int = 5) -> list[tuple[list[str], float]]:
        """Return the `k` most probable tag sequences, with their probabilities, best first."""
        model, batch, _, tokens = self._as_tagged(doc)
        sequences = best_sequences(model, batch, k, tokens)
        if not self._in_bis:
            return sequences
        tags, totals = model.decode(batch), Counter[tuple[str, ...]]()
        for names, probability in sequences:
            tags[tokens] = list(map(model.tag_names.tolist().index, names))
            renamed = _bis_names(model, batch, tags, model.pos_of(batch, tags))[tokens]
            totals[tuple(renamed)] += probability  # type: ignore[assignment]
        return [(list(names), probability) for names, probability in totals.most_common()]

    def _as_tagged(self, doc: Doc | Span) -> tuple[Model, Batch, Span, slice]:
        """Return the stretch of the Doc that bears on `doc`, and the place of `doc` in it."""
        if not isinstance(doc, Doc | Span):
            raise TypeError(f"Expected a Doc or a Span, as `nlp(text)` gives, not {type(doc)}.")
        model, span = self._ready_model(), doc[:]
        whole, _ = self._batch(model, model.new_worker(), [span.doc], True)
        batch, origin = passages_around(whole, span.start, span.end)
        passage = span.doc[origin : origin + len(batch.type_ids)]
        tokens = slice(span.start - origin, span.end - origin)
        return model, with_fewest_given(model, batch), passage, tokens

    def score(self, examples: Iterable[Example], **kwargs: Any) -> dict[str, Any]:
        if self.scorer is None:
            return {}
        known_words = self._ready_model().known_words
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
        from ..training._training import train_model

        pos_map = check_pos_map(pos_map or {})
        if nlp is not None:
            self._join(nlp)
        sentences = tagged_sentences(get_examples()) if get_examples else []
        if get_examples and not any(sentence.words for sentence in sentences):
            raise CorpusError(f"The corpus is empty, so '{self.name}' cannot be trained on it.")
        if any(any(sentence.tags) for sentence in sentences):
            model = train_model(sentences, self._method, pos_map=pos_map)
            if labels is not None and (others := sorted(set(model.labels) - set(labels))):
                raise CorpusError(f"The corpus has tags that `labels` lacks: {' '.join(others)}.")
            self._warn_of_losses(nlp)
            name = None
        else:
            if any(sentence.words != _PLACEHOLDER_WORDS for sentence in sentences):
                logger.warning("The examples have no tags, so '%s' keeps its model.", self.name)
            if not (pos_map or lexicon or rules):
                return
            model, name = self._ready_model(), self.model_name
            model = _with_pos_map(model, pos_map) if pos_map else model
        self.model = model if not (lexicon or rules) else _constrained(model, lexicon, rules)
        self.model_name = name
        for follower in self._followers:
            follower._show_credit()

    def _warn_of_losses(self, nlp: Language | None) -> None:
        recipe = self._model and self._model.recipe
        if recipe and (recipe.pos_map or recipe.constraints != Constraints()):
            logger.warning(
                "Training '%s' drops its earlier POS map, lexicon and rules. Set them afterwards, "
                "or pass them to `initialize`.",
                self.name,
            )
        if nlp is not None and nlp.config["training"].get("max_epochs") == -1:
            logger.warning(
                "With max_epochs = -1, `spacy train` shows '%s' only the first 100 examples. "
                "Train it on its own, then source it.",
                self.name,
            )

    def learn(self, sentences: Iterable[Annotated], *, weight: float = 1.0) -> None:
        """Add Examples, tagged Docs or lists of (word, tag) to the model, `weight` times each."""
        from ..training._updating import new_tags, updated

        tagged = tagged_sentences(sentences)
        if self._in_bis:
            tagged = in_own_tags(tagged, self._ready_model())
        model = self._change(lambda model: updated(model, [(tagged, weight)]))
        for warning in new_tags(model, tagged, lambda number, _: f"Sentence {number + 1}"):
            warnings.warn(warning, stacklevel=2)

    def set_pos_map(self, pos_map: Mapping[str, str]) -> None:
        """Give these tags these Universal POS, whatever the corpus said. Saved with the model."""
        pos_map = check_pos_map(pos_map)
        if self._in_bis:
            pos_map = {own_tag(tag, self._labels): pos for tag, pos in pos_map.items()}
        self._change(partial(_with_pos_map, pos_map=pos_map))

    def set_constraints(
        self,
        *,
        lexicon: Mapping[str, str | Sequence[str]] | None = None,
        rules: Iterable[Mapping[str, Any]] | None = None,
    ) -> None:
        """Replace the lexicon, the rules or both. They are saved with the model."""
        if self._in_bis:
            lexicon, rules = _own_constraints(lexicon, rules, self._labels)
        self._change(partial(_constrained, lexicon=lexicon, rules=rules))

    def to_bytes(self, *, exclude: Iterable[str] = ()) -> bytes:
        return b"" if "model" in exclude else model_to_bytes(self._ready_model())

    def from_bytes(self, data: bytes, *, exclude: Iterable[str] = ()) -> "HindiHmmTagger":
        if "model" not in exclude:
            self.model = model_from_bytes(data, "The data")
        return self

    def to_disk(self, path: str | Path, *, exclude: Iterable[str] = ()) -> None:
        if "model" not in exclude:
            write_model(self._ready_model(), ensure_path(path))

    def from_disk(self, path: str | Path, *, exclude: Iterable[str] = ()) -> "HindiHmmTagger":
        if "model" not in exclude:
            self.model = read_model(ensure_path(path))
        return self


def _bis_names(model: Model, batch: Batch, tags: np.ndarray, pos: np.ndarray) -> list[str]:
    return BisTags(model, batch, tags, pos).names


def _own_constraints(lexicon: Any, rules: Any, labels: Sequence[str]) -> tuple[Any, Any]:
    """Bring BIS tags to the model's; whatever is malformed is left for the usual check."""

    def own(tags: Any) -> Any:
        is_list = isinstance(tags, list | tuple | set | frozenset)
        return [own_tag(tag, labels) for tag in tags] if is_list else own_tag(tags, labels)

    if isinstance(lexicon, Mapping):
        lexicon = {word: own(tags) for word, tags in lexicon.items()}
    if isinstance(rules, Iterable) and not isinstance(rules, str | Mapping):
        rules = [
            {**it, "tags": own(it.get("tags"))} if isinstance(it, dict) else it for it in rules
        ]
    return lexicon, rules


def _constrained(model: Model, lexicon: Any, rules: Any) -> Model:
    constraints = Constraints.checked(
        model.recipe.constraints.lexicon if lexicon is None else lexicon,
        model.recipe.constraints.rules if rules is None else rules,
        model.labels,
    )
    return model.amended(constraints=constraints)


def _with_pos_map(model: Model, pos_map: Mapping[str, str]) -> Model:
    from ..training._estimation import estimate

    is_same = pos_map == model.recipe.pos_map
    return model if is_same else estimate(replace(model.recipe, pos_map=pos_map))


def _add_labels(labels: Iterable[str], vocab: Vocab) -> np.ndarray:
    # Not transient: the labels must outlive a memory zone.
    add: Any = vocab.strings.add
    return np.array([add(label, allow_transient=False) for label in labels], np.uint64)


def _unpickle(tagger_class: type[HindiHmmTagger], state: dict[str, Any]) -> HindiHmmTagger:
    tagger = tagger_class.__new__(tagger_class)
    vars(tagger).update({"model_name": "default", **state})
    if isinstance(state["_model"], bytes):
        tagger._model = model_from_bytes(state["_model"], "The pickle")
    tagger._start_afresh()
    return tagger
