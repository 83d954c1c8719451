"""Pipelines saved by earlier releases still load and tag as they did. Never rewrite these."""

import gzip
import json
import pickle
from pathlib import Path

import pytest
import spacy

from spacy_hindi_hmm.store._container import FORMAT_VERSION

MODELS = Path(__file__).parent / "models"


def test_every_format_version_has_a_sample():
    expected = {f"format-{version}" for version in range(1, FORMAT_VERSION + 1)}
    assert {path.name for path in MODELS.iterdir()} == expected


@pytest.mark.filterwarnings(r"ignore:\[W095\]")  # saved by another version of spaCy
@pytest.mark.parametrize(
    "sample", sorted(MODELS.glob("*/expected.json")), ids=lambda p: p.parent.name
)
def test_saved_pipeline_tags_as_it_did(sample):
    nlp = spacy.load(sample.parent / "pipeline")
    for name, expected in json.loads(sample.read_text("utf-8")).items():
        doc = nlp(expected["text"], disable=set(nlp.pipe_names) - {"hindi_hmm_sentencizer", name})
        assert [f"{token.text}/{token.tag_}/{token.pos_}" for token in doc] == expected["tokens"]
        probabilities = [token.probability for token in nlp.get_pipe(name).explain(doc)]
        assert probabilities == pytest.approx(expected["probabilities"], abs=0.002)


@pytest.mark.filterwarnings(r"ignore:\[W095\]")
@pytest.mark.parametrize("sample", sorted(MODELS.glob("*/pipeline")), ids=lambda p: p.parent.name)
def test_saved_model_learns_takes_constraints_and_is_saved_again(sample):
    nlp = spacy.load(sample, enable=["default"])
    tagger = nlp.get_pipe("default")
    tagger.learn([[("झुमरी", "RB")]], weight=50)
    tagger.set_constraints(lexicon={"तलैया": "CC"})
    tagger.from_bytes(tagger.to_bytes())
    assert [token.tag_ for token in nlp("झुमरी तलैया")] == ["RB", "CC"]


@pytest.mark.filterwarnings(r"ignore:\[W095\]")
def test_pickles_of_the_first_release_tag_as_they_did():
    sample = MODELS / "format-1"
    pickled = pickle.loads(gzip.decompress((sample / "components.pickle.gz").read_bytes()))
    tokenizer = spacy.load(sample / "pipeline").tokenizer
    for name, expected in json.loads((sample / "expected.json").read_text("utf-8")).items():
        doc = pickled[name](pickled["sentencizer"](tokenizer(expected["text"])))
        assert [f"{token.text}/{token.tag_}/{token.pos_}" for token in doc] == expected["tokens"]
    assert [token.word for token in pickled["explanations"]] == ["वह", "आया"]
    for name in ("unused", "unused hmm"):
        assert pickled[name].tag_words([["वह", "आया"]]) == [["PRP", "VM"]]


@pytest.mark.filterwarnings(r"ignore:\[W095\]")
def test_saved_morphologizer_analyses_as_it_did():
    nlp = spacy.load(MODELS / "format-2" / "pipeline")
    doc = nlp(spacy.tokens.Doc(nlp.vocab, ["किताबें", "आईं"], tags=["NN", "VM"]))
    assert [(t.lemma_, str(t.morph)) for t in doc] == [
        ("किताब", "Number=Plur"),
        ("आना", "Aspect=Perf"),
    ]


@pytest.mark.filterwarnings(r"ignore:\[W095\]")
def test_saved_readings_variants_and_entities_are_as_they_were():
    sample = MODELS / "format-3"
    expected = json.loads((sample / "layers.json").read_text("utf-8"))
    doc = spacy.load(sample / "pipeline")(expected["text"])
    assert [f"{t.tag_}/{t.lemma_}/{t.norm_}/{t.ent_type_}" for t in doc] == expected["tokens"]
