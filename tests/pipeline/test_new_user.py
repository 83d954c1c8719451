"""What someone tries before reading the docs."""

import subprocess
import sys
import warnings
from importlib.metadata import version

import pytest
import spacy
from spacy.tokens import Doc, DocBin

import spacy_hindi_hmm
from spacy_hindi_hmm import ConfigError


def test_package_has_a_version():
    assert spacy_hindi_hmm.__version__ == version("spacy-hindi-hmm")


def test_settings_can_be_changed_as_attributes(nlp, tagger):
    tagger.confidence = True
    assert 0 < nlp("वह आया।")[0]._.tag_prob <= 1
    tagger.confidence, tagger.overwrite = False, True
    doc = nlp(Doc(nlp.vocab, ["वह"], tags=["VM"]))
    assert (doc[0].tag_, doc[0]._.tag_prob) == ("PRP", None)
    with pytest.raises(ConfigError, match="n_threads"):
        tagger.n_threads = 0


def test_confidence_is_read_from_a_docbin_by_any_hindi_pipeline(nlp, tagger, tmp_path):
    tagger.confidence = True
    doc = nlp("वह आया।")
    DocBin(docs=[doc], store_user_data=True).to_disk(tmp_path / "docs.spacy")
    program = """
import sys, spacy
docs = spacy.tokens.DocBin(store_user_data=True).from_disk(sys.argv[1])
print(next(docs.get_docs(spacy.blank("hi").vocab))[0]._.tag_prob)
"""
    printed = subprocess.check_output([sys.executable, "-c", program, tmp_path / "docs.spacy"])
    assert float(printed) == doc[0]._.tag_prob


def test_a_tag_learnt_in_a_memory_zone_outlives_it(train):
    nlp = train(["वह/P घर/N"])
    with nlp.memory_zone(), pytest.warns(UserWarning, match="NEW"):
        nlp("NEW")
        nlp.get_pipe("hindi_hmm_tagger").learn([[("नया", "NEW")]], weight=10)
        assert nlp("नया")[0].tag_ == "NEW"
    with nlp.memory_zone():
        assert nlp("नया NEW")[0].tag_ == "NEW"
    assert nlp("नया")[0].tag_ == "NEW"


@pytest.mark.parametrize(
    "text, message", [("वह गया।हम आए।", r"load\(\)"), ("আমি বাড়ি যাচ্ছি", "Bengali")]
)
def test_input_that_is_tagged_badly_warns_once(nlp, text, message):
    with pytest.warns(UserWarning, match=message) as caught:
        nlp(text), nlp(text)
    assert len(caught) == 1


def test_hindi_with_english_in_it_and_a_model_of_latin_text_do_not_warn(train):
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        spacy_hindi_hmm.load()("वह गया।हम New York Times पढ़ते हैं।")
        train(["main/P ghar/N ja/V raha/V hoon/V"])("main ghar ja raha hoon")


def test_an_unknown_model_is_refused_with_the_names():
    with pytest.raises(ConfigError, match="default, open"):
        spacy.blank("hi").add_pipe("hindi_hmm_tagger", config={"model": "free"})
