"""The methods that go by a name."""

from dataclasses import replace

from .._errors import ConfigError
from . import _word_classes  # noqa: F401  (registers its guesser)
from ._affixes import PrefixGuesser, SuffixGuesser
from ._classic_methods import CLASSIC_METHODS
from ._consistency import Consistency
from ._government import Government
from ._knn import KnnFallback
from ._log_linear import Correction
from ._methods import Method, Search, States
from ._witten_bell import ContextualEmissions, WittenBellTransitions

_HMM = Method(
    States(),
    WittenBellTransitions(),
    ContextualEmissions(),
    Search(temperature=1.5),
    suffix=SuffixGuesser(),
    prefix=PrefixGuesser(),
    knn=KnnFallback(),
)
_DEFAULT = replace(
    _HMM,
    rescorer=Government(),
    correction=Correction(),
    consistency=Consistency(),
    search=Search(temperature=3.0),
)

METHODS = {"default": _DEFAULT, "hmm": _HMM, **CLASSIC_METHODS}


def named_method(name: str) -> Method:
    """Return the method called `name`."""
    if name not in METHODS:
        raise ConfigError(f"There is no method {name!r}. Choose from: {', '.join(METHODS)}.")
    return METHODS[name]
