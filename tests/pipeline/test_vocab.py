from pathlib import Path

import pytest
import spacy
from hypothesis import example, given
from hypothesis import strategies as st
from spacy import attrs
from spacy.tokens import Doc

from spacy_hindi_hmm import load
from spacy_hindi_hmm.hindi._tagsets import usual_pos


@pytest.fixture(scope="module")
def nlp():
    return load()


@pytest.fixture(scope="module")
def stock():
    return spacy.blank("hi").vocab


@pytest.mark.parametrize(
    "attribute, yes, no",
    [
        ("is_alpha", "हिंदी गाड़ी दुःख क्\u200dष Delhi café தமிழ்", "21वीं डॉ. । १२ ा a1 😀"),
        ("like_num", "हजार हज़ार डेढ़ 21वीं २१वाँ 3री पांच दसवें दूसरा लाखों १,२०० 3.5 1/2", "घर वीं नवा पहले"),
        ("is_stop", "है नहीं में उन्होंने हूं क्योंकि गयी मुझे", "घर वर्ग किताब"),
    ],
)
def test_flags_are_right_for_hindi(nlp, attribute, yes, no):
    found = [word for word in f"{yes} {no}".split() if getattr(nlp.vocab[word], attribute)]
    assert found == yes.split()


def test_norm_joins_spellings_and_cuts_no_ending(nlp):
    words = ["नहीं", "हिन्दी", "ज़रूर", "गये", "१२", "Delhi"]
    assert [nlp.vocab[word].norm_ for word in words] == ["नहीं", "हिंदी", "जरूर", "गए", "12", "delhi"]


@given(st.text(st.characters(codec="utf-8") | st.sampled_from('कािं्१।.@("₹aZ'), min_size=1))
@example("www.भारत.in")
@example("a@b.in")
@example("कककककक" * 20)
def test_other_attributes_are_spacys(nlp, stock, word):
    for name, getter in stock.lex_attr_getters.items():
        if name not in (attrs.IS_ALPHA, attrs.LIKE_NUM, attrs.IS_STOP, attrs.NORM):
            assert nlp.vocab.lex_attr_getters[name](word) == getter(word), name


def test_a_user_may_still_add_and_remove_stop_words():
    nlp = load()
    nlp.Defaults.stop_words ^= {"किताब", "नहीं"}
    try:
        assert [token.is_stop for token in nlp("किताब नहीं")] == [True, False]
    finally:
        nlp.Defaults.stop_words ^= {"किताब", "नहीं"}


def test_other_pipelines_and_earlier_ones_do_not_change(nlp, tmp_path):
    nlp.to_disk(tmp_path)
    other = spacy.blank("hi")
    spacy.load(tmp_path, vocab=other.vocab)  # as sourcing a component does
    earlier = spacy.load(Path(__file__).parents[1] / "models" / "format-1" / "pipeline")
    assert [each.vocab["नहीं"].norm_ for each in (other, earlier, nlp)] == ["नह", "नह", "नहीं"]


@pytest.mark.parametrize(
    "text, expected",
    [
        ("पुरानी/JJ लाल/JJ गाड़ियाँ/NN सड़क/NN पर/PSP हैं/VM", "पुरानी लाल गाड़ियाँ|सड़क"),
        ("मेरी/PRP सबसे/INTF अच्छी/JJ किताब/NN अब/PRP उसके/PRP पास/NST है/VM", "मेरी सबसे अच्छी किताब|उसके"),
        ("राम/NNP का/PSP रेल/NN टिकट/NN खो/VM गया/VAUX", "राम|रेल टिकट"),
        ("सरकार/NN फैसला/NN करेगी/VM", "सरकार|फैसला"),
        ("कप्तान/NN रोहित/NNP शर्मा/NNP ने/PSP दो/QC छक्के/NN मारे/VM", "कप्तान रोहित शर्मा|दो छक्के"),
        ("लड़का/NN दिल्ली/NNP गया/VM", "लड़का|दिल्ली"),
    ],
)
def test_noun_chunks(nlp, text, expected):
    words, tags = map(list, zip(*(token.split("/") for token in text.split()), strict=True))
    doc = nlp(Doc(nlp.vocab, words, tags=tags, pos=list(map(usual_pos, tags))))
    assert "|".join(chunk.text for chunk in doc.noun_chunks) == expected


def test_chunks_stay_inside_sentences_and_outlast_a_parse(nlp):
    words = ["नया", "घर", "रेल", "टिकट"]
    doc = nlp(Doc(nlp.vocab, words, heads=[1, 1, 3, 3], deps=["amod", "ROOT", "compound", "ROOT"]))
    assert [[it.text for it in each.noun_chunks] for each in doc.sents] == [["नया घर"], ["रेल टिकट"]]
    assert list(nlp("").noun_chunks) == []
