import csv
import json

import pytest
from pytest import approx
from worked_example import LINES, trained

from spacy_hindi_hmm.analysis import _probability_tables
from spacy_hindi_hmm.pipeline._loading import pipeline_for


@pytest.fixture
def tables(cli, tmp_path):
    def run(model, *arguments):
        pipeline_for(model).to_disk(tmp_path / "model")
        return cli("tables", "-m", tmp_path / "model", *arguments)

    return run


def rows(path):
    assert path.read_bytes().startswith(b"\xef\xbb\xbf")
    return list(csv.reader(path.read_text("utf-8-sig").splitlines()))


def test_both_tables_go_into_a_folder(tables, tmp_path):
    model = trained("bigram-add-k", "emissions.k=0")
    assert tables(model, "-o", tmp_path / "out") == (0, "", "")
    header, *transitions = rows(tmp_path / "out" / "transitions.csv")
    assert header == ["previous", "next", "count", "probability"]
    assert len(transitions) == 16
    for row in ("<s> P 3 0.75", "N </s> 1 0.25", "V P 0 0.0001"):
        assert row.split() in transitions
    expected = [
        "state word count probability",
        "N घर 3 0.75",
        "N गया 1 0.25",
        "P वह 3 1.0",
        "V गया 3 1.0",
    ]
    assert rows(tmp_path / "out" / "emissions.csv") == list(map(str.split, expected))


def test_no_word_or_tag_is_run_as_a_formula(tables, tmp_path):
    tables(trained("tnt", lines=["=1+1/@X -/+Y"]), "emissions", "-o", tmp_path / "e.csv")
    assert [row[:2] for row in rows(tmp_path / "e.csv")[1:]] == [["'+Y", "'-"], ["'@X", "'=1+1"]]


def test_json_has_every_trigram_and_exact_zeros(tables):
    result = json.loads(tables(trained("trigram", "transitions.smoothing=0"), "--json").out)
    assert list(result) == ["transitions", "emissions"]
    found = {
        (r["before"], r["previous"], r["next"]): r["probability"] for r in result["transitions"]
    }
    assert len(found) == (4 * 3 + 1) * 4
    assert found["<s>", "P", "N"] == approx(2 / 3)
    assert found["<s>", "P", "P"] == 0


def test_a_large_model_lists_the_transitions_it_saw(tables, monkeypatch):
    monkeypatch.setattr(_probability_tables, "MAX_TRANSITIONS", 10)
    model = trained("trigram", "states.lexicalised=1", "transitions.smoothing=0", lines=LINES * 2)
    lines = tables(model, "transitions").out.splitlines()
    assert len(lines) == 1 + 9
    assert "P,N,V:गया,4,1.0" in lines


def test_the_bundled_model_is_the_default(cli):
    assert "\nPSP:ने,ने," in cli("tables", "emissions").out


@pytest.mark.parametrize("arguments", [(), ("-o", "both.csv"), ("-o", "-")])
def test_two_tables_cannot_share_one_csv(cli, arguments):
    assert "name a table" in cli("tables", *arguments).error
