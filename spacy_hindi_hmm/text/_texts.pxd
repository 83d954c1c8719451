# Many short texts as code points, end to end.

from libc.stdint cimport uint32_t
from libcpp.vector cimport vector


cdef struct Span:
    const uint32_t* data
    Py_ssize_t size


cdef struct Texts:
    vector[uint32_t] points
    vector[size_t] ends


cdef inline Span span_of(const vector[uint32_t]& points) noexcept nogil:
    return Span(points.const_data(), points.size())


cdef inline void clear_texts(Texts* texts) noexcept nogil:
    texts.points.clear()
    texts.ends.clear()


cdef inline Py_ssize_t add_text(Texts* texts, Span text) except -1 nogil:
    """Return its number. Earlier spans of `texts` are then no longer good."""
    texts.points.insert(texts.points.end(), text.data, text.data + text.size)
    texts.ends.push_back(texts.points.size())
    return texts.ends.size() - 1


cdef inline Span text_at(const Texts* texts, size_t number) noexcept nogil:
    cdef size_t begin = texts.ends[number - 1] if number else 0
    return Span(texts.points.const_data() + begin, texts.ends[number] - begin)
