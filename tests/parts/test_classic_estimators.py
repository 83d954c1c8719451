import itertools
import statistics

import numpy as np
import pytest
from pytest import approx
from worked_example import LINES, emission, tagged, trained, transition

from spacy_hindi_hmm.text._shapes import Shape
from spacy_hindi_hmm.training._estimation import Engine
from spacy_hindi_hmm.training._updating import updated

# Six tags seen once, two twice and one three times, each as a sentence: N1 12, N2 4, N3 2.
ONE_WORD_LINES = [f"क/{tag}" for tag in "ABCDEFGGHHIII"]


def test_most_frequent_ignores_the_context():
    model = trained("most-frequent")
    assert transition(model, "PN") == transition(model, "VN") == approx(4 / 14)
    assert emission(model, "गया", "N") == approx(1 / 4)
    assert model.tag([["गया", "घर"], ["वह", "नया"]]) == [["V", "N"], ["P", "N"]]


def test_bigram_adds_lambda_to_seen_pairs_and_gives_the_rest_the_offset():
    model = trained("bigram")
    assert transition(model, "PN") == approx(2.04 / (3 + 0.04 * 4))
    assert transition(model, "VP") == approx(1e-14, rel=1e-5, abs=0)
    assert emission(model, "घर", "N") == approx(3.04 / (4 + 0.04 * 3))
    assert emission(model, "घर", "V") == approx(1e-14, rel=1e-5, abs=0)
    assert emission(model, "नया", "P") == approx(1e-14, rel=1e-5, abs=0)
    assert model.tag([["गया", "घर"]]) == [["N", "N"]]


def test_bigram_add_k_floors_transitions_and_adds_k_to_every_emission():
    model = trained("bigram-add-k", "emissions.k=0.5")
    assert transition(model, "PN") == approx(2 / 3)
    assert transition(model, "VP") == approx(1e-4)
    assert emission(model, "घर", "N") == approx(3.5 / (4 + 0.5 * 3))
    assert emission(model, "घर", "V") == emission(model, "नया", "V") == approx(0.5 / 4.5)


def test_trigram_adds_lambda_to_every_trigram():
    model = trained("trigram", "transitions.smoothing=0.5")
    assert transition(model, "PNV") == approx(2.5 / 4)
    assert transition(model, "PNP") == approx(0.5 / 4)
    assert transition(model, "VVP") == approx(1 / 4)


def test_a_sentence_with_no_possible_path_still_gets_its_best_tags():
    model = trained("trigram", "transitions.smoothing=0", "emissions=seen-tags")
    assert transition(model, "_PN") == approx(2 / 3)
    assert transition(model, "PNP") == approx(0)
    assert model.tag([["वह", "वह", "वह", "घर", "गया"]]) == [["P", "P", "P", "N", "V"]]


def test_trigram_split_scores_an_unseen_trigram_from_its_two_bigrams():
    model = trained("trigram-split", "transitions.smoothing=0.5", "transitions.weight=0.1")
    assert transition(model, "PNV") == approx(2.5 / 4)
    assert transition(model, "PNN") == approx(0.1 * (2.5 / 5) * (1.5 / 6))
    assert transition(model, "__V") == approx(0.1 * 0.5 / 6)


def test_tnt_weighs_its_three_estimates_by_deleted_interpolation():
    # PNV votes for the trigram; __P, _PN, NV_ and PV_ for the bigram; the other four for neither.
    model = trained("tnt")
    assert transition(model, "PNV") == approx(4 / 14 * 3 / 14 + 8 / 14 * 2 / 4 + 2 / 14 * 2 / 2)
    assert transition(model, "PNN") == approx(4 / 14 * 4 / 14 + 8 / 14 * 1 / 4)
    assert emission(model, "घर", "N") == approx(3 / 4)
    assert emission(model, "घर", "V") == 0


def test_tnt_of_order_one_weighs_two_estimates():
    model = trained("tnt", "transitions.order=1")
    assert Engine(model.recipe).transitions.order == 1
    assert transition(model, "NV") == approx(4 / 14 * 3 / 14 + 10 / 14 * 2 / 4)


