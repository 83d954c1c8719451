import errno
import os
import pickle

import pytest
import spacy

from spacy_hindi_hmm import ModelError, load
from spacy_hindi_hmm.model._named_methods import named_method
from spacy_hindi_hmm.pipeline import _tagger
from spacy_hindi_hmm.pipeline._loading import find_tagger, pipeline_for
from spacy_hindi_hmm.pipeline._saving import save_pipeline
from spacy_hindi_hmm.training._estimation import with_method

NAME = "hindi_hmm_tagger"
TEXT = "गीता ने रामपुर में 12 फेंटाबुलोस आम खाए। वह घर गई!"
BUNDLED_LICENCE = "CC BY-NC-SA 4.0"


def reading(nlp):
    return [(token.tag_, token.pos_) for token in nlp(TEXT)]


@pytest.fixture(scope="module")
def own(train, sample):
    nlp = train([[(word, tag.lower()) for word, tag in pairs] for pairs in sample], "default")
    tagger = nlp.get_pipe(NAME)
    tagger.set_pos_map({"vm": "AUX"})
    tagger.set_constraints(lexicon={"आम": "rp"}, rules=[{"suffix": "पुर", "tags": ["neg"]}])
    return nlp


@pytest.fixture(scope="module")
def data(own):
    return own.get_pipe(NAME).to_bytes()


def test_disk_bytes_and_pickle_tag_alike(own, nlp, tmp_path):
    own.to_disk(tmp_path)
    assert {("rp", "PART"), ("neg", "PART"), ("vm", "AUX")} <= set(reading(own))
    assert reading(spacy.load(tmp_path)) == reading(own)
    assert reading(nlp.from_bytes(own.to_bytes())) == reading(own)
    assert reading(pickle.loads(pickle.dumps(own))) == reading(own)


def test_bytes_survive_a_round_trip(data, tagger):
    assert tagger.from_bytes(data).to_bytes() == data


def test_unused_bundled_tagger_pickles(nlp):
    assert reading(pickle.loads(pickle.dumps(nlp))) == reading(nlp)


def test_saved_pipeline_holds_the_bundled_model_itself(nlp, tmp_path, monkeypatch):
    nlp.to_disk(tmp_path)
    monkeypatch.setattr(_tagger, "bundled_model", None)
    assert reading(spacy.load(tmp_path)) == reading(nlp)


def test_bundled_model_is_not_read_for_another(own, train, tmp_path, monkeypatch):
    monkeypatch.setattr(_tagger, "bundled_model", None)
    own.to_disk(tmp_path)
    assert reading(spacy.load(tmp_path)) == reading(own)
    assert reading(pipeline_for(find_tagger(own).model))
    assert train(["a/A"])("a")[0].tag_ == "A"


def test_spacys_probes_do_not_read_the_bundled_model(monkeypatch):
    monkeypatch.setattr(_tagger, "bundled_model", None)
    nlp = spacy.blank("hi")
    nlp.add_pipe("tok2vec")  # looks into the `model` of each later component
    nlp.add_pipe(NAME)
    nlp.initialize()
    assert "NN" in nlp.meta["labels"][NAME]


@pytest.mark.parametrize("changes", [{}, {"knn": False, "suffix.max_length": 3}])
def test_pipeline_for_a_model_saves_its_method(own, changes, tmp_path):
    method = named_method("hmm").changed(changes)
    pipeline_for(with_method(find_tagger(own).model, method)).to_disk(tmp_path)
    tagger = find_tagger(load(tmp_path))
    assert tagger.model.method == method
    # In a config, older spaCy changes the last digit of some floats.
    parts = {slot: pytest.approx(part) for slot, part in method.to_dict().items()}
    assert tagger._method.to_dict() == parts


def test_exclude_leaves_out_the_model(own, nlp, tagger, data, tmp_path):
    before = reading(nlp)
    assert own.get_pipe(NAME).to_bytes(exclude=["vocab"]) == data
    assert own.get_pipe(NAME).to_bytes(exclude=["model"]) == b""
    own.get_pipe(NAME).to_disk(tmp_path, exclude=["model"])
    assert not list(tmp_path.iterdir())
    tagger.from_bytes(data, exclude=["model"]).from_disk(tmp_path, exclude=["model"])
    assert reading(nlp) == before


def test_pipeline_loads_without_the_tagger(own, tmp_path):
    own.to_disk(tmp_path)
    nlp = spacy.load(tmp_path, exclude=[NAME])
    assert not nlp(TEXT).has_annotation("TAG")
    with pytest.raises(ModelError, match="has no hindi_hmm_tagger"):
        find_tagger(nlp)


