"""A model in a folder, the bundled ones included."""

import json
import mmap
from collections.abc import Mapping
from functools import partial
from pathlib import Path
from typing import Any

from .._errors import ConfigError, ModelError
from .._files import replace_together
from ..model._model import Model
from ._container import Buffer
from ._model_format import MODEL_FILE, WORD_LIST_SUFFIX, Saved, model_files, read_files
from ._romanised_file import ROMANISED_FILE

# The labels and the data's licence and credit, to be read without opening the model.
CARD_FILE = "card.json"
BUNDLED_FOLDER = Path(__file__).parent.parent / "data"
BUNDLED_NAMES = ("default", "open")
# Both bundled models read romanised text by the one file here.
ROMANISED_FOLDER = BUNDLED_FOLDER / "romanised"
ENTITIES_FOLDER, PARSER_FOLDER = BUNDLED_FOLDER / "entities", BUNDLED_FOLDER / "parser"
NOUN_PAIRS_FILE = BUNDLED_FOLDER / "phrases" / "noun-pairs.json.gz"
# Within a bundled model's folder: the counts that the classic methods read instead of its own.
CLASSIC_FOLDER = "classic"


def write_model(model: Model, folder: Path) -> None:
    """Write `model` into `folder`; an earlier one stays whole until the new one is."""
    card = json.dumps({**model.card, "labels": model.labels}, indent=2, ensure_ascii=False) + "\n"
    write_files({**model_files(model), CARD_FILE: card.encode("utf-8")}, folder)


def write_files(files: Mapping[str, Buffer], folder: Path) -> None:
    replace_together(files, folder)
    for path in (*folder.glob(f"[0-9]*{WORD_LIST_SUFFIX}"), *folder.glob(ROMANISED_FILE)):
        if path.name not in files:
            path.unlink()


def read_folder(folder: Path) -> Saved:
    """Read the model in `folder` into memory, so that nothing done to the folder later harms it."""
    return read_files(partial(_read, folder, False), str(folder / MODEL_FILE))


def read_bundled(name: str, *, classic: bool = False) -> Saved:
    """Of a bundled model's files, only what is used is read."""
    folder = bundled_folder(name)
    if classic and (folder / CLASSIC_FOLDER).is_dir():
        folder /= CLASSIC_FOLDER
    return read_mapped(folder)


def read_mapped(folder: Path) -> Saved:
    """Map the files of a folder in the package, which all processes then share."""

    def read(file: str) -> Buffer:
        return _read(ROMANISED_FOLDER if file == ROMANISED_FILE else folder, True, file)

    return read_files(read, str(folder / MODEL_FILE), checks_all=False)


def is_installed(name: str) -> bool:
    """A wheel may leave out what is for non-commercial use."""
    return (BUNDLED_FOLDER / name / MODEL_FILE).exists()


def bundled_folder(name: str) -> Path:
    if not is_installed(check_bundled_name(name)):
        present = ", ".join(filter(is_installed, BUNDLED_NAMES))
        raise ConfigError(f"This installation has no model {name!r}. It has: {present}.")
    return BUNDLED_FOLDER / name


def release_pages(files: Mapping[str, Buffer] | None) -> None:
    """Give back the memory of mapped files. Most arrays were widened as they were read, and the
    system maps again the pages of those that are used in place."""
    for data in (files or {}).values():
        pages = getattr(data, "obj", None)
        if isinstance(pages, mmap.mmap) and hasattr(mmap, "MADV_DONTNEED"):
            pages.madvise(mmap.MADV_DONTNEED)


def bundled_card(name: str = "default") -> dict[str, Any]:
    """A bundled model's labels, licence and sources; no labels if this installation lacks it."""
    return read_card(BUNDLED_FOLDER / check_bundled_name(name))


def read_card(folder: Path) -> dict[str, Any]:
    path = folder / CARD_FILE
    return json.loads(path.read_bytes()) if path.exists() else {"labels": []}


def bundled_name(path: str | Path) -> str | None:
    """Return `path` if it is a bundled model's name, and no folder of that name exists."""
    return str(path) if str(path) in BUNDLED_NAMES and not Path(path).is_dir() else None


def check_bundled_name(name: str) -> str:
    if name not in BUNDLED_NAMES:
        raise ConfigError(f"There is no model {name!r}. Choose from: {', '.join(BUNDLED_NAMES)}.")
    return name


def _read(folder: Path, mapped: bool, name: str) -> Buffer:
    path = folder / name
    try:
        with path.open("rb") as file:
            if mapped and path.stat().st_size:
                return memoryview(mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ))
            return file.read()
    except OSError as error:
        raise ModelError(f"{path} cannot be read: {error.strerror}.") from None
