"""A guesser from word classes: words that keep the same company in raw text take the same tags."""

import zlib
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import chain

import numpy as np

from ..._arrays import Arrays, Ints, checked
from ...counts._statistics import Statistics, Vocabulary
from .._protocols import Basis, BuiltInGuesser, Guess, Training
from .._registry import constant, register_part
from ._class_lifts import class_lifts
from ._class_lifts_kernel import ClassGuesser

_CONTEXT_WORDS = 200
_MIN_COUNT = 2
_MAX_WORDS = 200_000
# The first centres are spread over this many of the most frequent words.
_SEED_WORDS = 3000
_ROUNDS = 8


@register_part("word-classes.v1")
@dataclass(frozen=True)
class WordClasses(BuiltInGuesser):
    """Multiplies each tag by (P(tag | class) / P(tag)) ** `weight`, both among rare words.

    The `classes` come from k-means on which frequent words stand left and right of each word, in
    the training text and any raw text. `smoothing` is the prior's worth in words.
    """

    classes: int = constant(96, 2, 255)
    weight: float = constant(0.6, 0, 10)
    smoothing: float = constant(3.0, 1e-6)

    def learn(self, training: Training) -> Arrays:
        corpus = training.corpus
        numbers = {word: number for number, word in enumerate(corpus.words)}
        raw = [
            numbers.setdefault(word, len(numbers))
            for sentence in training.raw
            for word in chain(sentence, [""])
        ]
        edge = numbers.setdefault("", len(numbers))
        text = np.append(np.insert(corpus.word_ids, corpus.offsets, edge), np.array(raw, np.int32))
        vocabulary = Vocabulary.of(list(numbers), training.rules.speller)
        keys, classes = _cluster(vocabulary.key_of_word[text], self.classes)
        codes = _codes([vocabulary.keys[key] for key in keys.tolist()])
        return {"codes": codes, "classes": classes.astype(np.uint8)}

    def estimate(self, statistics: Statistics, basis: Basis, learnt: Arrays) -> Arrays:
        codes = checked(learnt, "codes", np.uint32, None, None)
        classes = checked(learnt, "classes", np.uint8, len(codes), None).astype(np.int32) + 1
        class_of = dict(zip(codes.tolist(), classes.tolist(), strict=True))
        known = np.array([class_of.get(code, 0) for code in _codes(statistics.keys).tolist()])
        lifts = class_lifts(statistics, known, classes.max(initial=0) + 1, self.smoothing)
        lifts[0] = 1  # no class, no opinion
        order = np.argsort(codes, kind="stable")
        return {"codes": codes[order], "classes": classes[order], "factors": lifts**self.weight}

    def guesser(self, basis: Basis, tables: Arrays) -> Guess:
        return ClassGuesser(tables, basis, _codes)


def _codes(keys: Sequence[str]) -> Ints:
    return np.array([zlib.crc32(key.encode("utf-8", "replace")) for key in keys], np.uint32)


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
