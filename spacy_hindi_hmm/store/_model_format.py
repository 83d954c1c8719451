"""A model as files: `model`, and and those with licences of their own: word lists, and romanised.

Each is a container. The arrays of `model` are named `tables/SLOT/NAME`, `learnt/SLOT/NAME` and
`counts//NAME`.
"""

import re
import zlib
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np

from .._arrays import COUNTS, Arrays
from .._errors import ModelError
from ..counts._counts import Counts
from ..lexicon._rules import Rules
from ..lexicon._word_lists import WordList, WordLists
from ..model._model import Model
from ..model._recipe import Recipe, Tables
from ._container import Buffer, Packed, blaming, damaged, older_envelope, pack
from ._counts_section import counts_from_arrays, counts_to_arrays
from ._romanised_file import ROMANISED_FILE, RomanisedFile
from ._settings import checked_card, read_settings, settings_of

MODEL_FILE = "model"
WORD_LIST_SUFFIX = ".words"


@dataclass(frozen=True)
class Saved:
    """What was read. `tables` is None where they must be estimated: in format 1, or for a user's
    own parts. `source` names it in errors."""

    recipe: Recipe
    tables: Tables | None
    files: Mapping[str, Buffer] | None
    source: str


def model_files(model: Model) -> Mapping[str, Buffer]:
    """Return each file by its name, `model` last; equal models give equal bytes."""
    if model.files:
        return model.files
    tables = {} if model.recipe.has_own_parts() else model.tables
    return recipe_files(model.recipe, tables)


def recipe_files(recipe: Recipe, tables: Tables, with_counts: bool = True) -> dict[str, bytes]:
    """As `model_files`; with no `tables`, the model is estimated when it loads."""
    files = {}
    for number, each in enumerate(recipe.word_lists.lists, 1):
        name = f"{number}-{re.sub('[^A-Za-z0-9]+', '-', each.name)[:40]}{WORD_LIST_SUFFIX}"
        settings = {"name": each.name, "card": each.card}
        files[name] = pack(settings, {"codes": each.codes, "kinds": each.kinds})
    counts = counts_to_arrays(recipe.counts) if with_counts else {}
    header, arrays = model_content(recipe, tables, counts)
    header["word_lists"] = {name: zlib.crc32(data) for name, data in files.items()}
    if recipe.romanised:
        files[ROMANISED_FILE] = bytes(recipe.romanised.data)
    # Tagging reads neither the counts, nor what is kept only to be shown in explanations.
    compressed = {name for name in arrays if name.startswith("counts/") or "/shown_" in name}
    return {**files, MODEL_FILE: pack(header, arrays, compressed)}


def model_content(recipe: Recipe, tables: Tables, counts: Arrays) -> tuple[dict[str, Any], Arrays]:
    """Return the settings and the arrays of `model`. With no `counts` it tags, and cannot learn."""
    sections = {"tables": tables, "learnt": recipe.learnt, "counts": {"": counts}}
    arrays = {
        f"{section}/{slot}/{name}": np.asarray(array)
        for section, slots in sections.items()
        for slot, its_arrays in slots.items()
        for name, array in its_arrays.items()
    }
    header: dict[str, Any] = {
        **settings_of(recipe),
        "language": recipe.rules.to_dict(),
        "min_count": recipe.min_count,
        "word_lists": {},
    }
    if recipe.romanised:
        header["taught"] = sorted(recipe.taught)
    return header, arrays


def read_files(read: Callable[[str], Buffer], source: str, *, checks_all: bool = True) -> Saved:
    """`read` gives a file by its name. Without `checks_all`, arrays are checked when read."""
    data = read(MODEL_FILE)
    if envelope := older_envelope(data, source):
        from ._format_1 import read_format_1

        return Saved(read_format_1(envelope, source), None, None, source)
    packed, files = Packed(data, source), {}
    with blaming(source):
        for name in packed if checks_all else ():
            packed.stored(name)
        settings = packed.settings
        for name, checksum in settings["word_lists"].items():
            if not re.fullmatch(r"[A-Za-z0-9-]+" + re.escape(WORD_LIST_SUFFIX), name):
                raise ModelError(f"{name!r} is not the name of a word list.")
            files[name] = read(name)
            if zlib.crc32(files[name]) != checksum:
                raise damaged(f"{source}'s word list {name}")
        fields = read_settings(settings, Rules.of(settings["language"]))
        if not COUNTS[0] <= settings["min_count"] < COUNTS[1]:
            raise ModelError("its min_count is out of range.")

        @cache
        def read_counts() -> Counts:
            with blaming(source):
                return counts_from_arrays(_slots(packed, "counts")[""], fields["labels"])

        word_lists = WordLists(_word_list(Packed(each, source)) for each in files.values())
        if "taught" in settings:  # which only a model that reads romanised text has
            files[ROMANISED_FILE] = read(ROMANISED_FILE)
            fields["romanised"] = open_romanised(files[ROMANISED_FILE], source)
            fields["taught"] = frozenset(map(str, settings["taught"]))
        recipe = Recipe(
            read_counts=read_counts,
            learnt=_slots(packed, "learnt"),
            word_lists=word_lists,
            min_count=settings["min_count"],
            **fields,
        )
        tables = None if recipe.has_own_parts() else _slots(packed, "tables") or None
    return Saved(recipe, tables, {**files, MODEL_FILE: data}, source)


def open_romanised(data: Buffer, owner: str) -> RomanisedFile:
    source = f"{owner}'s file {ROMANISED_FILE}"

    def read_mixed(data: Buffer) -> Model:
        saved = read_files({MODEL_FILE: data}.__getitem__, source, checks_all=False)
        return Model(saved.recipe, saved.tables or {})

    return RomanisedFile(data, source, read_mixed)


def model_to_bytes(model: Model) -> bytes:
    """Return the model's one file, or a container of its several."""
    files = model_files(model)
    if len(files) == 1:
        return bytes(files[MODEL_FILE])
    return pack({"files": True}, {name: np.frombuffer(d, np.uint8) for name, d in files.items()})


def read_bytes(data: bytes, source: str) -> Saved:
    """Undo `model_to_bytes`."""
    data = bytes(data)  # the arrays are views of it, so it must never change
    if not older_envelope(data, source):
        packed = Packed(data, source)
        if "files" in packed.settings:
            with blaming(source):
                return read_files(packed.stored, source)
    return read_files({MODEL_FILE: data}.__getitem__, source)


def _word_list(packed: Packed) -> WordList:
    name, card = str(packed.settings["name"]), checked_card(packed.settings["card"])
    return WordList(name, card, packed["codes"], packed["kinds"])


class _Slot(Mapping[str, np.ndarray]):
    """Some of a file's arrays, each read when it is asked for."""

    def __init__(self, packed: Packed) -> None:
        self._packed = packed
        self.full_names: dict[str, str] = {}

    def __getitem__(self, name: str) -> np.ndarray:
        return self._packed[self.full_names[name]]

    def __contains__(self, name: object) -> bool:
        return name in self.full_names

    def __iter__(self) -> Iterator[str]:
        return iter(self.full_names)

    def __len__(self) -> int:
        return len(self.full_names)


def _slots(packed: Packed, section: str) -> Mapping[str, Arrays]:
    slots: dict[str, _Slot] = {}
    for full_name in packed:
        its_section, slot, name = full_name.split("/", 2)
        if its_section == section:
            slots.setdefault(slot, _Slot(packed)).full_names[name] = full_name
    return slots
