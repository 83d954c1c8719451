"""What spaCy's entry points name. spaCy imports this for any pipeline, in any language, so each
function imports its component only when it is called."""

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from spacy.language import Language
from spacy.util import registry

from .._errors import ConfigError
from ._extensions import register_extensions
from ._names import MORPHOLOGIZER, RECOGNIZER, SENTENCIZER, TAGGER

if TYPE_CHECKING:
    from spacy.pipeline import Pipe

# So that `token._.tag_prob` of a saved Doc can be read with no tagger.
register_extensions()


@Language.factory(
    SENTENCIZER,
    assigns=["token.is_sent_start", "doc.sents"],
    default_config={"overwrite": False, "scorer": {"@scorers": "spacy.senter_scorer.v1"}},
    default_score_weights={"sents_f": 1.0, "sents_p": 0.0, "sents_r": 0.0},
)
def make_sentencizer(nlp: Language, name: str, overwrite: bool, scorer: Callable | None) -> "Pipe":
    from ._sentencizer import HindiSentencizer

    return HindiSentencizer(name, overwrite=overwrite, scorer=scorer)


@Language.factory(
    TAGGER,
    assigns=["token.tag", "token.pos"],
    default_config={
        "model": "default",
        "method": "default",
        "tagset": None,
        "overwrite": False,
        "confidence": False,
        "n_threads": 1,
        "scorer": {"@scorers": "hindi_hmm.tagger_scorer.v1"},
    },
    default_score_weights={"tag_acc": 1.0, "pos_acc": 0.0, "known_acc": 0.0, "unknown_acc": 0.0},
)
def make_tagger(
    nlp: Language,
    name: str,
    model: str,
    method: Any,  # older spaCy would have pydantic look inside a Method, and fail
    tagset: str | None,
    overwrite: bool,
    confidence: bool,
    n_threads: int,
    scorer: Callable | None,
) -> "Pipe":
    from ..model._methods import Method
    from ._tagger import HindiHmmTagger

    if not isinstance(method, str | Method):
        raise ConfigError(
            f'`method` is a name or a block with @misc = "hindi_hmm.Method.v1", not {method!r}.'
        )
    tagger = HindiHmmTagger(
        nlp.vocab,
        name,
        model=model,
        method=method,
        tagset=tagset,
        overwrite=overwrite,
        confidence=confidence,
        n_threads=n_threads,
        scorer=scorer,
    )
    tagger._join(nlp)
    return tagger


@Language.factory(
    MORPHOLOGIZER,
    requires=["token.tag"],
    assigns=["token.lemma", "token.morph", "token.pos"],
    default_config={
        "model": None,
        "verb_lemma": None,
        "spelling": "written",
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
    spelling: str,
    overwrite: bool,
    scorer: Callable | None,
) -> "Pipe":
    from .morphologizer._component import HindiMorphologizer

    component = HindiMorphologizer(
        nlp.vocab,
        name,
        model=model,
        verb_lemma=verb_lemma,
        spelling=spelling,
        overwrite=overwrite,
        scorer=scorer,
    )
    component._join(nlp)
    return component


@Language.factory(
    RECOGNIZER,
    assigns=["doc.ents", "token.ent_iob", "token.ent_type"],
    default_config={"method": "default", "scorer": {"@scorers": "spacy.ner_scorer.v1"}},
    default_score_weights={"ents_f": 1.0, "ents_p": 0.0, "ents_r": 0.0, "ents_per_type": None},
)
def make_recognizer(nlp: Language, name: str, method: Any, scorer: Callable | None) -> "Pipe":
    from ._recognizer import HindiEntityRecognizer

    component = HindiEntityRecognizer(nlp.vocab, name, method=method, scorer=scorer)
    component._join(nlp)
    return component


@registry.callbacks("hindi_hmm.credit_data.v1")
def make_credit_callback() -> Callable[[Language], Language]:
    """spaCy does not tell a sourced component of its new pipeline, so a config has to."""
    return _join_all


def _join_all(nlp: Language) -> Language:
    from ._component import Component

    for _, component in nlp.components:
        if isinstance(component, Component):
            component._join(nlp)
    return nlp
