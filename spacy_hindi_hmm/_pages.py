"""Zeroed arrays that cost memory only where they are written, and give it back when dropped."""

import math
import mmap
from typing import Any

import numpy as np


def zeros(shape: int | tuple[int, ...], dtype: Any) -> np.ndarray:
    """As `np.zeros`, whose heap may keep a freed array, or clear all of a sparse one."""
    size = np.dtype(dtype).itemsize * (shape if isinstance(shape, int) else math.prod(shape))
    # Private, so that a forked process does not write to its parent's copy.
    return np.frombuffer(mmap.mmap(-1, size, access=mmap.ACCESS_COPY), dtype).reshape(shape)
