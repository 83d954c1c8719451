"""Pipelines saved by earlier releases still load and tag as they did. Never rewrite these."""

import json
from pathlib import Path

import pytest
import spacy

from spacy_hindi_hmm.store._model_format import FORMAT_VERSION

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
