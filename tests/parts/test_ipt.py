import math
import random
from collections import Counter

import pytest
from pytest import approx
from worked_example import emission, tagged, trained

from spacy_hindi_hmm.training._estimation import with_method

# Between D and V: e(यह|D) = (5 + 1) / (7 + 4), e(वह|D) = (2 + 1) / (7 + 4), and e(है|V) is shared.
LINES = [*["यह/D घर/N है/V"] * 5, *["वह/D नया/J है/V"] * 2]


def lent(model, words):
    """The emissions that the vote gave, by the word's place and the tag."""
    batch = model.batch([words])
    before, after = batch.lattice(), model.lattice(batch)
    places = after.layout["token"].repeat(after.layout["width"])
    changed = after.scores != before.scores
    rows = zip(places[changed], after.tags[changed], after.scores[changed], strict=True)
    return {(int(place), model.labels[tag]): math.exp(score) for place, tag, score in rows}


def test_the_nearest_triples_overrule_the_first_decoding():
    words = ["वह", "अनोखा", "है"]
    assert trained("bigram", lines=LINES).tag([words]) == [["D", "N", "V"]]
    model = trained("ipt", "rescorer.k=2", lines=LINES)
    assert lent(model, words) == {(1, "J"): approx((2 + 1) / (2 + 4))}
    assert model.tag([words]) == [["D", "J", "V"]]


def test_a_larger_k_lets_farther_triples_outvote_them():
    model = trained("ipt", "rescorer.k=3", lines=LINES)
    assert lent(model, ["वह", "अनोखा", "है"]) == {(1, "N"): approx((5 + 1) / (5 + 4))}


def test_rare_count_leaves_out_frequent_middle_words():
    model = trained("ipt", "rescorer.rare_count=2", lines=LINES)
    assert model.tag([["यह", "अनोखा", "है"]]) == [["D", "J", "V"]]


def test_every_word_in_a_run_of_unknown_ones_gets_a_vote():
    model = trained("ipt", lines=LINES)
    assert set(lent(model, ["अ", "आ", "इ"])) == {(0, "D"), (1, "N"), (2, "V")}


@pytest.mark.parametrize("k", [1, 4, 20])
def test_the_index_agrees_with_a_search_of_every_triple(k):
    draw = random.Random(k)
    words = [f"क{letter}" for letter in "खगघचछजझटठडढ"]
    lines = [
        " ".join(f"{word}/{draw.choice('ABC')}" for word in draw.choices(words, range(1, 12), k=6))
        for _ in range(150)
    ]
    model = trained("ipt", f"rescorer.k={k}", lines=lines)
    first_pass = with_method(model, model.method.changed({"rescorer": False}))
    e = {(word, tag): emission(first_pass, word, tag) for word in words for tag in "ABC"}
    pairs = [list(zip(each.words, each.tags, strict=True)) for each in tagged(lines)]
    triples = [row[i : i + 3] for row in pairs for i in range(4)]
    compared = 0
    for before in words:
        for after in words:
            left_tag, _, right_tag = first_pass.tag([[before, "नया", after]])[0]
            place = e[before, left_tag], e[after, right_tag]
            found = sorted(
                (math.dist(place, (e[left], e[right])), (e[left], e[right]), middle)
                for left, middle, right in triples
                if (left[1], right[1]) == (left_tag, right_tag)
            )
            nearest = [each for each in found if each[0] <= found[k - 1][0] + 1e-6]
            votes = Counter(middle[1] for *_, middle in nearest).most_common()
            edge = {point for distance, point, _ in nearest if distance > found[k - 1][0] - 1e-6}
            if len(edge) == 1 and votes[0][1] > [*votes, (None, 0)][1][1]:  # no tie to break
                assert list(lent(model, [before, "नया", after])) == [(1, votes[0][0])]
                compared += 1
    assert compared > 50
