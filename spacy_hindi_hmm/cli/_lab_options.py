"""What evaluate, compare, tune and curve share: the sentences held out, and the methods tried."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Annotated

import typer

from .._errors import ConfigError
from ..analysis._splits import Split, k_fold
from ..analysis._trials import warm_up
from ..corpus._sentence import Sentence
from ..corpus._source import is_stdio
from ..model._methods import Method
from ..model._named_methods import METHODS
from ._messages import warn
from ._method_options import resolve_method

_DEFAULT_FOLDS = 5
# Short sentences recur by chance, but not this often.
_SUSPECT_OVERLAP = 0.5

MethodsOption = Annotated[
    list[str] | None,
    typer.Option(
        "--method",
        metavar="NAME",
        help="A method or a .cfg file; repeat it, or use commas. All methods if not given.",
    ),
]
HeldOutOption = Annotated[
    list[Path] | None,
    typer.Option(
        "--dev", "--test", metavar="CORPUS", help="Score on this instead of cross-validating."
    ),
]
FoldsOption = Annotated[
    int | None,
    typer.Option(
        "--folds",
        min=2,
        metavar="K",
        help=f"Folds of cross-validation [default: {_DEFAULT_FOLDS}].",
    ),
]
SeedOption = Annotated[
    int, typer.Option("--seed", min=0, metavar="N", help="The seed of the random draws.")
]


def read_splits(
    read: Callable[[Sequence[Path]], list[Sentence]],
    corpora: Sequence[Path],
    held_out: Sequence[Path] | None,
    n_folds: int | None,
) -> tuple[list[Split], str]:
    """Return one split or the folds, and a line that says which."""
    if not held_out:
        splits = k_fold(read(corpora), n_folds or _DEFAULT_FOLDS)
        return splits, f"{len(splits)}-fold cross-validation on {file_names(corpora)}."
    if n_folds:
        raise ConfigError("Give either --folds or a corpus to score on, not both.")
    split = Split(read(corpora), read(held_out))
    if (overlap := split.overlap()) > _SUSPECT_OVERLAP:
        warn(
            f"{overlap:.0%} of the sentences of {file_names(held_out)} are trained on too, so the "
            "scores are too high."
        )
    return [split], f"Trained on {file_names(corpora)}, scored on {file_names(held_out)}."


def file_names(paths: Sequence[Path]) -> str:
    return ", ".join("stdin" if is_stdio(path) else path.name or str(path) for path in paths)


def resolve_methods(names: Sequence[str] | None, settings: list[str] | None) -> dict[str, Method]:
    """The methods named, each with `settings`; or else all that can run here."""
    listed = [
        name.strip()
        for text in names or ()
        for name in ([text] if Path(text).is_file() else text.split(","))
    ]
    methods = {}
    for name in listed or METHODS:
        try:
            methods[name] = resolve_method(name, settings)
        except ConfigError as error:
            if name not in METHODS:
                raise
            raise ConfigError(f"--set does not fit the method {name}. {error}") from None
    # A user's own part may not cope with the warm-up's made-up tags.
    for name in [name for name, method in methods.items() if method in METHODS.values()]:
        try:
            warm_up(methods[name])
        except ConfigError as error:
            if listed:
                raise
            warn(f"{name} was left out. {error}")
            del methods[name]
    return methods
