"""The methods that go by a name."""

from dataclasses import replace

from .._errors import ConfigError
from ..parts.guessers import _word_classes  # noqa: F401  (registers its guesser)
from ..parts.guessers._affixes import PrefixGuesser, SuffixGuesser
from ..parts.guessers._word_lists import WordListGuesser
from ..parts.rescorers._consistency import Consistency
from ..parts.rescorers._correction import Correction
from ..parts.rescorers._fragments import Fragments
from ..parts.rescorers._government import Government
from ..parts.rescorers._knn import KnnFallback
from ..parts.smoothing._witten_bell import ContextualEmissions, WittenBellTransitions
from ._classic_methods import CLASSIC_METHODS
from ._methods import Method, Search, States

_HMM = Method(
    States(),
    WittenBellTransitions(),
    ContextualEmissions(),
    Search(temperature=1.5),
    suffix=SuffixGuesser(),
    prefix=PrefixGuesser(),
    word_lists=WordListGuesser(),
    knn=KnnFallback(),
)
_DEFAULT = replace(
    _HMM,
    rescorer=Government(endings=False),
    correction=Correction(),
    consistency=Consistency(),
    fragments=Fragments(),
    search=Search(temperature=3.0),
)

METHODS = {"default": _DEFAULT, "hmm": _HMM, **CLASSIC_METHODS}


def named_method(name: str) -> Method:
    """Return the method called `name`."""
    if name not in METHODS:
        raise ConfigError(f"There is no method {name!r}. Choose from: {', '.join(METHODS)}.")
    return METHODS[name]
