# distutils: language = c++
"""Finds the words that a spelling in other letters may stand for, by beam search.

A word is a path of units, such as a consonant or a final vowel, through a weighted automaton. Each
unit is typed as up to `LONGEST_PIECE` letters, or as none.
"""

cimport cython
from libc.math cimport INFINITY
from libc.stdint cimport int32_t, uint8_t
from libcpp.algorithm cimport nth_element
from libcpp.vector cimport vector

import numpy as np

from .._arrays import SCORES, checked, checked_starts

cpdef enum Limit:
    LONGEST_PIECE = 4
    LONGEST_SPELLING = 30
    IMPOSSIBLE = -60

cdef enum:
    MAX_STEPS = 20_000
cdef float BEAM = 11


cdef struct Step:
    float score  # of the word so far and its typing
    float typing
    int32_t state, unit, back


@cython.final
cdef class Transducer:
    """Threads share one. `units` are their texts, and `pieces` what they may be typed as.

    typings: (pieces, units) log P(piece | unit).  endings: (states,) log P(the word ends here).
    arc_starts: (states + 1,); arc_units, arc_targets, arc_scores: (arcs,).
    """

    cdef list units
    cdef dict pieces
    cdef const float[:, ::1] typings
    cdef const float[::1] endings, arc_scores
    cdef const int32_t[::1] arc_starts, arc_units, arc_targets
    cdef vector[vector[int32_t]] units_of  # by piece: the few that may be typed so
    cdef readonly Py_ssize_t n_states

    def __init__(self, tables, list units, list pieces):
        self.units, self.pieces = units, {piece: number for number, piece in enumerate(pieces)}
        self.typings = checked(tables, "typings", np.float32, (len(pieces), len(units)), SCORES)
        self.units_of = [np.flatnonzero(it > IMPOSSIBLE) for it in np.asarray(self.typings)]
        self.endings = checked(tables, "endings", np.float32, None, SCORES)
        self.arc_scores = checked(tables, "arc_scores", np.float32, None, SCORES)
        self.n_states, n_arcs = self.endings.shape[0], self.arc_scores.shape[0]
        self.arc_starts = checked_starts(tables, "arc_starts", self.n_states, n_arcs)
        self.arc_units = checked(tables, "arc_units", np.int32, n_arcs, (0, len(units)))
        self.arc_targets = checked(tables, "arc_targets", np.int32, n_arcs, (0, self.n_states))

    def search(self, str spelling, int32_t start, size_t width, size_t count):
        """Return the `count` best (word, log P(spelling | word), log P(word)) from state `start`.

        At most about `width` paths go on from each letter.
        """
        cdef Py_ssize_t size = len(spelling), at, length
        cdef int32_t pieces[LONGEST_SPELLING + 1][LONGEST_PIECE + 1]
        cdef vector[Step] steps = [Step(0, 0, start, -1, -1)]
        cdef vector[vector[int32_t]] reached = vector[vector[int32_t]](size + 1)
        if size > LONGEST_SPELLING or not 0 <= start < self.n_states:
            return []
        for at in range(size + 1):
            for length in range(LONGEST_PIECE + 1):
                pieces[at][length] = (
                    self.pieces.get(spelling[at:at + length], -1) if at + length <= size else -1
                )
        steps.reserve(512)
        reached[0].push_back(0)
        cdef vector[float] best = vector[float](size + 1, -INFINITY)
        best[0] = 0
        with nogil:
            for at in range(size + 1):
                self.go_on(steps, &reached[at], &best[at], pieces[at], width)
        return self.words(steps, reached[size], count)

    cdef int go_on(self, vector[Step]& steps, vector[int32_t]* reached, float* best,
                   const int32_t* pieces, size_t width) except -1 nogil:
        """Extend the paths that have `reached[0]`; `reached[n]` and `best[n]` are n letters on."""
        cdef vector[float] costs
        cdef float typing, score, floor = best[0] - BEAM
        cdef int32_t arc, length, number, unit
        # For each unit, a bit for each length of piece that it may be typed as here.
        cdef vector[uint8_t] lengths = vector[uint8_t](self.typings.shape[1])
        cdef size_t i = 0
        cdef Step step
        for length in range(LONGEST_PIECE + 1):
            if pieces[length] >= 0:
                for unit in self.units_of[pieces[length]]:
                    lengths[unit] |= 1 << length
        if reached[0].size() > width:
            for number in reached[0]:
                costs.push_back(-steps[number].score)
            nth_element(costs.begin(), costs.begin() + width, costs.end())
            floor = max(floor, -costs[width])
        while i < reached[0].size() and steps.size() < MAX_STEPS:
            number, i = reached[0][i], i + 1
            step = steps[number]
            if step.score < floor:
                continue
            for arc in range(self.arc_starts[step.state], self.arc_starts[step.state + 1]):
                unit = self.arc_units[arc]
                for length in range(LONGEST_PIECE + 1):
                    if not lengths[unit] >> length:
                        break
                    if not lengths[unit] >> length & 1:
                        continue
                    typing = self.typings[pieces[length], unit]
                    score = step.score + self.arc_scores[arc] + typing
                    if score > (best[length] - BEAM if length else floor):
                        best[length] = max(best[length], score)
                        reached[length].push_back(steps.size())
                        steps.push_back(
                            Step(score, step.typing + typing, self.arc_targets[arc], unit, number)
                        )
        return 0

    cdef list words(self, vector[Step]& steps, vector[int32_t]& ends, size_t count):
        cdef int32_t number
        cdef dict found = {}
        cdef list texts, ranked = sorted([
            (-steps[number].score - self.endings[steps[number].state], number)
            for number in ends
            if number and self.endings[steps[number].state] > <int>IMPOSSIBLE
        ])
        for cost, number in ranked:
            if <size_t>len(found) == count or cost > ranked[0][0] + BEAM:
                break
            typing, texts = steps[number].typing, []
            while number:
                texts.append(self.units[steps[number].unit])
                number = steps[number].back
            word = "".join(reversed(texts))
            found.setdefault(word, (word, typing, -cost - typing))
        return list(found.values())
