"""The component that writes lemmas and features, and its factory."""

import threading
import warnings
from collections.abc import Callable, Iterable, Iterator
from itertools import groupby, islice
from operator import attrgetter
from pathlib import Path
from typing import Any

import srsly
from spacy.language import Language
from spacy.pipeline import Pipe
from spacy.scorer import Scorer
from spacy.tokens import Doc
from spacy.training import Example
from spacy.util import ensure_path, raise_error, registry
from spacy.vocab import Vocab

from ..._errors import ConfigError
from ...morphology._morphology import Morphology
from ...store._morphology_files import (
    bundled_lexicon,
    bundled_morphology,
    morphology_files,
    morphology_from_bytes,
    read_morphology,
    write_morphology,
)
from .._credit import Credit
from .._tagger import HindiHmmTagger
from ..vocab._preparation import noun_chunks
from ._columns import DocAnalyser, write_columns

_Scorer = Callable[..., dict[str, Any]]
_STEMS = {None: None, "infinitive": False, "stem": True}
# Few enough that a batch's Docs are still in the processor's cache when they are written.
_MAX_BATCH = 64


@Language.factory(
    "hindi_hmm_morphologizer",
    requires=["token.tag"],
    assigns=["token.lemma", "token.morph", "token.pos"],
    default_config={
        "model": None,
        "verb_lemma": None,
        "overwrite": False,
        "scorer": {"@scorers": "hindi_hmm.morphologizer_scorer.v1"},
    },
    default_score_weights={"lemma_acc": 0.5, "morph_acc": 0.5, "morph_per_feat": None},
)
def make_morphologizer(
    nlp: Language,
    name: str,
    model: str | None,
    verb_lemma: str | None,
    overwrite: bool,
    scorer: Callable | None,
) -> "HindiMorphologizer":
    taggers = [it for _, it in nlp.components if isinstance(it, HindiHmmTagger)]
    tagger = taggers[-1] if taggers else None
    if model is None:
        # A tagger with a model of its own has no name, and must not gain a non-commercial licence.
        model = (tagger.model_name or "open") if tagger else "default"
    component = HindiMorphologizer(
        nlp.vocab, name, model=model, verb_lemma=verb_lemma, overwrite=overwrite, scorer=scorer
    )
    component._tagger = tagger
    component._credit_in(nlp)
    return component


def score_morphology(examples: Iterable[Example], **kwargs: Any) -> dict[str, Any]:
    examples = list(examples)

    def key(token: Any, attribute: str) -> int:
        return token.morph.key

    return {
        **Scorer.score_token_attr(examples, "lemma", **kwargs),
        **Scorer.score_token_attr(examples, "pos", **kwargs),
        **Scorer.score_token_attr(examples, "morph", getter=key, **kwargs),
        **Scorer.score_token_attr_per_feat(examples, "morph", getter=key, **kwargs),
    }


@registry.scorers("hindi_hmm.morphologizer_scorer.v1")
def make_morphologizer_scorer() -> _Scorer:
    return score_morphology


