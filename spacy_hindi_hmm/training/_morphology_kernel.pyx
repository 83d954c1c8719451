"""Fits a log-linear choice among feature bundles, by AdaGrad."""

from libc.math cimport exp, sqrt
from libc.stdint cimport int32_t

import numpy as np

# Smaller gradients are passed over: most words are soon learnt, and then cost little.
cdef float NEGLIGIBLE = 1e-3
# One step in this many sees the word alone, whose scores must do to shortlist its bundles.
cdef int WITHOUT_CONTEXT = 6
# And one in this many sees only the context, which is all that a new word has.
cdef int WITHOUT_WORD = 12


def fit(
    const int32_t[:, ::1] rows,
    const int32_t[::1] gold,
    const int32_t[::1] choice_of,
    const int32_t[::1] order,
    morphology,
    float[:, ::1] weights,
    float rate,
    Py_ssize_t n_word_features,
):
    """Visit the words in `order`. `rows` has each word's rows of `weights`; row 0 stays zero."""
    cdef const int32_t[::1] choice_starts = morphology.choice_starts, choices = morphology.choices
    cdef const int32_t[::1] column_starts = morphology.column_starts, columns = morphology.columns
    cdef Py_ssize_t width = weights.shape[1], step, word, i, j, first, n_choices, bundle, row
    cdef float[:, ::1] squares = np.full((weights.shape[0], width), 0.5, np.float32)
    cdef float[::1] sums = np.empty(width, np.float32), gradient = np.empty(width, np.float32)
    cdef double[::1] scores = np.empty(choices.shape[0])
    cdef Py_ssize_t first_feature, n_features
    cdef double best, total, error
    with nogil:
        for step in range(order.shape[0]):
            word = order[step]
            first_feature = 0 if step % WITHOUT_WORD != 1 else n_word_features
            n_features = rows.shape[1] if step % WITHOUT_CONTEXT else n_word_features
            first = choice_starts[choice_of[word]]
            n_choices = choice_starts[choice_of[word] + 1] - first
            sums[:] = 0
            gradient[:] = 0
            for i in range(first_feature, n_features):
                row = rows[word, i]
                for j in range(width):
                    sums[j] += weights[row, j]
            best, total = -1e30, 0
            for i in range(n_choices):
                bundle, scores[i] = choices[first + i], 0
                for j in range(column_starts[bundle], column_starts[bundle + 1]):
                    scores[i] += sums[columns[j]]
                best = max(best, scores[i])
            for i in range(n_choices):
                scores[i] = exp(scores[i] - best)
                total += scores[i]
            for i in range(n_choices):
                bundle = choices[first + i]
                error = (bundle == gold[word]) - scores[i] / total
                for j in range(column_starts[bundle], column_starts[bundle + 1]):
                    gradient[columns[j]] += error
            for j in range(width):
                if abs(gradient[j]) > NEGLIGIBLE:
                    for i in range(first_feature, n_features):
                        row = rows[word, i]
                        if row:
                            squares[row, j] += gradient[j] * gradient[j]
                            weights[row, j] += rate * gradient[j] / sqrt(squares[row, j])
