"""Training: count the sentences, then let the parts that need more than counts learn."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from .._arrays import Ints
from ..counts._counts import Counts, EncodedCorpus, TaggedSentence, encode
from ..counts._statistics import Vocabulary
from ..decoding._batch import DOCUMENT_START, Batch
from ..decoding._lattice import Lattice
from ..model._methods import GUESSER_SLOTS, RESCORER_SLOTS, Method
from ..model._model import Model
from ..parts._registry import Arrays
from ._estimation import Engine, check_trainable

# Wraps the steps of a long job, given what they are, to show how far it has come.
Progress = Callable[[range, str], Iterable[int]]


def no_progress(steps: range, what: str) -> Iterable[int]:
    return steps


@dataclass(frozen=True)
class Practice:
    """Tagged sentences as an engine sees them.

    gold: (positions,) the right tag at each position of `lattice`, or -1 where there is none.
    """

    engine: Engine
    lattice: Lattice
    gold: Ints


@dataclass(frozen=True)
class TrainingSet:
    """What a `Learner` learns from. `method` has only the parts that run before the learner."""

    corpus: EncodedCorpus
    vocabulary: Vocabulary
    method: Method
    learnt: Mapping[str, Arrays]
    pos_map: Mapping[str, str]
    progress: Progress
    raw: Sequence[Sequence[str]] = ()

    def practice(self, counts: Counts, sentences: EncodedCorpus) -> Practice:
        """Build the lattice of `sentences` with an engine made from `counts`."""
        engine = Engine(counts, self.method, self.learnt, self.pos_map, self.vocabulary)
        used, places = np.unique(sentences.word_ids, return_inverse=True)
        generation, type_ids = engine.cache.of_words([sentences.words[i] for i in used.tolist()])
        starts = np.full(len(places), -1, np.int8)
        starts[sentences.offsets[:-1]] = DOCUMENT_START
        lattice = Batch.of_types(generation, type_ids[places], starts).lattice()
        engine.rescore(lattice)
        gold = np.append(sentences.tag_ids, -1)[lattice.layout["token"]]
        return Practice(engine, lattice, gold.astype(np.int32))

    def jack_knifed(self, n_folds: int) -> Iterator[Practice]:
        """Yield each run of sentences as an engine trained on all the others sees it.

        Runs, not scattered sentences, so that a name does not leak from the rest of its article.
        """
        n_sentences = len(self.corpus)
        folds = np.arange(n_sentences) * min(n_folds, n_sentences) // n_sentences
        for fold in self.progress(range(folds[-1] + 1), "Jack-knifing"):
            rest = self.corpus.select(np.flatnonzero(folds != fold))
            if (rest.tag_ids >= 0).any():
                held_out = self.corpus.select(np.flatnonzero(folds == fold))
                yield self.practice(rest.count(), held_out)


def train_model(
    sentences: Iterable[TaggedSentence],
    method: Method,
    *,
    pos_map: Mapping[str, str] | None = None,
    progress: Progress = no_progress,
    raw: Sequence[Sequence[str]] = (),
) -> Model:
    """Train a model on `sentences`, which may be partly tagged; `raw` is more text for learners."""
    corpus = encode(sentences)
    counts = corpus.count()
    check_trainable(counts)
    pos_map = pos_map or {}
    learnt: dict[str, Arrays] = {}
    optional = (*GUESSER_SLOTS, *RESCORER_SLOTS)
    for slot, part in method.learners().items():
        before = method.changed(dict.fromkeys(optional[optional.index(slot) :]))
        vocabulary = Vocabulary.of(corpus.words)
        learnt[slot] = part.learn(
            TrainingSet(corpus, vocabulary, before, dict(learnt), pos_map, progress, raw)
        )
    return Model(counts, method, learnt, pos_map)


def with_pos_of(model: Model, sentences: Iterable[TaggedSentence]) -> Model:
    """Learn Universal POS from `sentences` for the model's own words and tags, and nothing else."""
    other = encode(sentences).count()
    own = model.counts
    word_ids = {word: number for number, word in enumerate(own.words)}
    words = np.array([word_ids.get(word, -1) for word in other.words], np.int32)[other.pos[:, 0]]
    tag_ids = {label: number for number, label in enumerate(own.labels)}
    tags = np.array([tag_ids.get(label, -1) for label in other.labels], np.int32)[other.pos[:, 1]]
    shared = (words >= 0) & (tags >= 0)
    pos_only = replace(
        own,
        trigrams=own.trigrams[:0],
        weights=own.weights[:0],
        pos=np.column_stack([words, tags, other.pos[:, 2]])[shared],
        pos_weights=other.pos_weights[shared],
    )
    return replace(model, counts=own + pos_only)
