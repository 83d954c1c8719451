"""Opens files, folders, `.gz` and stdin as streams that a reader can look ahead in."""

import glob
import gzip
import io
import os
import re
import sys
import warnings
import zlib
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, nullcontext
from itertools import chain, filterfalse
from pathlib import Path
from typing import Any

from .._errors import CorpusError
from .._patterns import regex
from ._choices import NO_CHOICES, Choices
from ._decoding import choose_encoding, recode
from ._limits import MAX_LINE_LENGTH
from ._repairs import Fault, Repairs, quote

PathLike = str | os.PathLike[str]
Paths = PathLike | Iterable[PathLike]
OnBytes = Callable[[int], object]

STDIO = "-"
# More untagged lines than this at the top of a corpus are text, not a title.
MAX_TITLE_LINES = 3
_CHUNK_SIZE = 1 << 17
# Characters from which a file's format and layout are told.
_SAMPLE_SIZE = 1 << 16
_GZIP_SIGNATURE = b"\x1f\x8b"
_ZLIB_SIGNATURE = b"\x78\x9c"
# Markdown's, round a file that was copied from a page.
_FENCE = regex(r"```[a-z]{0,10} *")
_NOT_DATA = regex(
    r"\..*|__MACOSX|~\$.*|.*~|Thumbs\.db|desktop\.ini|_SUCCESS"
    r"|(README|LICEN[CS]E|COPYING|CONTRIBUTING|CHANGELOG)(\.\w+)?|README[-_.].*"
    r"|#.*#|.*\.(bak|orig|swp|lnk)|.*[:\uf03a]Zone\.Identifier|Icon\r|__pycache__",
    re.IGNORECASE,
)
# These hold no text to read; a user who keeps one in a folder is told that it was passed over.
_STRAY = regex(
    r"\.(png|jpe?g|gif|svg|webp|ico|mp[34]|wav|py|pyc|ipynb|sh|bat|exe|tmp)", re.IGNORECASE
)
# These may be the only copy of the data, and so are passed over only beside their export.
_DOCUMENT = regex(r"\.(xlsx?|ods|docx?|odt|rtf|pdf|zip)", re.IGNORECASE)


