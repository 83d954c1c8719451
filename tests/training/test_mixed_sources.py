"""Corpora with weights, word lists, and tables pruned to be small."""

import pytest
from worked_example import tagged

from spacy_hindi_hmm.corpus._reading import read_corpus
from spacy_hindi_hmm.counts._counts import count_sentences
from spacy_hindi_hmm.lexicon._word_lists import WordLists, make_word_list
from spacy_hindi_hmm.model._explanation import explain
from spacy_hindi_hmm.model._named_methods import named_method
from spacy_hindi_hmm.store._model_format import model_to_bytes
from spacy_hindi_hmm.training._estimation import estimate
from spacy_hindi_hmm.training._training import hindi_rules, learn_recipe, train_model

HMM = named_method("hmm")
NAMES = [a + b + c for a in "कखगघचछजझ" for b in "टठडढतथदध" for c in "पफबभमयरल"]


def test_a_weight_scales_a_corpuss_counts():
    gold, noisy = tagged(["वह/P सोना/N", ""]), tagged(["वह/P सोना/V", "घर/N"] * 3)
    counts = learn_recipe([(gold, 1), (noisy, 0.25)], HMM).counts
    assert counts == count_sentences(gold) + count_sentences(noisy).scaled(0.25)


@pytest.mark.parametrize("weight, tag", [(0.1, "N"), (1, "V")])
def test_the_heavier_corpus_decides(weight, tag):
    corpora = [(tagged(["सोना/N"] * 2), 1), (tagged(["सोना/V"] * 6), weight)]
    assert estimate(learn_recipe(corpora, HMM)).tag([["सोना"]]) == [[tag]]


@pytest.mark.parametrize("settings", [["correction=off"], ["word_lists=off"]])
def test_a_word_list_tags_words_that_training_never_saw(settings):
    # Nothing in a word's form or context tells its tag.
    kinds = {
        name: "AB"[hash_of % 2] for hash_of, name in ((i * i // 7, n) for i, n in enumerate(NAMES))
    }
    lists = WordLists([make_word_list("kinds", {}, kinds, hindi_rules().speller)])
    corpus = tagged(f"वह/P {name}/{kinds[name]}" for name in NAMES[::3] + NAMES[1::3])
    method = named_method("default").with_settings(["correction.min_tokens=0", *settings])

    def accuracy(model):
        found = model.tag([["वह", name] for name in NAMES[2::3]])
        return sum(kinds[n] == tags[1] for n, tags in zip(NAMES[2::3], found, strict=True)) / len(
            found
        )

    assert accuracy(train_model(corpus, method)) < 0.75
    assert accuracy(train_model(corpus, method, word_lists=lists)) > 0.85


def test_a_word_list_that_says_nothing_of_the_tags_is_not_followed():
    kinds = {name: "AB"[number % 2] for number, name in enumerate(NAMES)}
    lists = WordLists([make_word_list("noise", {}, kinds, hindi_rules().speller)])
    corpus = tagged(f"वह/P {name}/{'XY'[name[0] > 'घ']}" for name in NAMES[::3])
    model = train_model(corpus, HMM, word_lists=lists)
    assert model.tag([["वह", n] for n in NAMES[1::3]]) == [
        ["P", "XY"[n[0] > "घ"]] for n in NAMES[1::3]
    ]


def test_pruned_tables_are_smaller_and_still_explain(examples):
    corpus = list(read_corpus([examples / "train.txt"]))
    full, small = (
        estimate(learn_recipe([(corpus[:20], 1), (corpus[20:], 0.25)], HMM, min_count=count))
        for count in (0, 1)
    )
    assert len(model_to_bytes(small)) < 0.8 * len(model_to_bytes(full))
    words = corpus[0].words
    assert [token.tag for token in explain(small, small.batch([words]), words)] == corpus[0].tags
