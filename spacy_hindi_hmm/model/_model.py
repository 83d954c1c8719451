"""A finished model: tables that are checked and used, never estimated or changed."""

import math
from collections import ChainMap
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace
from functools import cached_property, partial
from itertools import pairwise
from typing import Any, TypeVar

import numpy as np

from .._arrays import Arrays, Ints
from .._upos import SPACE_TAG, UPOS
from ..counts._counts import Counts
from ..decoding._batch import Batch
from ..decoding._lattice import Lattice
from ..decoding._layout import load_decoder
from ..decoding._type_table import WordTypes
from ..lexicon._guessing import TagGuesser
from ..lexicon._lexicon import Lexicon
from ..lexicon._type_cache import TypeCache, TypeStore
from ..lexicon._type_maker import TypeMaker
from ..parts._protocols import Guess, Rescore
from ._constraints import TagFilter
from ._methods import RESCORER_SLOTS, Method
from ._recipe import Recipe, Tables
from ._worker import CAPACITY, Worker

# Tokens decoded at a time: the lattice stays in the processor's cache, and threads share evenly.
CHUNK_SIZE = 8192
_POS_NAMES = np.array(UPOS, object)
_Item = TypeVar("_Item")
# Names the tags of a batch in another tagset, given its tags and its POS.
Rename = Callable[["Model", Batch, Ints, Ints], list[str]]


