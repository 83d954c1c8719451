"""Nothing in the `open` model comes from the treebank, and its licence goes wherever it does."""

import gzip
import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
import spacy

from spacy_hindi_hmm import ModelError, load
from spacy_hindi_hmm.cli._main import run
from spacy_hindi_hmm.pipeline._models import read_model

ROOT = Path(__file__).parents[1]
LICENCE = "CC BY-SA 4.0"
# Prints each file that the program opens under a folder with this name.
WATCH = """
import sys
def watch(event, arguments):
    if event == "open" and "/{folder}/" in str(arguments[0]).replace("\\\\", "/"):
        print("opened", arguments[0])
sys.addaudithook(watch)
"""


def opened(folder, program, *arguments):
    command = [sys.executable, "-c", WATCH.format(folder=folder) + program, *arguments]
    return [line for line in subprocess.check_output(command, text=True).splitlines() if line]


def test_loading_it_opens_no_file_of_the_default_model(tmp_path):
    program = """
import spacy, spacy_hindi_hmm
nlp = spacy_hindi_hmm.load(model=sys.argv[1])
nlp.to_disk(sys.argv[2])
assert nlp("वह गया")[1].lemma_ == spacy.load(sys.argv[2])("वह गया")[1].lemma_ == "जाना"
"""
    assert opened("data/default", program, "open", tmp_path / "a") == []
    assert opened("data/default", program, "default", tmp_path / "b") != []


def test_a_small_one_is_built_with_no_treebank_in_reach(tmp_path):
    data, labels = tmp_path / "data", tmp_path / "labels"
    for folder in (data / "text", data / "lexicons", labels / "written", labels / "teacher-open"):
        folder.mkdir(parents=True)
    (labels / "written" / "a.txt").write_bytes((ROOT / "labels/written/chat.txt").read_bytes())
    for path, text in {
        "text/tatoeba.txt.gz": "झुमरी आई।\n",
        "lexicons/wiktionary.tsv.gz": "घरों\tघर\tnoun\n",
        "lexicons/names.tsv.gz": "गीता\tfaker:first_names_female\n",
    }.items():
        (data / path).write_bytes(gzip.compress(text.encode()))
    (labels / "teacher-open" / "0.tsv").write_text("tatoeba\t1\t0\t5:NNP 2:VM 1:SYM\n")
    program = f"""
from pathlib import Path
sys.path.append({str(ROOT / "scripts")!r})
import build_bundled_model as script
script.LABELS = Path(sys.argv[1], "labels")
script.main(Path(sys.argv[1], "data"), "open", Path(sys.argv[1], "model"))
"""
    assert opened("data/default", program, tmp_path) == []
    model = read_model(tmp_path / "model")
    assert "झुमरी" in model.known_words and model.tag([["वह", "आई"]]) == [["PRP", "VM"]]
    assert model.card["license"] == LICENCE and "Tatoeba" in json.dumps(model.card)


def test_its_licence_follows_it(examples, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    nlp = load(model="open")
    nlp.to_disk("saved")
    assert run(["update", str(examples / "dev.txt"), "--model", "open", "-o", "updated"]) == 0
    spacy.cli.package(tmp_path / "saved", tmp_path, name="open", version="1", create_sdist=False)
    packaged = json.loads((tmp_path / "hi_open-1" / "meta.json").read_text("utf-8"))
    for meta in (nlp.meta, spacy.load("saved").meta, spacy.load("updated").meta, packaged):
        assert meta["license"] == LICENCE
        assert "Wikipedia" in str(meta["sources"])
        assert "Hindi Dependency" not in str(meta["sources"]) and "-NC" not in str(meta["sources"])


def test_a_folder_of_that_name_comes_first_and_another_name_is_refused(
    train, tmp_path, monkeypatch
):
    monkeypatch.chdir(tmp_path)
    assert load("open")("वह")[0].tag_ == "PRP"
    train(["वह/P"]).to_disk("open")
    assert load("open")("वह")[0].tag_ == "P"
    with pytest.raises(ModelError, match="default, open"):
        load("free")


def test_an_installation_without_the_default_model_trains_and_tags(tmp_path):
    package = tmp_path / "site-packages" / "spacy_hindi_hmm"
    left_out = shutil.ignore_patterns("default", "parser")
    shutil.copytree(ROOT / "spacy_hindi_hmm", package, ignore=left_out)
    environment = {**os.environ, "PYTHONPATH": str(package.parent)}
    command = [sys.executable, ROOT / "scripts" / "check_wheel.py"]
    assert subprocess.check_output(command, env=environment, text=True).endswith(": open work.\n")
