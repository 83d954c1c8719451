"""Why each token got its tag, in the decoder's own figures."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from .._arrays import Floats, Ints
from .._upos import UPOS
from ..decoding._batch import Batch
from ..decoding._lattice import Lattice
from ..decoding._layout import emission_backoffs
from ..decoding._readings import Reading, Readings
from ..text._shapes import Shape
from ._confidence import confidence, marginals
from ._model import CHUNK_SIZE, Model

# Given tags of one sentence that are tried for release; each try decodes the sentence again.
_MAX_RELEASES = 32
START = "<s>"


@dataclass(frozen=True)
class CandidateExplanation:
    """The log scores of one tag, with every other token keeping its chosen tag.

    transition: of this tag after the two before it.
    emission: of the word, given this tag and the tags beside it.
    neighbours: those scores of the tokens around it that this tag bears on.
    rescorers: what each one that is on added, by its slot.
    total: the sum of all these; the chosen tag has the highest.
    probability: over all paths, from forward-backward.
    """

    tag: str
    probability: float
    transition: float
    emission: float
    neighbours: float
    rescorers: dict[str, float]
    total: float


@dataclass(frozen=True)
class TokenExplanation:
    """One token's choice.

    key: the folded spelling that was looked up.
    candidates: the chosen one first; none if the token's shape or place alone decides its tag.
    evidence: `shape`, and those of `lexicon` (training counts by tag), `stand_in`, `suffix`,
        `prefix`, `guesser`, `constraint`, `readings` and the rescorers that had a say.
    """

    word: str
    key: str
    tag: str
    pos: str
    probability: float
    is_sent_start: bool
    candidates: list[CandidateExplanation]
    evidence: dict[str, Any]


def passages_around(batch: Batch, begin: int, end: int) -> tuple[Batch, int]:
    """Return the passages that hold these tokens, and the number of the first one's first token."""
    if begin == end:
        return batch.sentences(0, 0), begin
    firsts = np.append(np.flatnonzero(batch.opens), len(batch.opens))
    starts = batch.offsets[firsts]
    first, last = np.searchsorted(starts, begin, "right") - 1, np.searchsorted(starts, end)
    return batch.sentences(firsts[first], firsts[last]), int(starts[first])


def with_fewest_given(model: Model, batch: Batch) -> Batch:
    """Keep only those given tags that are needed for decoding to give back all of them.

    A Doc does not record who set a tag: the user, or the model when it tagged the Doc.
    """
    if batch.given is None or not len(batch.given):
        return batch
    present = batch.given

    def lost(given: Ints) -> np.ndarray:
        return (present >= 0) & (given < 0) & (model.decode(replace(batch, given=given)) != present)

    given = np.full_like(present, -1)
    while (differs := lost(given)).any():
        given = np.where(differs, present, given)
    # Some of these differed only because a neighbour was not yet given.
    tokens = np.flatnonzero(given >= 0)
    sentence_of = np.repeat(np.arange(len(batch.offsets) - 1), np.diff(batch.offsets))
    sentences = sentence_of[tokens]
    ranks = np.arange(len(tokens)) - np.searchsorted(sentences, sentences)
    for rank in np.unique(ranks)[:_MAX_RELEASES]:
        tried, released = given.copy(), tokens[ranks == rank]
        tried[released] = -1
        given[released[~np.isin(sentence_of[released], sentence_of[lost(tried)])]] = -1
    return replace(batch, given=given)


def explain(
    model: Model, batch: Batch, words: Sequence[str], trellis: bool = False
) -> list[TokenExplanation]:
    """Explain each token of `batch`; `words` are their spellings."""
    tokens: list[TokenExplanation] = []
    for chunk in batch.chunks(CHUNK_SIZE):
        its_words = words[len(tokens) : len(tokens) + len(chunk.type_ids)]
        tokens += _explain(model, chunk, its_words, trellis)
    return tokens


def _explain(
    model: Model, batch: Batch, words: Sequence[str], trellis: bool
) -> list[TokenExplanation]:
    lattice = batch.lattice()
    cells = _cells(model, lattice)
    added = {}
    for slot, rescore in model.rescorers.items():
        before = lattice.scores.astype(np.float64)
        rescore(lattice)
        added[slot] = dict(zip(cells, (lattice.scores - before).tolist(), strict=True))
    places = {token: place for place, token in enumerate(lattice.layout["token"].tolist())}
    evidence = [
        _evidence(model, lattice, type_id, places.get(token))
        for token, type_id in enumerate(batch.type_ids.tolist())
    ]
    rows = model.narrow(lattice, batch)
    path = model.decoder.viterbi(lattice)
    tags = lattice.token_tags(path)
    pos = model.pos_of(batch, tags)
    shares = np.minimum(marginals(model, lattice)[0], 1).tolist()
    scores = _local_scores(model, lattice, path).tolist()
    cells, names, layout = _cells(model, lattice), model.tag_names[lattice.tags], lattice.layout

    def candidate(number: int) -> CandidateExplanation:
        rescorers = {slot: share.get(cells[number], 0.0) for slot, share in added.items()}
        transition, emission, neighbours = scores[number]
        own = emission - sum(rescorers.values())
        total = transition + emission + neighbours
        return CandidateExplanation(
            names[number], shares[number], transition, own, neighbours, rescorers, total
        )

    starts = set(batch.offsets.tolist())
    places = {token: place for place, token in enumerate(layout["token"].tolist())}
    weighed = confidence(model, batch) if batch.readings else None
    nodes = _trellis(model, lattice, path) if trellis else {}
    tokens = []
    for token, word in enumerate(words):
        numbers = []
        if (place := places.get(token)) is not None:
            first, width = int(layout["first"][place]), int(layout["width"][place])
            numbers = sorted(
                range(first, first + width), key=lambda n: (n != path[place], -shares[n])
            )
        if rows is not None and rows[token] >= 0:
            evidence[token]["constraint"] = model.tag_filter.reasons[rows[token]]
        key = model.lexicon.key_of(lattice.types, batch.type_ids[token])
        probability = shares[numbers[0]] if numbers else 1.0
        if weighed and batch.readings and (reading := batch.readings.at(token)):
            probability = float(weighed.probabilities[token])
            if reading.word and reading.pos >= 0:  # what is known of its stand-in is not of it
                key, evidence[token] = word.lower(), {"shape": Shape.LATIN.name.lower()}
            evidence[token]["readings"] = _readings(batch.readings, token)
        if token in nodes:
            evidence[token]["trellis"] = nodes[token]
        tokens.append(
            TokenExplanation(
                word,
                key,
                model.tag_names[tags[token]],
                UPOS[pos[token]],
                probability,
                token in starts,
                list(map(candidate, numbers)),
                evidence[token],
            )
        )
    return tokens


