"""A corpus small enough to work out on paper, and a model's probabilities by name."""

import numpy as np

from spacy_hindi_hmm.counts._counts import Tagged
from spacy_hindi_hmm.model._named_methods import named_method
from spacy_hindi_hmm.training._estimation import Engine
from spacy_hindi_hmm.training._training import train_model

# With _ for the boundary: N 4 (घर 3, गया 1), P 3, V 3, _ 4; 14 in all.
# Bigrams: _P 3, _N 1, PN 2, PV 1, NV 2, NN 1, N_ 1, V_ 3.
# Trigrams: __P 3, __N 1, _PN 2, _PV 1, _NN 1, PNV 2, PV_ 1, NV_ 2, NN_ 1.
LINES = ["वह/P घर/N गया/V", "वह/P घर/N गया/V", "वह/P गया/V", "गया/N घर/N"]


def tagged(lines):
    """A word with no slash is untagged."""
    tokens = [[token.partition("/") for token in line.split()] for line in lines]
    return [Tagged([t[0] for t in row], [t[2] or None for t in row]) for row in tokens]


def trained(name, *settings, lines=LINES):
    return train_model(tagged(lines), named_method(name).with_settings(settings))


def transition(model, run):
    """The probability of the last of two or three one-letter tags, after the others."""
    states = np.array([[*model.labels, "_"].index(tag) for tag in run.rjust(3, "_")])
    return float(
        np.exp(
            Engine(model.recipe).transitions.scores(
                Engine(model.recipe).statistics.state_tags, *states
            )
        )
    )


def emission(model, word, tag):
    """The probability that the decoder is given for a word alone."""
    lattice = model.lattice(model.batch([[word]]))
    return float(
        np.exp(lattice.scores[lattice.tags == model.labels.index(tag)].astype(float)).sum()
    )