class Source:
    """One input, to be read once: as bytes, as blocks of text or as lines."""

    def __init__(
        self,
        name: str,
        chunks: Iterable[bytes],
        *,
        encoding: str | None = None,
        strict: bool = False,
        repairs: Repairs | None = None,
        choices: Choices = NO_CHOICES,
    ) -> None:
        self.name = name
        self.choices = choices
        # Whether the reader chose among columns or keys, and so may have chosen wrongly.
        self.has_columns = False
        self._strict = strict
        self._repairs = repairs
        chunks = iter(chunks)
        head = next(chunks, b"")
        self.chunks: Iterator[bytes] = chain([head], chunks)
        self.is_docbin = head.startswith(_ZLIB_SIGNATURE)
        self.encoding = "binary" if self.is_docbin else choose_encoding(head, name, encoding)
        self._blocks = recode(self.chunks, name, "utf-8" if self.is_docbin else self.encoding)
        self._sample: list[str] | None = None

    def sample(self) -> list[str]:
        """The first lines, the same however the bytes arrive; they are still to be read."""
        if self._sample is None:
            head = ""
            for block in self.blocks():
                head += block
                if len(head) > _SAMPLE_SIZE and len(head.lstrip()) > _SAMPLE_SIZE:
                    break
                if len(head) > MAX_LINE_LENGTH:
                    break
            self._blocks = chain([head.encode()], self._blocks)
            head = head.lstrip("\n")
            lines = head[:_SAMPLE_SIZE].split("\n")
            cut_short = len(head) > _SAMPLE_SIZE and any(map(str.strip, lines[:-1]))
            # A line cut short misleads, unless it is most of what there is to go by.
            if not lines[-1] or (cut_short and len(lines[-1]) < _SAMPLE_SIZE // 2):
                lines.pop()
            self._sample = [line for line in lines if not _FENCE.fullmatch(line)]
        return self._sample

    def first_block(self) -> str:
        """As much of the start as has arrived; it is still to be read."""
        block = next(self._blocks, b"")
        self._blocks = chain([block], self._blocks)
        return block.decode()

    def blocks(self) -> Iterator[str]:
        """The text as it arrives, cut anywhere."""
        return map(bytes.decode, self._blocks)

    def encoded_blocks(self) -> Iterator[bytes]:
        """The same, as UTF-8."""
        return self._blocks

    def lines(self) -> Iterator[tuple[int, str]]:
        """Each line without its end, with its number."""
        number = 1
        unfinished: list[str] = []
        length = 0
        for block in self.blocks():
            *lines, rest = block.split("\n")
            if lines:
                lines[0] = "".join([*unfinished, lines[0]])
                unfinished, length = [], 0
                numbered = enumerate(lines, number)
                has_fence = "```" in block or "```" in lines[0]
                yield from filterfalse(self._is_fence, numbered) if has_fence else numbered
                number += len(lines)
            unfinished.append(rest)
            length += len(rest)
            if length > MAX_LINE_LENGTH:
                limit = f"{MAX_LINE_LENGTH:,} characters"
                raise self.error(number, f"the line is longer than {limit}. Split it.")
        if length:
            yield from filterfalse(self._is_fence, [(number, "".join(unfinished))])

    def _is_fence(self, numbered: tuple[int, str]) -> bool:
        if found := _FENCE.fullmatch(numbered[1]):
            self.repair(numbered[0], Fault.MARKUP, found[0])
        return bool(found)

    def error(self, line: int, message: str) -> CorpusError:
        return CorpusError(f"{self.name}, line {line}: {message}")

    def took_columns(self, description: str | None) -> None:
        """Record the columns that were read; None if there was no other way to read them."""
        self.has_columns = True
        if description and self._repairs is not None:
            self._repairs.columns.setdefault(self.name, description)

    def doubt(self, message: str) -> None:
        if self._repairs is not None:
            self._repairs.doubts[self.name] = message

    def repair(self, line: int, fault: Fault, text: str) -> None:
        """Record that a reader repaired `text`, or refuse it if reading is strict."""
        if self._strict:
            raise self.error(line, f"{quote(text)} {fault.problem}. Fix it, or drop --strict.")
        if self._repairs is not None:
            self._repairs.add(self.name, line, fault, text)


def list_files(paths: Paths) -> list[Path]:
    """Expand folders to their files in name order, less those that are plainly not data."""
    files: list[Path] = []
    for path in map(Path, [paths] if isinstance(paths, str | os.PathLike) else paths):
        if is_stdio(path):
            files.append(path)
        elif path.is_dir():
            found = _without_strays(list(_walk(path, frozenset())))
            if not found:
                raise CorpusError(f"{path}: the folder has no files to read.")
            files += found
        elif path.exists():
            files.append(path)
        # Windows' shells leave patterns for the program to expand.
        elif matches := sorted(filter(os.path.exists, glob.glob(str(path)))):
            files += list_files(matches)
        else:
            is_sentence = " " in path.name and not path.name.isascii() and not path.suffix[1:]
            hint = " Give text in a file or on stdin." if is_sentence else ""
            raise CorpusError(f"{path}: no such file or folder.{hint}")
    return files


def _without_strays(files: list[Path]) -> list[Path]:
    strays = {file for file in files if _STRAY.fullmatch(file.suffix)}
    documents = {file for file in files if _DOCUMENT.fullmatch(file.suffix)}
    exports = {file.with_suffix("") for file in set(files) - strays - documents}
    strays |= {file for file in documents if file.with_suffix("") in exports}
    if strays:
        others = f" and {len(strays) - 1:,} more" if len(strays) > 1 else ""
        warnings.warn(f"{min(strays)}{others}: passed over, as not text.", stacklevel=1)
    return [file for file in files if file not in strays]


def _walk(folder: Path, above: frozenset[Path]) -> Iterator[Path]:
    if folder.resolve() in above:
        return
    for path in sorted(folder.iterdir()):
        if _NOT_DATA.fullmatch(path.name):
            continue
        if path.is_dir():
            yield from _walk(path, above | {folder.resolve()})
        else:
            yield path


def is_stdio(path: PathLike | None) -> bool:
    """Whether a path stands for standard input or output."""
    return path is None or os.fspath(path) == STDIO


@contextmanager
def open_source(
    path: PathLike,
    *,
    encoding: str | None = None,
    strict: bool = False,
    repairs: Repairs | None = None,
    on_bytes: OnBytes | None = None,
    choices: Choices = NO_CHOICES,
) -> Iterator[Source]:
    """Open one file, or stdin for `-`; `on_bytes` is told the size of each piece read from it."""
    name = "stdin" if is_stdio(path) else os.fspath(path)
    if is_stdio(path) and sys.stdin is None:
        raise CorpusError("stdin is closed. Name a file to read.")
    try:
        file = nullcontext(sys.stdin.buffer) if is_stdio(path) else open(path, "rb")  # noqa: SIM115
    except OSError as error:
        raise CorpusError(f"{name}: cannot be read: {error.strerror}.") from None
    with file as stream:
        chunks = _read_chunks(stream, on_bytes)
        head = next(chunks, b"")
        chunks = chain([head], chunks)
        if head.startswith(_GZIP_SIGNATURE):
            chunks = _gunzip(chunks, name)
        yield Source(
            name, chunks, encoding=encoding, strict=strict, repairs=repairs, choices=choices
        )


def _read_chunks(stream: Any, on_bytes: OnBytes | None) -> Iterator[bytes]:
    # `read1` returns what has arrived, so that a slow pipe is answered line by line. Only the
    # first chunk waits for more: it must be long enough to show the encoding.
    chunk = b""
    while len(chunk) < 64 and b"\n" not in chunk and (more := stream.read1(_CHUNK_SIZE)):
        chunk += more
    while chunk:
        if on_bytes:
            on_bytes(len(chunk))
        yield chunk
        chunk = more and stream.read1(_CHUNK_SIZE)


class _ChunkStream(io.RawIOBase):
    """Chunks of bytes as the file that `gzip` wants."""

    def __init__(self, chunks: Iterator[bytes]) -> None:
        self._chunks = chunks
        self._rest = b""

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        self._rest = self._rest or next(self._chunks, b"")
        size = min(len(buffer), len(self._rest))
        buffer[:size], self._rest = self._rest[:size], self._rest[size:]
        return size


def _gunzip(chunks: Iterator[bytes], name: str) -> Iterator[bytes]:
    try:
        with gzip.open(io.BufferedReader(_ChunkStream(chunks))) as stream:
            while chunk := stream.read(_CHUNK_SIZE):
                yield chunk
    except (EOFError, zlib.error, gzip.BadGzipFile) as error:
        raise CorpusError(f"{name}: the gzip file is damaged or cut short ({error}).") from None
