"""Turns spaCy's Examples and Docs into sentences to count."""

from collections.abc import Callable, Iterable, Sequence
from itertools import pairwise
from typing import Any

import numpy as np
from spacy.attrs import ORTH, POS, SENT_START, TAG
from spacy.tokens import Doc, Span
from spacy.training import Example

from .._errors import CorpusError
from ..counts._counts import Tagged
from ..decoding._batch import DOCUMENT_START
from ._token_kinds import fill_starts

Annotated = Example | Doc | Span | Sequence[tuple[str, str | None]]


def tagged_sentences(items: Iterable[Annotated]) -> list[Tagged]:
    """Split `items` into sentences. If none has a tag, their Universal POS serve as tags."""
    sentences: list[Tagged] = []
    for number, item in enumerate(items, 1):
        if isinstance(item, Example | Doc | Span):
            doc = item.reference if isinstance(item, Example) else item
            words, tags, pos, starts = _columns(doc.as_doc() if isinstance(doc, Span) else doc)
            for begin, end in pairwise(
                [0, *(np.flatnonzero(starts[1:] == 1) + 1).tolist(), len(words)]
            ):
                sentences.append(Tagged(words[begin:end], tags[begin:end], pos[begin:end]))
        else:
            sentences.append(_from_pairs(item, number))
    if any(any(sentence.tags) for sentence in sentences):
        return sentences
    return [Tagged(each.words, each.pos or each.tags, each.pos) for each in sentences]


def _columns(doc: Doc) -> tuple[list[str], list[str], list[str], np.ndarray]:
    array = doc.to_array([ORTH, TAG, POS, SENT_START]).reshape(-1, 4)
    spell: Callable[[int], Any] = doc.vocab.strings.__getitem__
    words, tags, pos = (list(map(spell, column)) for column in array[:, :3].T.tolist())
    starts = array[:, 3].astype(np.int8)
    starts[:1] = DOCUMENT_START
    fill_starts([doc], np.ascontiguousarray(array[:, 0]), starts, False)
    return words, tags, pos, starts


def _from_pairs(pairs: Sequence[tuple[str, str | None]], number: int) -> Tagged:
    if not isinstance(pairs, list | tuple) or not all(map(_is_pair, pairs)):
        raise CorpusError(f"Item {number} is not an Example, a Doc or a list of (word, tag) pairs.")
    return Tagged([word for word, _ in pairs], [tag for _, tag in pairs])


def _is_pair(pair: object) -> bool:
    return (
        isinstance(pair, list | tuple)
        and len(pair) == 2
        and isinstance(pair[0], str)
        and isinstance(pair[1], str | None)
    )
