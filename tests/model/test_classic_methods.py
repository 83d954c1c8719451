import itertools

import numpy as np
import pytest
from worked_example import LINES, tagged, trained

from spacy_hindi_hmm.corpus._reading import read_corpus
from spacy_hindi_hmm.model._classic_methods import CLASSIC_METHODS
from spacy_hindi_hmm.model._methods import GUESSER_SLOTS, RESCORER_SLOTS
from spacy_hindi_hmm.pipeline._models import model_from_bytes
from spacy_hindi_hmm.store._model_format import model_to_bytes
from spacy_hindi_hmm.training._estimation import with_method
from spacy_hindi_hmm.training._training import train_model
from spacy_hindi_hmm.training._updating import updated

TRANSITIONS = [
    "unigram",
    "floored",
    "add-lambda",
    "split-trigram",
    "deleted-interpolation",
    "good-turing",
    "katz",
    "witten-bell",
]
EMISSIONS = ["seen-tags", "add-lambda-emissions", "add-k", "previous-tag", "contextual"]
EXTRAS = [
    (),
    ("suffix=successive-abstraction", "rescorer=ipt"),
    ("suffix=on", "knn=on", "rescorer=decision-tree", "rescorer.weight=2"),
]
CORPORA = {
    "one word": ["घर/N"],
    "no tagged neighbours": ["वह घर/N गया", "वह गया/V घर"],
    "every word lexicalised": LINES * 4,
    "partly tagged": [*LINES * 3, "वह नया/J घर/N ।/S", "वह/P आया"],
}
TEXT = [["वह", "घर", "गया"], ["नया", "पुराना", "अनोखा", "घर", "।"], ["?"], []]


def test_most_frequent_has_no_optional_part():
    assert not CLASSIC_METHODS["most-frequent"].parts([*GUESSER_SLOTS, *RESCORER_SLOTS])


@pytest.mark.parametrize("name", CLASSIC_METHODS)
def test_a_method_tags_alike_after_saving(name):
    model = trained(name)
    loaded = model_from_bytes(model_to_bytes(model), "test")
    assert loaded.method == model.method
    assert loaded.tag(TEXT) == model.tag(TEXT)
    assert loaded.tag(TEXT)[0] == ["P", "N", "V"]


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("corpus", CORPORA)
@pytest.mark.parametrize("transitions", TRANSITIONS)
def test_parts_combine_on_awkward_corpora_with_fractional_counts(transitions, corpus):
    lines = CORPORA[corpus]
    for emissions, extras in itertools.product(EMISSIONS, EXTRAS):
        settings = f"transitions={transitions}", f"emissions={emissions}", "states.lexicalised=9"
        whole = trained("most-frequent", *settings, *extras, lines=lines)
        for model in (whole, updated(whole, [(tagged(["कल/A घर/N"]), 0.01)])):
            lattice = model.lattice(model.batch(TEXT))
            marginals, total = model.decoder.forward_backward(lattice)
            assert np.isfinite(total)
            assert np.add.reduceat(marginals, lattice.layout["first"]) == pytest.approx(1, abs=1e-4)
            if len(lines) > 2:
                assert model.tag(TEXT)[0] == ["P", "N", "V"]


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    ("name", "settings"),
    [
        ("bigram", "transitions.smoothing=0 transitions.offset=0 emissions.offset=0"),
        ("bigram-add-k", "transitions.floor=0 emissions.k=0"),
        ("trigram-split", "transitions.smoothing=0 transitions.weight=0 emissions.smoothing=0"),
    ],
)
def test_constants_may_be_zero(name, settings):
    tags = trained(name, *settings.split()).tag(TEXT)
    assert tags[0] == ["P", "N", "V"]
    assert tags[1][3] == "N"


def test_the_methods_reach_their_marks_on_dev(corpora):
    dev = list(read_corpus(corpora / "hdtb-dev.txt"))
    model = train_model(read_corpus(corpora / "hdtb-train.txt"), CLASSIC_METHODS["bigram"])
    unknown = np.array([word not in model.known_words for each in dev for word in each.words])

    def hits(name):
        tags = with_method(model, CLASSIC_METHODS[name]).tag([each.words for each in dev])
        return np.concatenate(tags) == np.concatenate([each.tags for each in dev])

    assert hits("tnt").mean() >= 0.9449
    assert hits("bigram").mean() >= 0.92
    assert hits("ipt")[unknown].mean() > hits("bigram")[unknown].mean()
