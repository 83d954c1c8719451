"""What the parts of a method do, and what they are given."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Protocol

from .._arrays import Arrays, Floats, Ints
from ..counts._counts import Counts, EncodedCorpus
from ..counts._statistics import Statistics
from ..decoding._decoder import Decoder
from ..decoding._lattice import Lattice
from ..decoding._tables import Emissions, Transitions
from ..lexicon._lexicon import Lexicon
from ..lexicon._rules import Rules
from ..lexicon._word_lists import WordLists


class Basis(Protocol):
    """What a model has before anything is estimated."""

    @property
    def labels(self) -> tuple[str, ...]: ...
    @property
    def rules(self) -> Rules: ...
    @property
    def word_lists(self) -> WordLists: ...


class Hmm(Protocol):
    """A model without its rescorers."""

    @property
    def lexicon(self) -> Lexicon: ...
    @property
    def decoder(self) -> Decoder: ...


class Estimates(Hmm, Protocol):
    """A model while it is being built: the `engine` that a rescorer of your own is given."""

    statistics: Statistics
    transitions: Transitions
    emissions: Emissions

    def key_attributes(self) -> Ints:
        """(K, attributes) the `Attribute`s of each known word."""


class TransitionEstimator(Protocol):
    def transitions(self, statistics: Statistics) -> Transitions: ...


class EmissionEstimator(Protocol):
    def emissions(self, statistics: Statistics, guess_known: Callable[[], Floats]) -> Emissions:
        """`guess_known()` gives (K, T) P(tag | key) as the guessers see it."""


class Guess(Protocol):
    def __call__(self, keys: Sequence[str], shapes: Ints) -> Floats:
        """Return (n, T) factors by which the words' form multiplies each tag's probability.

        It may also have `evidence(key, shape) -> dict`, for explanations.
        """


class Rescore(Protocol):
    def __call__(self, lattice: Lattice) -> None:
        """Change `lattice.scores` in place. Several threads may call this at once.

        It may also have `evidence(lattice, position) -> dict | None`, for explanations.
        """


class BuiltInGuesser:
    """Estimates tables once, and runs from those. A guesser of your own has only
    `guesser(statistics)`, so a model with one is estimated again whenever it loads."""

    def estimate(self, statistics: Statistics, basis: Basis, learnt: Arrays) -> Arrays:
        raise NotImplementedError

    def guesser(self, basis: Basis, tables: Arrays) -> Guess:
        """Check `tables`, as they may come from a file."""
        raise NotImplementedError


class BuiltInRescorer:
    """Likewise; a rescorer of your own has only `rescorer(engine, learnt)`."""

    # Whether it reads the attributes that `Relatives` fills in.
    reads_relatives = False

    def estimate(self, engine: Estimates) -> Arrays:
        return {}

    def rescorer(self, hmm: Hmm, tables: Arrays) -> Rescore:
        """`tables` are those estimated and those learnt. Check them, as they may come from a file.

        The result may have `prepare(types, first, end)`, to be called with each run of new types.
        """
        raise NotImplementedError


class GoldLattice(Protocol):
    """Tagged sentences as a model sees them.

    gold, weights: (positions,) the right tag, or -1 where there is none, and what it counts for.
    """

    @property
    def lattice(self) -> Lattice: ...
    @property
    def gold(self) -> Ints: ...
    @property
    def weights(self) -> Floats: ...


class Training(Basis, Protocol):
    """What a part with a `learn(training) -> Arrays` learns from; `raw` is untagged text."""

    @property
    def corpus(self) -> EncodedCorpus: ...
    @property
    def raw(self) -> Sequence[Sequence[str]]: ...
    @property
    def progress(self) -> Callable[[range, str], Iterable[int]]: ...

    def practice(self, counts: Counts, sentences: EncodedCorpus) -> GoldLattice:
        """Build the lattice of `sentences` with a model of `counts` and the parts before this."""

    def jack_knifed(self, n_folds: int, rescored: bool = True) -> Iterator[GoldLattice]:
        """Cut the corpus in `n_folds`, and yield each part as a model of the others sees it."""
