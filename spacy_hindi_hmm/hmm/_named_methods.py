"""The methods that go by a name."""

from .._errors import ConfigError
from ._affixes import PrefixGuesser, SuffixGuesser
from ._knn import KnnFallback
from ._methods import Method, Search, States
from ._witten_bell import ContextualEmissions, WittenBellTransitions

_HMM = Method(
    States(),
    WittenBellTransitions(),
    ContextualEmissions(),
    Search(),
    suffix=SuffixGuesser(),
    prefix=PrefixGuesser(),
    knn=KnnFallback(),
)

METHODS = {"default": _HMM, "hmm": _HMM}


def named_method(name: str) -> Method:
    """Return the method called `name`."""
    if name not in METHODS:
        raise ConfigError(f"There is no method {name!r}. Choose from: {', '.join(METHODS)}.")
    return METHODS[name]
