# Text as UTF-8: reading its characters, and hashing it.

from libc.stdint cimport uint8_t, uint32_t, uint64_t
from libc.string cimport memcpy


# A stretch of UTF-8.
cdef struct Text:
    const uint8_t* data
    size_t size


cdef inline Text text_of(bytes encoded) noexcept:
    return Text(<const uint8_t*><const char*>encoded, len(encoded))


cdef inline size_t read_point(const uint8_t* at, size_t left, uint32_t* point) noexcept nogil:
    """Decode a character and return its size. A byte that is not UTF-8 is U+FFFD."""
    cdef size_t i, size = 2 + (at[0] >= 0xE0) + (at[0] >= 0xF0)
    cdef uint32_t value = at[0] & (0x7F >> size)
    if at[0] < 0x80:
        point[0] = at[0]
        return 1
    point[0] = 0xFFFD
    if not 0xC2 <= at[0] <= 0xF4 or size > left:
        return 1
    for i in range(1, size):
        if at[i] & 0xC0 != 0x80:
            return 1
        value = value << 6 | at[i] & 0x3F
    if size == 3 and (value < 0x800 or 0xD800 <= value <= 0xDFFF):
        return 1
    if size == 4 and not 0x10000 <= value <= 0x10FFFF:
        return 1
    point[0] = value
    return size


cdef inline uint64_t last_bytes(Text text) noexcept nogil:
    """The bytes after the last eight whole ones, as a number. Reads overlap, to spare a loop."""
    cdef size_t size = text.size
    cdef uint64_t block
    cdef uint32_t low, high
    if size > 8:
        memcpy(&block, text.data + size - 8, 8)
        return block >> (64 - 8 * (size % 8))
    if size >= 4:
        memcpy(&low, text.data, 4)
        memcpy(&high, text.data + size - 4, 4)
        return low | <uint64_t>high << 8 * (size - 4)
    return (text.data[0] | <uint64_t>text.data[size // 2] << 8 * (size // 2)
            | <uint64_t>text.data[size - 1] << 8 * (size - 1))


cdef inline uint64_t hash_text(Text text) noexcept nogil:
    """MurmurHash64A with seed 1, which is also the id that spaCy gives a string."""
    cdef uint64_t block, factor = 0xC6A4A7935BD1E995ULL, state = 1 ^ (text.size * factor)
    cdef size_t i, whole = text.size & ~<size_t>7
    for i in range(whole // 8):
        memcpy(&block, text.data + 8 * i, 8)
        block *= factor
        state = (state ^ ((block ^ (block >> 47)) * factor)) * factor
    if whole < text.size:
        state = (state ^ last_bytes(text)) * factor
    state = (state ^ (state >> 47)) * factor
    return state ^ (state >> 47)
