"""Array types, and the checks that an array from a file passes before compiled code sees it."""

import math
import mmap
from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._errors import ModelError

Ints = NDArray[np.integer[Any]]
Floats = NDArray[np.floating[Any]]
Bools = NDArray[np.bool_]
Arrays = Mapping[str, np.ndarray]

# Stands for log 0. It is finite, so a sentence with no possible path still has a best one.
LOG_ZERO = -100.0
# Sums of scores within these bounds cannot overflow.
SCORES = -1e9, 1e9
COUNTS = 0, 1e30
# A float that is a multiple of this is saved as a small integer.
FLOAT_STEP = 1 / 256


def safe_log(probabilities: Floats) -> Floats:
    """Return the logarithms, with `LOG_ZERO` for zero."""
    return np.log(np.maximum(probabilities, np.exp(LOG_ZERO), dtype=np.float64))


def rounded(values: Floats) -> Floats:
    """Return the nearest multiples of `FLOAT_STEP`."""
    return np.rint(values / FLOAT_STEP) * FLOAT_STEP


def sum_by(groups: Ints, weights: Floats, size: int) -> Floats:
    """Return the sum of `weights` in each of `size` groups."""
    return np.bincount(groups, weights, size).astype(np.float64, copy=False)


def starts_of(groups: Ints, size: int) -> Ints:
    """Return where each of `size` groups starts once they are sorted, and then the end."""
    return np.append(0, np.cumsum(np.bincount(groups, minlength=size))).astype(np.int32)


def zeros(shape: int | tuple[int, ...], dtype: Any) -> np.ndarray:
    """As `np.zeros`, but it costs memory only where it is written, and gives all of it back."""
    size = np.dtype(dtype).itemsize * (shape if isinstance(shape, int) else math.prod(shape))
    try:
        # Private, so that a forked process does not write to its parent's copy.
        pages = mmap.mmap(-1, size, access=mmap.ACCESS_COPY)
    except OSError:
        raise MemoryError from None
    return np.frombuffer(pages, dtype).reshape(shape)


def checked(
    arrays: Arrays,
    name: str,
    dtype: Any,
    shape: int | tuple[int | None, ...] | None,
    bounds: tuple[float, float] | None,
) -> np.ndarray:
    """Return the array `name` if it has this type and shape, and lies in [low, high).

    None stands for any length, or for any values.
    """
    wanted = shape if isinstance(shape, tuple) else (shape,)
    array = arrays.get(name)
    if (
        array is None
        or array.dtype != dtype
        or array.ndim != len(wanted)
        or any(size not in (None, found) for size, found in zip(wanted, array.shape, strict=True))
        or (
            bounds is not None
            and array.size
            and not (bounds[0] <= array.min().item() and array.max().item() < bounds[1])
        )
    ):
        raise ModelError(f"its {name.replace('_', ' ')} are missing or out of range.")
    return np.ascontiguousarray(array)


def checked_starts(
    arrays: Arrays, name: str, n_groups: int | None, n_items: int, least: int = 0
) -> Ints:
    """Return the array `name` if it cuts `n_items` into groups of at least `least`."""
    length = None if n_groups is None else n_groups + 1
    starts = checked(arrays, name, np.int32, length, (0, n_items + 1))
    if not len(starts) or np.diff(starts).min(initial=least) < least:
        raise ModelError(f"its {name.replace('_', ' ')} are out of order.")
    return starts
