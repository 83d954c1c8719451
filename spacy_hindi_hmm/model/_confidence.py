"""How probable each tag is, and the best few tag sequences."""

import heapq
import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from numbers import Integral
from operator import itemgetter

import numpy as np

from .._arrays import Floats, Ints
from .._errors import ConfigError
from ..decoding._batch import Batch
from ..decoding._lattice import Lattice
from ..decoding._readings import Readings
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

    def of(self, tokens: list[int]) -> "Confidence":
        """Return a copy of the part about these tokens, numbered from 0."""
        others = {
            place: self.alternatives[token]
            for place, token in enumerate(tokens)
            if token in self.alternatives
        }
        return Confidence(self.tags[tokens], self.probabilities[tokens], others)

    def certain_at(self, is_settled: np.ndarray) -> "Confidence":
        """Return a copy with no doubt left at the tokens that `is_settled` marks."""
        others = {token: tags for token, tags in self.alternatives.items() if not is_settled[token]}
        return Confidence(self.tags, np.where(is_settled, 1.0, self.probabilities), others)


def marginals(model: Model, lattice: Lattice) -> tuple[Floats, float]:
    """Return each candidate's calibrated probability, and the log normaliser of the paths."""
    return model.decoder.forward_backward(lattice, model.method.search.temperature)


def confidence(model: Model, batch: Batch) -> Confidence:
    """Decode `batch`, and weigh each tag against all other paths by forward-backward."""
    tags = np.empty(len(batch.type_ids), np.int32)
    probabilities = np.ones(len(batch.type_ids))
    alternatives: dict[int, tuple[tuple[str, float], ...]] = {}
    origin = 0
    for chunk in batch.chunks(CHUNK_SIZE):
        lattice = model.lattice(chunk)
        path = model.decoder.viterbi(lattice)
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
    weighed = Confidence(tags, probabilities, alternatives)
    if batch.readings and batch.readings.shares is not None:
        _weigh_readings(model, batch, batch.readings, weighed)
    return weighed


def _weigh_readings(model: Model, batch: Batch, readings: Readings, weighed: Confidence) -> None:
    """A token's tags were weighed for one reading. Each of its others brings its own tag."""
    is_free = True if batch.given is None else batch.given < 0
    for token in np.flatnonzero((readings.numbers >= 0) & is_free).tolist():
        chosen, best = readings.at(token), model.tag_names[weighed.tags[token]]
        if chosen is None or not chosen.word or readings.shares is None:
            continue
        totals: dict[str, float] = defaultdict(float)
        for reading, share in readings.shares[token]:
            if reading.tag >= 0 and not (chosen.pos < 0 and reading[:2] == chosen[:2]):
                totals[model.labels[reading.tag]] += share
        rest = max(1 - sum(totals.values()), 0)
        own = (best, weighed.probabilities[token]), *weighed.alternatives.pop(token, ())
        for tag, share in own:
            totals[tag] += rest * share
        weighed.probabilities[token] = min(totals.pop(best), 1)
        others = sorted(totals.items(), key=lambda item: -item[1])
        if likely := tuple(item for item in others if item[1] >= LEAST_ALTERNATIVE):
            weighed.alternatives[token] = likely


def best_sequences(
    model: Model, batch: Batch, k: int, tokens: slice = slice(None)
) -> list[tuple[list[str], float]]:
    """Return up to `k` tag sequences of `tokens`, whole sentences, best first, with probabilities.

    The rest of `batch` is context.
    """
    begin, end, _ = tokens.indices(len(batch.type_ids))
    if begin < end and not {begin, end} <= set(batch.offsets.tolist()):
        raise ConfigError("The Span must be whole sentences. For a part of one, use `as_doc()`.")
    if not isinstance(k, Integral) or not 1 <= k <= MAX_K:
        raise ConfigError(f"k must be a whole number between 1 and {MAX_K}, not {k!r}.")
    best: list[tuple[list[str], float]] = [([], 0.0)]
    for start, lattice in zip(batch.offsets, _sentence_lattices(model, batch), strict=False):
        if not begin <= start < end:
            continue
        endings = _best_of_sentence(model, lattice, k)
        # The pair of ranks (i, j) has at least i * j - 1 better ones.
        pairs = (
            (score + ending_score, tags, ending)
            for rank, (tags, score) in enumerate(best, 1)
            for ending, ending_score in endings[: k // rank]
        )
        best = [
            (tags + ending, score)
            for score, tags, ending in heapq.nlargest(k, pairs, key=itemgetter(0))
        ]
    return [(tags, math.exp(score)) for tags, score in best]


def _sentence_lattices(model: Model, batch: Batch) -> Iterator[Lattice]:
    """Yield a lattice for each sentence, with the scores that it has among the others."""
    if not len(batch.type_ids):
        return
    whole = batch.lattice()
    model.rescore(whole)
    scores = whole.scores[_of_words(whole)]
    for number in range(len(batch.offsets) - 1):
        sentence = batch.sentences(number, number + 1)
        lattice = sentence.lattice()
        own = _of_words(lattice)
        lattice.scores[own], scores = np.split(scores, [len(own)])
        model.narrow(lattice, sentence)
        yield lattice


def _of_words(lattice: Lattice) -> Ints:
    """The candidates that are not the boundary's."""
    return np.flatnonzero(np.repeat(lattice.layout["type"], lattice.layout["width"]))


def _best_of_sentence(model: Model, lattice: Lattice, k: int) -> list[tuple[list[str], float]]:
    """Each sequence comes with its log probability."""
    decoder, temperature = model.decoder, model.method.search.temperature
    if not lattice.layout["type"].any():  # no token has a choice
        return [(model.tag_names[lattice.token_tags(decoder.viterbi(lattice))].tolist(), 0.0)]
    paths = decoder.k_best(lattice, k)
    # The beam may have left some of these paths out of the normaliser.
    listed = np.logaddexp.reduce([score / temperature for score, _ in paths])
    normaliser = max(marginals(model, lattice)[1], listed)
    sequences: dict[tuple[str, ...], float] = {}
    for score, path in paths:
        # Paths that differ only where no token reads its tag are one sequence.
        tags = tuple(model.tag_names[lattice.token_tags(path)])
        share = score / temperature - normaliser
        sequences[tags] = np.logaddexp(sequences.get(tags, -math.inf), share)
    return sorted(((list(tags), share) for tags, share in sequences.items()), key=lambda s: -s[1])
