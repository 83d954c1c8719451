"""Picks the sentences that are most worth a person's checking."""

import heapq
from bisect import bisect_right
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise

import numpy as np
from spacy.attrs import TAG
from spacy.language import Language
from spacy.tokens import Doc, Span, Token
from spacy.util import minibatch

from .._errors import ConfigError
from ..corpus._sentence import Sentence, in_ud_order
from ..hindi._tagsets import SPACE_TAG
from ..model._confidence import Confidence, confidence
from ..model._explanation import with_fewest_given
from ..pipeline._bis_tags import BisTags
from ..pipeline._extensions import write_confidence
from ..pipeline._loading import find_tagger
from ..pipeline._tagger import HindiHmmTagger, _add_labels

DEFAULT_SENTENCES = 50
_DOCS_AT_ONCE = 256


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
    docs = nlp.pipe([texts] if isinstance(texts, str | Doc) else texts)
    chosen = most_doubtful(find_tagger(nlp), minibatch(docs, _DOCS_AT_ONCE), n)
    return [_doc(nlp, doubtful) for doubtful in chosen]


def most_doubtful(
    tagger: HindiHmmTagger, batches: Iterable[Sequence[Doc]], n: int
) -> list[Doubtful]:
    """Keep `n` distinct sentences of the Docs that `tagger` has tagged; of equals, the earliest.

    No Doc is held once the next batch is asked for.
    """
    if n < 1:
        raise ConfigError(f"The number of sentences must be 1 or more, not {n}.")
    # The most certain of those kept is on top, ready to make room.
    heap: list[tuple[float, int, Doubtful]] = []
    kept: set[tuple[str, ...]] = set()
    for order, (span, weighed, origin) in enumerate(_weighed(tagger, batches)):
        doubt = -float(weighed.probabilities[origin + span.start : origin + span.end].min())
        if len(heap) == n and doubt <= heap[0][0]:
            continue
        tokens = [token for token in span if token.tag_ != SPACE_TAG and token.text.strip()]
        words = tuple(token.text for token in tokens)
        if words and words not in kept:
            kept.add(words)
            doubtful = Doubtful(_sentence(tokens), weighed.of([origin + t.i for t in tokens]))
            heapq.heappush(heap, (doubt, -order, doubtful))
            if len(heap) > n:
                kept.remove(tuple(heapq.heappop(heap)[2].sentence.words))
    return [doubtful for _, _, doubtful in sorted(heap, reverse=True)]


def _weighed(
    tagger: HindiHmmTagger, batches: Iterable[Sequence[Doc]]
) -> Iterator[tuple[Span, Confidence, int]]:
    """Yield each sentence, the confidence of its batch, and the place of its Doc in that."""
    model = tagger.model
    for docs in batches:
        with model.worker() as worker:
            batch = with_fewest_given(model, tagger._batch(model, worker, list(docs), True)[0])
            weighed = confidence(model, batch)
            ids = tagger._ids_of_tags(model)[weighed.tags]
            if tagger._in_bis:
                in_bis = BisTags(model, batch, weighed.tags, model.pos_of(batch, weighed.tags))
                weighed, ids = in_bis.confidence(weighed), _add_labels(in_bis.names, tagger.vocab)
        # Another component may have set tags that the model does not have.
        weighed = weighed.certain_at(ids != np.concatenate([doc.to_array(TAG) for doc in docs]))
        origins = [0, *accumulate(map(len, docs))]
        for begin, end in pairwise(batch.offsets.tolist()):
            number = bisect_right(origins, begin) - 1
            origin = origins[number]
            yield docs[number][begin - origin : end - origin], weighed, origin


def _sentence(tokens: list[Token]) -> Sentence:
    spaces = [left.idx + len(left) < right.idx for left, right in pairwise(tokens)]
    has_morphology = all(token.lemma for token in tokens)
    return Sentence(
        [token.text for token in tokens],
        [token.tag_ for token in tokens],
        [token.pos_ for token in tokens],
        spaces=[*spaces, False],
        lemmas=[token.lemma_ or None for token in tokens] if has_morphology else None,
        features=[in_ud_order(token.morph) or None for token in tokens] if has_morphology else None,
    )


def _doc(nlp: Language, doubtful: Doubtful) -> Doc:
    sentence = doubtful.sentence
    doc = Doc(
        nlp.vocab,
        words=list(sentence.words),
        spaces=list(sentence.spaces or ()),
        tags=[tag or "" for tag in sentence.tags],
        pos=[pos or "" for pos in sentence.pos or ()],
        lemmas=[lemma or "" for lemma in sentence.lemmas or ()] or None,
        morphs=[features or "" for features in sentence.features or ()] or None,
        sent_starts=[index == 0 for index in range(len(sentence.words))],
    )
    write_confidence(doc, doubtful.confidence, 0)
    return doc
