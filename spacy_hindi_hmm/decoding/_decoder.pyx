# distutils: language = c++
"""Viterbi, forward-backward and k-best over a sparse second-order lattice.

A path's score is the sum, over its successive candidates a, b, c, of edge(b, c) + history(a, b, c).
A node is a pair (b, c); the nodes of a first-order model forget b.
"""

cimport cython
from libc.math cimport INFINITY, exp, log

import numpy as np

from .._prefetch cimport prefetch
from ._lattice cimport Position
from ._type_table cimport USUAL_WIDTH

PAIR = np.dtype([("score", "f4"), ("backoff", "f4"), ("state_row", "i4"), ("tag_row", "i4")])
cdef double SCORE_LIMIT = 300  # keeps exp() and the scaling factors within a double's range
cdef enum:
    AHEAD = 3  # positions between asking for a table's cell and reading it


cdef union Bits:
    float number
    int32_t pattern


cdef struct Ranked:
    double score
    int32_t candidate
    size_t back


cdef inline float gain(Cells cells, int32_t row, int32_t column) noexcept nogil:
    cdef Bits bits
    bits.pattern = cells.patterns[<Py_ssize_t>row + column] ^ (column & cells.mask)
    bits.pattern &= -<int32_t>(bits.pattern & cells.mask == 0)  # 0 for another's, with no branch
    return bits.number


cdef inline float edge(Cells cells, const Pair* pair, const Candidate* b,
                       const Candidate* c) noexcept nogil:
    return (pair.score + c.score + gain(cells, c.previous_row, b.state)
            + gain(cells, b.next_row, c.state))


cdef inline float history(Cells cells, const Pair* context,
                          const Candidate* c) noexcept nogil:
    return (context.backoff + gain(cells, context.state_row, c.state)
            + gain(cells, context.tag_row, c.state))


cdef inline void put(Node* node, float score, int32_t candidate, int32_t back,
                     int32_t pair) noexcept nogil:
    node.score, node.candidate, node.back, node.pair = score, candidate, back, pair


cdef inline double bounded_exp(double score) noexcept nogil:
    return exp(min(score, SCORE_LIMIT) if score > -SCORE_LIMIT else -SCORE_LIMIT)


def interleave_pairs(const float[:, ::1] scores, const float[:, ::1] backoffs,
                     const int32_t[:, ::1] tag_rows, const int32_t[::1] state_tags):
    """Return the (S, S) pairs, with no state rows yet."""
    pairs = np.empty((scores.shape[0], scores.shape[1]), PAIR)
    cdef Pair[:, ::1] out = pairs
    cdef Py_ssize_t i, j
    for i in range(scores.shape[0]):
        for j in range(scores.shape[1]):
            out[i, j] = Pair(scores[i, j], backoffs[i, j], 0, tag_rows[state_tags[i], j])
    return pairs


