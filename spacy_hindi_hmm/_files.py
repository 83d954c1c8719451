"""Replaces a file whole or not at all."""

import os
import re
import shutil
from collections.abc import Iterable, Iterator, Mapping
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import BinaryIO

# A draft is hidden, so that a reader of the same folder passes over it. Its name holds the start
# of its file's name: the whole could be too long.
_DRAFT = re.compile(r"\.(.+)\.[0-9a-f]{8}\.partial", re.DOTALL)
_NAME_IN_DRAFT = slice(40)


def draft_of(path: Path) -> Path:
    """Return a new name beside `path`, for what will take its place."""
    return path.with_name(f".{path.name[_NAME_IN_DRAFT]}.{os.urandom(4).hex()}.partial")


@contextmanager
def replacing(path: Path) -> Iterator[BinaryIO]:
    """Write a file that appears at `path` only if the block ends without an error."""
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = draft_of(path)
    try:
        with open(draft, "xb") as stream:
            if path.exists():
                shutil.copymode(path, draft)
            yield stream
            # Or a power cut could leave an empty file under the final name.
            _force_to_disk(stream)
        os.replace(draft, path)
    finally:
        draft.unlink(missing_ok=True)


def replace_together(files: Mapping[str, bytes | memoryview], folder: Path) -> None:
    """Write files into `folder`. None takes its place until all are whole on the disk."""
    with ExitStack() as stack:
        for name, data in files.items():
            stream = stack.enter_context(replacing(folder / name))
            stream.write(data)
            _force_to_disk(stream)


def _force_to_disk(stream: BinaryIO) -> None:
    stream.flush()
    os.fsync(stream.fileno())


def remove_drafts(paths: Iterable[Path]) -> None:
    """Remove what a process that was killed while writing any of these files left beside it."""
    written = {(path.parent, path.name[_NAME_IN_DRAFT]) for path in paths}
    for folder in filter(Path.is_dir, {folder for folder, _ in written}):
        for path in folder.iterdir():
            if (draft := _DRAFT.fullmatch(path.name)) and (folder, draft[1]) in written:
                path.unlink(missing_ok=True)
