import json
from pathlib import Path

import pytest
import spacy
from spacy.tokens import Doc

from spacy_hindi_hmm import load, verb_groups
from spacy_hindi_hmm.pipeline import _phrases

LINES = (Path(__file__).parents[1] / "cases" / "phrases.jsonl").read_text("utf-8").splitlines()


@pytest.fixture(scope="module", params=["default", "open"])
def full(request):
    return load(model=request.param, ner=True)


def texts(spans):
    return [span.text for span in spans]


@pytest.mark.parametrize("case", map(json.loads, LINES), ids=lambda case: case["kind"])
def test_case(full, case):
    doc = full(case["text"])
    found = {
        "chunks": texts(doc.noun_chunks),
        "verb_groups": texts(verb_groups(doc)),
        "ents": [[entity.text, entity.label_] for entity in doc.ents],
    }
    [key] = found.keys() & case.keys()
    assert found[key] == case[key]


def test_romanised_text_has_the_phrases_of_its_devanagari(full):
    doc = full("meri purani gaadi nahi chal rahi hai")
    assert texts(doc.noun_chunks) == ["meri purani gaadi"]
    assert texts(verb_groups(doc)) == ["nahi chal rahi hai"]


def test_chunks_of_each_sentence_are_found_once_and_again_after_a_change(full, monkeypatch):
    doc, calls, read = full("नई गाड़ी आई। " * 20), [], _phrases.sentences_of
    monkeypatch.setattr(_phrases, "sentences_of", lambda *its: calls.append(1) or read(*its))
    assert [texts(sentence.noun_chunks) for sentence in doc.sents] == [["नई गाड़ी"]] * 20
    assert len(calls) <= 1
    doc[0].pos_ = "ADV"
    assert texts(doc.noun_chunks)[:2] == ["गाड़ी", "नई गाड़ी"]


def test_a_pipeline_that_sources_the_components_has_chunks(full):
    nlp = spacy.blank("hi")
    for name in full.pipe_names:
        nlp.add_pipe(name, source=full)
    assert texts(nlp("नई गाड़ी आई।").noun_chunks) == ["नई गाड़ी"]


@pytest.mark.parametrize("head, chunks", [(1, ["बस अड्डा"]), (2, ["बस", "अड्डा"])])
def test_a_tree_settles_a_pair_of_nouns(full, head, chunks):
    words, pos = ["बस", "अड्डा", "छोड़ेगी"], ["NOUN", "NOUN", "VERB"]
    doc = Doc(full.vocab, words, pos=pos, heads=[head, 2, 2], deps=["dep", "obj", "ROOT"])
    assert texts(doc.noun_chunks) == chunks
