from ._bytes cimport Text
from ._words cimport Word, WordReader


cdef bint is_abbreviation_part(const Word& word) noexcept nogil
cdef bint ends_abbreviation(const Word& previous, const Word& part) noexcept nogil
cdef bint joins_parts(const Word* parts, size_t count) noexcept nogil
cdef bint keeps_dot(WordReader reader, Text text, Text previous, Text following) noexcept nogil
