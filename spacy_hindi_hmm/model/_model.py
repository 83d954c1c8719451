"""A model: counts, the method that reads them, and what the user added."""

import math
from collections.abc import Iterable, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field, fields, replace
from functools import cached_property
from typing import Any

import numpy as np

from .._arrays import Ints
from .._errors import ConfigError
from ..counts._counts import Counts, TaggedSentence, count_sentences
from ..decoding._batch import Batch, regroup
from ..decoding._lattice import Lattice
from ..hindi._tagsets import SPACE_TAG, UPOS
from ..parts._registry import Arrays
from ..training._estimation import Engine, check_trainable
from ._constraints import Constraints, Narrower
from ._methods import Method

# Tokens decoded at a time: the lattice stays in the processor's cache, and threads share evenly.
CHUNK_SIZE = 8192
_POS_NAMES = np.array(UPOS, object)


@dataclass(frozen=True, eq=False)
class Model:
    """Immutable: whatever changes a model returns a new one.

    learnt: for each slot whose part learns from sentences, the arrays it learnt.
    pos_map: the user's map from tag to Universal POS.
    card: the `license` and `sources` of the data, as in a spaCy pipeline's meta.
    """

    counts: Counts
    method: Method
    learnt: Mapping[str, Arrays] = field(default_factory=dict)
    pos_map: Mapping[str, str] = field(default_factory=dict)
    constraints: Constraints = field(default_factory=Constraints)
    card: Mapping[str, Any] = field(default_factory=dict)

    def __post_init__(self) -> None:
        check_trainable(self.counts)

    def __reduce__(self) -> tuple[Any, ...]:
        return Model, tuple(getattr(self, field.name) for field in fields(self))

    @property
    def labels(self) -> tuple[str, ...]:
        return self.counts.labels

    @cached_property
    def engine(self) -> Engine:
        """The tables, estimated when first needed."""
        return Engine(self.counts, self.method, self.learnt, self.pos_map)

    @cached_property
    def narrower(self) -> Narrower:
        return Narrower(self.constraints, self.labels)

    @cached_property
    def tag_names(self) -> np.ndarray:
        """(T + 1,) the labels, and last the tag of whitespace."""
        return np.array([*self.labels, SPACE_TAG], object)

    @cached_property
    def known_words(self) -> frozenset[str]:
        """The exact spellings that were seen with a tag."""
        words, tags = self.counts.units.T
        return frozenset(map(self.counts.words.__getitem__, words[tags >= 0].tolist()))

    def with_method(self, method: Method) -> "Model":
        """Read the same counts with another method. Learnt parts must be ones this model has."""
        learnt = {}
        for slot, part in method.learners().items():
            if part != getattr(self.method, slot):
                raise ConfigError(
                    f"The part {part.part_name} learns from sentences, and this model did not "
                    "train it with these constants. Train a model with this method."
                )
            learnt[slot] = self.learnt.get(slot, {})
        return self if method == self.method else replace(self, method=method, learnt=learnt)

    def updated(self, sentences: Iterable[TaggedSentence], weight: float = 1.0) -> "Model":
        """Add `sentences` to the counts as if each had been seen `weight` times."""
        if not (weight > 0 and math.isfinite(weight)):
            raise ConfigError(f"The weight must be a number above 0, not {weight}.")
        counts = count_sentences(sentences)
        check_trainable(counts)
        return replace(self, counts=self.counts + counts.scaled(weight))

    def batch(self, sentences: Sequence[Sequence[str]]) -> Batch:
        """Prepare lists of words, each one sentence."""
        return Batch.of_sentences(self.engine.cache, sentences)

    def lattice(self, batch: Batch) -> Lattice:
        """Return the lattice that is decoded: rescored, then narrowed."""
        lattice = batch.lattice()
        self.engine.rescore(lattice)
        self.narrower.narrow(lattice, batch.type_ids, batch.given)
        return lattice

    def decode(self, batch: Batch, n_threads: int = 1) -> Ints:
        """Return each token's index in `tag_names`."""
        chunks = batch.chunks(CHUNK_SIZE)
        if len(chunks) == 1:
            return self._decode(batch)
        if n_threads == 1:
            return np.concatenate(list(map(self._decode, chunks)))
        with ThreadPoolExecutor(n_threads) as pool:
            return np.concatenate(list(pool.map(self._decode, chunks)))

    def _decode(self, batch: Batch) -> Ints:
        lattice = self.lattice(batch)
        return lattice.token_tags(self.engine.decoder.viterbi(lattice))

    def pos_of(self, batch: Batch, tags: Ints) -> Ints:
        """Return each token's index in UPOS, given its tag."""
        table = self.engine.pos_map.table
        return table.take(batch.generation.pos_rows.take(batch.type_ids) * table.shape[1] + tags)

    def tag(self, sentences: Sequence[Sequence[str]], n_threads: int = 1) -> list[list[str]]:
        """Return the tags of each list of words."""
        tags = self.decode(self.batch(sentences), n_threads)
        return regroup(self.tag_names[tags].tolist(), sentences)

    def annotate(
        self, sentences: Sequence[Sequence[str]], n_threads: int = 1
    ) -> tuple[list[list[str]], list[list[str]]]:
        """Return the tags and the Universal POS of each list of words."""
        batch = self.batch(sentences)
        tags = self.decode(batch, n_threads)
        names = self.tag_names[tags], _POS_NAMES[self.pos_of(batch, tags)]
        return regroup(names[0].tolist(), sentences), regroup(names[1].tolist(), sentences)
