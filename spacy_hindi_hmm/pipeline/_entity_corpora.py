"""Trains and scores a pipeline's entities on corpora, for the command."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any, cast

from spacy.language import Language
from spacy.scorer import get_ner_prf
from spacy.tokens import Doc, Span
from spacy.training import Example

from ..corpus._sentence import Sentence
from ..model._entities import EntityFinder
from ..model._methods import Method
from ..training._entity_training import entities_of, entity_method, is_entity_label, labelled
from ..training._estimation import estimate
from ..training._training import learn_recipe
from ._correcting import docs_of
from ._models import bundled_model
from ._names import RECOGNIZER
from ._recognizer import HindiEntityRecognizer

# Of a corpus's tags, this share must be BIO labels; real files have a few malformed ones.
_LEAST_LABELS = 0.95


def with_entities(sentences: Sequence[Sentence]) -> list[Sentence]:
    """Return the sentences that are labelled with entities, if any has one."""
    tags = [tag for sentence in sentences for tag in sentence.tags if tag]
    if tags and sum(map(is_entity_label, tags)) >= _LEAST_LABELS * len(tags):
        sentences = [replace(it, entities=[tag or "O" for tag in it.tags]) for it in sentences]
    named = [sentence for sentence in sentences if sentence.entities]
    return named if any(entities_of(it.entities or ()) for it in named) else []


def add_trained_recognizer(
    nlp: Language,
    corpora: Sequence[Sequence[Sentence]],
    weights: Sequence[float],
    method: Method,
    dev: Sequence[Sentence],
    card: Mapping[str, Any],
) -> dict[str, Any]:
    """Return its `entity_types`, and its scores if `dev` has entities."""
    tagger = bundled_model("open")
    weighted = [
        (
            labelled(((it.words, entities_of(it.entities or ()), ()) for it in corpus), tagger),
            weight,
        )
        for corpus, weight in zip(corpora, weights, strict=True)
        if corpus
    ]
    model = estimate(replace(learn_recipe(weighted, entity_method(method)), card=card))
    component = (
        nlp.get_pipe(RECOGNIZER) if RECOGNIZER in nlp.pipe_names else nlp.add_pipe(RECOGNIZER)
    )
    labels = cast(HindiEntityRecognizer, component)._use(EntityFinder(model)).labels
    gold, examples = with_entities(dev), []
    for sentence, doc in zip(gold, docs_of(nlp, gold), strict=True):
        reference = Doc(nlp.vocab, list(sentence.words))
        reference.ents = [Span(reference, *it) for it in entities_of(sentence.entities or ())]
        examples.append(Example(doc, reference))
    return {"entity_types": labels, **(get_ner_prf(examples) if examples else {})}
