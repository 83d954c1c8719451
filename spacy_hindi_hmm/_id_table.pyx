# distutils: language = c++
"""An open-addressing table from 64-bit keys to non-negative ids."""

cimport cython


@cython.final
cdef class IdTable:
    """A table that threads share and change must be used with the GIL."""

    def __cinit__(self, Py_ssize_t expected=0):
        self.resize(2 * expected)

    cdef int resize(self, Py_ssize_t capacity) except -1 nogil:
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

    cdef int put(self, uint64_t key, int32_t value) except -1 nogil:
        if 2 * <size_t>self.size >= self.slots.size():
            self.resize(2 * self.slots.size())
        cdef size_t place = self.find(key)
        self.size += self.slots[place].value < 0
        self.slots[place] = Slot(key, value)
        return 0

    cdef void keep_below(self, int32_t limit) noexcept nogil:
        """Drop the pairs whose value is `limit` or more."""
        cdef size_t step, place, mask = self.slots.size() - 1, start = 0
        cdef Slot slot
        # From an empty slot on, a key that is put back lands where it was, or before.
        while self.slots[start].value >= 0:
            start += 1
        self.size = 0
        for step in range(1, mask + 1):
            place = (start + step) & mask
            slot, self.slots[place] = self.slots[place], Slot(0, -1)
            if 0 <= slot.value < limit:
                self.slots[self.find(slot.key)] = slot
                self.size += 1

    def update(self, list keys, list values):
        """Store the pairs."""
        for key, value in zip(keys, values):
            self.put(key, value)