class HindiMorphologizer(Pipe):
    """Writes `token.lemma_` and `token.morph` from the tags, and brings `token.pos_` to UD v2."""

    def __init__(
        self,
        vocab: Vocab,
        name: str = "hindi_hmm_morphologizer",
        *,
        model: str = "default",
        verb_lemma: str | None = None,
        overwrite: bool = False,
        scorer: _Scorer | None = score_morphology,
    ) -> None:
        if verb_lemma not in _STEMS:
            raise ConfigError(f'`verb_lemma` is "infinitive" or "stem", not {verb_lemma!r}.')
        self.vocab = vocab
        self.name = name
        self.scorer = scorer
        self.cfg: dict[str, Any] = {"verb_lemma": verb_lemma, "overwrite": overwrite}
        self._tagger: HindiHmmTagger | None = None
        self._workers = threading.local()
        self._credit, self._credit_keys = Credit({}), (object(), object())
        self.morphology = bundled_morphology(model)
        if vocab.get_noun_chunks is None:
            vocab.get_noun_chunks = noun_chunks

    def __reduce__(self) -> tuple[Any, ...]:
        return _unpickle, (type(self), {**vars(self), "_workers": None})

    @property
    def morphology(self) -> Morphology:
        """Private: its attributes may change in any release."""
        return self._morphology

    @morphology.setter
    def morphology(self, morphology: Morphology) -> None:
        self._morphology = morphology
        self._show_credit()

    @property
    def stems(self) -> bool | None:
        """Private: the setting `verb_lemma`, as `Morphology.analyser` takes it."""
        return _STEMS[self.cfg["verb_lemma"]]

    @property
    def fixed_tags(self) -> frozenset[str]:
        """Private: the tags whose POS the user has chosen, which is then not ours to refine."""
        model = getattr(self._tagger, "model", None)
        return frozenset(model.recipe.pos_map if model else ())

    def _credit_in(self, nlp: Language) -> None:
        self._credit = Credit.of(nlp)
        self._show_credit()

    def _show_credit(self) -> None:
        parts = self._morphology.learnt, self._morphology.lexicon
        for key, part in zip(self._credit_keys, parts, strict=True):
            self._credit.show(key, part.card)

    def __call__(self, doc: Doc) -> Doc:
        self.set_annotations([doc], self.predict([doc]))
        return doc

    def pipe(self, stream: Iterable[Doc], *, batch_size: int = 128) -> Iterator[Doc]:
        stream = iter(stream)
        while docs := list(islice(stream, max(1, min(batch_size, _MAX_BATCH)))):
            try:
                self.set_annotations(docs, self.predict(docs))
            except Exception as error:
                getattr(self, "error_handler", raise_error)(self.name, self, docs, error)
            else:
                yield from docs

    def predict(self, docs: Iterable[Doc]) -> list[Any]:
        """Return each Doc's POS, lemmas and features, or None if it has no tags; change no Doc."""
        docs, columns = list(docs), []
        for vocab, run in groupby(docs, attrgetter("vocab")):
            columns += self._worker(vocab).predict(list(run))
        if any(each is None and len(doc) for doc, each in zip(docs, columns, strict=True)):
            warnings.warn(
                f"'{self.name}' got a Doc with no tags, so it gave it no lemmas or features. "
                "Put hindi_hmm_tagger before it.",
                stacklevel=2,
            )
        return columns

    def set_annotations(self, docs: Iterable[Doc] | Doc, columns: list[Any]) -> None:
        """Write what `predict` returned for the same Docs."""
        write_columns([docs] if isinstance(docs, Doc) else list(docs), columns)

    def _worker(self, vocab: Vocab) -> DocAnalyser:
        wanted = vocab, self._morphology, self.stems, self.fixed_tags, self.cfg["overwrite"]
        if getattr(self._workers, "wanted", None) != wanted:
            self._workers.analyser, self._workers.wanted = DocAnalyser(*wanted), wanted
        return self._workers.analyser

    def score(self, examples: Iterable[Example], **kwargs: Any) -> dict[str, Any]:
        return self.scorer(examples, **kwargs) if self.scorer else {}

    def initialize(
        self,
        get_examples: Callable[[], Iterable[Example]] | None = None,
        *,
        nlp: Language | None = None,
        use_lexicon: bool = True,
    ) -> None:
        """Train on the examples' lemmas and features; if they have none, keep the present model.

        With `use_lexicon`, the bundled lexicon serves for the words that the examples lack.
        """
        from ...training._morphology_training import train_morphology
        from ._examples import analysed_examples

        if nlp is not None:
            self._credit_in(nlp)
        if sentences := analysed_examples(get_examples() if get_examples else (), self._tagger):
            lexicon = bundled_lexicon() if use_lexicon else None
            self.morphology = train_morphology(sentences, lexicon)

    def to_bytes(self, *, exclude: Iterable[str] = ()) -> bytes:
        return b"" if "model" in exclude else srsly.msgpack_dumps(morphology_files(self.morphology))

    def from_bytes(self, data: bytes, *, exclude: Iterable[str] = ()) -> "HindiMorphologizer":
        if "model" not in exclude:
            self.morphology = morphology_from_bytes(data, "The data")
        return self

    def to_disk(self, path: str | Path, *, exclude: Iterable[str] = ()) -> None:
        if "model" not in exclude:
            write_morphology(self.morphology, ensure_path(path))

    def from_disk(self, path: str | Path, *, exclude: Iterable[str] = ()) -> "HindiMorphologizer":
        if "model" not in exclude:
            self.morphology = read_morphology(ensure_path(path))
        return self


def _unpickle(kind: type[HindiMorphologizer], state: dict[str, Any]) -> HindiMorphologizer:
    component = kind.__new__(kind)
    vars(component).update(state, _workers=threading.local())
    return component
