# distutils: language = c++
"""Checks, splits and strips UTF-8 without decoding it."""

cimport cython
from libc.stdint cimport uint8_t, uint32_t
from libc.string cimport memchr, memcpy

from ._characters cimport WHITESPACE, Text, classes_of, read_point, text_of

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
    cdef bint bad
    with nogil:
        bad = has_fault(start + <int>LOOK_BACK, first) or has_fault(text.data + first, size - first)
    if bad:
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


cdef Text stripped(Text text) noexcept nogil:
    """As `str.strip`, which knows more spaces than `bytes.strip`."""
    cdef size_t size, last, begin = 0, end = text.size
    cdef uint32_t point
    while begin < end:
        size = read_point(text.data + begin, end - begin, &point)
        if not classes_of(point) & WHITESPACE:
            break
        begin += size
    while begin < end:
        last = end - 1
        while last > begin and continues(text.data[last]):
            last -= 1
        read_point(text.data + last, end - last, &point)
        if not classes_of(point) & WHITESPACE:
            break
        end = last
    return Text(text.data + begin, end - begin)


cdef bint has_longer_word(Text text, size_t limit) noexcept nogil:
    cdef size_t end, begin = 0
    while begin + limit < text.size:
        end = begin + limit
        while text.data[end] != c" ":
            if end == begin:
                return True
            end -= 1
        begin = end + 1
    return False


@cython.final
cdef class EncodedLines:
    """The lines in the first `size` bytes of `data`, stripped, and without the blank ones.

    To Python it is a sequence of strings; compiled code reads the bytes where they lie.
    """

    def __cinit__(self, bytes data not None, Py_ssize_t size):
        self.data, self.size = data, max(0, min(size, len(data)))
        cdef const uint8_t* at = data
        cdef const uint8_t* end = at + self.size
        cdef const uint8_t* stop
        cdef Text text
        with nogil:
            while True:
                stop = <const uint8_t*>memchr(at, c"\n", end - at)
                text = stripped(Text(at, (stop if stop != NULL else end) - at))
                if text.size:
                    self.texts.push_back(text)
                    self.places.push_back(self.n_line_feeds)
                if stop == NULL:
                    break
                at = stop + 1
                self.n_line_feeds += 1

    def __reduce__(self):
        return EncodedLines, (self.data, self.size)

    def __len__(self):
        return self.texts.size()

    def __getitem__(self, index):
        found = range(self.texts.size())[index]
        if isinstance(index, slice):
            return [self[place] for place in found]
        cdef Text text = self.texts[found]
        return text.data[:text.size].decode()

    def numbers(self, Py_ssize_t first):
        """Return each line's number, if `data` starts on line `first`."""
        return [first + place for place in self.places]

    def are_within(self, size_t line_limit, size_t word_limit):
        """Whether no line, and no run without an ASCII space, has more bytes than its limit."""
        for text in self.texts:
            if text.size > line_limit or has_longer_word(text, word_limit):
                return False
        return True
