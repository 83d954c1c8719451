from pathlib import Path

import pytest

from spacy_hindi_hmm.corpus._reading import read_corpus
from spacy_hindi_hmm.counts._counts import Tagged
from spacy_hindi_hmm.model._named_methods import METHODS
from spacy_hindi_hmm.training._training import train_model
from spacy_hindi_hmm.training._updating import new_tags, updated

EXAMPLES = Path(__file__).parents[2] / "examples"
A = list(read_corpus([EXAMPLES / "train.txt"]))
B = [*read_corpus([EXAMPLES / "dev.txt"]), Tagged(["नया", "घर"], ["NEW", None], ["ADJ", None])]


@pytest.mark.parametrize("weight", [1, 3])
@pytest.mark.parametrize("name", METHODS)
def test_training_on_a_then_adding_b_is_training_on_both(name, weight):
    method = METHODS[name]
    larger = updated(train_model(A, method), [(B, weight)])
    together = train_model(A + B * weight, method)
    assert larger.counts == together.counts
    if not method.learners():
        sentences = list(map(str.split, (EXAMPLES / "raw.txt").read_text("utf-8").splitlines()))
        assert larger.annotate(sentences) == together.annotate(sentences)


@pytest.mark.parametrize(("given", "learnt"), [("NOUN", "VERB"), ("AUX", "AUX")])
def test_only_the_pos_that_the_model_left_beside_its_wrong_tag_is_dropped(given, learnt):
    model = train_model(A, METHODS["hmm"])
    assert model.annotate([["घर"]]) == ([["NN"]], [["NOUN"]])
    model = updated(model, [([Tagged(["घर"], ["VM"], [given])], 1000)])
    assert model.annotate([["घर"]]) == ([["VM"]], [[learnt]])


def test_a_flood_of_new_tags_is_summed_up():
    sentences = [Tagged(["घर"], [f"t{number}"]) for number in range(30)]
    warnings = new_tags(train_model(A, METHODS["hmm"]), sentences, lambda *place: str(place))
    assert warnings[1].startswith("(1, 0): ")
    assert warnings[10:] == ["30 tags in all are new. Is this another tagset?"]
