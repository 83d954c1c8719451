"""The folders of a sharded run: which file each shard becomes, and which are still missing."""

import json
from collections.abc import Collection, Mapping
from pathlib import Path
from typing import Any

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


def record_run(output: Path, settings: Mapping[str, object], targets: Collection[Path]) -> None:
    """Note how this run tags and what it writes.

    Refuse to add to shards that were tagged another way, or to take another's file for a shard.
    """
    earlier = _read_record(output)
    names = {_name(output, target): target for target in targets}
    ours = {name for name in earlier.get("shards", ()) if (output / name).is_file()}
    # A record from before shards were listed vouches for them all.
    if earlier and "shards" not in earlier:
        ours = {name for name, target in names.items() if target.is_file()}
    if others := [path for name, path in names.items() if path.exists() and name not in ours]:
        raise CorpusError(
            f"{others[0]}: this file is not a shard that was tagged here. Move it, or write to "
            "another folder."
        )
    changed = [name for name, value in settings.items() if earlier.get(name, value) != value]
    if changed and ours:
        raise CorpusError(
            f"{output}: its shards were tagged with a different {' and '.join(changed)}. "
            "Use the same again, or write to another folder."
        )
    _write_record(output, {**settings, "shards": sorted({*ours, *names})})


def record_end(output: Path) -> None:
    """Strike from the record the shards that were not written."""
    record = _read_record(output)
    written = [name for name in record.get("shards", ()) if (output / name).is_file()]
    if record:
        _write_record(output, {**record, "shards": written})


def _name(output: Path, target: Path) -> str:
    return target.relative_to(output.absolute()).as_posix()


def _read_record(output: Path) -> dict[str, Any]:
    path = output / RECORD_NAME
    try:
        record = dict(json.loads(path.read_bytes())) if path.exists() else {}
        "".join(record.get("shards", ()))
    except (ValueError, TypeError, RecursionError):
        raise CorpusError(f"{path}: the file is damaged. Write to another folder.") from None
    return record


def _write_record(output: Path, record: Mapping[str, object]) -> None:
    with open_output(output / RECORD_NAME) as stream:
        json.dump(record, stream)
