"""The counts that a model expects of untagged text: the E-step of Baum-Welch."""

from collections.abc import Sequence
from itertools import chain

import numpy as np

from .._arrays import Floats, Ints
from ..counts._counts import Counts, tidy
from ..counts._grouping import sum_rows
from ..decoding._batch import Batch
from ..decoding._lattice import Lattice
from ..model._model import Model
from ._estimation import Engine
from ._spellings import usual_spellings

# Tokens at a time. Where every word is unknown, each has up to T ** 3 runs of tags.
_CHUNK_SIZE = 2048
# A score that forward-backward takes for impossible.
_BARRED = -1000.0
# Smaller probabilities would round to 0, and a count must be positive.
_NEGLIGIBLE = 1e-30


class RawText:
    """Sentences whose words keep to the tags they have in `supervised`, if it knows them.

    In each place, a tag less than `prune` times as likely as the best is dropped, and so is a run
    of three tags less likely than `prune` ** 3; otherwise the counts would grow with T ** 3.
    """

    def __init__(
        self, supervised: Engine, sentences: Sequence[Sequence[str]], prune: float
    ) -> None:
        statistics = supervised.statistics
        self._sentences = sentences
        self._prune = prune
        self._seen_rows = statistics.key_ids
        self._seen_tags = (statistics.key_tag_counts() > 0).astype(np.uint8)
        words = sorted(set(chain.from_iterable(sentences)))
        self._spellings = dict(zip(map(statistics.speller.fold, words), words, strict=True))
        self._spellings.update(zip(statistics.keys, usual_spellings(supervised), strict=True))

    def expect(self, model: Model) -> tuple[Counts, float]:
        """Return the expected counts under the model's HMM, and the text's log-likelihood."""
        batch = model.batch(self._sentences)
        used, key = np.unique(batch.type_ids), model.lexicon.known.key
        used = np.union1d(used, max(batch.types.closing_type, 0))
        # A mark that the model scores as another is counted as that other.
        readings = [""] * (used[-1] + 1)
        for type_id, key_id in zip(used, batch.types.record_array["key"][used], strict=True):
            readings[type_id] = key(key_id) if key_id >= 0 else batch.types.new_key(type_id) or ""
        seen_rows = np.array([self._seen_rows.get(key, -1) for key in readings], np.int32)
        width = len(model.labels) + 1
        runs, weights, total = [], [], 0.0
        for chunk in batch.chunks(_CHUNK_SIZE):
            lattice = _narrowed(model, chunk, seen_rows[chunk.type_ids], self._seen_tags)
            candidates, probabilities, log_likelihood = self._posteriors(model, lattice)
            layout = lattice.layout
            units = np.repeat(layout["type"].astype(np.int64), layout["width"]) * width
            columns, sums = sum_rows(list((units + lattice.tags)[candidates.T]), probabilities)
            runs.append(np.column_stack(columns))
            weights.append(sums)
            total += log_likelihood
        words = [self._spellings.get(key, key) for key in readings]
        return _counts(words, model.labels, np.concatenate(runs), np.concatenate(weights)), total

    def _posteriors(self, model: Model, lattice: Lattice) -> tuple[Ints, Floats, float]:
        decoder = model.decoder
        if not self._prune:
            return decoder.expected_trigrams(lattice, _NEGLIGIBLE)
        marginals, log_likelihood = decoder.forward_backward(lattice)
        layout = lattice.layout
        best = np.repeat(np.maximum.reduceat(marginals, layout["first"]), layout["width"])
        lattice.scores[marginals < self._prune * best] = _BARRED
        candidates, probabilities, _ = decoder.expected_trigrams(
            lattice, max(self._prune**3, _NEGLIGIBLE)
        )
        return candidates, probabilities, log_likelihood


def _narrowed(model: Model, batch: Batch, seen_rows: Ints, seen_tags: Ints) -> Lattice:
    """The user's lexicon and rules come before the tags that a word was seen with."""
    lattice = batch.lattice()
    constrained = model.tag_filter.narrow(lattice, batch.type_ids, None)
    if constrained is not None:
        seen_rows[constrained >= 0] = -1
    lattice.restrict(seen_rows, seen_tags)
    return lattice


def _counts(words: list[str], labels: tuple[str, ...], runs: Ints, weights: Floats) -> Counts:
    """`runs` has units as `type * (T + 1) + tag`, and `words` spells each type."""
    width = len(labels) + 1
    # A unit is counted where it ends a run. Pruning may leave one that only starts some.
    while not (whole := (np.isin(runs, runs[:, 2]) | (runs < width)).all(axis=1)).all():
        runs, weights = runs[whole], weights[whole]
    codes, trigrams = np.unique(runs, return_inverse=True)
    types, tags = np.divmod(codes, width)
    spelt = sorted({words[type_id] for type_id in types.tolist() if type_id})
    numbers = {word: number for number, word in enumerate(spelt)}
    word_ids = np.array([numbers.get(words[type_id], -1) for type_id in types.tolist()], np.int64)
    units = np.where(types[:, None] > 0, np.column_stack([word_ids, tags]), -1)
    no_pos = np.zeros((0, 3), np.int32), np.zeros(0)
    return tidy(Counts(tuple(spelt), labels, units, trigrams.reshape(-1, 3), weights, *no_pos))
