"""The options that choose a method, change its constants and bring in a user's own parts."""

import importlib.util
import sys
import traceback
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Annotated

import typer
from tqdm import tqdm

from .._errors import ConfigError
from ..model._methods import Method
from ..model._named_methods import METHODS, named_method

MethodOption = Annotated[
    str,
    typer.Option(
        "--method", metavar="NAME|FILE", help=f"A .cfg file, or one of: {', '.join(METHODS)}."
    ),
]
SetOption = Annotated[
    list[str] | None,
    typer.Option(
        "--set",
        metavar="KEY=VALUE",
        help="Change the method: suffix.max_length=4, transitions=katz, knn=off. May be repeated.",
    ),
]
CodeOption = Annotated[
    Path | None,
    typer.Option("--code", metavar="FILE", help="A Python file to run first, with your own parts."),
]


def resolve_method(name_or_path: str | Path, settings: Sequence[str] | None = None) -> Method:
    """Return the method with this name or in this config file, changed by `--set` settings."""
    path = Path(name_or_path)
    if name_or_path not in METHODS and (path.suffix.lower() == ".cfg" or path.is_file()):
        from ._method_file import read_method  # imports spaCy

        method = read_method(path)
    else:
        method = named_method(str(name_or_path))
    return method.with_settings(settings or ())


def import_code(path: Path | None) -> None:
    """Run the file that `--code` names, if any, so that its parts are registered."""
    if path is None:
        return
    spec = importlib.util.spec_from_file_location(f"_hindi_hmm_code_{path.stem}", path)
    if not (path.is_file() and spec and spec.loader):
        raise ConfigError(f"{path}: there is no such Python file.")
    # A dataclass looks its module up by name to read its annotations.
    module = sys.modules[spec.name] = importlib.util.module_from_spec(spec)
    try:
        spec.loader.exec_module(module)
    except Exception as error:
        frames = traceback.extract_tb(error.__traceback__)
        lines = [frame.lineno for frame in frames if frame.filename == spec.origin]
        place = f"{path}, line {lines[-1]}" if lines else path
        raise ConfigError(f"{place}: {type(error).__name__}: {error}") from error


def progress(steps: range, what: str) -> Iterable[int]:
    """A `Progress` with a bar, on a terminal only and once a second has passed."""
    return tqdm(steps, desc=what, delay=1, leave=False, disable=None)
