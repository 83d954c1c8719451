from libc.stdint cimport uint32_t
from libcpp.vector cimport vector

from ._characters cimport Char

cdef enum PieceKind:
    OTHER_PIECE, HINDI_PIECE, LATIN_PIECE, NUMBER_PIECE


cdef struct Piece:
    const Char* chars
    size_t length
    PieceKind kind


cdef int find_pieces(const Char* chars, size_t length, vector[Piece]& pieces) except -1 nogil
