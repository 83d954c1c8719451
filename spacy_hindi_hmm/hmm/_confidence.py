"""How probable each tag is, and the best few tag sequences."""

import math
from dataclasses import dataclass

import numpy as np

from .._errors import ConfigError
from ._arrays import Floats, Ints
from ._batch import Batch
from ._lattice import Lattice
from ._model import CHUNK_SIZE, Model

# Other tags less probable than this are not listed.
LEAST_ALTERNATIVE = 0.001
MAX_K = 1000


@dataclass(frozen=True)
class Confidence:
    """tags, probabilities: (n,) each token's tag in the best sequence, and its probability.

    alternatives: for each token that has any, its other (tag, probability) pairs, best first.
    """

    tags: Ints
    probabilities: Floats
    alternatives: dict[int, tuple[tuple[str, float], ...]]


def marginals(model: Model, lattice: Lattice) -> tuple[Floats, float]:
    """Return each candidate's calibrated probability, and the log normaliser of the paths."""
    return model.engine.decoder.forward_backward(lattice, model.method.search.temperature)


def confidence(model: Model, batch: Batch) -> Confidence:
    """Decode `batch`, and weigh each tag against all other paths by forward-backward."""
    tags = np.empty(len(batch.type_ids), np.int32)
    probabilities = np.ones(len(batch.type_ids))
    alternatives: dict[int, tuple[tuple[str, float], ...]] = {}
    origin = 0
    for chunk in batch.chunks(CHUNK_SIZE):
        lattice = model.lattice(chunk)
        path = model.engine.decoder.viterbi(lattice)
        shares = np.minimum(marginals(model, lattice)[0], 1)
        tokens = lattice.layout["token"]
        tags[origin : origin + len(chunk.type_ids)] = lattice.token_tags(path)
        probabilities[origin + tokens[tokens >= 0]] = shares[path[tokens >= 0]]
        shares[path] = 0
        owners = np.repeat(tokens, lattice.layout["width"])
        others = np.flatnonzero((shares >= LEAST_ALTERNATIVE) & (owners >= 0))
        others = others[np.argsort(-shares[others], kind="stable")]
        pairs = zip(model.tag_names[lattice.tags[others]], shares[others].tolist(), strict=True)
        for token, pair in zip((origin + owners[others]).tolist(), pairs, strict=True):
            alternatives[token] = (*alternatives.get(token, ()), pair)
        origin += len(chunk.type_ids)
    return Confidence(tags, probabilities, alternatives)


def best_sequences(model: Model, sentence: Batch, k: int) -> list[tuple[list[str], float]]:
    """Return up to `k` tag sequences of one sentence with their probabilities, best first."""
    if not 1 <= k <= MAX_K:
        raise ConfigError(f"k must lie between 1 and {MAX_K}, not {k}.")
    lattice = model.lattice(sentence)
    decoder, temperature = model.engine.decoder, model.method.search.temperature
    if not lattice.layout["type"].any():  # no token has a choice
        return [(model.tag_names[lattice.token_tags(decoder.viterbi(lattice))].tolist(), 1.0)]
    paths = decoder.k_best(lattice, k)
    # The beam may have left some of these paths out of the normaliser.
    listed = np.logaddexp.reduce([score / temperature for score, _ in paths])
    normaliser = max(marginals(model, lattice)[1], listed)
    sequences: dict[tuple[str, ...], float] = {}
    for score, path in paths:
        # Paths that differ only where no token reads its tag are one sequence.
        tags = tuple(model.tag_names[lattice.token_tags(path)])
        sequences[tags] = sequences.get(tags, 0) + math.exp(score / temperature - normaliser)
    return sorted(((list(tags), share) for tags, share in sequences.items()), key=lambda s: -s[1])
