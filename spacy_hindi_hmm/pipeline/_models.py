"""Opens saved and bundled models. It needs no spaCy, and imports training only if it must."""

from functools import lru_cache
from pathlib import Path

from ..model._methods import Method
from ..model._model import Model
from ..model._named_methods import METHODS
from ..parts.smoothing._witten_bell import ContextualEmissions
from ..store._container import blaming
from ..store._folders import read_bundled, read_folder, release_pages
from ..store._model_format import Saved, read_bytes


def model_from_bytes(data: bytes, source: str) -> Model:
    """Read a model of any format; `source` names it in errors."""
    return finished(read_bytes(data, source))


def read_model(folder: Path) -> Model:
    """Read the model, of any format, in `folder`."""
    return finished(read_folder(folder))


def bundled_model(name: str = "default", method: Method = METHODS["default"]) -> Model:
    """Return a model that ships with the package; all taggers of a process share it."""
    return (_shared if method in METHODS.values() and not method.given else _bundled)(name, method)


def _bundled(name: str, method: Method) -> Model:
    is_classic = not isinstance(method.emissions, ContextualEmissions)
    saved = read_bundled(name, classic=is_classic)
    own = saved.recipe.method
    if not is_classic:
        method = method.tuned_like(own, METHODS["default"])
    if method == own:
        return finished(saved)
    tables = saved.recipe.tables_for(method, saved.tables)
    recipe = saved.recipe.with_method(method)
    return finished(Saved(recipe, tables, None, saved.source))


_shared = lru_cache(maxsize=4)(_bundled)


def finished(saved: Saved) -> Model:
    with blaming(saved.source):
        if saved.tables is not None:
            model = Model(saved.recipe, saved.tables, files=saved.files)
            release_pages(saved.files)
            return model
        from ..training._estimation import estimate

        return estimate(saved.recipe)
