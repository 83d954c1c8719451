"""Saves a whole pipeline, or nothing."""

import os
import shutil
from pathlib import Path

from spacy.language import Language

from .._errors import ModelError
from .._files import draft_of

_PIPELINE_FILES = ("config.cfg", "meta.json")


def check_destination(path: Path) -> None:
    """Refuse a place where saving a pipeline would destroy something else."""
    if path.exists() and not is_pipeline(path) and (not path.is_dir() or any(path.iterdir())):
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
    draft, old = (draft_of(home / path.name) for _ in range(2))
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


def is_pipeline(folder: Path) -> bool:
    return (
        all((folder / name).is_file() for name in _PIPELINE_FILES) and (folder / "vocab").is_dir()
    )