def test_meta_has_the_licence_of_the_data_in_use(own, nlp, as_examples, tmp_path):
    assert nlp.meta["license"] == BUNDLED_LICENCE
    assert "HDTB" in nlp.meta["sources"][0]["name"]
    nlp.to_disk(tmp_path)
    for pipeline in (nlp, spacy.load(tmp_path), pickle.loads(pickle.dumps(nlp))):
        assert pipeline.meta["license"] == BUNDLED_LICENCE
        pipeline.initialize(lambda: as_examples(nlp, ["a/A"]))
        assert (pipeline.meta["license"], pipeline.meta["sources"]) == ("", [])
    own.to_disk(tmp_path)
    assert spacy.load(tmp_path).meta["license"] == ""


@pytest.mark.parametrize("licence", ["MIT", BUNDLED_LICENCE])
def test_licence_that_the_user_set_stays(train, licence, tmp_path):
    nlp = train(["a/A"])
    nlp.meta["license"] = licence
    nlp.to_disk(tmp_path)
    assert spacy.load(tmp_path).meta["license"] == licence


def test_changing_one_meta_changes_no_other(nlp, tagger):
    tagger.set_pos_map({})
    nlp.meta["sources"].append({"name": "mine"})
    other = load()
    find_tagger(other).set_pos_map({})
    assert other.meta["sources"] and {"name": "mine"} not in other.meta["sources"]


def test_tagger_sourced_in_python_brings_its_licence_when_initialized(nlp):
    other = spacy.blank("hi")
    other.add_pipe(NAME, source=nlp)
    other.initialize()
    assert reading(other) == reading(nlp)
    assert other.meta["license"] == BUNDLED_LICENCE


def test_failed_load_keeps_the_present_model(nlp, tagger):
    before = reading(nlp)
    with pytest.raises(ModelError):
        tagger.from_bytes(b"")
    assert reading(nlp) == before


@pytest.mark.parametrize("name", [f"{NAME}/model", "config.cfg", "meta.json", "tokenizer"])
@pytest.mark.parametrize("damage", ["cut", "delete"])
def test_damaged_pipeline_is_a_model_error_naming_it(own, name, damage, tmp_path):
    own.to_disk(tmp_path)
    file = tmp_path / name
    file.write_bytes(file.read_bytes()[:50]) if damage == "cut" else file.unlink()
    with pytest.raises(ModelError, match=tmp_path.name):
        load(tmp_path)


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


@pytest.mark.parametrize("names", [["thesis.txt"], ["config.cfg", "meta.json"], [".hidden"]])
def test_saving_refuses_a_folder_that_is_not_a_pipeline(own, names, tmp_path):
    for name in names:
        (tmp_path / name).write_text("mine")
    before = contents(tmp_path)
    for path in (tmp_path, tmp_path / names[0]):
        with pytest.raises(ModelError, match="not a spaCy pipeline"):
            save_pipeline(own, path)
    assert contents(tmp_path) == before


@pytest.mark.parametrize("shell_in", [".", "model", "model/notes"])
def test_saving_over_a_pipeline_keeps_the_users_files(own, train, shell_in, tmp_path, monkeypatch):
    folder = tmp_path / "model"
    save_pipeline(train(["a/A"]), folder)
    (folder / "notes").mkdir()
    (folder / "notes" / "todo.txt").write_text("mine")
    (folder / "tokenizer").rename(folder / "notes" / "linked")
    (folder / "tokenizer").symlink_to("notes/linked")
    monkeypatch.chdir(tmp_path / shell_in)
    save_pipeline(own, folder)
    assert reading(load(folder)) == reading(own)
    assert (folder / "notes" / "todo.txt").read_text() == "mine"
    assert folder.cwd() == tmp_path / shell_in
    assert not list(tmp_path.rglob(".*"))


@pytest.mark.parametrize("exists", [False, True])
def test_failed_save_leaves_everything_as_it_was(own, train, exists, tmp_path, monkeypatch):
    if exists:
        save_pipeline(train(["a/A"]), tmp_path / "model")
    before = contents(tmp_path)
    monkeypatch.setattr(_tagger, "write_model", lambda *_: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        save_pipeline(own, tmp_path / "model")
    assert contents(tmp_path) == before


def test_full_disk_leaves_an_older_pipeline_as_it_was(own, nlp, tmp_path, monkeypatch):
    nlp.to_disk(tmp_path)
    force = os.fsync

    def fail_on_the_model(descriptor):
        if os.fstat(descriptor).st_size > 10_000:
            raise OSError(errno.ENOSPC, "No space left on device")
        force(descriptor)

    monkeypatch.setattr(os, "fsync", fail_on_the_model)
    with pytest.raises(OSError):
        own.to_disk(tmp_path)
    assert reading(spacy.load(tmp_path)) == reading(nlp)
