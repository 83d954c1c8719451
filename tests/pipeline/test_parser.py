import io
import subprocess
import sys
from pathlib import Path

import pytest
import spacy
from spacy.pipeline.functions import merge_noun_chunks

from spacy_hindi_hmm import ConfigError, load
from spacy_hindi_hmm.cli._main import run
from spacy_hindi_hmm.store._folders import PARSER_FOLDER

ROOT = Path(__file__).parents[2]
TEXT = "छोटी लड़की ने नई किताब पढ़ी। फिर वह सो गई।"


@pytest.fixture(scope="module")
def full():
    return load(parser=True)


def test_it_finds_subject_and_object_and_keeps_our_sentences(full):
    doc = full(TEXT)
    assert [(it.root.text, it.root.dep_) for it in doc.noun_chunks] == [
        ("लड़की", "nsubj"),
        ("किताब", "obj"),
        ("वह", "nsubj"),
    ]
    assert [it.text for it in doc.sents] == [it.text for it in load()(TEXT).sents]
    assert "nsubj" in spacy.displacy.render(doc, jupyter=False)
    assert merge_noun_chunks(doc)[0].text == "छोटी लड़की"


def test_it_is_small_optional_and_not_for_the_open_model():
    assert sum(path.stat().st_size for path in PARSER_FOLDER.iterdir()) < 8e6
    assert "parser" not in load().pipe_names
    with pytest.raises(ConfigError, match="non-commercial"):
        load(model="open", parser=True)


def test_its_conllu_is_valid(examples, tmp_path):
    udtools, path = pytest.importorskip("udtools"), tmp_path / "parsed.conllu"
    assert run(["tag", str(examples / "raw.txt"), "--parser", "--ner", "-o", str(path)]) == 0
    report = io.StringIO()
    state = udtools.Validator(lang="hi", level=2, output=report).validate_files([str(path)])
    assert state.passed(), report.getvalue()


@pytest.mark.parametrize("name, model", [("hi_hmm_core", "default"), ("hi_hmm_open", "open")])
def test_a_built_package_gives_what_load_gives(name, model, tmp_path):
    subprocess.run([sys.executable, ROOT / "scripts/build_package.py", name, tmp_path], check=True)
    [wheel] = tmp_path.glob("*/dist/*.whl")
    install = ["install", "-q", "--no-deps", "--no-index", "--target", tmp_path / "site", wheel]
    subprocess.run([sys.executable, "-m", "pip", *install], check=True)
    sys.path.append(str(tmp_path / "site"))
    try:
        packaged = spacy.load(name)
    finally:
        sys.path.pop()
    ours = load(model=model, ner=True, parser=model == "default")
    text = f"{TEXT} Ramesh kal Delhi gaya tha"
    assert packaged(text).to_json() == ours(text).to_json()
    assert [it.norm_ for it in packaged(text)] == [it.norm_ for it in ours(text)]
    assert packaged.meta["license"] == ours.meta["license"]
    assert ("dep_las" in packaged.meta["performance"]) == (model == "default")
    assert packaged.meta["performance"]["tag_acc"] > 0.9


@pytest.mark.parametrize("path", sorted((ROOT / "configs").glob("*.cfg")), ids=lambda it: it.stem)
def test_every_config_has_all_of_load(path, full):
    config = spacy.util.load_config(path)["nlp"]
    assert config["pipeline"][:3] == full.pipe_names[:3]
    assert all(config[key] == full.config["nlp"][key] for key in ("tokenizer", "vectors"))
