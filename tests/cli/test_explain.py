import json

import pytest
import spacy

TEXT = "यह एक फेंटाबुलोस बंगला है। राम ने खाना खाया।"


def test_text_shows_candidates_and_evidence(cli):
    code, out, err = cli("explain", TEXT)
    assert (code, err) == (0, "")
    assert "\nराम/NNP ने/PSP खाना/NN खाया/VM ।/SYM\n" in out
    block = next(block for block in out.split("\n\n") if block.startswith("फेंटाबुलोस"))
    assert block.splitlines()[1].split()[:4] == ["tag", "probability", "transition", "emission"]
    for evidence in ("lexicon: not seen in training", "suffix: ", "knn nearest: "):
        assert evidence in block


def test_argument_file_and_stdin_give_the_same(cli, tmp_path):
    (tmp_path / "पाठ").write_text(TEXT, encoding="utf-16")
    expected = cli("explain", TEXT)
    assert cli("explain", *TEXT.split()) == expected
    assert cli("explain", tmp_path / "पाठ") == expected
    assert cli("explain", stdin=TEXT) == expected


def test_json_has_the_tags_that_tag_gives(cli, examples):
    sentences = json.loads(cli("explain", examples / "raw.txt", "--json").out)["sentences"]
    lines = [" ".join(f"{t['word']}/{t['tag']}" for t in each["tokens"]) for each in sentences]
    assert lines == cli("tag", examples / "raw.txt").out.splitlines()
    assert {"transition", "emission", "total"} < set(sentences[0]["tokens"][0]["candidates"][0])


def test_empty_input_is_no_sentences(cli):
    assert cli("explain", stdin="") == (0, "", "")
    assert json.loads(cli("explain", "--json", stdin="\n").out) == {"sentences": []}


def test_tokenized_text_is_not_split(cli):
    assert cli("explain", "--tokenized", "राम ने खाया।").out.startswith("राम/NNP ने/PSP खाया।/")


def test_html_goes_to_its_file(cli, tmp_path):
    assert cli("explain", TEXT, "--html", tmp_path / "why.html") == (0, "", "")
    page = (tmp_path / "why.html").read_text("utf-8")
    assert page.startswith("<!DOCTYPE html>")
    assert page.count("<summary") == 11


def test_html_never_replaces_its_input(cli, tmp_path):
    (tmp_path / "in.txt").write_text(TEXT, encoding="utf-8")
    assert (
        "also an input" in cli("explain", tmp_path / "in.txt", "--html", tmp_path / "in.txt").error
    )


@pytest.mark.parametrize("name", ["missing.txt", "पाठ.txt", "missing", "my notes.txt"])
def test_mistyped_file_name_is_not_explained_as_text(cli, name):
    assert name in cli("explain", name).error


def test_argument_in_another_encoding_is_refused(cli):
    assert "not UTF-8" in cli("explain", "राम \udce0").error


def test_tag_set_by_another_component_is_shown_as_given(cli, tmp_path):
    nlp = spacy.blank("hi")
    nlp.add_pipe("attribute_ruler").add([[{"ORTH": "खाना"}]], {"TAG": "RP"})
    nlp.add_pipe("hindi_hmm_tagger")
    nlp.to_disk(tmp_path)
    out = cli("explain", "राम ने खाना खाया।", "--model", tmp_path).out
    assert "खाना/RP" in out
    assert out.count("constraint: given") == 1
