import json

import pytest
import spacy
from thinc.api import Config

from spacy_hindi_hmm.cli._method_options import resolve_method
from spacy_hindi_hmm.model._named_methods import METHODS


@pytest.fixture
def tune(cli, examples):
    return lambda *options: cli("tune", examples / "train.txt", *options)


def test_the_config_holds_the_best_and_gives_its_score_again(cli, tune, examples, tmp_path):
    config = tmp_path / "best.cfg"
    result = tune("--method", "bigram", "--folds", 2, "-o", config, "--json")
    best = json.loads(result.out)["best"]
    assert resolve_method(config) == METHODS["bigram"].changed(best["settings"])
    again = cli("evaluate", examples / "train.txt", "--folds", 2, "--method", config, "--json")
    assert json.loads(again.out)["tag_acc"] == best["tag_acc"]


def test_the_best_is_one_of_the_given_values_and_spacy_reads_the_config(tune, examples, tmp_path):
    config = tmp_path / "best.cfg"
    options = "--method bigram --set transitions.order=2 --sweep emissions.offset=1,1e-9 --json"
    result = json.loads(tune("--dev", examples / "dev.txt", "-o", config, *options.split()).out)
    assert result["best"]["settings"] == {"emissions.offset": 1e-9}
    assert result["best"]["sentences"] == 20
    assert [point["value"] for point in result["sweeps"]["emissions.offset"]] == [1e-9, 1]
    component = Config().from_disk(config)["components"]["hindi_hmm_tagger"]
    nlp = spacy.blank("hi")
    nlp.add_pipe(component.pop("factory"), config=component)
    assert nlp.config["components"]["hindi_hmm_tagger"]["method"]["transitions"]["order"] == 2


def test_each_constant_gets_a_table_and_a_panel(tune, examples, tmp_path):
    options = "--sweep suffix.max_length=1,3 --sweep search.beam=2,off"
    plot = tmp_path / "plot.svg"
    code, out, _ = tune("--dev", examples / "dev.txt", "--plot", plot, *options.split())
    assert code == 0
    for key in ("suffix.max_length", "search.beam"):
        assert f"Accuracy (%) by {key}" in out
        assert f">{key}</text>" in plot.read_text(encoding="utf-8")


def test_a_method_with_nothing_to_sweep_is_refused(tune):
    assert "--sweep" in tune("--method", "most-frequent").error


def test_the_config_it_starts_from_is_not_overwritten(tune, tmp_path):
    config = tmp_path / "mine.cfg"
    config.write_text('[components]\n[components.hindi_hmm_tagger]\nmethod = "tnt"\n')
    assert "also an input" in tune("--method", config, "-o", config).error
