import os
import shutil
from pathlib import Path

import pytest
import spacy
from hypothesis import HealthCheck, settings
from spacy.tokens import Doc
from spacy.training import Example

from spacy_hindi_hmm.corpus._reading import read_corpus
from spacy_hindi_hmm.hindi._tagsets import usual_pos

settings.register_profile(
    "seeded",
    derandomize=True,
    max_examples=60,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def corpora():
    """The folder of real corpora, which are not part of the project."""
    folder = os.environ.get("HINDI_HMM_CORPORA")
    if not folder:
        pytest.skip("HINDI_HMM_CORPORA is not set")
    return Path(folder).resolve()


@pytest.fixture(scope="session")
def examples():
    """The folder with train.txt, dev.txt and raw.txt."""
    return Path(__file__).parents[1] / "examples"


@pytest.fixture(scope="session")
def stand_ins(examples, tmp_path_factory):
    """A folder named corpora, with the examples under the names and formats of the real ones."""
    folder = tmp_path_factory.mktemp("stand-ins") / "corpora"
    folder.mkdir()
    for source, names in {
        "train.txt": ["hdtb-train.txt", "columns-small.txt"],
        "dev.txt": ["hdtb-dev.txt", "hdtb-test.txt"],
    }.items():
        for name in names:
            shutil.copy(examples / source, folder / name)
    lines = []
    for sentence in read_corpus([examples / "dev.txt"]):
        lines.append(f"# text = {' '.join(sentence.words)}")
        for number, (word, tag) in enumerate(zip(sentence.words, sentence.tags, strict=True), 1):
            head, relation = number - 1, "dep" if number > 1 else "root"
            lines.append(
                f"{number}\t{word}\t_\t{usual_pos(tag)}\t{tag}\t_\t{head}\t{relation}\t_\t_"
            )
        lines.append("")
    for name in ("hdtb-ud1-dev", "hdtb-ud1-test", "pud-a"):
        (folder / f"{name}.conllu").write_text("\n".join(lines) + "\n", "utf-8")
    return folder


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
def sample(examples):
    """examples/train.txt, as lists of (word, tag)."""
    sentences = read_corpus([examples / "train.txt"])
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
