import json
import sys

import pytest

from spacy_hindi_hmm.model._named_methods import METHODS
from spacy_hindi_hmm.parts._registry import PARTS

ALWAYS_NOUN = """
from dataclasses import dataclass
import numpy as np
from spacy_hindi_hmm.parts._registry import register_part

@register_part("compared-nouns.v1")
@dataclass(frozen=True)
class Nouns:
    def guesser(self, statistics):
        row = np.eye(statistics.n_tags)[statistics.labels.index("NN")]
        return lambda keys, shapes: np.tile(row, (len(keys), 1))
"""


@pytest.fixture
def compare(cli, examples):
    return lambda *options: cli("compare", examples / "train.txt", *options)


@pytest.fixture
def no_sklearn(monkeypatch):
    for name in ["sklearn", *(name for name in sys.modules if name.startswith("sklearn."))]:
        monkeypatch.setitem(sys.modules, name, None)


def test_a_corpus_alone_ranks_every_method_by_five_fold_cross_validation(cli, examples, compare):
    rows = json.loads(compare("--json").out)["methods"]
    assert sorted(row["method"] for row in rows) == sorted(METHODS)
    assert rows == sorted(rows, key=lambda row: -row["tag_acc"])
    for row in rows:
        for key in ("tag_acc", "known_acc", "unknown_acc"):
            low, high = row["intervals"][key]
            assert low < row[key] < high
        assert row["train_seconds"] > 0 and row["tokens_per_second"] > 0
    alone = cli("evaluate", examples / "train.txt", "--folds", 5, "--method", "tnt", "--json")
    [tnt] = (row for row in rows if row["method"] == "tnt")
    assert tnt["intervals"] == json.loads(alone.out)["intervals"]


@pytest.mark.parametrize("flag", ["--dev", "--test"])
def test_a_held_out_corpus_is_what_is_scored(compare, examples, flag):
    result = compare(flag, examples / "dev.txt", "--method", "tnt, bigram", "--json")
    rows = json.loads(result.out)["methods"]
    assert {row["method"]: row["sentences"] for row in rows} == {"tnt": 20, "bigram": 20}
    assert not result.err


def test_one_held_out_sentence_gives_no_interval_and_no_verdict(compare, tmp_path):
    (tmp_path / "one.txt").write_text("नदी/NN सूखी/VM\n", encoding="utf-8")
    options = "--method", "tnt,bigram", "--plot", tmp_path / "plot.svg"
    code, out, _ = compare("--test", tmp_path / "one.txt", *options)
    assert code == 0 and len(out.splitlines()) == 4 and "–" not in out


def test_a_config_with_a_users_own_part_is_compared_with_a_named_method(compare, tmp_path):
    (tmp_path / "parts.py").write_text(ALWAYS_NOUN)
    config = tmp_path / "nouns, always.cfg"
    config.write_text(
        "[components]\n[components.hindi_hmm_tagger]\n[components.hindi_hmm_tagger.method]\n"
        '@misc = "hindi_hmm.Method.v1"\nbase = "most-frequent"\nguesser = "compared-nouns.v1"\n'
    )
    options = "--method", config, "--method", "tnt", "--code", tmp_path / "parts.py", "--json"
    try:
        rows = json.loads(compare(*options).out)["methods"]
    finally:
        PARTS.pop("compared-nouns.v1", None)
    assert [row["method"] for row in rows] == ["tnt", str(config)]


def test_markdown_is_one_table_and_a_verdict(compare):
    lines = compare("--method", "tnt", "--method", "bigram-add-k", "--markdown").out.splitlines()
    assert lines[2] == "| Method | All | Known | Unknown | Training (s) | Tokens/s |"
    assert [line.split()[1] for line in lines[4:6]] == ["tnt", "bigram-add-k"]
    assert lines[-1].startswith("Every other method is clearly behind tnt")


def test_scoring_on_the_training_sentences_gets_a_warning(compare, examples, tmp_path):
    result = compare(
        "--test", examples / "train.txt", "--method", "tnt", "--report", tmp_path / "r.html"
    )
    assert result.code == 0 and "100% of the sentences of train.txt are trained on" in result.err
    assert "<svg" in (tmp_path / "r.html").read_text(encoding="utf-8")


def test_without_sklearn_the_tree_is_left_out_unless_it_was_named(compare, no_sklearn):
    code, out, err = compare("--folds", 2, "--json")
    assert code == 0 and "decision-tree was left out" in err and "scikit-learn" in err
    assert len(json.loads(out)["methods"]) == len(METHODS) - 1
    assert "scikit-learn" in compare("--method", "tnt,decision-tree").error


def test_without_matplotlib_a_plot_is_refused_and_a_report_made(compare, tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "matplotlib", None)
    assert "matplotlib" in compare("--plot", tmp_path / "p.png").error
    code, _, err = compare("--method", "tnt", "--report", tmp_path / "r.html")
    assert code == 0 and "no plot" in err
    assert [path.name for path in tmp_path.iterdir()] == ["r.html"]


def test_the_table_is_printed_even_if_the_report_cannot_be_written(compare, tmp_path):
    (tmp_path / "file").touch()
    result = compare("--method", "tnt", "--report", tmp_path / "file" / "r.html")
    assert "cannot be written" in result.error and "tnt" in result.out


@pytest.mark.parametrize(
    "options, message",
    [
        ("--method tnt,nope", "no method 'nope'"),
        ("--method tnt,most-frequent --set transitions.order=1", "the method most-frequent"),
        ("--folds 3 --dev dev.txt", "not both"),
        ("--plot plot.bmp", ".svg, .png, .pdf"),
        ("--plot a.svg --report a.svg", "two outputs"),
    ],
)
def test_a_mistake_is_one_line(compare, options, message):
    assert message in compare(*options.split()).error


def test_a_real_small_corpus_needs_no_flag(cli, corpora):
    rows = json.loads(cli("compare", corpora / "columns-small.txt", "--json").out)["methods"]
    assert len(rows) == len(METHODS) and rows[0]["tag_acc"] > 0.85
