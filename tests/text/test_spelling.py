import unicodedata

import pytest
from hypothesis import given
from hypothesis import strategies as st

from spacy_hindi_hmm.hindi._tagsets import usual_pos
from spacy_hindi_hmm.text._shapes import Shape
from spacy_hindi_hmm.text._spelling import fold
from spacy_hindi_hmm.training._training import hindi_rules

words = st.text(st.sampled_from("कनमयपेीएँं़्ः:।|.\n '\u200d") | st.characters(), max_size=6)


@pytest.mark.parametrize(
    "spellings",
    [
        "\u095bमीन ज\u093cमीन जमीन",
        "हँसना हंसना",
        "अङ्क अंक",
        "पञ्च पंच",
        "ठण्डा ठन्डा ठंडा",
        "लम्बा लंबा",
        "एवम् एवं",
        "अर्थात् अर्थात",
        "लिये लिए",
        "गयी गई",
        "जायेंगे जाएँगे",
        "१२३ 123",
        "पुन: पुनः",
        "। | ॥ ||",
        "— – -",
        "क\u093e\u0947 को",
        "अ\u093e\u0948र और",
        "म\u0902\u0947 में",
        "ह\u0948\u0948 है",
    ],
)
def test_spellings_of_one_word_share_a_key(spellings):
    assert len(set(map(fold, spellings.split()))) == 1


@pytest.mark.parametrize("words", ["ये ए", "है हैं", "अन्य अंय", "10:30 10ः30", "कि की"])
def test_different_words_keep_different_keys(words):
    assert len(set(map(fold, words.split()))) == 2


@given(words)
def test_normal_form_makes_no_difference(word):
    assert fold(unicodedata.normalize("NFC", word)) == fold(unicodedata.normalize("NFD", word))


@pytest.mark.parametrize(
    "shape, tokens",
    [
        (Shape.WORD, "घर डॉ. उ.प्र. ঘর"),
        (Shape.NUMBER, "१२ 3.5 10:30 ½ 21वीं"),
        (Shape.PUNCT, "। “ — ... ?!"),
        (Shape.SYMBOL, "% ₹ + 😀 👍🏽 :) 1️⃣"),
        (Shape.LATIN, "laptop e-mail"),
        (Shape.CAPITALISED, "Google NASA"),
        (Shape.URL, "https://example.org www.example.org example.org/a example.io a@example.org"),
        (Shape.HASHTAG, "#दिल्ली @someone"),
    ],
)
def test_shapes(shape, tokens):
    assert {hindi_rules().speller.shape_of(fold(token)) for token in tokens.split()} == {shape}


def test_usual_pos_reads_ud_iiit_and_bis_tags():
    tags = ["NOUN", "CONJ", "PSP", "NNPC", "V_VM_VF", "V_VAUX", "CC_CCS", "RD_PUNC", "संज्ञा"]
    expected = ["NOUN", "CCONJ", "ADP", "PROPN", "VERB", "AUX", "SCONJ", "PUNCT", ""]
    assert list(map(usual_pos, tags)) == expected
