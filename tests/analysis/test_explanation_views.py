from dataclasses import replace
from html.parser import HTMLParser

import pytest

import spacy_hindi_hmm
from spacy_hindi_hmm import render
from spacy_hindi_hmm.analysis.views._explanation_views import sentence_as_text
from spacy_hindi_hmm.model._explanation import CandidateExplanation, TokenExplanation

NOUN = CandidateExplanation("NN", 0.6, -1.25, -2.5, -3.0, {"knn": 0.5}, -6.25)
VERB = CandidateExplanation("VM", 0.4, -2.0, -2.0, -3.0, {"knn": 0.0}, -7.0)
DOUBTFUL = TokenExplanation("खाना", "खाना", "NN", "NOUN", 0.6, True, [NOUN, VERB], {})
CERTAIN = TokenExplanation("है", "है", "VM", "VERB", 1.0, False, [], {"lexicon": {"VM": 1200.0}})


class Parsed(HTMLParser):
    def __init__(self, page):
        super().__init__()
        self.elements, self.text = [], ""
        self.feed(page)

    def handle_starttag(self, tag, attrs):
        self.elements.append((tag, dict(attrs)))

    def handle_data(self, data):
        self.text += data

    def all(self, name):
        return [attrs for tag, attrs in self.elements if tag == name]


def test_doubtful_word_is_marked_and_opened_and_tags_differ_in_colour():
    page = Parsed(render([DOUBTFUL, replace(CERTAIN, word="\n", tag="_SP"), CERTAIN]))
    assert page.all("details") == [{"class": "doubtful", "open": None}, {}]
    assert len({summary["style"] for summary in page.all("summary")}) == 2
    for shown in ("60%", "-1.25", "common noun", "VM 1,200"):
        assert shown in page.text


def test_notebook_gets_the_view_without_the_page_around_it():
    page = render([DOUBTFUL])
    assert page._repr_html_() in page
    assert Parsed(page).all("body")
    assert not Parsed(page._repr_html_()).all("body")


def test_users_text_stays_text():
    nasty = '"><script>x</script>{{ 1 }}'
    candidate = replace(NOUN, tag=nasty, rescorers={nasty: 1.0})
    token = TokenExplanation(
        nasty, f"{nasty}!", nasty, nasty, 0.5, True, [candidate], {nasty: nasty}
    )
    page = Parsed(render([token]))
    assert not page.all("script")
    assert page.text.count(nasty) == 10


def test_control_characters_do_not_reach_the_terminal():
    token = replace(DOUBTFUL, word="a\x1b[2J", evidence={"stand_in": "\x1b[2J"})
    assert "\x1b" not in sentence_as_text([token])


def test_evidence_of_any_shape_is_put_into_words():
    evidence = {
        "correction": {
            "favours": "NN",
            "over": "VM",
            "features": [{"name": "next=है", "score": 0.5}],
        },
        "guesser": {"path": ["length > 3", "ends in ा"], "share": 0.25, "leaf": None},
        "rescorer": "because",
    }
    token = replace(DOUBTFUL, evidence=evidence)
    for view in (sentence_as_text([token]), Parsed(render([token])).text):
        assert "NN over VM, by its next=है +0.50" in view
        assert "path length > 3; ends in ा, share 0.25, leaf None" in view
        assert "because" in view


def test_no_tokens_is_an_empty_page():
    assert not Parsed(render([])).all("details")


def test_page_has_a_legend_and_a_doc_is_refused_with_advice():
    nlp = spacy_hindi_hmm.load()
    doc = nlp("राम घर गया।")
    page = spacy_hindi_hmm.render(nlp.get_pipe("hindi_hmm_tagger").explain(doc))
    legend = page[page.index("Legend") :].partition("</p>")[0]
    assert all(f">{token.pos_}<" in legend for token in doc)
    with pytest.raises(spacy_hindi_hmm.ConfigError, match=r"explain\(doc\)"):
        spacy_hindi_hmm.render(doc)