class Model:
    """Threads share one model; whatever would change it makes a new one.

    own: by slot, the running form of each of the user's own guessers and rescorers.
    files: what it was loaded from, by name, to be saved again as it is.
    """

    def __init__(
        self,
        recipe: Recipe,
        tables: Tables,
        own: Mapping[str, Any] | None = None,
        files: Mapping[str, Any] | None = None,
    ) -> None:
        self.recipe, self.tables, self.own, self.files = recipe, tables, own or {}, files
        method, labels = recipe.method, recipe.labels
        beam = math.inf if method.search.beam is None else method.search.beam
        self.decoder = load_decoder(tables["decoder"], len(labels), beam)
        self.lexicon = Lexicon(
            tables["lexicon"], labels, recipe.rules, recipe.word_lists, self.decoder
        )
        self.guesses: dict[str, Guess] = {
            slot: self.own[slot] if slot in self.own else part.guesser(recipe, tables[slot])
            for slot, part in recipe.guessers().items()
        }
        self.rescorers: dict[str, Rescore] = {
            slot: self.own[slot]
            if slot in self.own
            else part.rescorer(self, _both(recipe.learnt.get(slot, {}), tables.get(slot, {})))
            for slot, part in method.parts(RESCORER_SLOTS).items()
        }
        self.tag_filter = TagFilter(recipe.constraints, labels, self.lexicon)
        # The labels, and last the tag of whitespace.
        self.tag_names = np.array([*labels, SPACE_TAG], object)
        self._idle = [self.new_worker()]

    @property
    def labels(self) -> tuple[str, ...]:
        return self.recipe.labels

    @property
    def method(self) -> Method:
        return self.recipe.method

    @property
    def card(self) -> Mapping[str, Any]:
        return self.recipe.card

    @property
    def pos_map(self) -> Mapping[str, str]:
        return self.recipe.pos_map

    @property
    def counts(self) -> Counts:
        return self.recipe.counts

    @property
    def reads_romanised(self) -> bool:
        return self.recipe.romanised is not None

    @cached_property
    def known_words(self) -> frozenset[str]:
        """The exact spellings that were seen with a tag."""
        words, tags = self.counts.units.T
        return frozenset(map(self.counts.words.__getitem__, words[tags >= 0].tolist()))

    def amended(self, **changes: Any) -> "Model":
        """Return a model with another `card` or other `constraints`; no table depends on those."""
        return Model(replace(self.recipe, **changes), self.tables, self.own)

    def new_worker(self, with_relatives: bool = False) -> Worker:
        """Return a worker that has met no word yet."""
        return self._new_workers(1, with_relatives)[0]

    def expect_threads(self, count: int) -> None:
        """Make workers for so many threads; these work out and keep each known word only once."""
        self._idle = self._new_workers(count)

    def _new_workers(self, count: int, with_relatives: bool = False) -> list[Worker]:
        parts = self.method.parts(RESCORER_SLOTS).values()
        with_relatives |= any(getattr(part, "reads_relatives", True) for part in parts)
        built_in = (each for slot, each in self.rescorers.items() if slot not in self.own)
        lexicon = self.lexicon
        # Nothing here refers back to the model, so its memory is freed as soon as it is dropped.
        new_maker = partial(
            TypeMaker,
            lexicon,
            lexicon.relatives if with_relatives else None,
            TagGuesser(self.guesses.values(), lexicon.tag_prior, lexicon.rules.speller),
            partial(_prepare, [each.prepare for each in built_in if hasattr(each, "prepare")]),
            self.method.search.prune,
        )
        # Threads get half the room each, which saves memory and costs little time.
        store = TypeStore(lexicon, new_maker(), CAPACITY // min(count, 2), count)
        rereader = None
        if romanised := self.recipe.romanised:
            is_own = partial(_is_own, self.recipe.taught, self.tag_filter)
            rereader = partial(romanised.new_rereader, lexicon, is_own)
        return [Worker(TypeCache(lexicon, new_maker(), store), rereader) for _ in range(count)]

    @contextmanager
    def worker(self) -> Iterator[Worker]:
        """Lend a worker, which remembers the words that it met for the next borrower."""
        try:
            worker = self._idle.pop()
        except IndexError:
            worker = self.new_worker()
        try:
            yield worker
        finally:
            self._idle.append(worker)

    def batch(self, sentences: Sequence[Sequence[str]]) -> Batch:
        """Prepare lists of words, each one sentence, as a batch that stays good."""
        return self.new_worker().batch(sentences)

    def rescore(self, lattice: Lattice) -> None:
        """Let each rescorer weigh the candidates in their context."""
        for rescore in self.rescorers.values():
            rescore(lattice)

    def lattice(self, batch: Batch) -> Lattice:
        """Return the lattice that is decoded: rescored, then narrowed."""
        lattice = batch.lattice()
        self.rescore(lattice)
        self.narrow(lattice, batch)
        return lattice

    def narrow(self, lattice: Lattice, batch: Batch) -> Ints | None:
        """Apply the given tags, the constraints and the readings; return as `TagFilter.narrow`."""
        rows = self.tag_filter.narrow(lattice, batch.type_ids, batch.given)
        if batch.readings:
            tags = batch.readings.tags
            lattice.preset(tags if batch.given is None else np.where(batch.given < 0, tags, -1))
        return rows

    def decode(self, batch: Batch, n_threads: int = 1) -> Ints:
        """Return each token's index in `tag_names`."""
        chunks = batch.chunks(CHUNK_SIZE)
        if len(chunks) == 1:
            return self._decode(batch)
        if n_threads == 1:
            return np.concatenate(list(map(self._decode, chunks)))
        from concurrent.futures import ThreadPoolExecutor

        with ThreadPoolExecutor(n_threads) as pool:
            return np.concatenate(list(pool.map(self._decode, chunks)))

    def _decode(self, batch: Batch) -> Ints:
        lattice = self.lattice(batch)
        return lattice.token_tags(self.decoder.viterbi(lattice))

    def pos_of(self, batch: Batch, tags: Ints) -> Ints:
        """Return each token's index in UPOS, given its tag."""
        pos = batch.types.pos_of(batch.type_ids, tags, self.lexicon.pos_table)
        if batch.readings:
            is_settled = batch.readings.tags == tags
            for tag in self.pos_map.keys() & set(self.labels):  # the user's own POS stands
                is_settled &= tags != self.labels.index(tag)
            pos[is_settled] = batch.readings.pos[is_settled]
        return pos

    def tag(self, sentences: Sequence[Sequence[str]], n_threads: int = 1) -> list[list[str]]:
        """Return the tags of each list of words."""
        with self.worker() as worker:
            tags = self.decode(worker.batch(sentences), n_threads)
        return _regroup(self.tag_names[tags].tolist(), sentences)

    def annotate(
        self, sentences: Sequence[Sequence[str]], n_threads: int = 1, rename: Rename | None = None
    ) -> tuple[list[list[str]], list[list[str]]]:
        """Return the tags and the Universal POS of each list of words."""
        with self.worker() as worker:
            batch = worker.batch(sentences)
            tags = self.decode(batch, n_threads)
            pos = self.pos_of(batch, tags)
            names = rename(self, batch, tags, pos) if rename else self.tag_names[tags].tolist()
        return _regroup(names, sentences), _regroup(_POS_NAMES[pos].tolist(), sentences)


def _is_own(taught: frozenset[str], tag_filter: TagFilter, key: str) -> bool:
    return key in taught or tag_filter.names(key)


def _both(learnt: Any, estimated: Any) -> Arrays:
    """Unlike a dict of them, it reads no array of a file until that is asked for."""
    return ChainMap(learnt, estimated)


def _prepare(steps: Sequence[Any], types: WordTypes, first: int, end: int) -> None:
    for step in steps:
        step(types, first, end)


def _regroup(items: list[_Item], sentences: Sequence[Sequence[object]]) -> list[list[_Item]]:
    """Cut one item a token into one list a sentence."""
    ends = np.cumsum([0, *map(len, sentences)]).tolist()
    return [items[begin:end] for begin, end in pairwise(ends)]
