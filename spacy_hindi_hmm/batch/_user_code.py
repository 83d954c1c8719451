"""Runs the Python file in which a user registers parts, here or on a worker."""

import importlib.util
import sys
import traceback
from pathlib import Path

from .._errors import ConfigError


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
