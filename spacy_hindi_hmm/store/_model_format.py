"""A model as bytes: msgpack with a format version and a checksum, checked before it is used."""

import hashlib
import json
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np
import srsly

from .._errors import HindiHmmError, ModelError
from ..counts._counts import Counts
from ..hindi._tagsets import UPOS
from ..lexicon._pos_map import check_pos_map
from ..model import _named_methods  # noqa: F401  (registers the built-in parts)
from ..model._constraints import Constraints
from ..model._methods import Method
from ..model._model import Model

FORMAT_NAME = "spacy-hindi-hmm"
FORMAT_VERSION = 1
_COUNT_ARRAYS = {"units": "i4", "trigrams": "i4", "weights": "f8", "pos": "i4", "pos_weights": "f8"}
_NARROW_TYPES = ("|u1", "<i2", "<u2", "<i4")
_MAX_COUNT = 1e18


def model_to_bytes(model: Model) -> bytes:
    """Serialise `model`; equal models give equal bytes."""
    counts = model.counts
    content = {
        "method": model.method.to_dict(),
        "labels": counts.labels,
        "words": counts.words,
        "counts": {name: _pack_array(getattr(counts, name)) for name in _COUNT_ARRAYS},
        "learnt": {
            slot: {name: _pack_array(array) for name, array in arrays.items()}
            for slot, arrays in model.learnt.items()
        },
        "pos_map": dict(model.pos_map),
        "lexicon": dict(model.constraints.lexicon),
        "rules": list(model.constraints.rules),
        "card": dict(model.card),
    }
    payload = zlib.compress(srsly.msgpack_dumps(content), 1)
    return srsly.msgpack_dumps(
        {
            "format": FORMAT_NAME,
            "version": FORMAT_VERSION,
            "sha256": hashlib.sha256(payload).hexdigest(),
            "payload": payload,
        }
    )


def model_from_bytes(data: bytes, source: str) -> Model:
    """Read a model; `source` names it in errors."""
    try:
        envelope = _unpack(data)
        version = envelope["version"] if envelope["format"] == FORMAT_NAME else None
    except Exception:  # msgpack raises many kinds on arbitrary bytes
        version = None
    if type(version) is int and version > FORMAT_VERSION:
        raise ModelError(
            f"{source} has model format {version}, and this release reads up to {FORMAT_VERSION}. "
            "Upgrade spacy-hindi-hmm."
        )
    if (
        version != FORMAT_VERSION
        or not isinstance(payload := envelope.get("payload"), bytes)
        or hashlib.sha256(payload).hexdigest() != envelope.get("sha256")
    ):
        raise ModelError(f"{source} is truncated, altered or not a model. Restore or retrain it.")
    with _blaming(source):
        return _model(_unpack(zlib.decompress(payload)))


def checked(model: Model, source: str) -> Model:
    """Return `model` once its tables are built, which is when its parts check what they learnt."""
    with _blaming(source):
        _ = model.engine
    return model


@contextmanager
def _blaming(source: str) -> Iterator[None]:
    try:
        yield
    except HindiHmmError as error:
        raise ModelError(f"{source} cannot be loaded: {error}") from None
    except Exception as error:
        raise ModelError(f"{source} is malformed ({error!r}). Restore or retrain it.") from error


def _unpack(data: bytes) -> Any:
    # `srsly.msgpack_loads` would run every registered decoder, and on bad data leave the garbage
    # collector switched off.
    return srsly.msgpack.loads(data, raw=False, object_pairs_hook=dict)


def _model(content: dict[str, Any]) -> Model:
    arrays = {name: _unpack_array(content["counts"][name]) for name in _COUNT_ARRAYS}
    for name, dtype in _COUNT_ARRAYS.items():
        stored, arrays[name] = arrays[name], arrays[name].astype(dtype, copy=False)
        if stored is not arrays[name] and not np.array_equal(stored, arrays[name]):
            raise ModelError(f"its {name} are out of range.")
    counts = Counts(tuple(content["words"]), tuple(content["labels"]), **arrays)
    _check_counts(counts)
    learnt = {
        slot: {name: _unpack_array(packed) for name, packed in arrays.items()}
        for slot, arrays in content["learnt"].items()
    }
    return Model(
        counts,
        Method.from_dict(content["method"]),
        learnt,
        check_pos_map(content["pos_map"]),
        Constraints.checked(content["lexicon"], content["rules"], counts.labels),
        _checked_card(content["card"]),
    )


def _checked_card(card: dict[str, Any]) -> dict[str, Any]:
    """The card goes into meta.json."""
    kinds = type(card.get("license", "")), type(card.get("sources", []))
    if kinds != (str, list) or json.loads(json.dumps(card)) != card:
        raise ModelError("its card is not a licence with sources.")
    return card


def _pack_array(array: np.ndarray) -> dict[str, Any]:
    """Store columns one after another, in the narrowest type that loses nothing."""
    dtype = array.dtype.newbyteorder("<").str
    if array.dtype.kind not in "biuf":
        raise ModelError(f"A model can hold only arrays of numbers, not of {array.dtype}.")
    with np.errstate(invalid="ignore"):
        stored = next((t for t in _NARROW_TYPES if (array.astype(t) == array).all()), dtype)
    data = array.astype(stored).tobytes("F")
    return {"dtype": dtype, "stored": stored, "shape": array.shape, "data": data}


def _unpack_array(packed: dict[str, Any]) -> np.ndarray:
    dtype, stored = np.dtype(packed["dtype"]), np.dtype(packed["stored"])
    if dtype.kind not in "biuf" or stored.kind not in "biuf":
        raise ModelError("it has an array that is not of numbers.")
    array = np.frombuffer(packed["data"], stored).reshape(packed["shape"], order="F")
    return array.astype(dtype.newbyteorder("="), order="C")


def _check_counts(counts: Counts) -> None:
    n_words, n_labels = len(counts.words), len(counts.labels)
    for name, items in (("words", counts.words), ("labels", counts.labels)):
        if set(map(type, items)) - {str} or len(set(items)) != len(items):
            raise ModelError(f"its {name} are not distinct strings.")
    if "" in counts.labels or not all(map(str.strip, counts.words)):
        raise ModelError("it has a blank word or label.")
    for name, table, low, limits in (
        ("units", counts.units[1:], (0, -1), (n_words, n_labels)),
        ("units", counts.units[:1], (-1, -1), (0, 0)),
        ("trigrams", counts.trigrams, (0, 0, 0), (len(counts.units),) * 3),
        ("POS counts", counts.pos, (0, 0, 1), (n_words, n_labels, len(UPOS))),
    ):
        if table.shape[1:] != (len(limits),) or any(
            len(column) and (column.min() < least or column.max() >= limit)
            for column, least, limit in zip(table.T, low, limits, strict=True)
        ):
            raise ModelError(f"its {name} are out of range.")
    for table, weights in ((counts.trigrams, counts.weights), (counts.pos, counts.pos_weights)):
        if weights.shape != (len(table),) or not ((weights > 0) & (weights < _MAX_COUNT)).all():
            raise ModelError("its counts are not all positive numbers.")
    is_counted = np.bincount(counts.trigrams[:, 2], minlength=len(counts.units)) > 0
    if not is_counted[counts.units[:, 1] >= 0].all():
        raise ModelError("it has a tagged word with no count.")
