import sys
from dataclasses import replace

import numpy as np
import pytest
from worked_example import LINES, tagged, trained

from spacy_hindi_hmm import ConfigError, ModelError
from spacy_hindi_hmm.decoding._type_table import Attribute
from spacy_hindi_hmm.pipeline._models import model_from_bytes
from spacy_hindi_hmm.store._model_format import model_to_bytes
from spacy_hindi_hmm.training._estimation import estimate
from spacy_hindi_hmm.training._updating import updated

BY_SUFFIX = ["चलता/V", "पढ़ता/V", "सोता/V", "घर/N", "मेज/N", "फूल/N", "आम/N"]


def test_the_first_question_gains_the_most_information():
    # "Is it वह?" leaves 7 tokens with 0.99 bits each, 6.9 in all; "is it गया?" leaves 9.2.
    model = trained("decision-tree", "rescorer.max_depth=1", "rescorer.max_affix=0")
    tree = model.recipe.learnt["rescorer"]
    assert (tree["offset"][0], tree["attribute"][0]) == (0, Attribute.FORM)
    assert model.tag([["वह", "घर", "गया"]]) == [["P", "N", "N"]]


@pytest.mark.parametrize(
    ("lines", "words", "tags"),
    [
        (LINES, "गया घर", "N N"),
        (BY_SUFFIX, "खाता", "V"),
        (["बेघर/J", "बेजान/J", "घर/N", "जान/N", "आम/N", "बल/N", "मेज/N"], "बेदम", "J"),
        (["१२/Q", "3.5/Q", "घर/N", "आम/N", "फल/N"], "7,000,000", "Q"),
        (["आस-पास/R", "कभी-कभी/R", "घर/N", "आम/N", "फल/N"], "धीरे-धीरे", "R"),
        (["क/A ख/B", "ख/A ग/B", "ग/A क/B"], "च छ", "A B"),
        (["क/A ख/B ग/C", "ग/A क/B ख/C", "ख/A ग/B क/C"], "च छ ज झ", "A B B C"),
        (["ने क/A से", "को क/B से", "को क/C में"], "को क में", "? C ?"),
    ],
)
def test_each_kind_of_feature_can_decide(lines, words, tags):
    [found] = trained("decision-tree", lines=lines).tag([words.split()])
    assert all(tag in ("?", got) for tag, got in zip(tags.split(), found, strict=True))


def test_without_affixes_it_cannot_read_a_suffix():
    model = trained("decision-tree", "rescorer.max_affix=0", lines=BY_SUFFIX)
    assert model.tag([["खाता"]]) == [["N"]]


def test_the_tree_keeps_its_tags_when_the_model_gains_one():
    model = updated(trained("decision-tree"), [(tagged(["नया/A"]), 1)])
    assert model.tag([["वह", "घर", "गया"]]) == [["P", "N", "V"]]


def test_only_training_needs_scikit_learn(monkeypatch):
    saved = model_to_bytes(trained("decision-tree"))
    for name in ("sklearn", "sklearn.tree", "scipy.sparse"):
        monkeypatch.setitem(sys.modules, name, None)
    assert model_from_bytes(saved, "test").tag([["गया", "घर"]]) == [["N", "N"]]
    with pytest.raises(ConfigError, match="pip install scikit-learn"):
        trained("decision-tree")


@pytest.mark.parametrize(
    ("name", "damage"),
    [
        ("yes", np.zeros_like),
        ("no", lambda array: array + 2**32),
        ("offset", lambda array: array + 3),
        ("attribute", lambda array: array + 99),
        ("attribute", lambda array: array - 99),
        ("tag", lambda array: array + 1),
        ("tag", lambda array: array[:0]),
        ("value", lambda array: array[1:]),
        ("value", lambda array: array / 2),
        ("no", lambda array: array[:, None]),
    ],
)
def test_a_damaged_tree_is_refused_before_it_is_walked(name, damage):
    model = trained("decision-tree")
    tree = model.recipe.learnt["rescorer"]
    with pytest.raises(ModelError, match="decision tree is damaged"):
        estimate(
            replace(model.recipe, learnt={"rescorer": {**tree, name: damage(tree[name])}})
        ).tag([["घर"]])
