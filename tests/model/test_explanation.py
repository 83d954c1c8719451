"""Explanations, confidence and the k best, against the decoder's own score of every path."""

import json
import math
from collections import Counter
from dataclasses import asdict, replace
from functools import cache
from itertools import product
from pathlib import Path

import numpy as np
import pytest

from spacy_hindi_hmm import ConfigError
from spacy_hindi_hmm.corpus._reading import read_corpus
from spacy_hindi_hmm.model._confidence import best_sequences, confidence
from spacy_hindi_hmm.model._constraints import Constraints
from spacy_hindi_hmm.model._explanation import explain
from spacy_hindi_hmm.model._named_methods import METHODS
from spacy_hindi_hmm.training._training import train_model

EXAMPLES = Path(__file__).parents[2] / "examples"
SENTENCES = ["झुम्फा ने खाना खाया ।", "वह आम ब्रिंझाऊ है ।", "क्लोंठ"]
every_case = pytest.mark.parametrize(
    ("method", "words"), [*product(["default", "hmm"], map(str.split, SENTENCES))]
)


@cache
def trained(method):
    """With no beam, so that the decoder weighs every path."""
    exact = METHODS[method].changed({"search.beam": None})
    return train_model(read_corpus([EXAMPLES / "train.txt"]), exact)


def explained(model, words):
    return explain(model, model.batch([words]), words)


def path_scores(model, words):
    """Score each tag sequence by decoding it with all its tags given."""
    batch = model.batch([words])
    lattice = model.lattice(batch)
    layout = lattice.layout[lattice.layout["token"] >= 0]
    choices = [lattice.tags[at["first"] : at["first"] + at["width"]] for at in layout]
    scores = {}
    for tags in product(*choices):
        pinned = model.lattice(replace(batch, given=np.array(tags)))
        [(score, _), *_] = model.decoder.k_best(pinned, 1)
        scores[tuple(model.tag_names[list(tags)])] = score
    return scores


def path_shares(model, words):
    scores = path_scores(model, words)
    logs = np.array(list(scores.values())) / model.method.search.temperature
    return dict(zip(scores, np.exp(logs - np.logaddexp.reduce(logs)), strict=True))


@every_case
def test_totals_differ_as_the_scores_of_whole_paths_do(method, words):
    model = trained(method)
    scores, tokens = path_scores(model, words), explained(model, words)
    best = [token.tag for token in tokens]
    assert [best] == model.tag([words])
    assert len(scores) > 1
    for index, token in enumerate(tokens):
        chosen = token.candidates[0]
        assert chosen.tag == token.tag
        for it in token.candidates:
            parts = it.transition + it.emission + it.neighbours + sum(it.rescorers.values())
            assert it.total == pytest.approx(parts)
            other = scores[(*best[:index], it.tag, *best[index + 1 :])]
            assert it.total - chosen.total == pytest.approx(other - scores[tuple(best)], abs=1e-3)


@pytest.mark.parametrize("method", METHODS)
def test_chosen_figures_add_up_to_the_score_of_the_path(method):
    model = trained(method)
    for words in map(str.split, SENTENCES[:2]):
        chosen = [token.candidates[0] for token in explained(model, words)]
        own = sum(it.transition + it.emission + sum(it.rescorers.values()) for it in chosen)
        lattice = model.lattice(model.batch([words]))
        [(score, path)] = model.decoder.k_best(lattice, 1)
        # What no token owns: the step from the last one to the end of the sentence.
        ending = model.decoder.step_scores(lattice, path)[len(words) + 2, :2].sum()
        assert own + ending == pytest.approx(score, abs=1e-3)


@pytest.mark.parametrize("method", METHODS)
def test_chosen_tag_has_the_highest_total_and_the_result_is_plain_data(method):
    model = trained(method)
    sentences = [each.words for each in read_corpus([EXAMPLES / "dev.txt"])]
    words = [word for sentence in sentences for word in sentence]
    tokens = explain(model, model.batch(sentences), words)
    assert [token.tag for token in tokens] == [tag for tags in model.tag(sentences) for tag in tags]
    for token in tokens:
        assert all(it.total <= token.candidates[0].total + 1e-3 for it in token.candidates)
    json.dumps(list(map(asdict, tokens)), allow_nan=False)


@every_case
def test_probabilities_are_sums_over_paths(method, words):
    model = trained(method)
    shares, weighed = path_shares(model, words), confidence(model, model.batch([words]))
    for index, token in enumerate(explained(model, words)):
        expected = Counter()
        for tags, share in shares.items():
            expected[tags[index]] += share
        found = {it.tag: it.probability for it in token.candidates}
        assert found == pytest.approx(expected, abs=1e-4)
        assert weighed.probabilities[index] == token.probability == found.pop(token.tag)
        others = sorted(found.items(), key=lambda pair: -pair[1])
        assert list(weighed.alternatives.get(index, ())) == [it for it in others if it[1] >= 0.001]


@every_case
def test_best_sequences_are_the_most_probable_paths(method, words):
    model = trained(method)
    shares = path_shares(model, words)
    found = best_sequences(model, model.batch([words]), 4)
    assert [p for _, p in found] == pytest.approx(sorted(shares.values())[::-1][:4], abs=1e-4)
    assert all(shares[tuple(tags)] == pytest.approx(p, abs=1e-4) for tags, p in found)


def test_best_sequences_of_several_sentences_combine_those_of_each():
    model, sentences = trained("hmm"), [words.split() for words in SENTENCES]
    each = [best_sequences(model, model.batch([words]), 6) for words in sentences]
    products = sorted(math.prod(p for _, p in choice) for choice in product(*each))
    found = best_sequences(model, model.batch(sentences), 6)
    assert [p for _, p in found] == pytest.approx(products[::-1][:6])
    assert found[0][0] == [tag for tags in model.tag(sentences) for tag in tags]


@pytest.mark.parametrize("k", [0, 1001, 2.5])
def test_k_must_be_a_sensible_number(k):
    with pytest.raises(ConfigError, match="k must"):
        best_sequences(trained("hmm"), trained("hmm").batch([["घर"]]), k)


def test_long_batch_is_weighed_and_explained_as_its_sentences_are():
    model, words = trained("hmm"), SENTENCES[1].split()
    batch, one = model.batch([words] * 1000), explained(model, words)
    assert explain(model, batch, words * 1000)[-5:] == one
    assert confidence(model, batch).probabilities[-5:].tolist() == [it.probability for it in one]


def test_evidence_names_the_counts_the_suffix_the_neighbours_and_the_rule():
    model = trained("hmm")
    rules = [{"word": "खाना", "tags": "VM"}]
    model = model.amended(constraints=Constraints.checked({}, rules, model.labels))
    corpus = list(read_corpus([EXAMPLES / "train.txt"]))
    _, known, ruled, unknown, _ = explained(model, ["राम", "ने", "खाना", "झुम्फाया", "।"])
    assert known.evidence["lexicon"] == {"PSP": sum(each.words.count("ने") for each in corpus)}
    assert ruled.evidence["constraint"] == "rule 1"
    assert "lexicon" not in unknown.evidence
    assert unknown.evidence["suffix"]["affix"] == "ाया"
    [unknown] = explained(model, ["क्लोंठ", "ने", "खाया"])[:1]
    assert any(it["right"] == "ने" for it in unknown.evidence["knn"]["neighbours"])
