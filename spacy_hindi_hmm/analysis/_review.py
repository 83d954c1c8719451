"""Picks the sentences that are most worth a person's checking."""

import heapq
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import count, pairwise

import numpy as np
from spacy.language import Language
from spacy.tokens import Doc, Span
from spacy.util import minibatch

from .._errors import ConfigError
from ..corpus._sentence import Sentence
from ..hindi._tagsets import SPACE_TAG
from ..hmm._batch import Batch
from ..hmm._confidence import Confidence, confidence
from ..hmm._explanation import with_fewest_given
from ..hmm._model import Model
from ..pipeline._extensions import write_confidence
from ..pipeline._loading import find_tagger

DEFAULT_SENTENCES = 50
_SENTENCES_AT_ONCE = 256


@dataclass(frozen=True)
class Doubtful:
    """A tagged sentence, and how probable each of its tags is."""

    sentence: Sentence
    confidence: Confidence


def least_certain(
    nlp: Language, texts: Iterable[str | Doc], n: int = DEFAULT_SENTENCES
) -> list[Doc]:
    """Tag `texts`, and return the `n` sentences whose weakest tag is least probable, weakest first.

    Each is a Doc of its own, with `token._.tag_prob` and `token._.tag_alternatives` set.
    """
    tagger = find_tagger(nlp)
    sentences = (
        _sentence(doc[begin:end])
        for doc in nlp.pipe([texts] if isinstance(texts, str | Doc) else texts)
        for begin, end in pairwise(tagger._batch(tagger.model, [doc])[0].offsets.tolist())
    )
    batches = minibatch((each for each in sentences if each.words), _SENTENCES_AT_ONCE)
    return [_doc(nlp, doubtful) for doubtful in most_doubtful(tagger.model, batches, n)]


def most_doubtful(model: Model, batches: Iterable[Sequence[Sentence]], n: int) -> list[Doubtful]:
    """Keep `n` distinct sentences of a stream that `model` has tagged; of equals, the earliest."""
    if n < 1:
        raise ConfigError(f"The number of sentences must be 1 or more, not {n}.")
    # The most certain of those kept is on top, ready to make room.
    heap: list[tuple[float, int, Doubtful]] = []
    kept: set[tuple[str, ...]] = set()
    for order, (sentence, weighed, begin) in zip(count(0, -1), _weighed(model, batches)):
        end = begin + len(sentence.words)
        doubt = -float(weighed.probabilities[begin:end].min())
        if (len(heap) == n and doubt <= heap[0][0]) or tuple(sentence.words) in kept:
            continue
        kept.add(tuple(sentence.words))
        heapq.heappush(heap, (doubt, order, Doubtful(sentence, weighed.between(begin, end))))
        if len(heap) > n:
            kept.remove(tuple(heapq.heappop(heap)[2].sentence.words))
    return [doubtful for _, _, doubtful in sorted(heap, reverse=True)]


def batch_as_tagged(model: Model, sentences: Sequence[Sentence]) -> Batch:
    """Prepare tagged sentences, giving the tags that another component must have set."""
    numbers: dict[str | None, int] = {label: number for number, label in enumerate(model.labels)}
    given = np.array([numbers.get(tag, -1) for each in sentences for tag in each.tags], np.int32)
    batch = model.batch([sentence.words for sentence in sentences])
    return with_fewest_given(model, replace(batch, given=given))


def _weighed(
    model: Model, batches: Iterable[Sequence[Sentence]]
) -> Iterator[tuple[Sentence, Confidence, int]]:
    """Yield each sentence, the confidence of its batch, and its place in that."""
    for sentences in batches:
        batch = batch_as_tagged(model, sentences)
        weighed = confidence(model, batch)
        is_foreign = model.tag_names[weighed.tags] != [t for each in sentences for t in each.tags]
        weighed = weighed.certain_at(is_foreign)
        for sentence, begin in zip(sentences, batch.offsets[:-1].tolist(), strict=True):
            yield sentence, weighed, begin


def _sentence(span: Span) -> Sentence:
    tokens = [token for token in span if token.tag_ != SPACE_TAG and not token.is_space]
    spaces = [left.idx + len(left) < right.idx for left, right in pairwise(tokens)]
    return Sentence(
        [token.text for token in tokens],
        [token.tag_ for token in tokens],
        [token.pos_ for token in tokens],
        spaces=[*spaces, False],
    )


def _doc(nlp: Language, doubtful: Doubtful) -> Doc:
    sentence = doubtful.sentence
    doc = Doc(
        nlp.vocab,
        words=list(sentence.words),
        spaces=list(sentence.spaces or ()),
        tags=[tag or "" for tag in sentence.tags],
        pos=[pos or "" for pos in sentence.pos or ()],
        sent_starts=[index == 0 for index in range(len(sentence.words))],
    )
    write_confidence(doc, doubtful.confidence, 0)
    return doc
