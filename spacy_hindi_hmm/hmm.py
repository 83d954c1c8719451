"""Private: the modules that pickles of the first release name, which have since moved."""

import sys
from importlib import import_module
from types import ModuleType
from typing import Any

_MOVED = {
    "_affixes": "parts.guessers._affixes",
    "_confidence": "model._confidence",
    "_consistency": "parts.rescorers._consistency",
    "_constraints": "model._constraints",
    "_counted_emissions": "parts.smoothing._counted_emissions",
    "_counted_transitions": "parts.smoothing._counted_transitions",
    "_counts": "counts._counts",
    "_decision_tree": "parts.rescorers._decision_tree",
    "_deleted_interpolation": "parts.smoothing._deleted_interpolation",
    "_explanation": "model._explanation",
    "_good_turing": "parts.smoothing._good_turing",
    "_government": "parts.rescorers._government",
    "_ipt": "parts.rescorers._ipt",
    "_knn": "parts.rescorers._knn",
    "_log_linear": "parts.rescorers._correction",
    "_methods": "model._methods",
    "_parts": "parts._registry",
    "_successive_abstraction": "parts.guessers._successive_abstraction",
    "_tables": "decoding._tables",
    "_witten_bell": "parts.smoothing._witten_bell",
    "_word_classes": "parts.guessers._word_classes",
}


def _model(counts: Any, method: Any, *others: Any) -> Any:
    """Such a pickle holds what a format 1 file does, as the arguments of a call."""
    from .model._recipe import Recipe
    from .store._format_1 import format_1_rules
    from .training._estimation import estimate

    return estimate(Recipe.of(counts, method, format_1_rules(), *others))


for _old, _new in _MOVED.items():
    sys.modules[f"{__name__}.{_old}"] = import_module(f".{_new}", __package__)
_module = sys.modules[f"{__name__}._model"] = ModuleType(f"{__name__}._model")
vars(_module)["Model"] = _model
