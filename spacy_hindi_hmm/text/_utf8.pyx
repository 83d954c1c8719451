# distutils: language = c++
"""Checks, splits and strips UTF-8 without decoding it."""

from cpython.unicode cimport Py_UNICODE_ISSPACE
from libc.stdint cimport uint8_t, uint32_t
from libc.string cimport memchr, memcpy

from ._characters cimport Text, read_point, text_of

cdef enum:
    LOOK_BACK = 3  # the most bytes that follow the first of a character


cdef inline bint continues(uint8_t byte) noexcept nogil:
    return byte & 0xC0 == 0x80


cdef bint has_fault(const uint8_t* at, Py_ssize_t size) noexcept nogil:
    """Judge each byte by the three before it. With no branch, the compiler uses vectors."""
    cdef uint8_t byte, before, faults = 0
    cdef Py_ssize_t i
    for i in range(size):
        byte, before = at[i], at[i - 1]
        faults |= continues(byte) != ((before >= 0xC0) | (at[i - 2] >= 0xE0) | (at[i - 3] >= 0xF0))
        faults |= (byte >= 0xF5) | (byte & 0xFE == 0xC0)
        # Too long a form, a surrogate, or past U+10FFFF.
        faults |= (before == 0xE0) & (byte < 0xA0) | (before == 0xF0) & (byte < 0x90)
        faults |= (before == 0xED) & (byte >= 0xA0) | (before == 0xF4) & (byte >= 0x90)
    return faults


def whole_length(bytes data not None):
    """Return the length of `data` without a last character that is cut short; -1 if no UTF-8."""
    cdef Text text = text_of(data)
    cdef Py_ssize_t size = text.size, first = min(size, <Py_ssize_t>LOOK_BACK), back
    cdef uint8_t start[2 * LOOK_BACK]
    start[0] = start[1] = start[2] = 0
    memcpy(start + <int>LOOK_BACK, text.data, first)
    if has_fault(start + <int>LOOK_BACK, first) or has_fault(text.data + first, size - first):
        return -1
    for back in range(1, first + 1):
        if text.data[size - back] >= (0xC0 if back == 1 else 0xE0 if back == 2 else 0xF0):
            return size - back
    return size


def count_lines(bytes data not None):
    """As `data.count(b"\\n")`, which looks at each byte."""
    cdef const char* at = data
    cdef const char* end = at + len(data)
    cdef Py_ssize_t count = 0
    while True:
        at = <const char*>memchr(at, c"\n", end - at)
        if at == NULL:
            return count
        at, count = at + 1, count + 1


def split_lines(bytes data not None):
    """As `data.split(b"\\n")`, likewise."""
    cdef const char* at = data
    cdef const char* end = at + len(data)
    cdef const char* stop
    cdef list lines = []
    while True:
        stop = <const char*>memchr(at, c"\n", end - at)
        lines.append(at[:(stop if stop != NULL else end) - at])
        if stop == NULL:
            return lines
        at = stop + 1


def strip(bytes line not None):
    """As `str.strip`, which knows more spaces than `bytes.strip`."""
    cdef Text text = text_of(line)
    cdef size_t size, last, begin = 0, end = text.size
    cdef uint32_t point
    while begin < end:
        size = read_point(text.data + begin, end - begin, &point)
        if not Py_UNICODE_ISSPACE(point):
            break
        begin += size
    while begin < end:
        last = end - 1
        while last > begin and continues(text.data[last]):
            last -= 1
        read_point(text.data + last, end - last, &point)
        if not Py_UNICODE_ISSPACE(point):
            break
        end = last
    return line if end - begin == text.size else line[begin:end]
