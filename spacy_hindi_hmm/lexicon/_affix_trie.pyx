# distutils: language = c++
"""A trie of word endings or beginnings with tag counts, and successive smoothing along it."""

from libc.stdint cimport int32_t, uint64_t
from libcpp.vector cimport vector

import numpy as np

from .._id_table cimport IdTable

cdef Py_UCS4 WORD_EDGE = 0  # follows the last character, so that a whole word is its own affix


cdef struct TagCount:
    int32_t tag
    int32_t next  # the node's next TagCount, or -1
    double count


cdef class AffixTrie:
    """Nodes 0 to n_roots - 1 are the empty affixes."""

    cdef IdTable children
    cdef vector[int32_t] heads
    cdef vector[TagCount] counts
    cdef int max_length
    cdef bint from_end

    def __init__(self, list words, const int32_t[::1] roots, const int32_t[::1] tags,
                 const double[::1] weights, int n_roots, int max_length, bint from_end):
        cdef Py_ssize_t i, depth
        cdef int32_t node, child
        cdef uint64_t edge
        cdef str word
        self.children = IdTable(2 * len(words))
        self.heads.assign(n_roots, -1)
        self.max_length = max_length
        self.from_end = from_end
        for i in range(len(words)):
            word = words[i]
            node = roots[i]
            for depth in range(min(max_length, len(word) + 1)):
                edge = self.edge(node, word, depth)
                child = self.children.get(edge)
                if child < 0:
                    child = self.heads.size()
                    self.heads.push_back(-1)
                    self.children.put(edge, child)
                node = child
                self.add(node, tags[i], weights[i])

    cdef inline uint64_t edge(self, int32_t node, str word, Py_ssize_t depth):
        cdef Py_ssize_t length = len(word)
        cdef Py_UCS4 character = WORD_EDGE
        if depth < length:
            character = word[length - 1 - depth if self.from_end else depth]
        return (<uint64_t>node << 32) | <uint64_t>character

    cdef int add(self, int32_t node, int32_t tag, double weight) except -1:
        cdef int32_t item = self.heads[node]
        while item >= 0 and self.counts[item].tag != tag:
            item = self.counts[item].next
        if item >= 0:
            self.counts[item].count += weight
        else:
            self.counts.push_back(TagCount(tag, self.heads[node], weight))
            self.heads[node] = self.counts.size() - 1
        return 0

    def totals(self):
        """Return each node's total count and its number of distinct tags."""
        sums = np.zeros((2, self.heads.size()))
        cdef double[:, ::1] out = sums
        cdef size_t node
        cdef int32_t item
        for node in range(self.heads.size()):
            item = self.heads[node]
            while item >= 0:
                out[0, node] += self.counts[item].count
                out[1, node] += 1
                item = self.counts[item].next
        return sums[0], sums[1]

    def longest(self, str word, int32_t root):
        """Return the length and the node of the longest affix of `word` in the trie."""
        cdef int32_t node = root, child
        cdef Py_ssize_t depth = 0
        while depth < min(self.max_length, len(word) + 1):
            child = self.children.get(self.edge(node, word, depth))
            if child < 0:
                break
            node = child
            depth += 1
        return min(depth, len(word)), node

    def refine(self, list words, const int32_t[::1] roots, const double[::1] keep,
               const double[::1] scale, double[:, ::1] probabilities):
        """At each ever longer affix, set p = keep[node] * p + scale[node] * counts, in place."""
        cdef Py_ssize_t i, depth, tag
        cdef int32_t node, item
        cdef double* row
        cdef double kept
        cdef str word
        for i in range(len(words)):
            word = words[i]
            node = roots[i]
            row = &probabilities[i, 0]
            for depth in range(min(self.max_length, len(word) + 1)):
                node = self.children.get(self.edge(node, word, depth))
                if node < 0:
                    break
                kept = keep[node]
                for tag in range(probabilities.shape[1]):
                    row[tag] *= kept
                item = self.heads[node]
                while item >= 0:
                    row[self.counts[item].tag] += scale[node] * self.counts[item].count
                    item = self.counts[item].next
