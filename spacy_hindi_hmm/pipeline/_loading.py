"""Whole pipelines: making, loading and saving them."""

import os
import shutil
import uuid
from pathlib import Path
from typing import Any, cast

import spacy
from spacy.language import Language

from .._errors import HindiHmmError, ModelError
from ..model._methods import Method
from ..model._model import Model
from ..model._named_methods import METHODS
from . import _factory, _sentencizer, _tokenizer  # noqa: F401  (register their names)
from ._tagger import HindiHmmTagger

_PIPELINE_FILES = ("config.cfg", "meta.json")


def load(path: str | Path | None = None) -> Language:
    """Return our tokenizer, sentence boundaries and bundled tagger; or the pipeline at `path`."""
    if path is None:
        return _blank("default")
    folder = Path(path)
    if not _is_pipeline(folder):
        problem = "is not a spaCy pipeline" if folder.exists() else "does not exist"
        raise ModelError(f"{folder} {problem}. Give a folder that `hindi-hmm train` wrote.")
    try:
        return spacy.load(folder)
    except HindiHmmError:
        raise
    except Exception as error:  # spaCy's readers raise many kinds on a damaged file
        reason = " ".join(str(error).split()) or type(error).__name__
        raise ModelError(f"{folder} cannot be loaded: {reason}") from error


def find_tagger(nlp: Language) -> HindiHmmTagger:
    """Return the first of our taggers in `nlp`, with its `model` ready."""
    for _, component in nlp.pipeline:
        if isinstance(component, HindiHmmTagger):
            component._ready_model()
            return component
    raise ModelError(f"The pipeline {nlp.path or ''} has no hindi_hmm_tagger.")


def pipeline_for(model: Model) -> Language:
    """Return the pipeline of `load()` with `model` in place of the bundled one."""
    nlp = _blank(method_config(model.method))
    cast(HindiHmmTagger, nlp.get_pipe("hindi_hmm_tagger")).model = model
    return nlp


def method_config(method: Method) -> str | dict[str, Any]:
    """Return the value of the `method` config key that makes `method`."""
    for name, named in METHODS.items():
        if named == method:
            return name
    # Older spaCy releases round a config's numbers to ten decimals, and leave its strings alone.
    parts = {
        slot: {
            key: repr(v) if type(v) is float and round(v, 9) != v else v for key, v in part.items()
        }
        for slot, part in method.to_dict().items()
    }
    return {
        "@misc": "hindi_hmm.Method.v1",
        "base": "most-frequent",  # it has no optional part for these to switch off
        **{
            slot: {"@misc": f"hindi_hmm.{part.pop('name')}", **part} for slot, part in parts.items()
        },
    }


def _blank(method: str | dict[str, Any]) -> Language:
    nlp = spacy.blank(
        "hi", config={"nlp": {"tokenizer": {"@tokenizers": "hindi_hmm.Tokenizer.v1"}}}
    )
    nlp.add_pipe("hindi_hmm_sentencizer")
    nlp.add_pipe("hindi_hmm_tagger", config={"method": method})
    return nlp


def check_destination(path: Path) -> None:
    """Refuse a place where saving a pipeline would destroy something else."""
    if path.exists() and not _is_pipeline(path) and (not path.is_dir() or any(path.iterdir())):
        raise ModelError(
            f"{path} exists and is not a spaCy pipeline. Choose a new or empty folder."
        )


def save_pipeline(nlp: Language, path: Path) -> None:
    """Save `nlp` whole or not at all. Files that a user keeps in an older pipeline there stay."""
    check_destination(path)
    path = path.resolve()
    # Swapping the folder would fail on a mount, or leave the user's shell in a deleted folder.
    in_place = os.path.ismount(path) or Path.cwd().is_relative_to(path)
    home = path if in_place else path.parent
    home.mkdir(parents=True, exist_ok=True)
    draft, old = (home / f".{path.name[:40]}.{uuid.uuid4().hex}" for _ in range(2))
    try:
        nlp.to_disk(draft)
        if in_place:
            _move_files(draft, path)
        elif path.exists():
            _swap(draft, path, old)
        else:
            draft.rename(path)
    finally:
        shutil.rmtree(draft, ignore_errors=True)


def _move_files(draft: Path, path: Path) -> None:
    for file in filter(Path.is_file, list(draft.rglob("*"))):
        target = path / file.relative_to(draft)
        target.parent.mkdir(parents=True, exist_ok=True)
        file.replace(target)


def _swap(draft: Path, path: Path, old: Path) -> None:
    def rewritten(folder: str, names: list[str]) -> list[str]:
        there = draft / Path(folder).relative_to(path)
        return [
            name
            for name in names
            if (there / name).is_file()
            or ((there / name).is_dir() and Path(folder, name).is_symlink())
        ]

    shutil.copytree(path, draft, symlinks=True, ignore=rewritten, dirs_exist_ok=True)
    path.rename(old)
    try:
        draft.rename(path)
    except BaseException:
        old.rename(path)
        raise
    shutil.rmtree(old, ignore_errors=True)


def _is_pipeline(folder: Path) -> bool:
    return (
        all((folder / name).is_file() for name in _PIPELINE_FILES) and (folder / "vocab").is_dir()
    )
