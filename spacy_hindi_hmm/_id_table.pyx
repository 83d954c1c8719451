# distutils: language = c++
"""An open-addressing table from 64-bit keys to non-negative ids."""

cimport cython

import numpy as np


@cython.final
cdef class IdTable:
    """Every method holds the GIL, which is what makes one table safe to share among threads."""

    def __cinit__(self, Py_ssize_t expected=0):
        self.resize(2 * expected)

    cdef int resize(self, Py_ssize_t capacity) except -1:
        cdef vector[Slot] old
        cdef Slot slot
        cdef int bits = 4
        while (<Py_ssize_t>1 << bits) < capacity:
            bits += 1
        old.assign(<size_t>1 << bits, Slot(0, -1))
        old.swap(self.slots)
        self.shift = 64 - bits
        for slot in old:
            if slot.value >= 0:
                self.slots[self.find(slot.key)] = slot
        return 0

    cdef int put(self, uint64_t key, int32_t value) except -1:
        if 2 * <size_t>self.size >= self.slots.size():
            self.resize(2 * self.slots.size())
        cdef size_t place = self.find(key)
        self.size += self.slots[place].value < 0
        self.slots[place] = Slot(key, value)
        return 0

    def update(self, list keys, list values):
        """Store the pairs."""
        for key, value in zip(keys, values):
            self.put(key, value)

    def look_up(self, const uint64_t[:] keys):
        """Return the id of each key, -1 for a missing one, and the distinct missing keys."""
        ids = np.empty(keys.shape[0], np.int32)
        cdef int32_t[::1] out = ids
        cdef Py_ssize_t i
        cdef dict missing = {}
        for i in range(keys.shape[0]):
            out[i] = self.get(keys[i])
            if out[i] < 0:
                missing[keys[i]] = None
        return ids, list(missing)
