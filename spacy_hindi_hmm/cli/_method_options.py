"""The options that choose a method, change its constants and bring in a user's own parts."""

from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Annotated

import typer

from ..batch._user_code import import_code as import_code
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


def progress(steps: range, what: str) -> Iterable[int]:
    """A `Progress` with a bar, on a terminal only and once a second has passed."""
    from tqdm import tqdm

    return tqdm(steps, desc=what, delay=1, leave=False, disable=None)
