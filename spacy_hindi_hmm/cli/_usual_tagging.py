"""Reads the usual command lines of `tag`: Typer takes longer to import than a model to load."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

from ..corpus._formats import Format

# Windows allows no more processes in a pool.
MAX_JOBS = 61


def _jobs(text: str) -> int:
    return range(1, MAX_JOBS + 1).index(int(text)) + 1


# Each is `--NAME VALUE`, `--NAME=VALUE`, or `-N VALUE` by its first letter.
_OPTIONS: dict[str, Callable[[str], Any]] = {
    "output": Path,
    "model": Path,
    "format": {str(each): each for each in Format}.__getitem__,
    "jobs": _jobs,
}
_NAMES = {flag: name for name in _OPTIONS for flag in (f"--{name}", f"-{name[0]}")}


def usual_arguments(arguments: Sequence[str]) -> dict[str, Any] | None:
    """Return the arguments of `tag_files`; None for any other option or a mistake, which are left
    to Typer."""
    found: dict[str, Any] = {"files": []}
    rest = iter(arguments)
    for argument in rest:
        if argument == "-" or not argument.startswith("-"):
            found["files"].append(Path(argument))
            continue
        flag, equals, value = argument.partition("=")
        if flag not in _NAMES or (equals and not flag.startswith("--")):
            return None
        value = value if equals else next(rest, "")
        if not value or value.startswith("-"):
            return None
        try:
            found[_NAMES[flag]] = _OPTIONS[_NAMES[flag]](value)
        except (KeyError, ValueError):
            return None
    return found
