"""Reads the tagger's method from a spaCy config file, whole or partial."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from spacy.util import registry
from thinc.api import Config

from .._errors import ConfigError, HindiHmmError
from ..model._methods import Method
from ..model._named_methods import named_method
from ..pipeline import _method_config  # noqa: F401  (registers the functions that configs name)
from ._small_files import read_text

_FACTORY = "hindi_hmm_tagger"


def read_method(path: Path) -> Method:
    """Return the method of the config's first tagger."""
    text = read_text(path)
    try:
        config = Config().from_str(text, interpolate=False)
        name = _tagger_name(config)
        value = config.interpolate()["components"][name].get("method", "default")
        method = registry.resolve({"method": value})["method"]
        if isinstance(method, str):
            return named_method(method)
        if not isinstance(method, Method):
            raise ConfigError('`method` must be a name, or have @misc = "hindi_hmm.Method.v1".')
        return method
    except HindiHmmError as error:
        raise ConfigError(f"{path}: {error}") from None
    except Exception as error:  # the config system raises many kinds
        reason = " ".join(str(error).split())
        raise ConfigError(f"{path}: this is not a valid config: {reason}") from None


def _tagger_name(config: Mapping[str, Any]) -> str:
    for name, component in config.get("components", {}).items():
        # Before interpolation a string may still have its quotes.
        if str(component.get("factory", name)).strip('"') == _FACTORY:
            return name
    raise ConfigError(f"it has no [components.{_FACTORY}] section.")
