# distutils: language = c++
"""Walks a decision tree at each position of a lattice."""

from libc.stdint cimport int32_t, uint32_t

import numpy as np

from ...decoding._lattice cimport Lattice, Position

NODE = np.dtype(
    [("offset", "i4"), ("attribute", "i4"), ("value", "u4"),
     ("yes", "i4"), ("no", "i4"), ("tag", "i4")]
)


# Asks whether the word at `offset` has `value` as its `attribute`. A leaf has a `tag`; others -1.
cdef packed struct Node:
    int32_t offset
    int32_t attribute
    uint32_t value
    int32_t yes
    int32_t no
    int32_t tag


def favour_leaves(const Node[::1] nodes, float weight, Lattice lattice):
    """Add `weight` to each candidate that has its leaf's tag. The nodes must have been checked."""
    cdef const uint32_t[:, ::1] attributes = lattice.types.attributes
    cdef const Position* position
    cdef const Node* node
    cdef Py_ssize_t i, j
    with nogil:
        for i in range(2, lattice.size - 2):
            position = &lattice.positions[i]
            if position.width == 1:
                continue
            node = &nodes[0]
            while node.tag < 0:
                if attributes[position[node.offset].type, node.attribute] == node.value:
                    node = &nodes[node.yes]
                else:
                    node = &nodes[node.no]
            for j in range(position.first, position.first + position.width):
                if lattice.candidates[j].tag == node.tag:
                    lattice.candidates[j].score += weight