def _trellis(model: Model, lattice: Lattice, path: Ints) -> dict[int, list[dict[str, Any]]]:
    """For each token, the nodes that Viterbi kept there, best first.

    tag: of the token.  after: the tag before it.  back: the tag before that, on the best path to
    this node; a first-order model has none, as `after` is its backpointer.
    score: the log score of that path.  best: whether the node is on the sentence's best path.
    """
    layout = lattice.layout
    positions = np.repeat(np.arange(lattice.size), layout["width"]).tolist()
    names = np.array([*model.labels, START], object)[lattice.tags].tolist()
    columns: dict[int, list[dict[str, Any]]] = {}
    for nodes in model.decoder.trellis(lattice):
        is_best = [True]
        for candidate, back, score in nodes[1:]:
            before, earlier = nodes[back][0], nodes[max(nodes[back][1], 0)][0]
            is_best.append(is_best[back] and bool(path[positions[candidate]] == candidate))
            node = {"tag": names[candidate], "after": names[before]}
            if model.decoder.order == 2:
                node["back"] = names[earlier]
            column = columns.setdefault(int(layout["token"][positions[candidate]]), [])
            column.append({**node, "score": score, "best": is_best[-1]})
    return {token: sorted(its, key=lambda it: -it["score"]) for token, its in columns.items()}


def _readings(readings: Readings, token: int) -> list[dict[str, Any]]:
    """The chosen one first."""

    def described(reading: Reading) -> tuple[str, str]:
        if reading.pos < 0:
            return "Hindi", reading.norm
        return ("English", reading.lemma) if reading.lemma else ("name", reading.norm)

    totals = {described(readings.table.readings[readings.numbers[token]]): 0.0}
    shares = [] if readings.shares is None else readings.shares[token]
    for reading, share in sorted(shares, key=lambda pair: -pair[1]):
        totals[described(reading)] = totals.get(described(reading), 0) + share
    return [
        {"kind": kind, "word": word, "probability": min(share, 1.0)}
        for (kind, word), share in totals.items()
    ]


def _cells(model: Model, lattice: Lattice) -> list[int]:
    """Name each candidate by its position and tag, which narrowing leaves as they are."""
    positions = np.repeat(np.arange(lattice.size), lattice.layout["width"])
    return (positions * len(model.tag_names) + lattice.tags).tolist()


def _local_scores(model: Model, lattice: Lattice, path: Ints) -> Floats:
    """(candidates, 3) the transition, emission and neighbours' scores with each put into `path`."""
    layout, states = lattice.layout, lattice.states
    scores = np.zeros((len(lattice.scores), 3))
    backoffs = emission_backoffs(model.tables["decoder"], model.decoder.n_states)
    places = np.flatnonzero(layout["type"])
    # Positions three apart share no step, so one path tries a candidate at every third.
    for phase in range(3):
        for rank in range(layout["width"].max()):
            at = places[(places % 3 == phase) & (layout["width"][places] > rank)]
            tried = path.copy()
            tried[at] = layout["first"][at] + rank
            step, from_previous, from_next = model.decoder.step_scores(lattice, tried).T
            # The decoder keeps this part of the emission with the transition.
            backoff = backoffs.at(states[tried[at - 1]], states[tried[at]])
            scores[tried[at], 0] = step[at] - backoff
            scores[tried[at], 1] = (
                lattice.scores[tried[at]] + backoff + from_previous[at] + from_next[at + 1]
            )
            scores[tried[at], 2] = (
                from_next[at] + from_previous[at + 1] + step[at + 1] + step[at + 2]
            )
    return scores


def _evidence(model: Model, lattice: Lattice, type_id: int, place: int | None) -> dict[str, Any]:
    known = model.lexicon.known
    key = model.lexicon.key_of(lattice.types, type_id)
    key_id = lattice.types.record_array["key"][type_id]
    shape = model.recipe.rules.speller.shape_of(key)
    evidence: dict[str, Any] = {"shape": Shape(shape).name.lower()}
    if key_id >= 0 and known.key(key_id) != key:
        evidence["stand_in"] = known.key(key_id)
    elif key_id >= 0:
        counts = sorted(known.tag_counts(key_id).items(), key=lambda item: -item[1])
        evidence["lexicon"] = {model.labels[tag]: count for tag, count in counts}
    if place is None:
        return evidence
    for slot, guess in model.guesses.items():
        if key_id < 0 and hasattr(guess, "evidence"):
            evidence[slot] = guess.evidence(key, shape)
    for slot, rescore in model.rescorers.items():
        if hasattr(rescore, "evidence") and (found := rescore.evidence(lattice, place)):
            evidence[slot] = found
    return evidence
