from pathlib import Path

import pytest
import spacy
from spacy.cli.init_config import fill_config
from spacy.cli.train import train as spacy_train
from worked_example import trained

from spacy_hindi_hmm import ConfigError
from spacy_hindi_hmm.cli._method_options import resolve_method
from spacy_hindi_hmm.model._named_methods import METHODS
from spacy_hindi_hmm.pipeline._loading import find_tagger, pipeline_for

CONFIGS = Path(__file__).parents[2] / "configs"
TAGGER = '[components]\n[components.hindi_hmm_tagger]\nfactory = "hindi_hmm_tagger"\n'


@pytest.mark.parametrize("name", METHODS)
def test_each_method_has_a_config_that_spacy_trains_too(name, cli, examples, tmp_path):
    assert resolve_method(CONFIGS / f"{name}.cfg") == METHODS[name]
    corpus, filled = tmp_path / "corpus.spacy", tmp_path / "filled.cfg"
    cli("convert", examples / "dev.txt", "-o", corpus)
    fill_config(filled, CONFIGS / f"{name}.cfg", silent=True)
    assert resolve_method(filled) == METHODS[name]
    spacy_train(filled, tmp_path, overrides={"paths.train": str(corpus), "paths.dev": str(corpus)})
    model = find_tagger(spacy.load(tmp_path / "model-best")).model
    assert model.method == METHODS[name]
    assert len(model.known_words) < 200


def test_a_saved_pipeline_s_config_gives_its_method_and_settings_apply_on_top(tmp_path):
    model = trained("tnt", "transitions=katz", "suffix=off")
    pipeline_for(model).to_disk(tmp_path)
    found = resolve_method(tmp_path / "config.cfg", ["transitions.order=1"])
    assert found == model.method.changed({"transitions.order": 1})


def test_a_config_may_rename_the_tagger_use_variables_and_come_from_windows(tmp_path):
    text = '[vars]\nname = "ipt"\n' + TAGGER.replace(".hindi_hmm_tagger", ".pos")
    (tmp_path / "own").write_text(text + "method = ${vars.name}\n", "utf-16", newline="\r\n")
    assert resolve_method(tmp_path / "own") == METHODS["ipt"]


def test_a_name_is_not_hidden_by_a_file_of_that_name(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("tnt").touch()
    assert resolve_method("tnt") == METHODS["tnt"]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", r"has no \[components.hindi_hmm_tagger\]"),
        (TAGGER + 'method = "tnnt"\n', "There is no method 'tnnt'"),
        (TAGGER + "method = 3\n", "must be a name"),
        (TAGGER + 'method = {"@misc": "nothing.v1"}\n', "nothing.v1"),
        (TAGGER + 'method = {"@misc": "hindi_hmm.Method.v1", "knn": {"k": 0}}\n', "between 1"),
    ],
)
def test_a_bad_config_is_named_with_its_fault(tmp_path, text, message):
    (tmp_path / "bad.cfg").write_text(text)
    with pytest.raises(ConfigError, match=f"bad.cfg: .*{message}"):
        resolve_method(tmp_path / "bad.cfg")
