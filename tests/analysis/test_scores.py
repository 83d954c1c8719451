import pytest

from spacy_hindi_hmm.analysis._bootstrap import intervals, lead_interval
from spacy_hindi_hmm.analysis._confusion import NO_TAG, Confusion, Example
from spacy_hindi_hmm.analysis._predictions import Prediction
from spacy_hindi_hmm.analysis._scores import MEASURES, Tally
from spacy_hindi_hmm.corpus._sentence import Sentence

PREDICTIONS = [
    Prediction(
        Sentence(
            ["राम", "आम", "खाता", "है"],
            ["N", "N", "V", None],
            ["PROPN", "NOUN", "VERB", "AUX"],
            source="gold.txt",
            line=1,
        ),
        ["N", "J", "V", "V"],
        ["NOUN", "ADJ", "VERB", "AUX"],
        n_seen=[0, 2, 2, 1],
    ),
    Prediction(Sentence(["आम", "लो"], ["J", "V"]), ["J", "V"], n_seen=[2, 1]),
    Prediction(Sentence(["घर"], ["N"]), [None], n_seen=[0]),
    Prediction(Sentence(["बस", " "], [None, "_SP"]), ["N", "_SP"], n_seen=[0, 0]),
]


def tally_of(outcomes, length=1):
    """A sentence for each outcome, whose words are all right or all wrong."""
    gold = Sentence(["घर"] * length, ["N"] * length)
    return Tally.of([Prediction(gold, ["N" if right else "V"] * length) for right in outcomes])


def test_each_measure_scores_its_own_tokens_and_no_untagged_one():
    tally = Tally.of(PREDICTIONS)
    assert {name: (tally.total(name), tally.accuracy(name)) for name in MEASURES} == {
        "tag": (6, 4 / 6),
        "known": (4, 3 / 4),
        "unknown": (2, 1 / 2),
        "ambiguous": (3, 2 / 3),
        "sentence": (3, 1 / 3),
        "pos": (4, 2 / 4),
    }


def test_a_tagger_without_upos_has_no_pos_score():
    gold = Sentence(["घर"], ["N"], ["NOUN"])
    assert Tally.of([Prediction(gold, ["N"], [""])]).accuracy("pos") is None


def test_precision_recall_and_f1_by_tag():
    scores = Confusion(PREDICTIONS).by_tag()
    assert list(scores) == ["N", "V", "J"]
    assert tuple(vars(scores["N"]).values()) == pytest.approx((1, 1 / 3, 1 / 2, 3))
    assert tuple(vars(scores["J"]).values()) == pytest.approx((1 / 2, 1, 2 / 3, 1))


def test_the_matrix_has_a_row_for_each_gold_tag():
    assert Confusion(PREDICTIONS).matrix() == {
        "N": {"N": 1, "J": 1, NO_TAG: 1},
        "V": {"V": 2},
        "J": {"J": 1},
    }


def test_the_most_frequent_error_comes_first_with_its_context_and_place():
    [error] = Confusion([*PREDICTIONS, PREDICTIONS[0]]).errors(1)
    assert (error.gold, error.predicted, error.count) == ("N", "J", 2)
    assert error.examples == [Example("आम", 2, "राम", "खाता है", "gold.txt, line 1")]


@pytest.mark.parametrize("length", [1, 20])
def test_the_interval_is_the_binomial_one_of_the_sentences_not_of_the_words(length):
    half_width = 1.96 * (0.8 * 0.2 / 400) ** 0.5
    found = intervals(tally_of([True] * 320 + [False] * 80, length), seed=0)
    assert found["tag"] == pytest.approx((0.8 - half_width, 0.8 + half_width), abs=0.006)
    assert found["unknown"] is None


def test_the_seed_decides_the_interval():
    tally = Tally.of([PREDICTIONS[number % 3] for number in range(100)])
    assert intervals(tally, 1) == intervals(tally, 1) != intervals(tally, 2)


def test_pairing_finds_a_steady_lead_that_overlapping_intervals_hide():
    first, second = (tally_of([True] * right + [False] * (200 - right)) for right in (110, 100))
    assert intervals(first, 0)["tag"][0] < intervals(second, 0)["tag"][1]
    low, high = lead_interval(first, second, 0)
    assert 0 < low < 0.05 < high
