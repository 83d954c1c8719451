from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pytest

from spacy_hindi_hmm._errors import ConfigError
from spacy_hindi_hmm.analysis._grids import make_grid
from spacy_hindi_hmm.analysis._splits import k_fold
from spacy_hindi_hmm.analysis._trials import run_trial
from spacy_hindi_hmm.analysis._tuning import Tuning
from spacy_hindi_hmm.corpus._reading import read_corpus
from spacy_hindi_hmm.model._named_methods import METHODS
from spacy_hindi_hmm.parts._registry import PARTS, constant, register_part

BIGRAM = METHODS["bigram"]


@pytest.fixture(scope="module")
def splits():
    return k_fold(list(read_corpus([Path(__file__).parents[2] / "examples/train.txt"])), 2)


@pytest.fixture
def lessons():
    """Registers a learner that changes no tag, and lists the methods it was trained under."""
    methods = []

    @register_part("idle-learner.v1")
    @dataclass(frozen=True)
    class IdleLearner:
        rate: float = constant(2.0, 1, 5)

        def learn(self, training):
            methods.append(training.method)
            return {"nothing": np.zeros(1)}

        def rescorer(self, engine, learnt):
            return lambda lattice: None

    yield methods
    del PARTS["idle-learner.v1"]


@pytest.mark.parametrize("name", sorted(set(METHODS) - {"most-frequent", "decision-tree"}))
def test_the_default_grid_has_the_methods_own_values_and_others(name):
    grid = make_grid(METHODS[name], [])
    assert grid
    for key, values in grid.items():
        variants = [METHODS[name].changed({key: value}) for value in values]
        assert METHODS[name] in variants and len(variants) > 2


def test_given_values_are_sorted_and_tried_once():
    grid = make_grid(BIGRAM, ["transitions.offset = off, 1, 1e-3, 1.0"])
    assert grid == {"transitions.offset": [0.001, 1.0, None]}


def test_a_users_constant_is_swept_around_its_value_within_its_range(lessons):
    method = BIGRAM.changed({"rescorer": "idle-learner"})
    assert make_grid(method, ["rescorer.rate"]) == {"rescorer.rate": [1.0, 2.0, 4.0]}


@pytest.mark.parametrize(
    "sweeps, message",
    [
        (["suffix.max_length"], "no constant 'suffix.max_length'.*emissions.offset"),
        (["emissions.offset=5"], "between 0 and 1"),
        (["emissions.offset="], "must be float"),
        (["emissions.offset", "emissions.offset=0.1"], "twice"),
        (["search.beam"], "no usual values"),
    ],
)
def test_a_bad_sweep_is_refused(sweeps, message):
    with pytest.raises(ConfigError, match=message):
        make_grid(BIGRAM, sweeps)


def test_no_single_change_beats_the_best_and_each_point_equals_a_fresh_training(splits):
    start = BIGRAM.changed({"emissions.offset": 0.5})
    grid = {"transitions.smoothing": [0.01, 1.0, 100.0], "emissions.offset": [1e-9, 1e-3, 0.5]}
    tuning = Tuning(start, grid, splits)
    result = tuning.to_dict()
    assert result["best"]["tag_acc"] > result["start"]["tag_acc"]
    for key, points in result["sweeps"].items():
        for point in points:
            fresh = run_trial(tuning.best.changed({key: point["value"]}), splits)
            assert point["tag_acc"] == fresh.tally.accuracy() <= result["best"]["tag_acc"]


def test_a_learner_learns_again_for_each_value_and_a_tie_changes_nothing(splits, lessons):
    method = BIGRAM.changed({"rescorer": "idle-learner"})
    tuning = Tuning(method, {"search.temperature": [0.5, 1.0, 2.0]}, splits)
    assert [it.search.temperature for it in lessons] == [0.5, 0.5, 1.0, 1.0, 2.0, 2.0]
    assert tuning.best == method
