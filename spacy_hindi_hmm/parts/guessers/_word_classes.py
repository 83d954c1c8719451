"""A guesser from word classes: words that keep the same company in raw text take the same tags."""

import zlib
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import chain, repeat
from typing import TYPE_CHECKING

import numpy as np

from ..._arrays import Floats, Ints, sum_by
from ..._errors import ModelError
from ...counts._statistics import Statistics, Vocabulary
from .._registry import Arrays, Guess, constant, register_part

if TYPE_CHECKING:
    from ...training._training import TrainingSet

_CONTEXT_WORDS = 200
_MIN_COUNT = 2
_MAX_WORDS = 200_000
# The first centres are spread over this many of the most frequent words.
_SEED_WORDS = 3000
_ROUNDS = 8
_RARE_COUNT = 30


@register_part("word-classes.v1")
@dataclass(frozen=True)
class WordClasses:
    """Multiplies each tag by (P(tag | class) / P(tag)) ** `weight`, both among rare words.

    The `classes` come from k-means on which frequent words stand left and right of each word, in
    the training text and any raw text. `smoothing` is the prior's worth in words.
    """

    classes: int = constant(96, 2, 255)
    weight: float = constant(0.6, 0, 10)
    smoothing: float = constant(3.0, 1e-6)

    def learn(self, training: "TrainingSet") -> Arrays:
        corpus = training.corpus
        numbers = {word: number for number, word in enumerate(corpus.words)}
        raw = [
            numbers.setdefault(word, len(numbers))
            for sentence in training.raw
            for word in chain(sentence, [""])
        ]
        edge = numbers.setdefault("", len(numbers))
        text = np.append(np.insert(corpus.word_ids, corpus.offsets, edge), np.array(raw, np.int32))
        vocabulary = Vocabulary.of(list(numbers))
        keys, classes = _cluster(vocabulary.key_of_word[text], self.classes)
        codes = [_code(vocabulary.keys[key]) for key in keys.tolist()]
        return {"codes": np.array(codes, np.uint32), "classes": classes.astype(np.uint8)}

    def guesser(self, statistics: Statistics, learnt: Arrays) -> Guess:
        codes, classes = learnt.get("codes"), learnt.get("classes")
        if codes is None or classes is None or not (
            codes.ndim == 1 and codes.shape == classes.shape and classes.dtype == np.uint8
        ):  # fmt: skip
            raise ModelError("its word classes are missing or malformed.")
        class_of = dict(zip(codes.tolist(), (classes.astype(int) + 1).tolist(), strict=True))

        def classify(keys: Sequence[str]) -> Ints:
            return np.fromiter(map(class_of.get, map(_code, keys), repeat(0)), np.int64, len(keys))

        totals = statistics.key_counts[statistics.entry_keys]
        cells = classify(statistics.keys)[statistics.entry_keys] * statistics.n_tags
        shares = statistics.entry_counts / totals * (totals <= _RARE_COUNT)
        counts = sum_by(cells + statistics.entry_tags, shares, 257 * statistics.n_tags)
        counts = counts.reshape(-1, statistics.n_tags)
        prior = counts.sum(axis=0) + 1e-6
        prior /= prior.sum()
        lifts = (counts / prior + self.smoothing) / (counts.sum(axis=1)[:, None] + self.smoothing)
        lifts[0] = 1  # no class, no opinion
        factors = lifts**self.weight

        def guess(keys: Sequence[str], shapes: Ints) -> Floats:
            return factors[classify(keys)]

        return guess


def _code(key: str) -> int:
    return zlib.crc32(key.encode("utf-8", "replace"))


def _cluster(text: Ints, n_classes: int) -> tuple[Ints, Ints]:
    """Return the words that are frequent enough to classify, and their classes."""
    counts = np.bincount(text)
    by_frequency = np.argsort(-counts, kind="stable")
    n_words = min(int((counts >= _MIN_COUNT).sum()), _MAX_WORDS)
    ranks = np.argsort(by_frequency)[text]
    contexts, width = np.minimum(ranks, _CONTEXT_WORDS), _CONTEXT_WORDS + 1
    vectors = np.zeros((n_words, 2 * width), np.float32)
    for words, columns in ((ranks[1:], contexts[:-1]), (ranks[:-1], contexts[1:] + width)):
        np.add.at(vectors, (words[words < n_words], columns[words < n_words]), 1)
    # Square roots of shares have length 1, so a dot product measures the Hellinger distance.
    vectors = np.sqrt(vectors / vectors.sum(axis=1, keepdims=True))
    centres = vectors[np.linspace(0, min(n_words, _SEED_WORDS) - 1, n_classes).astype(int)]
    for _ in range(_ROUNDS):
        classes = (vectors @ centres.T).argmax(axis=1)
        centres = np.array([vectors[classes == number].sum(axis=0) for number in range(n_classes)])
        centres /= np.linalg.norm(centres, axis=1, keepdims=True) + 1e-9
    return by_frequency[:n_words], classes
