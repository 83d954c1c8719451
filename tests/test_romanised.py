import subprocess
import sys
import warnings
from pathlib import Path

import pytest
import spacy
from hypothesis import given
from hypothesis import strategies as st
from spacy.tokens import Doc

from spacy_hindi_hmm import load
from spacy_hindi_hmm.store._folders import ROMANISED_FOLDER


@pytest.fixture(scope="module", params=["default", "open"])
def full(request):
    return load(model=request.param)


def test_cases(full):
    right = []
    for line in (Path(__file__).parent / "cases" / "romanised.txt").read_text("utf-8").splitlines():
        rows = [token.split("/") for token in line.split()]
        for token, (_, *marks) in zip(
            full(Doc(full.vocab, [it[0] for it in rows])), rows, strict=True
        ):
            right += [a == b for a, b in zip(marks, (token.pos_, token.lemma_), strict=False)]
    assert sum(right) >= 0.95 * len(right)


def test_a_hindi_word_is_analysed_as_the_word_that_it_spells(full):
    def analyses(text):
        return [(it.tag_, it.pos_, it.lemma_, str(it.morph), it.norm_) for it in full(text)]

    for text in ("ladke ghar ja rahe the", "LADKE GHAR JA RAHE THE"):
        assert analyses(text) == analyses("लड़के घर जा रहे थे")
        assert full(text).text == text


def test_an_english_word_is_foreign_with_its_own_lemma(full):
    token = full("ye sab batteries kharab hain")[2]
    assert (token.pos_, token.lemma_, str(token.morph)) == ("NOUN", "battery", "Foreign=Yes")


@pytest.mark.parametrize(
    "text, count",
    [
        ("phone acha hai. camera bekar hai.", 2),
        ("कैमरा अच्छा है\nबैटरी खराब है", 2),
        ("वह बाज़ार से\nलौटा।", 1),
    ],
)
def test_sentences(full, text, count):
    assert len(list(full(text).sents)) == count


def test_explain_confidence_constraints_and_learn():
    nlp = load(config={"components.hindi_hmm_tagger.confidence": True})
    tagger, text = nlp.get_pipe("hindi_hmm_tagger"), "main aam kha raha hu"
    first = tagger.explain(nlp(text))[0]
    assert first.evidence["readings"][0]["word"] == "मैं"
    assert first.probability == pytest.approx(nlp(text)[0]._.tag_prob)
    tagger.set_constraints(lexicon={"aam": "RB"})
    assert nlp(text)[1].tag_ == "RB"
    tagger.learn([[("wah", "INJ"), ("jhakaas", "INJ")]], weight=20)
    assert nlp("wah jhakaas")[1].tag_ == "INJ"


def test_only_a_model_that_cannot_read_it_warns(train, sample):
    text = "mujhe ye phone bahut pasand hai aur main khush hu"
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        load()(text)
    with pytest.warns(UserWarning, match="romanised"):
        train(sample)(text)


def test_its_tables_are_small_and_opened_at_the_first_latin_word():
    assert sum(path.stat().st_size for path in ROMANISED_FOLDER.iterdir()) < 6e6
    for text, is_read in ("वह गया", False), ("wo gaya", True):
        program = f"import sys, spacy_hindi_hmm as it; it.load()('{text}'); print(*sys.modules)"
        assert (
            b"_transducer" in subprocess.check_output([sys.executable, "-c", program])
        ) == is_read


def test_a_saved_pipeline_reads_it_too(full, tmp_path):
    full.to_disk(tmp_path)
    assert spacy.load(tmp_path)("wo ghar gaya")[1].lemma_ == "घर"


@given(
    st.lists(
        st.sampled_from(
            [
                "main",
                "the",
                "do",
                "h",
                "nhi",
                "Phone",
                "घर",
                "में",
                ".",
                "I",
                "😀",
                "zzxq",
                "don't",
                "5G",
            ]
        )
    )
)
def test_a_text_and_its_tokens_get_the_same_analyses(full, words):
    whole, by_steps = full(" ".join(words)), full(full.make_doc(" ".join(words)))
    assert whole.to_json() == by_steps.to_json()
    assert [it.norm_ for it in whole] == [it.norm_ for it in by_steps]
