"""Training: count the sentences, then let the parts that need more than counts learn."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache, cached_property
from typing import Any

import numpy as np

from .._arrays import Floats, Ints
from .._errors import ConfigError
from ..counts._counts import Counts, EncodedCorpus, TaggedSentence, encode
from ..counts._statistics import Vocabulary
from ..decoding._batch import DOCUMENT_START, Batch
from ..decoding._lattice import Lattice
from ..hindi._rules import RULES
from ..lexicon._rules import Rules
from ..lexicon._word_lists import WordLists
from ..model._methods import GUESSER_SLOTS, RESCORER_SLOTS, Method
from ..model._model import Model
from ..model._recipe import Recipe
from ._estimation import Engine, estimate

# Wraps the steps of a long job, given what they are, to show how far it has come.
Progress = Callable[[range, str], Iterable[int]]
# Sentences, and what each counts for.
WeightedCorpus = tuple[Iterable[TaggedSentence], float]

# Far beyond these, counts vanish in rounding or outgrow what a saved model may hold.
_LEAST_WEIGHT, _MOST_WEIGHT = 1e-6, 1e6


def no_progress(steps: range, what: str) -> Iterable[int]:
    return steps


@cache
def hindi_rules() -> Rules:
    """The rules that a new model is given."""
    return Rules.of(RULES)


def check_weight(weight: float, what: str = "The weight") -> None:
    """Refuse a weight that sentences cannot be counted with."""
    if not _LEAST_WEIGHT <= weight <= _MOST_WEIGHT:
        raise ConfigError(
            f"{what} must lie between {_LEAST_WEIGHT:f} and {_MOST_WEIGHT:,.0f}, not {weight}."
        )


@dataclass(frozen=True)
class GoldLattice:
    """As in `parts/_protocols.py`."""

    engine: Engine
    lattice: Lattice
    gold: Ints
    weights: Floats


@dataclass(frozen=True)
class TrainingSet:
    """The `Training` of `parts/_protocols.py`; `recipe` has only the parts before the learner."""

    corpus: EncodedCorpus
    recipe: Recipe
    progress: Progress
    raw: Sequence[Sequence[str]]

    def __getattr__(self, name: str) -> Any:
        return getattr(self.recipe, name)

    @cached_property
    def vocabulary(self) -> Vocabulary:
        return Vocabulary.of(self.corpus.words, self.recipe.rules.speller)

    def practice(
        self, counts: Counts, sentences: EncodedCorpus, rescored: bool = True
    ) -> GoldLattice:
        engine = Engine(self.recipe.with_counts(counts), self.vocabulary)
        model = engine.model() if rescored else engine.hmm
        used, places = np.unique(sentences.word_ids, return_inverse=True)
        cache = model.new_worker(with_relatives=True).cache
        type_ids = cache.of_words([sentences.words[i] for i in used.tolist()])
        starts = np.full(len(places), -1, np.int8)
        starts[sentences.offsets[:-1]] = DOCUMENT_START
        lattice = Batch.of_types(cache.types, type_ids[places], starts).lattice()
        model.rescore(lattice)
        tokens = lattice.layout["token"]
        gold = np.append(sentences.tag_ids, -1)[tokens].astype(np.int32)
        return GoldLattice(engine, lattice, gold, np.append(sentences.token_weights(), 0)[tokens])

    def jack_knifed(self, n_folds: int, rescored: bool = True) -> Iterator[GoldLattice]:
        """A part is a run of each corpus, so that no name leaks from the rest of its article."""
        owners = self.corpus.corpus_ids
        places = np.arange(len(owners)) - np.searchsorted(owners, owners)
        sizes = np.bincount(owners)[owners]
        folds = places * np.minimum(n_folds, sizes) // sizes
        for fold in self.progress(range(folds.max() + 1), "Jack-knifing"):
            rest = self.corpus.select(np.flatnonzero(folds != fold))
            if (rest.tag_ids >= 0).any():
                held_out = self.corpus.select(np.flatnonzero(folds == fold))
                yield self.practice(rest.count(), held_out, rescored)


def learn_recipe(
    corpora: Sequence[WeightedCorpus],
    method: Method,
    *,
    pos_map: Mapping[str, str] | None = None,
    progress: Progress = no_progress,
    raw: Sequence[Sequence[str]] = (),
    word_lists: WordLists | None = None,
    min_count: float = 0.0,
) -> Recipe:
    """Count `corpora`, which may be partly tagged, and learn; `raw` is more text for learners."""
    corpus = encode(corpora)
    recipe = Recipe.of(
        corpus.count(),
        method,
        hindi_rules(),
        pos_map=pos_map or {},
        word_lists=word_lists or WordLists(),
        min_count=min_count,
    )
    optional = (*GUESSER_SLOTS, *RESCORER_SLOTS)
    for slot, part in method.learners().items():
        before = method.changed(dict.fromkeys(optional[optional.index(slot) :]))
        learnt = part.learn(TrainingSet(corpus, replace(recipe, method=before), progress, raw))
        recipe = replace(recipe, learnt={**recipe.learnt, slot: learnt})
    return recipe


def train_model(sentences: Iterable[TaggedSentence], method: Method, **options: Any) -> Model:
    """Train a model on one corpus; the options are those of `learn_recipe`."""
    return estimate(learn_recipe([(sentences, 1)], method, **options))


def with_pos_of(recipe: Recipe, sentences: Iterable[TaggedSentence]) -> Recipe:
    """Learn Universal POS from `sentences` for the model's own words and tags, and nothing else."""
    other = encode([(sentences, 1)]).count()
    own = recipe.counts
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
    return recipe.with_counts(own + pos_only)
