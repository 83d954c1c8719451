from pathlib import Path

import pytest
import spacy
from spacy.tokens import Doc
from spacy.training import Example

from spacy_hindi_hmm.corpus._reading import read_corpus

ROOT = Path(__file__).parents[2]


@pytest.fixture
def nlp():
    """What a user gets from `add_pipe` alone."""
    nlp = spacy.blank("hi")
    nlp.add_pipe("hindi_hmm_tagger")
    return nlp


@pytest.fixture
def tagger(nlp):
    return nlp.get_pipe("hindi_hmm_tagger")


@pytest.fixture(scope="session")
def sample():
    """examples/train.txt, as lists of (word, tag)."""
    sentences = read_corpus([ROOT / "examples" / "train.txt"])
    return [list(zip(each.words, each.tags, strict=True)) for each in sentences]


@pytest.fixture(scope="session")
def as_examples():
    """Make Examples of lists of (word, tag), or of `word/TAG` lines where `word/` has no tag."""

    def convert(nlp, sentences):
        examples = []
        for pairs in sentences:
            if isinstance(pairs, str):
                pairs = [token.rsplit("/", 1) for token in pairs.split()]
            words, tags = [word for word, _ in pairs], [tag or "" for _, tag in pairs]
            gold = Doc(nlp.vocab, words=words, tags=tags)
            examples.append(Example(Doc(nlp.vocab, words=words), gold))
        return examples

    return convert


@pytest.fixture(scope="session")
def train(as_examples):
    """Return a new pipeline whose tagger, with the given config, is trained on the sentences."""

    # Not `default`, whose learnt correction makes the tags of a toy corpus hard to foresee.
    def train_pipeline(sentences, method="hmm", **config):
        nlp = spacy.blank("hi")
        nlp.add_pipe("hindi_hmm_tagger", config={"method": method, **config})
        nlp.initialize(lambda: as_examples(nlp, sentences))
        return nlp

    return train_pipeline
