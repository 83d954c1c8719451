"""Reads model format 1, which has counts and no tables, and names no rules."""

import hashlib
import json
import zlib
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np

from .._errors import ModelError
from ..counts._counts import Counts
from ..lexicon._rules import Rules
from ..model._recipe import Recipe
from ._container import blaming, damaged, unpack_msgpack
from ._counts_section import checked_counts
from ._settings import read_settings

_COUNT_ARRAYS = {"units": "i4", "trigrams": "i4", "weights": "f8", "pos": "i4", "pos_weights": "f8"}


@cache
def format_1_rules() -> Rules:
    """The rules that were code when format 1 was written."""
    return Rules.of(json.loads(Path(__file__).with_name("format_1_rules.json").read_bytes()))


def read_format_1(envelope: Mapping[str, Any], source: str) -> Recipe:
    """The envelope holds a zlib `payload` of msgpack, and its `sha256`."""
    payload = envelope.get("payload")
    if not isinstance(payload, bytes) or hashlib.sha256(payload).hexdigest() != envelope.get(
        "sha256"
    ):
        raise damaged(source)
    with blaming(source):
        content = unpack_msgpack(zlib.decompress(payload))
        fields = read_settings(content, format_1_rules())
        arrays = {name: _unpack_array(content["counts"][name]) for name in _COUNT_ARRAYS}
        for name, dtype in _COUNT_ARRAYS.items():
            stored, arrays[name] = arrays[name], arrays[name].astype(dtype, copy=False)
            if stored is not arrays[name] and not np.array_equal(stored, arrays[name]):
                raise ModelError(f"its {name} are out of range.")
        counts = checked_counts(Counts(tuple(content["words"]), fields.pop("labels"), **arrays))
        learnt = {
            slot: {name: _unpack_array(packed) for name, packed in arrays.items()}
            for slot, arrays in content["learnt"].items()
        }
        return Recipe.of(counts, learnt=learnt, **fields)


def _unpack_array(packed: dict[str, Any]) -> np.ndarray:
    dtype, stored = np.dtype(packed["dtype"]), np.dtype(packed["stored"])
    if dtype.kind not in "biuf" or stored.kind not in "biuf":
        raise ModelError("it has an array that is not of numbers.")
    array = np.frombuffer(packed["data"], stored).reshape(packed["shape"], order="F")
    return array.astype(dtype.newbyteorder("="), order="C")
