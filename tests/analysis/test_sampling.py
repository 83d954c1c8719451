from collections import Counter

import pytest
from pytest import approx
from worked_example import LINES, trained

from spacy_hindi_hmm.analysis._sampling import sample_sentences
from spacy_hindi_hmm.model._named_methods import METHODS


def drawn(model, count, seed=0, max_length=50):
    return [
        " ".join(map("/".join, zip(each.words, each.tags, strict=True)))
        for each in sample_sentences(model, count, seed, max_length)
    ]


def test_sentences_are_as_frequent_as_the_model_says():
    model = trained("trigram", "transitions.smoothing=0", "emissions=seen-tags")
    counts = Counter(drawn(model, 4000))
    assert counts["वह/P घर/N गया/V"] / 4000 == approx(3 / 4 * 2 / 3 * 3 / 4, abs=0.025)
    assert counts["वह/P गया/V"] / 4000 == approx(3 / 4 * 1 / 3, abs=0.025)
    assert counts["गया/N घर/N"] / 4000 == approx(1 / 4 * 1 / 4 * 3 / 4, abs=0.015)
    assert len(counts) == 7


def test_the_seed_decides_the_sentences():
    model = trained("tnt")
    assert drawn(model, 20, seed=1) == drawn(model, 30, seed=1)[:20] != drawn(model, 20, seed=2)


@pytest.mark.parametrize("name", METHODS)
def test_every_method_draws_known_words_and_no_empty_sentence(name):
    sentences = drawn(trained(name, "states.lexicalised=9", lines=LINES * 4), 200)
    assert all(sentences)
    assert set(" ".join(sentences).split()) == set(" ".join(LINES).split())


def test_a_sentence_that_does_not_stop_is_cut():
    model = trained("trigram", "transitions.smoothing=0", lines=["घर/N घर/N घर/N वह"])
    assert drawn(model, 1, max_length=7) == [" ".join(["घर/N"] * 7)]


def test_a_word_is_spelt_as_the_corpus_usually_spells_it():
    model = trained("tnt", lines=["हिन्दी/N", "हिन्दी/N", "हिंदी/N"])
    assert set(" ".join(drawn(model, 20)).split()) == {"हिन्दी/N"}
