"""Estimation: from a recipe's counts to the tables of a finished model."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np

from .._arrays import Arrays, Floats, Ints, rounded
from ..counts._statistics import Statistics, Vocabulary
from ..decoding._decoder import Decoder
from ..decoding._layout import lay_out
from ..hindi._tagsets import usual_pos
from ..lexicon._guessing import TagGuesser
from ..lexicon._lexicon import Lexicon
from ..lexicon._pos_map import PosMap
from ..model._methods import RESCORER_SLOTS, Method
from ..model._model import Model
from ..model._recipe import Recipe
from ..parts._protocols import BuiltInGuesser, BuiltInRescorer, Guess
from ._lexicon_tables import lexicon_tables, row_blocks


class Engine:
    """One method's estimates from one set of counts, in full and as its parts made them."""

    def __init__(self, recipe: Recipe, vocabulary: Vocabulary | None = None) -> None:
        self.recipe, self.method = recipe, recipe.method
        counts, rules = recipe.counts, recipe.rules
        vocabulary = vocabulary or Vocabulary.of(counts.words, rules.speller)
        usual = [usual_pos(label, rules.tag_pos) for label in counts.labels]
        self.pos_map = PosMap(counts, vocabulary, recipe.pos_map, usual)
        self.statistics = statistics = Statistics(
            counts,
            vocabulary,
            self.pos_map.tag_pos,
            self.method.states.n_lexicalised(counts.weights.sum()),
            recipe.min_count,
        )
        self._tables: dict[str, Arrays] = {}
        self._own: dict[str, Any] = {}
        self.guesses = {slot: self._guesser(slot, part) for slot, part in recipe.guessers().items()}
        self.transitions = self.method.transitions.transitions(statistics)
        self.emissions = self.method.emissions.emissions(
            statistics, lambda: self.guess(statistics.keys, statistics.key_shapes)
        )
        if recipe.min_count:
            self.emissions = replace(self.emissions, known=rounded(self.emissions.known))

    def _guesser(self, slot: str, part: Any) -> Guess:
        learnt = self.recipe.learnt.get(slot, {})
        if isinstance(part, BuiltInGuesser):
            self._tables[slot] = part.estimate(self.statistics, self.recipe, learnt)
            return part.guesser(self.recipe, self._tables[slot])
        self._own[slot] = part.guesser(self.statistics, *[learnt] * hasattr(part, "learn"))
        return self._own[slot]

    def guess(self, keys: Sequence[str], shapes: Ints) -> Floats:
        """(n, T) P(tag | word), judged by the word's form alone."""
        prior = self.statistics.tag_prior
        guess = TagGuesser(self.guesses.values(), prior, self.recipe.rules.speller)
        result = np.empty((len(keys), len(prior)))
        for rows in row_blocks(*result.shape):
            result[rows] = guess(keys[rows], shapes[rows])
        return result

    @cached_property
    def hmm(self) -> Model:
        """The model without its rescorers."""
        statistics, recipe = self.statistics, self.recipe
        self._tables["decoder"], entries = lay_out(
            self.transitions,
            self.emissions,
            statistics.state_tags,
            statistics.state_counts,
            len(statistics.entry_keys),
            recipe.min_count > 0,
        )
        self._tables["lexicon"] = {
            **entries,
            **lexicon_tables(statistics, self.emissions, self.pos_map, recipe),
        }
        method = self.method.changed(dict.fromkeys(RESCORER_SLOTS))
        return Model(replace(recipe, method=method), dict(self._tables), dict(self._own))

    @property
    def lexicon(self) -> Lexicon:
        return self.hmm.lexicon

    @property
    def decoder(self) -> Decoder:
        return self.hmm.decoder

    def key_attributes(self) -> Ints:
        """(K, attributes) the `Attribute`s of each known word."""
        cache = self.hmm.new_worker(with_relatives=True).cache
        return cache.types.attribute_array[cache.of_known_words()]

    def model(self) -> Model:
        """Return the finished model."""
        hmm, rescorers = self.hmm, self.method.parts(RESCORER_SLOTS)
        for slot, part in rescorers.items():
            if isinstance(part, BuiltInRescorer):
                self._tables[slot] = part.estimate(self)
            else:
                self._own[slot] = part.rescorer(self, self.recipe.learnt.get(slot, {}))
        return Model(self.recipe, self._tables, self._own) if rescorers else hmm


def estimate(recipe: Recipe) -> Model:
    """Return the model that `recipe` makes."""
    return Engine(recipe).model()


def with_method(model: Model, method: Method) -> Model:
    """Return a model of the same counts under another method."""
    recipe, tables = model.recipe.with_method(method), model.recipe.tables_for(method, model.tables)
    return estimate(recipe) if tables is None else Model(recipe, tables, model.own)
