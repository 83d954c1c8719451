import pickle

import pytest
import spacy
from hypothesis import given
from hypothesis import strategies as st
from spacy.tokens import Doc
from spacy.training import Example

from spacy_hindi_hmm import load
from spacy_hindi_hmm.cli._main import run
from spacy_hindi_hmm.store._folders import ENTITIES_FOLDER

TEXT = "रमेश गुप्ता ने जयपुर में घर बनाया।"
FOUND = [("रमेश गुप्ता", "PERSON"), ("जयपुर", "LOC")]
CROPS = ["किसान/O ने/O बासमती/B-CROP धान/I-CROP बोया/O", "खेत/O में/O गेहूँ/B-CROP उगा/O"] * 10


@pytest.fixture(scope="module")
def full():
    return load(ner=True)


def entities(doc):
    return [(entity.text, entity.label_) for entity in doc.ents]


def test_names_are_found_in_either_script_without_their_postpositions(full):
    assert entities(full(TEXT)) == FOUND
    assert ("Jaipur", "LOC") in entities(full("hum kal Jaipur ja rahe hain"))


def test_an_entity_that_was_set_upstream_stays():
    nlp = load(ner=True)
    ruler = nlp.add_pipe("entity_ruler", before="hindi_hmm_ner")
    ruler.add_patterns([{"label": "BRAND", "pattern": "जयपुर"}])
    assert entities(nlp(TEXT)) == [FOUND[0], ("जयपुर", "BRAND")]


@given(st.lists(st.sampled_from([*TEXT.split(), "।", "\n", "😀", "2020", "bank", "("])))
def test_entities_are_well_formed_and_the_same_in_a_batch(full, words):
    doc, text = full(" ".join(words)), " ".join(words)
    assert all(token.ent_iob for token in doc)
    assert all(not entity[0].is_space and not entity[-1].is_space for entity in doc.ents)
    assert entities(list(full.pipe([TEXT, text]))[1]) == entities(doc)


def test_it_saves_and_pickles(full, tmp_path):
    full.to_disk(tmp_path)
    for nlp in (spacy.load(tmp_path), pickle.loads(pickle.dumps(full))):
        assert entities(nlp(TEXT)) == FOUND


def test_it_is_small_and_for_any_use():
    assert sum(path.stat().st_size for path in ENTITIES_FOLDER.iterdir()) < 8e6
    meta = load(model="open", ner=True).meta
    assert "NC" not in meta["license"] and "HiNER" in str(meta["sources"])


def test_initialize_learns_the_users_own_types():
    nlp, examples = load(ner=True), []
    for line in CROPS:
        words, tags = map(list, zip(*(token.split("/") for token in line.split()), strict=True))
        examples.append(Example(Doc(nlp.vocab, words), Doc(nlp.vocab, words, ents=tags)))
    nlp.get_pipe("hindi_hmm_ner").initialize(lambda: examples, nlp=nlp)
    scores = nlp.evaluate(examples)
    assert scores["ents_f"] == 1 and list(scores["ents_per_type"]) == ["CROP"]


def test_the_command_learns_from_bio_columns_and_writes_entities(tmp_path, capsys):
    rows = ("\n".join(line.split()).replace("/", "\t") + "\n" for line in CROPS)
    (tmp_path / "crops.tsv").write_text("\n".join(rows), "utf-8")
    (tmp_path / "text.txt").write_text("किसान ने गेहूँ बोया\n", "utf-8")
    assert run(["train", str(tmp_path / "crops.tsv"), "-o", str(tmp_path / "model")]) == 0
    for name in ("conllu", "jsonl", "csv"):
        capsys.readouterr()
        assert (
            run(["tag", str(tmp_path / "text.txt"), "-m", str(tmp_path / "model"), "-f", name]) == 0
        )
        assert "B-CROP" in capsys.readouterr().out
