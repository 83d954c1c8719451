"""Opens an output that is either written whole or left as it was."""

import filecmp
import gzip
import io
import os
import re
import stat
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import IO, Any, BinaryIO, TextIO, cast

from .._errors import CorpusError
from .._files import replacing
from ._formats import is_gzip_name
from ._source import PathLike, Paths, is_stdio, list_files

# Level 9 takes several times as long for a file 2% smaller.
_GZIP_LEVEL = 6
_SNIFFED_BYTES = 1 << 16
# Text under one of these names would not open.
_NOT_WRITTEN = (".xlsx", ".xls", ".ods", ".docx", ".doc", ".zip", ".bz2", ".xz", ".zst", ".parquet")


@contextmanager
def open_output(
    path: PathLike | None, *, inputs: Paths = (), overwrite: bool = True
) -> Iterator[TextIO]:
    """Write UTF-8 text, with line ends as given; see `open_binary_output`."""
    if is_stdio(path):
        refuse_clobbering(path, inputs)
        yield sys.stdout
        sys.stdout.flush()
        return
    with open_binary_output(path, inputs=inputs, overwrite=overwrite) as binary:
        stream = io.TextIOWrapper(binary, encoding="utf-8", newline="", write_through=True)
        try:
            yield stream
        finally:
            stream.detach()


@contextmanager
def open_binary_output(
    path: PathLike | None, *, inputs: Paths = (), overwrite: bool = True
) -> Iterator[BinaryIO]:
    """Write to stdout (None or `-`) or to a file, which is gzipped if it is named `.gz`.

    The file appears, or replaces an older one, only if the block ends without an error.
    It may not be one of `inputs`, which are files, folders or `-`. Without `overwrite`, it may
    replace only a file that is empty or has the same content.
    """
    refuse_clobbering(path, inputs)
    if path is None or is_stdio(path):
        sys.stdout.flush()
        yield sys.stdout.buffer
        sys.stdout.buffer.flush()
        return
    path = Path(path)
    if path.suffix.lower() in _NOT_WRITTEN:
        raise CorpusError(f"{path}: cannot write {path.suffix} files. Use .txt, .csv or .gz.")
    with ExitStack() as stack:
        stream: Any = stack.enter_context(_open_file(path, overwrite))
        if is_gzip_name(path):
            # With no name and no time in its header, the same text gives the same bytes.
            stream = stack.enter_context(gzip.GzipFile("", "wb", _GZIP_LEVEL, stream, mtime=0))
        yield cast(BinaryIO, stream)


def refuse_clobbering(path: PathLike | None, inputs: Paths) -> None:
    """Raise if the output is one of the inputs under any name, redirections included."""
    output = _file_identity(path, sys.stdout)
    if output and any(_file_identity(file, sys.stdin) == output for file in list_files(inputs)):
        name = "stdout" if is_stdio(path) else path
        raise CorpusError(f"{name}: the output is also an input. Write to another file.")


def _file_identity(path: PathLike | None, standard: IO[str] | None) -> tuple[int, int] | None:
    try:
        if path is not None and not is_stdio(path):
            status = os.stat(path)
        elif standard is not None:
            status = os.fstat(standard.fileno())
        else:
            return None
    except (OSError, ValueError):
        return None
    return (status.st_dev, status.st_ino) if stat.S_ISREG(status.st_mode) else None


@contextmanager
def _open_file(path: Path, overwrite: bool) -> Iterator[BinaryIO]:
    if path.is_dir():
        raise CorpusError(f"{path}: this is a folder. Name a file to write.")
    if path.exists() and not path.is_file():
        # A device or a named pipe must be written to, not replaced.
        with open(path, "wb") as stream:
            yield stream
        return
    target = Path(os.path.realpath(path))
    if target.exists() and not os.access(target, os.W_OK):
        raise CorpusError(f"{path}: cannot be written: the file is read-only.")
    with ExitStack() as stack:
        try:
            draft = stack.enter_context(replacing(target))
        except OSError as error:
            raise CorpusError(f"{path}: cannot be written: {error.strerror}.") from None
        yield draft
        draft.flush()
        if not overwrite and _has_content(target) and not filecmp.cmp(draft.name, target, False):
            raise CorpusError(
                f"{path}: the file exists, and may hold your corrections. Write to another file, "
                "or add --force."
            )


def refuse_other_content(path: Path | None, ours: re.Pattern[bytes], what: str) -> None:
    """Raise if a file exists that is not `ours` in form: a person may have written it."""
    if path and _has_content(path):
        with (gzip.open if is_gzip_name(path) else open)(path, "rb") as stream:
            if not ours.match(stream.read(_SNIFFED_BYTES)):
                raise CorpusError(
                    f"{path}: the file exists, and is not {what} that this command wrote. "
                    "Delete it, or write to another file."
                )


def _has_content(path: Path) -> bool:
    return path.is_file() and path.stat().st_size > 0
