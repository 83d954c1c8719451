from pathlib import Path

import pytest
import spacy

from spacy_hindi_hmm import ConfigError, least_certain, load

LINES = (Path(__file__).parents[2] / "examples" / "raw.txt").read_text("utf-8").splitlines()
# Sentences of one Doc share evidence.
LINES.append("झुम्फा ने कहा कि वह आएगी। यह झुम्फा है।")


def reading(tokens):
    return [(t.text, t.tag_, t.pos_, t._.tag_prob, t._.tag_alternatives) for t in tokens]


def test_least_certain_are_those_that_the_component_doubts_most():
    weighing = load()
    weighing.replace_pipe("hindi_hmm_tagger", "hindi_hmm_tagger", config={"confidence": True})
    sentences = [sentence for doc in weighing.pipe(LINES) for sentence in doc.sents]
    sentences.sort(key=lambda sentence: min(token._.tag_prob for token in sentence))
    found = least_certain(load(), iter(LINES * 30), 100)
    assert list(map(reading, found)) == list(map(reading, sentences))
    assert [doc.text for doc in found] == [sentence.text for sentence in sentences]


def test_pipeline_without_boundaries_is_cut_where_the_tagger_restarts():
    nlp = spacy.blank("hi")
    nlp.add_pipe("hindi_hmm_tagger")
    found = least_certain(nlp, "राम  ने खाया।\nवह गया।\n")
    assert {doc.text for doc in found} == {"राम ने खाया।", "वह गया।"}


def test_no_words_give_no_sentences():
    assert least_certain(load(), ["", " \n"]) == []


def test_n_must_be_positive():
    with pytest.raises(ConfigError):
        least_certain(load(), LINES, 0)
