import itertools
from dataclasses import replace

import numpy as np
import pytest
from worked_example import tagged, trained

from spacy_hindi_hmm import ModelError
from spacy_hindi_hmm.model._explanation import explain
from spacy_hindi_hmm.store._model_format import model_to_bytes
from spacy_hindi_hmm.training._estimation import estimate, with_method
from spacy_hindi_hmm.training._updating import updated

# The word two places on decides the tag of कल, and the HMM cannot see it: both are just Z.
FILLERS = ["".join(letters) for letters in itertools.product("कखगघचछ", repeat=3)]
LINES = [
    f"कल/{tag} {filler}/F {cue}/Z" for filler in FILLERS for tag, cue in (("A", "यह"), ("B", "वह"))
] * 2
NEW = [["कल", "कखग", "यह"], ["कल", "कखग", "वह"]]


@pytest.fixture(scope="module")
def model():
    return trained("default", "states.lexicalised=0", lines=LINES)


def first_tags(model):
    return [tags[0] for tags in model.tag(NEW)]


def test_correction_learns_a_context_beyond_the_hmm(model):
    assert first_tags(model) == ["A", "B"]
    assert (
        len(set(first_tags(with_method(model, model.method.changed({"correction": False}))))) == 1
    )


def test_explanation_names_the_deciding_feature_with_the_decoders_figures(model):
    token = explain(model, model.batch(NEW[:1]), NEW[0])[0]
    evidence, (best, second) = token.evidence["correction"], token.candidates[:2]
    assert (evidence["favours"], evidence["over"]) == ("A", "B")
    assert "[+2]" in evidence["features"][0]["name"]
    lead = best.rescorers["correction"] - second.rescorers["correction"]
    assert lead >= evidence["features"][0]["score"] > 0


def test_summed_features_equal_the_features_looked_up_one_by_one(model):
    model = with_method(model, model.method.changed({"search.beam": None}))
    correction = model.rescorers["correction"]
    lattice = model.batch([*NEW, ["नया", "कल", "कल"]]).lattice()
    before, layout = lattice.scores.copy(), lattice.layout
    correction(lattice)
    places = correction._features.places(lattice, np.arange(2, lattice.size - 2, dtype=np.int32))
    owners = np.repeat(np.arange(lattice.size), layout["width"])
    is_open = layout["width"][owners] > 1
    weights = correction._weights[places[owners[is_open] - 2] + lattice.tags[is_open, None]]
    expected = correction._scale * weights.sum(axis=1)
    assert (lattice.scores - before)[is_open] == pytest.approx(expected, abs=1e-4)


def test_training_twice_gives_the_same_bytes(model):
    again = trained("default", "states.lexicalised=0", lines=LINES)
    assert model_to_bytes(again) == model_to_bytes(model)


def test_weights_follow_their_tags_when_an_update_adds_one(model):
    larger = updated(model, [(tagged(["नया/0"]), 1)])
    assert larger.labels[0] == "0"
    assert first_tags(larger) == ["A", "B"]
    assert larger.tag([["नया"]]) == [["0"]]


def test_a_tiny_corpus_gets_no_correction_so_its_majority_stands():
    model = trained("default", lines=["क/A ख/A2"] * 6 + ["क/B ख/B2"] * 3)
    assert model.tag([["क", "ख"]]) == [["A", "A2"]]


@pytest.mark.parametrize(
    "name, value",
    [
        ("templates", [[3, 0, 0, 0]]),
        ("templates", [[0, 99, 0, 0]]),
        ("templates", [[0, 0, 0, 0]] * 200),
        ("bits", [40]),
        ("bits", [12]),
        ("gaps", [1]),
        ("tag_codes", range(99)),
    ],
)
def test_weights_out_of_range_are_refused(model, name, value):
    arrays = model.recipe.learnt["correction"]
    learnt = {"correction": {**arrays, name: np.array(value, arrays[name].dtype)}}
    with pytest.raises(ModelError, match="out of range"):
        estimate(replace(model.recipe, learnt=learnt)).tag(NEW)
