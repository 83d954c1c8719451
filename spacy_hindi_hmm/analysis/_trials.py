"""Trains a method on each split, and tags and times what was held out."""

import gc
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cached_property
from itertools import chain
from time import perf_counter

from ..corpus._sentence import Sentence
from ..model._methods import Method
from ..training._training import Progress, no_progress, train_model
from ._predictions import Prediction, with_training_of
from ._scores import Tally
from ._splits import Split

_WARM_UP = [Sentence(["यह", "घर", "है"], ["A", "B", "C"]), Sentence(["वह", "है"], ["A", "C"])] * 5


@dataclass(frozen=True)
class Trial:
    """folds: each split's predictions.  train_seconds: the mean of the splits, with the tables."""

    folds: list[list[Prediction]]
    train_seconds: float
    tokens_per_second: float

    @cached_property
    def predictions(self) -> list[Prediction]:
        return list(chain.from_iterable(self.folds))

    @cached_property
    def tally(self) -> Tally:
        return Tally.of(self.predictions)


def warm_up(method: Method) -> None:
    """Import what `method` needs: a missing extra then shows at once, and no import is timed."""
    train_model(_WARM_UP, method).tag([["नया", "घर"]])


def run_trial(method: Method, splits: Sequence[Split], progress: Progress = no_progress) -> Trial:
    folds = []
    training = tagging = 0.0
    for number in progress(range(len(splits)), "Cross-validating"):
        split = splits[number]
        words = [sentence.words for sentence in split.held_out]
        with _no_garbage_collection():
            started = perf_counter()
            model = train_model(split.train, method)
            trained = perf_counter()
            tags, pos = model.annotate(words)
            tagging += perf_counter() - trained
        training += trained - started
        folds.append(with_training_of(model, list(map(Prediction, split.held_out, tags, pos))))
    n_tokens = sum(len(sentence.words) for split in splits for sentence in split.held_out)
    return Trial(folds, training / len(splits), n_tokens / tagging)


@contextmanager
def _no_garbage_collection() -> Iterator[None]:
    """As in `timeit`: one sweep over the corpus in memory can take longer than the tagging."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()
