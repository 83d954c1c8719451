"""The sentencizer's two passes over every token: ids to kinds, and sentence starts to values."""

from cpython.bytes cimport PyBytes_AS_STRING, PyBytes_FromStringAndSize
from cpython.mem cimport PyMem_Calloc, PyMem_Free
from libc.stdint cimport uint64_t
from libc.string cimport memset

# spaCy's values of SENT_START, as Doc.to_array gives them.
cdef uint64_t UNSET = 0, START = 1, INSIDE = <uint64_t>-1

cdef enum:
    SLOTS = 1 << 18
    MAX_ENTRIES = SLOTS // 2


cdef class KindCache:
    """An open-addressing table from a word's id to its kind, emptied when half full."""

    cdef uint64_t* keys
    cdef char* kinds  # 0 marks a free slot
    cdef Py_ssize_t entries

    def __cinit__(self):
        self.keys = <uint64_t*>PyMem_Calloc(SLOTS, sizeof(uint64_t))
        self.kinds = <char*>PyMem_Calloc(SLOTS, 1)
        if self.keys == NULL or self.kinds == NULL:
            raise MemoryError

    def __dealloc__(self):
        PyMem_Free(self.keys)
        PyMem_Free(self.kinds)

    def __reduce__(self):
        return KindCache, ()

    def __len__(self):
        return self.entries

    def kinds_of(self, const uint64_t[:] ids, classify):
        """One character an id; `classify(id)` gives the ASCII character of an id not seen yet."""
        cdef bytes result = PyBytes_FromStringAndSize(NULL, ids.shape[0])
        cdef char* out = PyBytes_AS_STRING(result)
        cdef Py_ssize_t i
        for i in range(ids.shape[0]):
            out[i] = self.kinds[self.slot(ids[i])]
            if out[i] == 0:
                out[i] = ord(classify(ids[i]))
                self.add(ids[i], out[i])
        return result.decode("ascii")

    cdef inline Py_ssize_t slot(self, uint64_t key) noexcept:
        # The ids are hashes already, so their low bits serve.
        cdef Py_ssize_t slot = key & (SLOTS - 1)
        while self.kinds[slot] != 0 and self.keys[slot] != key:
            slot = (slot + 1) & (SLOTS - 1)
        return slot

    cdef void add(self, uint64_t key, char kind) noexcept:
        if self.entries >= MAX_ENTRIES:
            memset(self.kinds, 0, SLOTS)
            self.entries = 0
        cdef Py_ssize_t slot = self.slot(key)
        self.keys[slot] = key
        self.kinds[slot] = kind
        self.entries += 1


def mark_starts(uint64_t[:] values, list starts, bint overwrite):
    """Fill a Doc's SENT_START values from the rising indices of its sentences' first tokens."""
    cdef Py_ssize_t i, passed = 0
    cdef Py_ssize_t start = starts[0] if starts else -1
    for i in range(values.shape[0]):
        if overwrite or values[i] == UNSET:
            values[i] = START if i == start else INSIDE
        if i == start:
            passed += 1
            start = starts[passed] if passed < len(starts) else -1