@cython.final
cdef class Decoder:
    """`beam` drops nodes that many nats behind the best; it may be infinite.

    Viterbi also drops the candidates that far behind by their own score and `state_priors`.
    """

    def __init__(self, pairs, const int32_t[::1] cells, int32_t column_mask, state_priors,
                 int order, float beam):
        self.state_priors = state_priors
        self.pairs = pairs
        self.cell_array = cells
        self.cells = Cells(&cells[0], column_mask)
        self.n_states = len(pairs)
        self.n_rows = cells.shape[0] - self.n_states + 1
        self.order = order
        self.beam = beam

    def viterbi(self, Lattice lattice):
        """Return the best candidate at each position."""
        path = np.empty(lattice.size, np.int32)
        cdef int32_t[::1] out = path
        cdef Workspace workspace
        cdef Py_ssize_t i
        with nogil:
            workspace.nodes.resize(256)
            self.choose(lattice, &workspace)
            for i in range(lattice.size):
                out[i] = lattice.positions[i].first
            for i in range(<Py_ssize_t>lattice.sentences.size() - 1):
                self.best_path(lattice, i, &workspace, &out[0])
        return path

    cdef int choose(self, Lattice lattice, Workspace* space) except -1 nogil:
        """List the candidates that are within the beam on their own."""
        space.choices.resize(lattice.candidates.shape[0] + USUAL_WIDTH)
        space.choice_starts.resize(lattice.size + 1)
        cdef const Candidate* candidates = &lattice.candidates[0]
        cdef const float* priors = &self.state_priors[0]
        cdef int32_t* choices = space.choices.data()
        cdef float scores[USUAL_WIDTH]
        cdef float top, score, beam = self.beam
        cdef int32_t c, j, first, width, count = 0
        cdef Py_ssize_t i
        for i in range(lattice.size):
            first, width = lattice.positions[i].first, lattice.positions[i].width
            top = -INFINITY
            # A loop of fixed length spares the branch that no processor could predict.
            for j in range(USUAL_WIDTH):
                c = first + min(j, width - 1)
                scores[j] = candidates[c].score + priors[candidates[c].state]
                top = scores[j] if scores[j] > top else top
            for c in range(first + USUAL_WIDTH, first + width):
                score = candidates[c].score + priors[candidates[c].state]
                top = score if score > top else top
            for j in range(USUAL_WIDTH):
                choices[count] = first + j
                count += (j < width) & (not scores[j] < top - beam)
            for c in range(first + USUAL_WIDTH, first + width):
                choices[count] = c
                count += not candidates[c].score + priors[candidates[c].state] < top - beam
            space.choice_starts[i + 1] = count
        return 0

    cdef inline void expect(self, const Candidate* candidates, const int32_t* choices,
                            const int32_t* starts) noexcept nogil:
        """Start to read the tables for the first and last choices of the positions to come."""
        cdef const Pair* pairs = &self.pairs[0, 0]
        cdef const int32_t* cells = self.cells.patterns
        cdef const Candidate* b
        cdef const Candidate* c
        cdef const Pair* context
        cdef int i, j
        for i in range(2):
            b = &candidates[choices[starts[2 * AHEAD - 1 + i] - i]]
            for j in range(2):
                c = &candidates[choices[starts[2 * AHEAD + j] - j]]
                prefetch(&pairs[b.state * self.n_states + c.state])
                prefetch(cells + c.previous_row + b.state)
                prefetch(cells + b.next_row + c.state)
        # By now these pairs have come, and tell where their rows are.
        c = &candidates[choices[starts[AHEAD + 1]]]
        for i in range(2):
            for j in range(2):
                context = &pairs[
                    candidates[choices[starts[AHEAD - 1 + i] - i]].state * self.n_states
                    + candidates[choices[starts[AHEAD + j] - j]].state
                ]
                prefetch(cells + context.state_row + c.state)
                prefetch(cells + context.tag_row + c.state)

    cdef int best_path(self, Lattice lattice, Py_ssize_t sentence, Workspace* space,
                       int32_t* path) except -1 nogil:
        """Fill in the sentence's part of `path`, and return how many nodes were kept."""
        cdef vector[Node]* store = &space.nodes
        cdef const int32_t* choices = space.choices.data()
        cdef const int32_t* choice_starts = space.choice_starts.data()
        cdef const Candidate* candidates = &lattice.candidates[0]
        cdef Cells cells = self.cells
        cdef const Pair* pairs = &self.pairs[0, 0]
        cdef Py_ssize_t begin = lattice.sentences[sentence]
        cdef Py_ssize_t stop = lattice.sentences[sentence + 1] - 2
        cdef Py_ssize_t i, n_arcs
        cdef int32_t n_states = self.pairs.shape[0], low = 0, high = 1
        cdef int32_t end, j, back, b, c, choice, pair, group
        cdef bint remembers = self.order == 2
        cdef Candidate current
        cdef float score, best, top, beam = self.beam
        cdef Node* nodes = store.data()
        b = lattice.positions[begin - 1].first
        put(&nodes[0], 0, b, -1, candidates[b].state * (n_states + 1))
        for i in range(begin, stop + 1):
            if i + 2 * AHEAD < lattice.size:
                self.expect(candidates, choices, choice_starts + i)
            choice = choice_starts[i]
            n_arcs = <Py_ssize_t>(high - low) * (choice_starts[i + 1] - choice)
            if store.size() <= <size_t>(high + n_arcs):
                store.resize(2 * (high + n_arcs))
                nodes = store.data()
            if n_arcs == 1:  # one way on: its score is moot
                c = choices[choice]
                pair = candidates[nodes[low].candidate].state * n_states + candidates[c].state
                put(&nodes[high], 0, c, low, pair)
                low = high
                high += 1
                continue
            end, top = high, -INFINITY
            for choice in range(choice, choice_starts[i + 1]):
                c = choices[choice]
                current = candidates[c]
                group, j = end, low
                while j < high:  # live nodes that end in the same b are adjacent
                    b, back = nodes[j].candidate, j
                    best = nodes[j].score + history(cells, &pairs[nodes[j].pair], &current)
                    j += 1
                    while j < high and nodes[j].candidate == b:
                        score = nodes[j].score + history(cells, &pairs[nodes[j].pair], &current)
                        back += (j - back) * (score > best)
                        best = score if score > best else best
                        j += 1
                    pair = candidates[b].state * n_states + current.state
                    best += edge(cells, &pairs[pair], &candidates[b], &current)
                    top = best if best > top else top
                    if remembers or end == group:
                        put(&nodes[end], best, c, back, pair)
                        end += 1
                    elif best > nodes[group].score:
                        put(&nodes[group], best, c, back, pair)
            # Measuring from the best keeps single precision exact enough in any sentence.
            low = high
            for j in range(low, end):
                score = nodes[j].score - top
                put(&nodes[high], score, nodes[j].candidate, nodes[j].back, nodes[j].pair)
                high += not score < -beam
        back = low
        for j in range(low, high):
            if nodes[j].score > nodes[back].score:
                back = j
        for i in range(stop, begin - 1, -1):
            path[i] = nodes[back].candidate
            back = nodes[back].back
        return high

    def trellis(self, Lattice lattice):
        """Return for each sentence the nodes that Viterbi kept, as (candidate, the number of the
        node before it, the score of the path up to it). The first is the sentence's start."""
        cdef vector[int32_t] path = vector[int32_t](lattice.size)
        cdef const Candidate* candidates = &lattice.candidates[0]
        cdef Workspace space
        cdef Node node, before
        cdef int32_t earlier
        cdef Py_ssize_t i, j
        space.nodes.resize(256)
        self.choose(lattice, &space)
        sentences = []
        for i in range(<Py_ssize_t>lattice.sentences.size() - 1):
            count = self.best_path(lattice, i, &space, path.data())
            nodes = [(space.nodes[0].candidate, -1, 0.0)]
            for j in range(1, count):
                node = space.nodes[j]
                before = space.nodes[node.back]
                earlier = space.nodes[max(before.back, 0)].candidate
                step = self.arc(
                    &candidates[earlier], &candidates[before.candidate], &candidates[node.candidate]
                )
                nodes.append((node.candidate, node.back, nodes[node.back][2] + step))
            sentences.append(nodes)
        return sentences

    def forward_backward(self, Lattice lattice, double temperature=1):
        """Return each candidate's probability, and the log of the summed weight of all paths."""
        marginals = np.ones(lattice.candidates.shape[0], np.float32)
        cdef float[::1] out = marginals
        cdef Trellis trellis
        cdef double total = 0
        cdef Py_ssize_t i
        with nogil:
            for i in range(<Py_ssize_t>lattice.sentences.size() - 1):
                total += self.posteriors(lattice, i, temperature, &trellis, &out[0], NULL, 0)
        return marginals, total

    def expected_trigrams(self, Lattice lattice, double least=0):
        """Return the (n, 3) runs of candidates likelier than `least`, their probabilities, and
        the log of the summed weight of all paths."""
        cdef vector[float] marginals = vector[float](lattice.candidates.shape[0])
        cdef vector[Trigram] trigrams
        cdef Trellis trellis
        cdef double total = 0
        cdef Py_ssize_t i
        with nogil:
            for i in range(<Py_ssize_t>lattice.sentences.size() - 1):
                total += self.posteriors(
                    lattice, i, 1, &trellis, marginals.data(), &trigrams, least
                )
        runs, probabilities = np.empty((trigrams.size(), 3), np.int32), np.empty(trigrams.size())
        cdef int32_t[:, ::1] out = runs
        cdef double[::1] weights = probabilities
        for i in range(out.shape[0]):
            out[i, 0], out[i, 1] = trigrams[i].first, trigrams[i].second
            out[i, 2] = trigrams[i].third
            weights[i] = trigrams[i].probability
        return runs, probabilities, total

    cdef double posteriors(self, Lattice lattice, Py_ssize_t sentence, double temperature,
                           Trellis* trellis, float* marginals, vector[Trigram]* trigrams,
                           double least) except? -1 nogil:
        """Scaled forward-backward (Rabiner 1989) on one sentence."""
        cdef Py_ssize_t begin = lattice.sentences[sentence]
        cdef Py_ssize_t stop = lattice.sentences[sentence + 1] - 2
        cdef const Position* positions = &lattice.positions[0]
        cdef const Candidate* candidates = &lattice.candidates[0]
        cdef const Candidate* earlier
        cdef const Candidate* previous
        cdef const Candidate* current
        cdef bint remembers = self.order == 2 or trigrams != NULL, going_back
        cdef Py_ssize_t i, step, length = stop - begin + 1
        cdef size_t source, target, node
        cdef int a, b, c, n_a, n_b, n_c
        cdef double total, weight, mass, log_total = 0, cutoff = exp(-self.beam)
        cdef double* forward
        cdef double* backward
        trellis.starts.resize(length + 2)
        trellis.starts[0], trellis.starts[1] = 0, 1
        for i in range(begin, stop + 1):
            trellis.starts[i - begin + 2] = trellis.starts[i - begin + 1] + positions[i].width * (
                positions[i - 1].width if remembers else 1
            )
        trellis.forward.assign(trellis.starts.back(), 0)
        trellis.backward.assign(trellis.starts.back(), 0)
        trellis.scales.resize(length)
        forward, backward = trellis.forward.data(), trellis.backward.data()
        forward[0] = 1
        for node in range(trellis.starts[length], trellis.starts[length + 1]):
            backward[node] = 1
        # Both passes walk the same arcs. Weighing them twice is cheaper than storing them.
        for step in range(2 * length):
            going_back = step >= length
            i = begin + (2 * length - 1 - step if going_back else step)
            n_a = positions[i - 2].width if remembers else 1
            n_b, n_c = positions[i - 1].width, positions[i].width
            earlier = &candidates[positions[i - 2].first]
            previous = &candidates[positions[i - 1].first]
            current = &candidates[positions[i].first]
            if going_back:
                for c in range(n_c):
                    marginals[positions[i].first + c] = 0
            for a in range(n_a):
                for b in range(n_b):
                    source = trellis.starts[i - begin] + a * n_b + b
                    if forward[source] == 0:
                        continue
                    for c in range(n_c):
                        target = trellis.starts[i - begin + 1] + b * n_c * remembers + c
                        if going_back and (forward[target] == 0 or backward[target] == 0):
                            continue
                        weight = self.arc(&earlier[a], &previous[b], &current[c])
                        weight = bounded_exp(weight / temperature)
                        if not going_back:
                            forward[target] += forward[source] * weight
                            continue
                        weight *= backward[target] / trellis.scales[i - begin]
                        backward[source] += weight
                        mass = forward[source] * weight
                        marginals[positions[i].first + c] += mass
                        if trigrams != NULL and mass > least:
                            trigrams.push_back(Trigram(
                                positions[i - 2].first + a, positions[i - 1].first + b,
                                positions[i].first + c, mass,
                            ))
            if not going_back:
                trellis.scales[step] = total = normalise(
                    forward + trellis.starts[step + 1], forward + trellis.starts[step + 2], cutoff
                )
                log_total += log(total)
        return log_total

    def k_best(self, Lattice lattice, int k):
        """Return up to `k` (score, path) pairs, best first, for a lattice of one sentence."""
        cdef const Position* positions = &lattice.positions[0]
        cdef const Candidate* candidates = &lattice.candidates[0]
        cdef Ranked item
        cdef vector[Ranked] ranked  # k items a node, best first; an unused one scores -inf
        cdef Py_ssize_t i, stop = lattice.size - 2
        cdef size_t sources = 0, targets, source, target, n_nodes, back
        cdef int a, b, c, n_b, n_c
        cdef double score
        if lattice.sentences.size() != 2:
            raise ValueError("k-best decoding takes one sentence")
        with nogil:
            ranked.assign(k, Ranked(-INFINITY, 0, 0))
            ranked[0].score = 0
            for i in range(2, stop + 1):
                targets = ranked.size()
                n_b, n_c = positions[i - 1].width, positions[i].width
                n_nodes = n_b * n_c if i < stop else 1  # every path ends in one node
                ranked.resize(targets + n_nodes * k, Ranked(-INFINITY, 0, 0))
                for a in range(positions[i - 2].width):
                    for b in range(n_b):
                        source = sources + <size_t>k * (a * n_b + b)
                        for c in range(n_c):
                            target = targets + <size_t>k * (b * n_c + c) * (i < stop)
                            item.candidate = positions[i].first + c
                            score = self.arc(&candidates[positions[i - 2].first + a],
                                             &candidates[positions[i - 1].first + b],
                                             &candidates[item.candidate])
                            for back in range(source, source + k):
                                item.score, item.back = ranked[back].score + score, back
                                if not insert(&ranked[target], k, item):
                                    break
                sources = targets
        results = []
        for target in range(sources, sources + k):
            if ranked[target].score > -INFINITY:
                path = lattice.layout["first"].copy()
                source = target
                for i in range(stop, 1, -1):
                    path[i] = ranked[source].candidate
                    source = ranked[source].back
                results.append((ranked[target].score, path))
        return results

    cdef float arc(self, const Candidate* a, const Candidate* b, const Candidate* c) noexcept nogil:
        """Return the score of stepping to c after a and b."""
        return (history(self.cells, &self.pairs[a.state, b.state], c)
                + edge(self.cells, &self.pairs[b.state, c.state], b, c))

    def step_scores(self, Lattice lattice, const int32_t[::1] path):
        """Return (positions, 3), for the step of `path` into each position: the pair and history
        score, the word's gain from the previous state, and the previous word's gain from this."""
        scores = np.zeros((lattice.size, 3))
        cdef double[:, ::1] out = scores
        cdef const Candidate* previous
        cdef const Candidate* current
        cdef const Pair* context
        cdef Py_ssize_t i
        for i in range(2, lattice.size):
            previous = &lattice.candidates[path[i - 1]]
            context = &self.pairs[lattice.candidates[path[i - 2]].state, previous.state]
            current = &lattice.candidates[path[i]]
            if lattice.positions[i].type or lattice.positions[i - 1].type:
                out[i, 0] = (self.pairs[previous.state, current.state].score
                             + history(self.cells, context, current))
                out[i, 1] = gain(self.cells, current.previous_row, previous.state)
                out[i, 2] = gain(self.cells, previous.next_row, current.state)
        return scores


cdef double normalise(double* begin, double* end, double cutoff) noexcept nogil:
    """Zero what is under `cutoff` times the largest, scale the rest to 1, and return its sum."""
    cdef double top = 0, total = 0
    cdef Py_ssize_t i
    for i in range(end - begin):
        top = max(top, begin[i])
    cutoff = top * max(cutoff, 1e-150)
    for i in range(end - begin):
        if begin[i] < cutoff:
            begin[i] = 0
        total += begin[i]
    for i in range(end - begin):
        begin[i] /= total
    return total


cdef bint insert(Ranked* items, int k, Ranked item) noexcept nogil:
    """Put `item` in its place among the `k` best; return whether it has one."""
    cdef int place = k - 1
    if not item.score > items[place].score:
        return False
    while place > 0 and items[place - 1].score < item.score:
        items[place] = items[place - 1]
        place -= 1
    items[place] = item
    return True
