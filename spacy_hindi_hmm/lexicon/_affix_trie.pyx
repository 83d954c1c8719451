# distutils: language = c++
"""A trie of word endings or beginnings with tag counts, and successive smoothing along it."""

cimport cython
from libc.stdint cimport int32_t, uint16_t, uint32_t
from libcpp.algorithm cimport lower_bound

import numpy as np

from .._arrays import COUNTS, checked, checked_starts, rounded, starts_of, sum_by
from ..counts._grouping import sum_rows
from ._known_words import spell_out

cdef uint32_t WORD_EDGE = 0  # follows the last character, so that a whole word is its own affix


def trie_tables(words, roots, tags, weights, n_roots, max_length, from_end, min_count=0):
    """Count the affixes of `words`, each under its root. With a `min_count`, an affix must
    outweigh it, and counts are rounded."""
    points, starts = spell_out(words)
    points, lengths = np.append(points, np.uint32(WORD_EDGE)), np.diff(starts)
    rows, nodes = np.arange(len(words)), roots.astype(np.int64)
    nothing = np.zeros(0, np.int64)
    edges, visits, n_nodes = [nothing], [(nothing, nothing)], n_roots
    for depth in range(max_length):
        rows, nodes = rows[lengths[rows] >= depth], nodes[lengths[rows] >= depth]
        places = starts[rows + 1] - 1 - depth if from_end else starts[rows] + depth
        characters = points[np.where(lengths[rows] > depth, places, len(points) - 1)]
        level, children = np.unique(nodes << 32 | characters, return_inverse=True)
        is_kept = sum_by(children, weights[rows], len(level)) > min_count
        rows, children = rows[is_kept[children]], children[is_kept[children]]
        nodes = n_nodes + np.cumsum(is_kept)[children] - 1
        edges.append(level[is_kept])
        visits.append((nodes, rows))
        n_nodes += is_kept.sum()
    edges = np.concatenate(edges)
    nodes, rows = map(np.concatenate, zip(*visits))
    (owners, count_tags), counts = sum_rows([nodes, tags[rows]], weights[rows])
    return {
        "child_starts": starts_of(edges >> 32, n_nodes),
        "characters": edges.astype(np.uint32),
        "count_starts": starts_of(owners, n_nodes),
        "count_tags": count_tags.astype(np.uint16),
        "counts": rounded(counts) if min_count else counts,
    }


@cython.final
cdef class AffixTrie:
    """Nodes 0 to n_roots - 1 are the empty affixes; edge i, by parent and character, leads to
    node n_roots + i."""

    cdef const int32_t[::1] child_starts, count_starts
    cdef const uint32_t[::1] characters
    cdef const uint16_t[::1] count_tags
    cdef const double[::1] counts
    cdef int n_roots
    cdef bint from_end

    def __init__(self, tables, int n_roots, int n_tags, bint from_end):
        self.characters = checked(tables, "characters", np.uint32, None, None)
        self.count_tags = checked(tables, "count_tags", np.uint16, None, (0, n_tags))
        n_edges, n_counts = self.characters.shape[0], self.count_tags.shape[0]
        self.counts = checked(tables, "counts", np.float64, n_counts, COUNTS)
        self.child_starts = checked_starts(tables, "child_starts", n_roots + n_edges, n_edges)
        self.count_starts = checked_starts(tables, "count_starts", n_roots + n_edges, n_counts)
        self.n_roots = n_roots
        self.from_end = from_end

    cdef inline int32_t child(self, int32_t node, str word, Py_ssize_t depth) noexcept:
        cdef Py_ssize_t length = len(word)
        cdef uint32_t character = WORD_EDGE
        cdef const uint32_t* edges = &self.characters[0]
        cdef const uint32_t* end = edges + self.child_starts[node + 1]
        if depth < length:
            character = <Py_UCS4>word[length - 1 - depth if self.from_end else depth]
        cdef const uint32_t* edge = lower_bound(edges + self.child_starts[node], end, character)
        return self.n_roots + (edge - edges) if edge < end and edge[0] == character else -1

    cdef inline double total(self, int32_t node) noexcept:
        cdef double total = 0
        cdef int32_t i
        for i in range(self.count_starts[node], self.count_starts[node + 1]):
            total += self.counts[i]
        return total

    def evidence(self, str word, str outline, int32_t root):
        """Return the longest affix of `word` that the trie has, and its count."""
        cdef int32_t node = root
        cdef Py_ssize_t depth = 0
        while depth <= len(outline) and self.child(node, outline, depth) >= 0:
            node = self.child(node, outline, depth)
            depth += 1
        depth = min(depth, len(word))
        affix = word[len(word) - depth:] if self.from_end else word[:depth]
        return {"affix": affix, "words": round(self.total(node))}

    def refine(self, list words, const int32_t[::1] roots, double per_tag, double per_count,
               double[:, ::1] probabilities):
        """At each ever longer affix, set p = (counts + r p) / (total + r) in place, where r is
        `per_tag` for each tag seen there and `per_count` for each count."""
        cdef Py_ssize_t i, depth, tag
        cdef int32_t node, item, begin, end
        cdef double* row
        cdef double total, reserved, scale
        cdef str word
        for i in range(len(words)):
            word = words[i]
            node = roots[i]
            row = &probabilities[i, 0]
            for depth in range(len(word) + 1):
                node = self.child(node, word, depth)
                if node < 0:
                    break
                begin, end = self.count_starts[node], self.count_starts[node + 1]
                total = self.total(node)
                reserved = per_tag * (end - begin) + per_count * total
                scale = 1 / max(total + reserved, 1e-12)
                for tag in range(probabilities.shape[1]):
                    row[tag] *= reserved * scale
                for item in range(begin, end):
                    row[self.count_tags[item]] += scale * self.counts[item]
