"""A Hindi part-of-speech tagger for spaCy.

The names in `__all__` are the Python API; the sub-packages are private.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from ._errors import ConfigError, CorpusError, HindiHmmError, ModelError

if TYPE_CHECKING:
    from .analysis._review import least_certain
    from .analysis.views._explanation_views import render
    from .decoding._tables import Emissions, Gains, Transitions
    from .parts._registry import constant, register_part
    from .pipeline._loading import load
    from .pipeline._phrases import verb_groups
    from .pipeline._tagger import HindiHmmTagger
    from .pipeline.vocab._preparation import STOP_WORDS

__all__ = [
    "STOP_WORDS",
    "ConfigError",
    "CorpusError",
    "Emissions",
    "Gains",
    "HindiHmmError",
    "HindiHmmTagger",
    "ModelError",
    "Transitions",
    "constant",
    "least_certain",
    "load",
    "register_part",
    "render",
    "verb_groups",
]

# Imported on first use, so that commands which need no spaCy start without it.
_HOMES = {
    "STOP_WORDS": "pipeline.vocab._preparation",
    "Emissions": "decoding._tables",
    "Gains": "decoding._tables",
    "HindiHmmTagger": "pipeline._tagger",
    "Transitions": "decoding._tables",
    "constant": "parts._registry",
    "least_certain": "analysis._review",
    "load": "pipeline._loading",
    "register_part": "parts._registry",
    "render": "analysis.views._explanation_views",
    "verb_groups": "pipeline._phrases",
}


def __getattr__(name: str) -> Any:
    if name == "__version__":
        from importlib.metadata import version

        return version("spacy-hindi-hmm")
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f".{_HOMES[name]}", __name__), name)


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
