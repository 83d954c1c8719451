"""Lemmas and features as a search engine meets them, with both bundled models."""

import sys
from pathlib import Path

import pytest

from spacy_hindi_hmm import STOP_WORDS, load

sys.path.append(str(Path(__file__).parents[2] / "benchmarks"))
from lemmas import grammar_misses


@pytest.fixture(scope="module", params=["default", "open"])
def name(request):
    return request.param


@pytest.fixture(scope="module")
def full(name):
    return load(model=name)


def test_grammar_cases(full):
    misses, total = grammar_misses(full)
    assert len(misses) <= 0.03 * total, misses


@pytest.mark.parametrize(
    "text, lemmas",
    [
        ("रेपो दर", "रेपो दर"),
        ("कमरों में", "कमरा में"),
        ("बैंक खाता", "बैंक खाता"),
        ("पढ़ाई", "पढ़ाई"),
        ("बैठो", "बैठना"),
        ("चलो", "चलना"),
        ("राम आया", "राम आना"),
        ("लोहे", "लोहा"),
        ("वह जायगा", "वह जाना"),
        ("नए ऐप्स", "नया ऐप"),
    ],
)
def test_lemmas(full, text, lemmas):
    assert [token.lemma_ for token in full(text)] == lemmas.split()


@pytest.mark.parametrize("pair", ["नही नहीं", "डाक्टर डॉक्टर", "मोबाईल मोबाइल", "रूपये रुपये"])
def test_variants_share_a_norm(full, pair):
    assert len({token.norm_ for token in full(pair)}) == 1


def test_a_lemma_keeps_the_writers_spelling_unless_the_standard_is_asked_for(name, full):
    standard = load(model=name, config={"components.hindi_hmm_morphologizer.spelling": "standard"})
    assert [nlp("गाडियां आईं")[0].lemma_ for nlp in (full, standard)] == ["गाडी", "गाड़ी"]


def test_every_lemma_of_a_word(full):
    assert {"खाता", "खाना"} <= set(full.get_pipe("hindi_hmm_morphologizer").lemmas("खाते"))


def test_a_repeat_has_the_pos_of_its_first_copy(full):
    first, _, second = full("बच्चा रोते-रोते सो गया।")[1:4]
    assert first.pos_ == second.pos_ == "VERB" and second.morph.get("Echo") == ["Rdp"]


def test_stop_words_are_those_of_is_stop(full):
    assert all(full.vocab[word].is_stop for word in STOP_WORDS) and "घर" not in STOP_WORDS
