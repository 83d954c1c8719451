"""Baum-Welch: improves a supervised model with the counts it expects of untagged text.

Each round adds `weight` times the expected counts to the supervised ones. That is EM on

    log P(tagged words and their tags) + weight * log P(raw words, known ones with a seen tag)

It never lowers this from round 1 on, when every raw word is in the vocabulary, provided that the
estimators maximise likelihood (`add-lambda` with no smoothing or offset, and `seen-tags`) and that
nothing is pruned. With `add-lambda` smoothing or `add-k`, it never lowers this plus λ or k times
the sum of the logs of those probabilities. Other estimators maximise nothing, and it may dip.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from .._errors import ConfigError, CorpusError
from ..counts._counts import TaggedSentence
from ..counts._statistics import Statistics
from ..model._model import Model
from ._estimation import Engine
from ._expected_counts import RawText
from ._training import Progress, check_weight, no_progress

DEFAULT_WEIGHT = 0.1
DEFAULT_ROUNDS = 5


@dataclass(frozen=True)
class Round:
    """A model's figures after `number` rounds; round 0 is the supervised model.

    log_likelihood: the objective above.  raw_log_likelihood: log P(raw words), not weighted.
    """

    number: int
    log_likelihood: float
    raw_log_likelihood: float
    dev_accuracy: float | None


@dataclass(frozen=True)
class Reestimation:
    """`model` is that of round `kept`: the first best on dev, or with no dev the last."""

    model: Model
    kept: int
    rounds: list[Round]


def check_schedule(weight: float, rounds: int) -> None:
    """Refuse a weight or a number of rounds that Baum-Welch cannot run with."""
    check_weight(weight, "The raw text's weight")
    if rounds < 1:
        raise ConfigError(f"Baum-Welch needs 1 round or more, not {rounds}.")


def baum_welch(
    supervised: Model,
    raw: Sequence[Sequence[str]],
    *,
    weight: float = DEFAULT_WEIGHT,
    rounds: int = DEFAULT_ROUNDS,
    dev: Sequence[TaggedSentence] = (),
    tolerance: float = 1e-5,
    prune: float = 0.1,
    on_round: Callable[[Round], object] | None = None,
    progress: Progress = no_progress,
) -> Reestimation:
    """Run up to `rounds` rounds on `raw`, a list of words a sentence, or until the objective
    changes by less than `tolerance` of itself. `prune` is as in `RawText`.

    Rescorers take no part in the expectation, and keep what they learnt.
    """
    check_schedule(weight, rounds)
    if not any(word.strip() for words in raw for word in words):
        raise CorpusError("The raw text has no words.")
    engine = first = Engine(supervised.recipe)
    text = RawText(first, raw, prune)
    model = best = supervised
    history: list[Round] = []
    kept = 0
    for number in progress(range(rounds + 1), "Baum-Welch"):
        expected, raw_score = text.expect(model)
        score = _log_likelihood(first.statistics, engine) + weight * raw_score
        accuracy = _accuracy(model, dev)
        history.append(Round(number, score, raw_score, accuracy))
        if on_round:
            on_round(history[-1])
        if accuracy is None or accuracy > (history[kept].dev_accuracy or 0):
            best, kept = model, number
        if number and math.isclose(score, history[-2].log_likelihood, rel_tol=tolerance):
            break
        if number < rounds:
            counts = supervised.counts + expected.scaled(weight)
            engine = Engine(supervised.recipe.with_counts(counts))
            model = engine.model()
    return Reestimation(best, kept, history)


def _log_likelihood(tagged: Statistics, engine: Engine) -> float:
    """Score what `tagged` counts with an engine that knows all its entries."""
    own, emissions = engine.statistics, engine.emissions
    keys = np.array([own.key_ids[key] for key in tagged.keys])[tagged.entry_keys]
    as_own = np.searchsorted(
        own.entry_keys * own.n_tags + own.entry_tags, keys * own.n_tags + tagged.entry_tags
    )
    entries = np.append(as_own, -1)[tagged.trigram_entries]
    states = np.append(own.entry_states, own.boundary)[entries]
    is_tagged, counts = tagged.trigram_states >= 0, tagged.trigram_counts

    whole = is_tagged[2 - engine.transitions.order :].all(axis=0)
    total = counts[whole] @ engine.transitions.scores(own.state_tags, *states[:, whole])
    total += tagged.entry_counts @ emissions.known[keys, tagged.entry_tags]
    # The boundary's entry, -1, has no gains.
    pairs = emissions.previous.at(entries[2], states[1]) + emissions.next.at(entries[1], states[2])
    if emissions.previous_backoff is not None:
        pairs += emissions.previous_backoff[states[1], states[2]]
    if emissions.next_backoff is not None:
        pairs += np.append(emissions.next_backoff, 0)[entries[1]]
    return float(total + (counts * is_tagged[1:].all(axis=0)) @ pairs)


def _accuracy(model: Model, dev: Sequence[TaggedSentence]) -> float | None:
    hits = [
        gold == tag
        for sentence, tags in zip(dev, model.tag([each.words for each in dev]), strict=True)
        for word, gold, tag in zip(sentence.words, sentence.tags, tags, strict=True)
        if gold and word.strip()
    ]
    return sum(hits) / len(hits) if hits else None
