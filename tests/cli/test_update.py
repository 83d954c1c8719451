import pytest
import spacy

from spacy_hindi_hmm import load
from spacy_hindi_hmm.pipeline._loading import find_tagger

FIX = "यह/PRP एक/QC फेंटाबुलोस/UNK बंगला/NN है/VM ।/SYM\n"
TEXT = "यह एक फेंटाबुलोस बंगला है।"


@pytest.fixture
def small(cli, examples, tmp_path):
    assert (
        cli("train", examples / "train.txt", "-o", tmp_path / "small", "--method", "hmm").code == 0
    )
    return tmp_path / "small"


def test_bundled_model_learns_a_correction_and_keeps_its_licence(cli, tmp_path):
    code, out, err = cli("update", "-", "-o", tmp_path, "--weight", 5, stdin=FIX)
    assert (code, out) == (0, "")
    assert err.endswith("now disagrees with 0.\n")
    assert cli("tag", "--model", tmp_path, stdin=TEXT).out == FIX != cli("tag", stdin=TEXT).out
    meta = spacy.util.get_model_meta(tmp_path)
    assert "CC BY-NC-SA 4.0" in meta["license"] and meta["sources"] == load().meta["sources"]


def test_update_in_place_equals_training_on_both(cli, examples, small, tmp_path):
    cli("update", examples / "dev.txt", "--model", small, "-o", small)
    both = [examples / "train.txt", examples / "dev.txt"]
    cli("train", *both, "-o", tmp_path / "both", "--method", "hmm")
    assert find_tagger(load(small)).to_bytes() == find_tagger(load(tmp_path / "both")).to_bytes()


def test_rest_of_the_pipeline_is_kept(cli, examples, small, tmp_path):
    nlp = load(small)
    find_tagger(nlp).set_constraints(lexicon={"राम": "RP"})
    nlp.add_pipe("entity_ruler").add_patterns([{"label": "PER", "pattern": "राम"}])
    nlp.meta.update(author="me", license="MIT")
    nlp.to_disk(small)
    cli("update", examples / "dev.txt", "--model", small, "-o", tmp_path / "new")
    nlp = load(tmp_path / "new")
    assert [(token.tag_, token.ent_type_) for token in nlp("राम")] == [("RP", "PER")]
    assert (nlp.meta["author"], nlp.meta["license"]) == ("me", "MIT")


def test_new_tag_is_pointed_out_as_a_likely_typo(cli, small, tmp_path):
    (tmp_path / "fix.txt").write_text("राम/NNP ने/PSP\nवह/PRP गया/VM है/VAXU\n", encoding="utf-8")
    code, _, err = cli("update", tmp_path / "fix.txt", "--model", small, "-o", small)
    assert code == 0
    assert "fix.txt, line 2: the model did not have the tag 'VAXU'" in err
    assert "typo for 'VAUX'?" in err


def test_mistakes_save_nothing(cli, examples, tmp_path):
    output = ["-o", tmp_path / "new"]
    assert "weight" in cli("update", examples / "dev.txt", "--weight", 0, *output).error
    assert "plain text" in cli("update", examples / "raw.txt", *output).error
    assert "no tagged words" in cli("update", "-", *output).error
    assert not list(tmp_path.iterdir())
    (tmp_path / "thesis.txt").touch()
    assert "not a spaCy pipeline" in cli("update", examples / "dev.txt", "-o", tmp_path).error


@pytest.mark.parametrize("command", ["explain", "review", "update"])
def test_code_is_run_before_the_model_is_loaded(cli, examples, command, tmp_path):
    (tmp_path / "parts.py").write_text("raise RuntimeError('my code ran')")
    arguments = [
        examples / "dev.txt",
        "--model",
        tmp_path / "none",
        "--code",
        tmp_path / "parts.py",
    ]
    arguments += ["-o", tmp_path / "out"] if command == "update" else []
    assert "my code ran" in cli(command, *arguments).error
