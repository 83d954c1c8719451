# distutils: language = c++
"""A trie of word endings or beginnings with tag counts, and successive smoothing along it."""

cimport cython
from libc.math cimport pow
from libc.stdint cimport int32_t, uint16_t, uint32_t
from libc.string cimport memcpy
from libcpp.vector cimport vector

import numpy as np

from .._prefetch cimport prefetch
from ..text._folding cimport Points, read_points
from ..text._speller cimport N_SHAPES
from ..text._texts cimport Span, span_of
from ._guessing cimport Form, Guesser

from .._arrays import COUNTS, checked, checked_starts, rounded, starts_of, sum_by
from ..counts._grouping import sum_rows
from ._known_words import spell_out

cdef uint32_t WORD_EDGE = 0  # follows the last character, so that a whole word is its own affix
cdef enum:
    GROUP = 32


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
cdef class AffixTrie(Guesser):
    """Guesses (P(tag | affix) / `baseline`) ** `weight`.

    P starts from `priors`. At each ever longer affix it becomes (counts + r P) / (total + r), where
    r is `per_tag` for each tag seen there and `per_count` for each count. With `by_shape`, `priors`
    and `baseline` have a row for each shape and a word's outline is read; else they have one row.

    The first nodes are the empty affixes, one a row; edge i, by parent and character, leads to
    node n_roots + i.
    """

    cdef const int32_t[::1] child_starts, count_starts
    cdef const uint32_t[::1] characters
    cdef const uint16_t[::1] count_tags
    cdef const double[::1] counts
    cdef const double[:, ::1] priors, baseline
    cdef int n_roots
    cdef bint from_end, by_shape
    cdef double per_tag, per_count, weight

    def __init__(self, tables, speller, priors, baseline, *, bint from_end, bint by_shape,
                 double per_tag=0, double per_count=0, double weight=1):
        super().__init__(priors.shape[1], speller)
        self.n_roots = N_SHAPES if by_shape else 1
        if not priors.shape == baseline.shape == (self.n_roots, self.n_tags):
            raise ValueError("the priors have the wrong shape")
        self.priors, self.baseline = priors, baseline
        self.characters = checked(tables, "characters", np.uint32, None, None)
        self.count_tags = checked(tables, "count_tags", np.uint16, None, (0, self.n_tags))
        n_edges, n_counts = self.characters.shape[0], self.count_tags.shape[0]
        self.counts = checked(tables, "counts", np.float64, n_counts, COUNTS)
        self.child_starts = checked_starts(tables, "child_starts", self.n_roots + n_edges, n_edges)
        self.count_starts = checked_starts(tables, "count_starts", self.n_roots + n_edges, n_counts)
        self.from_end, self.by_shape = from_end, by_shape
        self.per_tag, self.per_count, self.weight = per_tag, per_count, weight

    cdef inline int32_t child(self, int32_t node, Span word, Py_ssize_t depth) noexcept nogil:
        cdef uint32_t character = WORD_EDGE
        cdef int32_t edge = self.child_starts[node], left = self.child_starts[node + 1] - edge
        if depth > word.size or not left:
            return -1
        if depth < word.size:
            character = word.data[word.size - 1 - depth if self.from_end else depth]
        while left > 1:  # a binary search with no branch on what it reads
            edge += (left // 2) * (self.characters[edge + left // 2] <= character)
            left -= left // 2
        return self.n_roots + edge if self.characters[edge] == character else -1

    cdef inline double total(self, int32_t node) noexcept nogil:
        cdef double total = 0
        cdef int32_t i
        for i in range(self.count_starts[node], self.count_starts[node + 1]):
            total += self.counts[i]
        return total

    def evidence(self, str key, int shape):
        """Return the longest affix of `key` that the trie has, and its count."""
        if not 0 <= shape < N_SHAPES:
            raise IndexError("the shape is out of range")
        cdef Points outline
        read_points(self.speller.outline(key, shape) if self.by_shape else key, outline)
        cdef int32_t node = shape * self.by_shape
        cdef Py_ssize_t depth = 0
        while self.child(node, span_of(outline), depth) >= 0:
            node = self.child(node, span_of(outline), depth)
            depth += 1
        depth = min(depth, len(key))
        affix = key[len(key) - depth:] if self.from_end else key[:depth]
        return {"affix": affix, "words": round(self.total(node))}

    cdef int weigh(self, const vector[Form]& forms, double* weights) except -1 nogil:
        cdef vector[double] room = vector[double](GROUP * <size_t>self.n_tags)
        cdef size_t first = 0, count
        while first < forms.size():
            count = min(forms.size() - first, <size_t>GROUP)
            self.weigh_group(&forms[first], count, room.data(), weights + first * self.n_tags)
            first += count
        return 0

    cdef void weigh_group(self, const Form* forms, int count, double* probabilities,
                          double* weights) noexcept nogil:
        """The words go down the trie in step, so that their waits for memory overlap."""
        cdef int32_t nodes[GROUP]
        cdef int walking[GROUP]
        cdef int i, word, tag, root, n_tags = self.n_tags, n_walking = count, n_left
        cdef Py_ssize_t depth = 0
        cdef int32_t node
        cdef double factor
        for word in range(count):
            walking[word], nodes[word] = word, forms[word].shape * self.by_shape
            memcpy(probabilities + word * n_tags, &self.priors[nodes[word], 0], 8 * n_tags)
        while n_walking:
            n_left = 0
            for i in range(n_walking):
                word = walking[n_left] = walking[i]
                node = nodes[word] = self.child(
                    nodes[word], forms[word].outline if self.by_shape else forms[word].key, depth
                )
                n_left += node >= 0
                prefetch(&self.count_starts[max(node, 0)])
                prefetch(&self.child_starts[max(node, 0)])
            n_walking, depth = n_left, depth + 1
            for i in range(n_walking):
                node = nodes[walking[i]]
                prefetch(&self.counts[self.count_starts[node]])
                prefetch(&self.count_tags[self.count_starts[node]])
                prefetch(&self.characters[self.child_starts[node]])
            for i in range(n_walking):
                self.refine(nodes[walking[i]], probabilities + walking[i] * n_tags)
        for word in range(count):
            root = forms[word].shape * self.by_shape
            for tag in range(n_tags):
                factor = probabilities[word * n_tags + tag] / self.baseline[root, tag]
                weights[word * n_tags + tag] *= (
                    factor if self.weight == 1 else pow(factor, self.weight)
                )

    cdef inline void refine(self, int32_t node, double* row) noexcept nogil:
        cdef int32_t i, begin = self.count_starts[node], end = self.count_starts[node + 1]
        cdef double total = self.total(node)
        cdef double reserved = self.per_tag * (end - begin) + self.per_count * total
        cdef double scale = 1 / max(total + reserved, 1e-12)
        for i in range(self.n_tags):
            row[i] *= reserved * scale
        for i in range(begin, end):
            row[self.count_tags[i]] += scale * self.counts[i]
