"""The file that holds any part of a model: a msgpack header, then aligned arrays.

The whole is a msgpack map of `format`, `version`, `crc32`, `header` and `body`, so that any release
can tell its version. The header is msgpack again, with the caller's `settings` and a table of the
arrays in the body. Each array has its own checksum, so one that is never asked for is never read.
Nothing is unpickled or run.
"""

import math
import struct
import zlib
from collections.abc import Container, Iterator, Mapping
from contextlib import contextmanager
from typing import Any

import msgpack  # srsly has a copy, but takes as long to import as a model does to load
import numpy as np

from .._arrays import FLOAT_STEP
from .._errors import HindiHmmError, ModelError

FORMAT_NAME = "spacy-hindi-hmm"
FORMAT_VERSION = 3
_ALIGNMENT = 64
_NARROW_TYPES = ("|u1", "|i1", "<u2", "<i2", "<i4", "<u4")
# The map is written by hand, with fields of fixed width, so that the body is found without a copy.
# Format 3 adds tables to format 2, whose releases would pass over them in silence.
_OPENINGS = [
    b"\x85" + b"".join(map(msgpack.dumps, ["format", FORMAT_NAME, "version", version, "crc32"]))
    for version in (2, FORMAT_VERSION)
]
_OPENING = _OPENINGS[-1]
_HEADER_AT = len(_OPENING) + 17

Buffer = bytes | memoryview


def pack(
    settings: Mapping[str, Any], arrays: Mapping[str, np.ndarray], compressed: Container[str] = ()
) -> bytes:
    """Return the file; equal arguments give equal bytes. `compressed` arrays are slow to read."""
    table, pieces, offset = {}, [], 0
    for name, array in arrays.items():
        entry, data = _encode(array, name in compressed)
        table[name] = {**entry, "offset": offset, "size": len(data), "crc32": zlib.crc32(data)}
        pieces.append(data + bytes(-len(data) % _ALIGNMENT))
        offset += len(pieces[-1])
    header = msgpack.dumps({"settings": settings, "arrays": table})
    return b"".join([_before_arrays(header, offset), *pieces])


def _before_arrays(header: bytes, size: int, opening: bytes = _OPENING) -> bytes:
    start = opening + struct.pack(
        ">BI8sI", 0xCE, zlib.crc32(header), b"\xa6header\xc6", len(header)
    )
    start += header + b"\xa4body\xc6"
    padding = -(len(start) + 4) % _ALIGNMENT
    return start + struct.pack(">I", padding + size) + bytes(padding)


def older_envelope(data: Buffer, source: str) -> dict[str, Any] | None:
    """Return the map that a file of format 1 is; None for a file with arrays."""
    if bytes(data[: len(_OPENING)]) in _OPENINGS:
        return None
    try:
        envelope = unpack_msgpack(bytes(data))
        version = envelope["version"] if envelope["format"] == FORMAT_NAME else None
    except Exception:  # msgpack raises many kinds on arbitrary bytes
        version = None
    if type(version) is not int or version < 1 or 1 < version <= FORMAT_VERSION:
        raise damaged(source)
    if version > FORMAT_VERSION:
        raise ModelError(
            f"{source} has model format {version}, and this release reads up to {FORMAT_VERSION}. "
            "Upgrade spacy-hindi-hmm."
        )
    return envelope


class Packed(Mapping[str, np.ndarray]):
    """A file's `settings`, and its read-only arrays; `source` names it in errors.

    An array is checked against its checksum, and no further: its values may be anything.
    """

    def __init__(self, data: Buffer, source: str) -> None:
        if older_envelope(data, source):
            raise damaged(source)
        length = int.from_bytes(data[_HEADER_AT - 4 : _HEADER_AT], "big")
        header = bytes(data[_HEADER_AT : _HEADER_AT + length])
        end = len(_before_arrays(header, 0))
        # This compares the checksum and both lengths too.
        opening = bytes(data[: len(_OPENING)])
        if len(data) < end or data[:end] != _before_arrays(header, len(data) - end, opening):
            raise damaged(source)
        self.source = source
        self._body = memoryview(data)[end:]
        with blaming(source):
            content = unpack_msgpack(header)
            self.settings: dict[str, Any] = dict(content["settings"])
            self._table: dict[str, dict[str, Any]] = dict(content["arrays"])

    def __iter__(self) -> Iterator[str]:
        return iter(self._table)

    def __len__(self) -> int:
        return len(self._table)

    def __contains__(self, name: object) -> bool:
        return name in self._table

    def __getitem__(self, name: str) -> np.ndarray:
        entry, data = self._table[name], self.stored(name)
        with blaming(self.source):
            return _decode(entry, data)

    def stored(self, name: str) -> memoryview:
        """Return the bytes of an array, once they match their checksum."""
        entry = self._table[name]
        begin, end = entry["offset"], entry["offset"] + entry["size"]
        padding = self._body[end : end + -end % _ALIGNMENT]
        if zlib.crc32(self._body[begin:end]) != entry["crc32"] or any(padding):
            raise damaged(self.source)
        return self._body[begin:end]


