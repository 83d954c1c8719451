"""The component that writes lemmas and features."""

import threading
import warnings
import weakref
from collections.abc import Callable, Iterable, Mapping
from itertools import groupby
from operator import attrgetter
from pathlib import Path
from typing import Any

import numpy as np
import srsly
from spacy.language import Language
from spacy.scorer import Scorer
from spacy.tokens import Doc
from spacy.training import Example
from spacy.util import ensure_path, registry
from spacy.vocab import Vocab

from ..._errors import ConfigError
from ...model._model import Model
from ...morphology._morphology import Morphology
from ...store._folders import check_bundled_name, is_installed
from ...store._morphology_files import (
    bundled_lexicon,
    bundled_morphology,
    morphology_files,
    morphology_from_bytes,
    read_morphology,
    write_morphology,
)
from .._component import Component
from .._credit import Credit
from .._phrases import noun_chunks
from .._tagger import HindiHmmTagger
from ..texts._text_worker import STEMS, Analysis
from ._columns import DocAnalyser, write_columns

_Scorer = Callable[..., dict[str, Any]]
# Few enough that a batch's Docs are still in the processor's cache when they are written.
_MAX_BATCH = 64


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


class HindiMorphologizer(Component):
    """Writes `token.lemma_` and `token.morph` from the tags, and brings `token.pos_` to UD v2."""

    # Older pickles lack these.
    _model_name: str | None = None
    _nlp: Callable[[], Language | None] | None = None

    def __init__(
        self,
        vocab: Vocab,
        name: str = "hindi_hmm_morphologizer",
        *,
        model: str | None = "default",
        verb_lemma: str | None = None,
        spelling: str = "written",
        overwrite: bool = False,
        scorer: _Scorer | None = score_morphology,
    ) -> None:
        if verb_lemma not in STEMS:
            raise ConfigError(f'`verb_lemma` is "infinitive" or "stem", not {verb_lemma!r}.')
        if spelling not in ("written", "standard"):
            raise ConfigError(f'`spelling` is "written" or "standard", not {spelling!r}.')
        self.vocab = vocab
        self.name = name
        self.scorer = scorer
        self.cfg: dict[str, Any] = {"verb_lemma": verb_lemma, "overwrite": overwrite}
        self.cfg["spelling"] = spelling
        self._tagger: HindiHmmTagger | None = None
        self._workers = threading.local()
        self._credit, self._credit_keys = Credit({}), (object(), object())
        self._model_name = model and check_bundled_name(model)
        # One that was trained or loaded; without it, a bundled one serves.
        self._morphology: Morphology | None = None
        if vocab.get_noun_chunks is None:
            vocab.get_noun_chunks = noun_chunks

    def __reduce__(self) -> tuple[Any, ...]:
        own = {"_tagger": self._find_tagger(), "_morphology": self.morphology}
        return _unpickle, (type(self), {**vars(self), **own, "_workers": None, "_nlp": None})

    def _join(self, nlp: Language) -> None:
        self._nlp = weakref.ref(nlp)
        if tagger := self._find_tagger():
            tagger._followers += (self,)
        super()._join(nlp)

    def _find_tagger(self) -> HindiHmmTagger | None:
        """The last of ours before it, in its pipeline as that is now."""
        nlp = self._nlp and self._nlp()
        for _, component in nlp.components if nlp else ():
            if component is self:
                break
            if isinstance(component, HindiHmmTagger):
                self._tagger = component
        return self._tagger

    def _bundled_name(self) -> str:
        tagger = self._find_tagger()
        # A tagger with a model of its own has no name, and must not gain a non-commercial licence.
        return self._model_name or ((tagger.model_name or "open") if tagger else "default")

    @property
    def morphology(self) -> Morphology:
        """Private: its attributes may change in any release."""
        return self._morphology or bundled_morphology(self._bundled_name())

    @morphology.setter
    def morphology(self, morphology: Morphology) -> None:
        self._morphology = morphology
        self._show_credit()

    def analysis(self, model: Model | None) -> Analysis:
        """Private: how it analyses the tags of `model`. A POS that the user chose is left alone."""
        fixed_tags = frozenset(model.pos_map if model else ())
        is_standard = self.cfg.get("spelling") == "standard"
        return Analysis(self.morphology, STEMS[self.cfg["verb_lemma"]], fixed_tags, is_standard)

    def lemmas(self, word: str) -> list[str]:
        """Return every lemma that `word` can have, in any context, likeliest first."""
        tagger = self._find_tagger()
        model = tagger._ready_model() if tagger else None
        morphology, stems, _, is_standard = self.analysis(model)
        analyser = morphology.analyser(stems, is_standard)
        shares = _tag_shares(model, word) if model else {}
        return morphology.lemmas(word, shares, analyser)

    def _cards(self) -> Mapping[object, Mapping[str, Any]]:
        if not (self._morphology or is_installed(self._bundled_name())):
            return {}
        parts = self.morphology.learnt, self.morphology.lexicon
        return {key: part.card for key, part in zip(self._credit_keys, parts, strict=True)}

    def _batch_limits(self, batch_size: int) -> tuple[int, int]:
        return super()._batch_limits(min(batch_size, _MAX_BATCH))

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
        analysis = self.analysis(getattr(self._find_tagger(), "model", None))
        wanted = vocab, *analysis, self.cfg["overwrite"]
        if getattr(self._workers, "wanted", None) != wanted:
            self._workers.analyser, self._workers.wanted = DocAnalyser(*wanted), wanted
        return self._workers.analyser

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
            self._join(nlp)
        examples = get_examples() if get_examples else ()
        if sentences := analysed_examples(examples, self._find_tagger()):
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


def _tag_shares(model: Model, word: str) -> dict[str, float]:
    """The probability of each tag that the word may take, by the word alone."""
    with model.worker() as worker:
        [type_id] = worker.cache.of_words([word])
        record, types = worker.cache.types.record_array[type_id], worker.cache.types
        candidates = types.candidate_array[record["first"] : record["first"] + record["width"]]
        merits = candidates["score"] + model.lexicon.log_state_counts[candidates["state"]]
        shares = np.exp(merits - merits.max())
        return dict(zip(model.tag_names[candidates["tag"]], shares / shares.sum(), strict=True))


def _unpickle(kind: type[HindiMorphologizer], state: dict[str, Any]) -> HindiMorphologizer:
    component = kind.__new__(kind)
    vars(component).update(state, _workers=threading.local())
    return component
