import json

import pytest

from spacy_hindi_hmm.corpus._reading import read_corpus


def test_least_certain_sentences_come_first(cli, examples):
    sentences = json.loads(cli("explain", examples / "raw.txt", "--json").out)["sentences"]
    ranked = sorted(sentences, key=lambda each: min(t["probability"] for t in each["tokens"]))
    expected = [" ".join(f"{t['word']}/{t['tag']}" for t in each["tokens"]) for each in ranked]
    assert cli("review", examples / "raw.txt", "-n", 3).out.splitlines() == expected[:3]


def test_repeated_sentence_is_written_once(cli):
    assert len(cli("review", stdin="राम ने खाया।\n" * 3 + "वह गया।").out.splitlines()) == 2


def test_with_an_output_file_the_doubtful_words_are_listed(cli, examples, tmp_path):
    header, first, *_ = cli("review", examples / "raw.txt", "-o", tmp_path / "r").out.splitlines()
    assert header.split() == ["sentence", "word", "tag", "or"]
    number, word, tag, *_ = first.split()
    assert number == "1"
    assert f"{word}/{tag}" in (tmp_path / "r").read_text("utf-8").splitlines()[0]


@pytest.mark.parametrize("name", ["r.txt", "r.conllu", "r.csv", "r.jsonl", "r.spacy"])
def test_update_reads_back_what_review_wrote(cli, name, tmp_path):
    text = '#भारत 1/2 https://a.in/b_c =SUM(A1) <s> 😀 | और/या\n# राम ने "खाना" खाया।\n_\n'
    assert cli("review", "-o", tmp_path / name, stdin=text).code == 0
    written = list(read_corpus([tmp_path / name]))
    lines = [" ".join(map("{}/{}".format, each.words, each.tags)) for each in written]
    assert sorted(lines) == sorted(cli("tag", stdin=text).out.splitlines())
    assert not any(any(each.pos or ()) for each in written)
    code, _, err = cli("update", tmp_path / name, "-o", tmp_path / "model")
    assert code == 0
    assert err.startswith("Saved")


def test_mistakes_write_nothing(cli, examples, tmp_path):
    output = ["-o", tmp_path / "r.txt"]
    assert "no text" in cli("review", *output, stdin=" \n").error
    assert "no tags" in cli("review", examples / "raw.txt", "-f", "text", *output).error
    assert "--sentences" in cli("review", examples / "raw.txt", "-n", 0, *output).error
    assert "does not exist" in cli("review", "-m", tmp_path / "none", *output).error
    assert not list(tmp_path.iterdir())


def test_output_never_replaces_the_input(cli, tmp_path):
    (tmp_path / "in.txt").write_text("राम ने खाया।", encoding="utf-8")
    assert "also an input" in cli("review", tmp_path / "in.txt", "-o", tmp_path / "in.txt").error
