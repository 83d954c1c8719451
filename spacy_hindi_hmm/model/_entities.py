"""Finds named entities with a model whose labels are BILUO inside an entity, and any outside."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from .._arrays import Ints
from .._errors import ModelError
from ..decoding._batch import Batch
from ._model import CHUNK_SIZE, Model

Entity = tuple[int, int, str]
OUTSIDE = ""
_PREFIXES = ("B-", "I-", "L-", "U-")
# No sum of real scores comes near this, and single precision still tells paths apart under it.
_FORBIDDEN = -1e4
# What it costs a word that was only seen in entities to stand outside one.
_OUTSIDE_COST = 8.0


def labels_of(kind: str, size: int) -> list[str]:
    """Return the labels of an entity of so many words."""
    return [f"U-{kind}"] if size == 1 else [f"B-{kind}", *[f"I-{kind}"] * (size - 2), f"L-{kind}"]


class EntityFinder:
    """Threads share one. `saved` is the model as it was given; `model` forbids ill-formed steps."""

    def __init__(self, model: Model) -> None:
        self.saved = model
        names = [*model.labels, ""]
        self._prefixes = np.array([it[0] if it.startswith(_PREFIXES) else "O" for it in names])
        self._kinds = np.array([it[2:] * it.startswith(_PREFIXES) for it in names], object)
        self.kinds = tuple(sorted(set(self._kinds) - {OUTSIDE}))
        self._is_outside = (self._prefixes == "O").astype(np.uint8)
        if not self._is_outside[:-1].any():
            raise ModelError("it has no label for a word outside an entity.")
        self._usual_outside = int(np.argmax(model.lexicon.tag_prior * self._is_outside[:-1]))
        self._allowed = np.vstack([np.eye(len(names) - 1, dtype=np.uint8), self._is_outside[:-1]])
        self._rows = {label: row for row, label in enumerate(model.labels)}
        decoder = dict(model.tables["decoder"])
        tags = decoder["state_tags"]
        is_open, goes_on = (np.isin(self._prefixes, list(it))[tags] for it in ("BI", "IL"))
        is_same = self._kinds[tags][:, None] == self._kinds[tags]
        is_legal = np.where(is_open[:, None], goes_on & is_same, ~goes_on)
        decoder["pair_scores"] = np.where(is_legal, decoder["pair_scores"], np.float32(_FORBIDDEN))
        # A beam could drop the only well-formed path.
        recipe = replace(model.recipe, method=model.method.changed({"search.beam": None}))
        self.model = Model(recipe, {**model.tables, "decoder": decoder}, model.own)

    def rows(self, kind: str, size: int) -> Sequence[int]:
        """Return what `Batch.given` holds for an entity that is set, or for words that are none."""
        labels = labels_of(kind, size)
        if kind and all(map(self._rows.__contains__, labels)):
            return list(map(self._rows.__getitem__, labels))
        return [len(self._rows)] * size

    def find(self, batch: Batch) -> list[Entity]:
        """Return the first token, the end and the type of each entity."""
        found: list[Entity] = []
        origin = 0
        for chunk in batch.chunks(CHUNK_SIZE):
            tokens, labels = self._decode(chunk)
            prefixes = self._prefixes[labels]
            firsts = np.flatnonzero((prefixes == "B") | (prefixes == "U"))
            lasts = np.flatnonzero((prefixes == "L") | (prefixes == "U"))
            # Only an entity that was given across a sentence's end can lack its other edge.
            places = np.searchsorted(firsts, lasts, "right") - 1
            is_whole = np.diff(places, prepend=-1) > 0
            firsts, lasts = firsts[places[is_whole]], lasts[is_whole]
            edges = (origin + tokens[firsts]).tolist(), (origin + tokens[lasts] + 1).tolist()
            found += zip(*edges, self._kinds[labels[lasts]], strict=True)
            origin += len(chunk.type_ids)
        return found

    def _decode(self, batch: Batch) -> tuple[Ints, Ints]:
        """Return the tokens that are in the lattice, and their labels."""
        lattice = batch.lattice()
        self.model.rescore(lattice)
        lattice.keep_open(self._is_outside, self._usual_outside, _OUTSIDE_COST)
        if batch.given is not None:
            lattice.restrict(batch.given, self._allowed)
        labels = lattice.token_tags(self.model.decoder.viterbi(lattice))
        tokens = lattice.layout["token"]
        tokens = tokens[tokens >= 0]
        return tokens, labels[tokens]