def damaged(source: str) -> ModelError:
    return ModelError(f"{source} is truncated, altered or not a model. Restore or retrain it.")


@contextmanager
def blaming(source: str) -> Iterator[None]:
    """Turn whatever goes wrong while a file is read into a ModelError that names it."""
    try:
        yield
    except HindiHmmError as error:
        if str(error).startswith(source):
            raise
        raise ModelError(f"{source} cannot be loaded: {error}") from None
    except Exception as error:
        raise ModelError(f"{source} is malformed ({error!r}). Restore or retrain it.") from error


def unpack_msgpack(data: bytes) -> Any:
    return msgpack.loads(data)


def _encode(array: np.ndarray, compressed: bool) -> tuple[dict[str, Any], bytes]:
    """Store an array in the narrowest type that loses nothing; a rising one, by its steps."""
    if array.dtype.kind not in "biuf":
        raise ModelError(f"A model can hold only arrays of numbers, not of {array.dtype}.")
    dtype, values = array.dtype.newbyteorder("<"), array.ravel()
    forms = {"plain": values}
    with np.errstate(invalid="ignore", over="ignore"):
        if dtype.kind == "f":
            forms["fixed"] = values / FLOAT_STEP
        elif dtype.kind in "iu" and (values[1:] >= values[:-1]).all():
            forms["steps"] = np.diff(values, prepend=values.dtype.type(0))
        choices = (
            (form, narrow)
            for kind in map(np.dtype, _NARROW_TYPES)
            for form, each in forms.items()
            if kind.itemsize < dtype.itemsize and ((narrow := each.astype(kind)) == each).all()
        )
        form, stored = next(choices, ("plain", values.astype(dtype)))
    outliers: list[list[int]] = []
    if (
        stored.dtype == np.uint32
        and len(wide := np.flatnonzero(stored > 0xFFFF)) < len(stored) / 100
    ):
        # A few emoji must not double the size of a text.
        outliers, stored = [wide.tolist(), stored[wide].tolist()], stored.astype("<u2")
    data = stored.tobytes()
    if compressed:  # the high bytes of numbers are alike, and shrink best side by side
        data = zlib.compress(np.frombuffer(data, np.uint8).reshape(-1, stored.itemsize).T.tobytes())
    entry = {"dtype": dtype.str, "shape": array.shape, "stored": stored.dtype.str, "form": form}
    return {**entry, "zlib": compressed, "outliers": outliers}, data


def _decode(entry: dict[str, Any], data: Buffer) -> np.ndarray:
    dtype, stored = np.dtype(entry["dtype"]).newbyteorder("="), np.dtype(entry["stored"])
    if dtype.kind not in "biuf" or stored.kind not in "biuf":
        raise ModelError("it has an array that is not of numbers.")
    if entry["zlib"]:
        size = math.prod(entry["shape"]) * stored.itemsize
        planes = np.frombuffer(zlib.decompressobj().decompress(data, max(size, 1)), np.uint8)
        data = planes.reshape(stored.itemsize, -1).T.tobytes()
    values = np.frombuffer(data, stored)
    if entry.get("outliers"):
        values = values.astype(np.uint32)
        values.put(*entry["outliers"])
    with np.errstate(all="ignore"):
        if entry["form"] == "steps":
            values = np.cumsum(values, dtype=dtype)
        elif entry["form"] == "fixed":
            values = np.multiply(values, FLOAT_STEP, dtype=dtype)
        array = values.astype(dtype, copy=not values.flags.aligned).reshape(entry["shape"])
    array.flags.writeable = False
    return array
