"""The folders of a sharded run: which file each shard becomes, and which are still missing."""

import json
from collections.abc import Mapping
from pathlib import Path

from .._errors import CorpusError
from ..corpus._formats import Format, name_for_format
from ..corpus._output import open_output
from ..corpus._source import list_files

# Says how the shards beside it were tagged. Hidden, so that it is not read as a shard.
RECORD_NAME = ".hindi-hmm-shards.json"


def list_shards(folder: Path) -> list[Path]:
    """The files of a folder, by paths that mean the same in any working directory."""
    if not folder.is_dir():
        raise CorpusError(f"{folder}: {'not a' if folder.exists() else 'no such'} folder.")
    return list_files(folder.absolute())


def plan_outputs(folder: Path, output: Path, format: Format | None) -> dict[Path, Path]:
    """Map each shard in `folder` to its place under `output`."""
    shards: dict[Path, Path] = {}
    inputs = folder.resolve()
    if output.exists() and not output.is_dir():
        raise CorpusError(f"{output}: not a folder.")
    for shard in list_shards(folder):
        target = output.absolute() / shard.relative_to(folder.absolute())
        target = name_for_format(target, format) if format else target
        if target.resolve().is_relative_to(inputs) or target.resolve() == shard.resolve():
            raise CorpusError(f"{output}: the output would be among the shards of {folder}.")
        if shards.setdefault(target, shard) != shard:
            raise CorpusError(f"{shards[target]} and {shard} would both be {target}. Rename one.")
    return {shard: target for target, shard in shards.items()}


def record_settings(output: Path, settings: Mapping[str, object], *, resuming: bool) -> None:
    """Note how this run tags; refuse to add to shards that were tagged another way."""
    path = output / RECORD_NAME
    if resuming and path.exists():
        try:
            earlier = dict(json.loads(path.read_bytes()))
        except (ValueError, TypeError):
            raise CorpusError(f"{path}: the file is damaged. Delete it.") from None
        if changed := [name for name, value in settings.items() if earlier.get(name) != value]:
            raise CorpusError(
                f"{output}: its shards were tagged with a different {' and '.join(changed)}. "
                "Use the same again, or write to another folder."
            )
        return
    with open_output(path) as stream:
        json.dump(settings, stream)
