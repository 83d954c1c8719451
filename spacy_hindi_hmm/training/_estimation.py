"""The engine: the tables that one method derives from one set of counts."""

import math
from collections.abc import Mapping, Sequence
from functools import cached_property
from itertools import compress

import numpy as np

from .._arrays import Floats, Ints
from .._errors import CorpusError
from ..counts._counts import Counts
from ..counts._statistics import Statistics, Vocabulary
from ..decoding._lattice import Lattice
from ..decoding._layout import lay_out
from ..hindi import _inflection
from ..lexicon._pos_map import PosMap
from ..lexicon._reading import Lexicon
from ..lexicon._relatives import Relatives
from ..model._methods import GUESSER_SLOTS, RESCORER_SLOTS, Method
from ..model._worker import TypeCache
from ..parts._registry import Arrays, Guess, Rescore

# Tables grow with the square of the states; past this a tagset is surely a misread corpus.
MAX_TAGS = 2000


def check_trainable(counts: Counts) -> None:
    """Refuse counts that no tagger can be made from."""
    if not (counts.units[:, 1] >= 0).any():
        raise CorpusError("The corpus has no tagged word. Training needs at least one.")
    if len(counts.labels) > MAX_TAGS:
        raise CorpusError(
            f"The corpus has {len(counts.labels):,} different tags; the limit is {MAX_TAGS:,}. "
            "Check that its words and tags are not swapped."
        )


class Engine:
    """Read-only once built, but for its cache of word types."""

    def __init__(
        self,
        counts: Counts,
        method: Method,
        learnt: Mapping[str, Arrays],
        pos_map: Mapping[str, str],
        vocabulary: Vocabulary | None = None,
    ) -> None:
        check_trainable(counts)
        self.method = method
        vocabulary = vocabulary or Vocabulary.of(counts.words)
        self.pos_map = PosMap(counts, vocabulary, pos_map)
        self.statistics = statistics = Statistics(
            counts,
            vocabulary,
            self.pos_map.tag_pos,
            method.states.n_lexicalised(counts.weights.sum()),
        )
        self.lexicon = Lexicon(statistics)
        self.guesses: dict[str, Guess] = {
            slot: part.guesser(statistics, learnt.get(slot, {}))
            if slot in method.learners()
            else part.guesser(statistics)
            for slot, part in method.parts(GUESSER_SLOTS).items()
        }
        self.transitions = method.transitions.transitions(statistics)
        self.emissions = method.emissions.emissions(
            statistics, lambda: self.guess(statistics.keys, statistics.key_shapes)
        )
        beam = math.inf if method.search.beam is None else method.search.beam
        self.decoder, self.entries = lay_out(statistics, self.transitions, self.emissions, beam)
        # Type 0 is the boundary, and the known keys follow it in order.
        type_ids = (statistics.key_of_word + 1).tolist()
        self.spelling_types = dict(compress(zip(counts.words, type_ids, strict=True), type_ids))
        self._unknown = self.emissions.unknown - np.log(statistics.tag_prior)
        self.cache = TypeCache(self)
        self.rescorers: dict[str, Rescore] = {
            slot: part.rescorer(self, learnt.get(slot, {}))
            for slot, part in method.parts(RESCORER_SLOTS).items()
        }

    @cached_property
    def relatives(self) -> Relatives:
        """For the parts that ask how a word is related to the known ones."""
        return Relatives(
            self.statistics.keys,
            self.statistics.key_counts,
            _inflection.THEME_VOWELS,
            _inflection.TELLING_ENDINGS,
            _inflection.SOUND_ALIKES,
            _inflection.VERB_ENDINGS,
            _inflection.VERB_ONLY_ENDINGS,
        )

    def guess(self, keys: Sequence[str], shapes: Ints) -> Floats:
        """(n, T) P(tag | word), judged by the word's form alone."""
        weights = np.tile(self.statistics.tag_prior, (len(keys), 1))
        for guess in self.guesses.values():
            weights *= guess(keys, shapes)
        weights += 1e-40
        weights /= weights.sum(axis=1, keepdims=True)
        return weights

    def word_scores(self, keys: Sequence[str], key_ids: Ints, shapes: Ints) -> Floats:
        """(n, T) the emission of each word, before its neighbours are known."""
        scores = self.emissions.known[key_ids].astype(np.float64, copy=False)
        unknown = np.flatnonzero(key_ids < 0)
        if len(unknown):
            guesses = self.guess([keys[place] for place in unknown.tolist()], shapes[unknown])
            scores[unknown] = self._unknown + np.log(guesses)
        return scores

    def rescore(self, lattice: Lattice) -> None:
        """Let each rescorer weigh the candidates in their context."""
        for rescore in self.rescorers.values():
            rescore(lattice)
