"""The `hindi_hmm_tagger` factory."""

from collections.abc import Callable

from spacy.language import Language

from ..hmm._methods import Method
from . import _method_config  # noqa: F401  (registers the functions that configs name)
from ._tagger import HindiHmmTagger


@Language.factory(
    "hindi_hmm_tagger",
    assigns=["token.tag", "token.pos"],
    default_config={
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
    method: str | Method,
    overwrite: bool,
    confidence: bool,
    n_threads: int,
    scorer: Callable | None,
) -> HindiHmmTagger:
    return HindiHmmTagger(
        nlp.vocab,
        name,
        method=method,
        overwrite=overwrite,
        confidence=confidence,
        n_threads=n_threads,
        scorer=scorer,
        meta=nlp.meta,
    )