@pytest.mark.parametrize(("max_length", "suffix"), [(1, "ा"), (2, "या"), (6, "या")])
def test_tnt_abstracts_suffixes_one_letter_at_a_time(max_length, suffix):
    model = trained("tnt", f"suffix.max_length={max_length}")
    theta = statistics.stdev([0.4, 0.3, 0.3])
    noun = 0.4
    for _ in suffix:
        noun = (1 / 4 + theta * noun) / (1 + theta)
    assert emission(model, "नया", "N") == approx(noun / 0.4 / 10)
    assert model.guesses["suffix"].evidence("नया", Shape.WORD)["affix"] == suffix


def test_tnt_learns_suffixes_from_rare_words_only():
    model = trained("tnt", "suffix.rare_count=3")  # गया is seen four times
    assert emission(model, "नया", "N") == approx(0.5 / 0.4 / 10)


def test_tnt_context_mixes_in_the_emission_after_the_previous_tag():
    # Only the two tokens of घर after P are better predicted in their context.
    model = trained("tnt-context")
    emissions = Engine(model.recipe).emissions
    noun, pronoun, verb = range(3)
    entry = np.flatnonzero(
        Engine(model.recipe).statistics.entry_keys == Engine(model.recipe).statistics.key_ids["घर"]
    )
    for previous, expected in [(pronoun, 0.8 * 3 / 4 + 0.2 * 2 / 2), (verb, 0.8 * 3 / 4)]:
        gain = emissions.previous_backoff[previous, noun] + emissions.previous.at(entry, previous)
        assert emission(model, "घर", "N") * np.exp(gain[0]) == approx(expected)


def test_good_turing_discounts_by_the_counts_of_counts():
    settings = "transitions=good-turing", "transitions.order=1", "transitions.max_count=2"
    model = trained("tnt", *settings, lines=ONE_WORD_LINES)
    once, twice, unseen = 2 * 4 / 12, 3 * 2 / 4, 12 / 82
    total = 6 * once + 2 * twice + 3 + unseen
    found = [transition(model, run) for run in ("_A", "_G", "_I", "__")]
    assert found == approx([once / total, twice / total, 3 / total, unseen / total])


def test_katz_gives_what_it_discounts_to_the_shorter_context():
    settings = "transitions=katz", "transitions.max_count=2"
    model = trained("tnt", *settings, "transitions.order=1", lines=ONE_WORD_LINES)
    once = (2 / 3 - 1 / 2) / (1 - 1 / 2)
    assert transition(model, "_A") == approx(once / 13)
    assert transition(model, "_I") == approx(3 / 13)
    bigram = (1 - once) * (3 / 26) / (1 - 13 / 26)
    assert transition(model, "AI") == approx(bigram)
    model = trained("tnt", *settings, lines=ONE_WORD_LINES)
    assert transition(model, "BAI") == approx(bigram)
    assert transition(model, "_A_") == approx(once)


@pytest.mark.parametrize("weight", [1, 0.3, 7.5])
@pytest.mark.parametrize("order", [1, 2])
@pytest.mark.parametrize("name", ["add-lambda", "good-turing", "katz", "deleted-interpolation"])
def test_transitions_sum_to_one(name, order, weight):
    settings = f"transitions={name}", f"transitions.order={order}", "states.lexicalised=2"
    model = updated(
        trained("tnt", *settings, lines=LINES * 3), [(tagged(["घर/V वह घर/N"]), weight)]
    )
    counted = Engine(model.recipe).statistics
    assert counted.n_states > counted.n_tags + 1
    contexts = itertools.product(range(counted.n_states), repeat=2)
    if name == "deleted-interpolation":  # it leaves out the estimate of an unseen context
        contexts = zip(*counted.state_trigrams[0][:2], strict=True)
    for first, second in contexts:
        scores = Engine(model.recipe).transitions.scores(
            counted.state_tags, first, second, np.arange(counted.n_states)
        )
        assert np.exp(scores).sum() == approx(1)
