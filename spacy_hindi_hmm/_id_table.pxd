cimport cython
from libc.stdint cimport int32_t, uint64_t
from libcpp.vector cimport vector

from ._prefetch cimport prefetch


cdef packed struct Slot:
    uint64_t key
    int32_t value  # -1 in an empty slot


@cython.final
cdef class IdTable:
    cdef vector[Slot] slots
    cdef int shift
    cdef readonly Py_ssize_t size

    cdef int put(self, uint64_t key, int32_t value) except -1 nogil
    cdef int resize(self, Py_ssize_t capacity) except -1 nogil
    cdef void keep_below(self, int32_t limit) noexcept nogil

    cdef inline size_t home(self, uint64_t key) noexcept nogil:
        # Fibonacci hashing spreads keys that are small or regular.
        return (key * 0x9E3779B97F4A7C15ULL) >> self.shift

    cdef inline size_t find(self, uint64_t key) noexcept nogil:
        cdef size_t place = self.home(key)
        while self.slots[place].key != key and self.slots[place].value >= 0:
            place = (place + 1) & (self.slots.size() - 1)
        return place

    cdef inline int32_t get(self, uint64_t key) noexcept nogil:
        return self.slots[self.find(key)].value

    cdef inline void expect(self, uint64_t key) noexcept nogil:
        """Start to read what `get` will."""
        prefetch(&self.slots[self.home(key)])
