"""The methods that go by a name."""

from dataclasses import replace

from .._errors import ConfigError
from ._affixes import PrefixGuesser, SuffixGuesser
from ._classic_methods import CLASSIC_METHODS
from ._consistency import Consistency
from ._knn import KnnFallback
from ._log_linear import Correction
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
_DEFAULT = replace(_HMM, correction=Correction(), consistency=Consistency())

METHODS = {"default": _DEFAULT, "hmm": _HMM, **CLASSIC_METHODS}


def named_method(name: str) -> Method:
    """Return the method called `name`."""
    if name not in METHODS:
        raise ConfigError(f"There is no method {name!r}. Choose from: {', '.join(METHODS)}.")
    return METHODS[name]
