"""The scores that `nlp.evaluate` and `spacy train` report for the tagger."""

from collections.abc import Callable, Container, Iterable
from typing import Any

from spacy.scorer import Scorer
from spacy.training import Example
from spacy.util import registry


def score_tagger(
    examples: Iterable[Example], *, known_words: Container[str] = (), **kwargs: Any
) -> dict[str, Any]:
    """A word is known if its exact spelling was tagged in training."""
    examples = list(examples)
    hits: dict[bool, list[bool]] = {True: [], False: []}
    for example in examples:
        aligned = example.alignment.y2x
        for token in example.reference:
            if token.tag and not token.is_space:
                matches = aligned[token.i].tolist()
                is_hit = (
                    len(matches) == 1
                    and len(example.predicted[matches[0]]) == len(token)
                    and example.predicted[matches[0]].tag == token.tag
                )
                hits[token.text in known_words].append(is_hit)
    return {
        **Scorer.score_token_attr(examples, "tag", **kwargs),
        **Scorer.score_token_attr(examples, "pos", **kwargs),
        "known_acc": sum(hits[True]) / len(hits[True]) if hits[True] else None,
        "unknown_acc": sum(hits[False]) / len(hits[False]) if hits[False] else None,
    }


@registry.scorers("hindi_hmm.tagger_scorer.v1")
def make_tagger_scorer() -> Callable[..., dict[str, Any]]:
    return score_tagger
