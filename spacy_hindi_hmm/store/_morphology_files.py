"""A morphology as two files, each with its own licence: the trained part, and the lexicon."""

from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import Any

from .._errors import ModelError
from .._files import replace_together
from ..morphology._morphology import Morphology, StandardSpellings, WordEntries
from ..text._variants import Variants
from ._container import Buffer, Packed, blaming, damaged, pack, unpack_msgpack
from ._folders import BUNDLED_FOLDER, bundled_folder

MORPHOLOGY_FILE = "morphology"
LEXICON_FILE = "morphology-lexicon"
# Nothing in the lexicon is from the treebank, so both bundled morphologies use this one.
_LEXICON_PATH = BUNDLED_FOLDER / "open" / LEXICON_FILE
_SETTINGS = ("rules", "tags", "bundle_pos", "features", "stems")
_ARRAYS = ("choice_starts", "choices", "column_starts", "columns", "slots", "weights")


def morphology_files(morphology: Morphology) -> dict[str, bytes]:
    """Return the bytes of each file, by its name."""
    settings = {name: getattr(morphology, name) for name in _SETTINGS}
    arrays = {name: getattr(morphology, name) for name in _ARRAYS}
    return {
        LEXICON_FILE: _pack(LEXICON_FILE, morphology.lexicon, {}, {}),
        MORPHOLOGY_FILE: _pack(MORPHOLOGY_FILE, morphology.learnt, settings, arrays),
    }


def write_morphology(morphology: Morphology, folder: Path) -> None:
    replace_together(morphology_files(morphology), folder)


def read_morphology(folder: Path) -> Morphology:
    return _morphology(_open(folder / MORPHOLOGY_FILE), _read_lexicon(folder / LEXICON_FILE))


def morphology_from_bytes(data: bytes, source: str) -> Morphology:
    """Read `morphology_files`, as one msgpack map."""
    with blaming(source):
        files = unpack_msgpack(data)
        lexicon = _checked_lexicon(Packed(files[LEXICON_FILE], source))
        return _morphology(Packed(files[MORPHOLOGY_FILE], source), lexicon)


@cache
def bundled_morphology(name: str) -> Morphology:
    """All pipelines of a process share it."""
    return _morphology(_open(bundled_folder(name) / MORPHOLOGY_FILE), bundled_lexicon())


@cache
def bundled_lexicon() -> WordEntries:
    return _read_lexicon(_LEXICON_PATH)


@cache
def bundled_variants() -> Variants:
    """The table behind the norms of hindi_hmm.Vocab.v2, which must therefore never change."""
    spellings = bundled_lexicon().spellings
    if spellings is None:
        raise damaged(str(_LEXICON_PATH))
    return spellings.compile()


def _pack(
    kind: str, lexicon: WordEntries, settings: Mapping[str, Any], arrays: Mapping[str, Any]
) -> bytes:
    if spellings := lexicon.spellings:
        settings = {**settings, "spelling": spellings.spelling, "loosening": spellings.loosening}
        arrays = {**arrays, **{f"variants/{name}": it for name, it in spellings.tables.items()}}
    return pack(
        {"kind": kind, "card": lexicon.card, "edits": lexicon.edits, **settings},
        {"entries": lexicon.entries, "suffix_rules": lexicon.suffix_rules, **arrays},
        compressed=["variants/points"],
    )


def _open(path: Path) -> Packed:
    try:
        data: Buffer = path.read_bytes()
    except OSError as error:
        raise ModelError(f"{path} cannot be read: {error.strerror}.") from None
    return Packed(data, str(path))


def _lexicon(file: Packed, kind: str) -> WordEntries:
    if file.settings.get("kind") != kind:
        raise damaged(file.source)
    edits, card = file.settings["edits"], dict(file.settings["card"])
    if not isinstance(card.get("license", ""), str) or type(card.get("sources", [])) is not list:
        raise damaged(file.source)
    spellings = None
    if "loosening" in file.settings:
        names = (name for name in file if name.startswith("variants/"))
        tables = {name.removeprefix("variants/"): file[name] for name in names}
        spellings = StandardSpellings(tables, file.settings["spelling"], file.settings["loosening"])
    edits = [(cut, end) for cut, end in edits]
    return WordEntries(file["entries"], edits, file["suffix_rules"], card, spellings)


def _checked_lexicon(file: Packed) -> WordEntries:
    with blaming(file.source):
        lexicon = _lexicon(file, LEXICON_FILE)
        lexicon.check(0)
    return lexicon


def _read_lexicon(path: Path) -> WordEntries:
    return _checked_lexicon(_open(path))


def _morphology(file: Packed, lexicon: WordEntries) -> Morphology:
    with blaming(file.source):
        arrays: dict[str, Any] = {name: file[name] for name in _ARRAYS}
        morphology = Morphology(
            learnt=_lexicon(file, MORPHOLOGY_FILE),
            lexicon=lexicon,
            **{name: file.settings[name] for name in _SETTINGS},
            **arrays,
        )
        morphology.analyser()  # which checks it
    return morphology
