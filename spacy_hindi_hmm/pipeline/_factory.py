"""The `hindi_hmm_tagger` factory, and the callback that a sourced tagger needs."""

from collections.abc import Callable
from typing import Any

from spacy.language import Language
from spacy.util import registry

from .._errors import ConfigError
from ..model._methods import Method
from . import _method_config  # noqa: F401  (registers the functions that configs name)
from ._extensions import register_extensions
from ._tagger import HindiHmmTagger
from .morphologizer._component import HindiMorphologizer

# spaCy imports this module for any pipeline, so `token._.tag_prob` of a saved Doc can be read.
register_extensions()


@Language.factory(
    "hindi_hmm_tagger",
    assigns=["token.tag", "token.pos"],
    default_config={
        "model": "default",
        "method": "default",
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
    overwrite: bool,
    confidence: bool,
    n_threads: int,
    scorer: Callable | None,
) -> HindiHmmTagger:
    if not isinstance(method, str | Method):
        raise ConfigError(
            f'`method` is a name or a block with @misc = "hindi_hmm.Method.v1", not {method!r}.'
        )
    tagger = HindiHmmTagger(
        nlp.vocab,
        name,
        model=model,
        method=method,
        overwrite=overwrite,
        confidence=confidence,
        n_threads=n_threads,
        scorer=scorer,
    )
    tagger._credit_in(nlp)
    return tagger


@registry.callbacks("hindi_hmm.credit_data.v1")
def make_credit_callback() -> Callable[[Language], Language]:
    """spaCy does not tell a sourced component of its new pipeline, so a config has to."""
    return _credit_data


def _credit_data(nlp: Language) -> Language:
    for _, component in nlp.components:
        if isinstance(component, HindiHmmTagger | HindiMorphologizer):
            component._credit_in(nlp)
    return nlp
