import pytest

from spacy_hindi_hmm.corpus._reading import read_corpus


@pytest.fixture(scope="session")
def save(tmp_path_factory):
    """Save text or bytes as corpus.txt, whose name says nothing of its format."""
    path = tmp_path_factory.mktemp("saved") / "corpus.txt"

    def save_content(content):
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return save_content


@pytest.fixture(scope="session")
def read(save):
    """Read text or bytes as a file, into lists of (word, tag)."""

    def read_content(content, **options):
        sentences = read_corpus(save(content), **options)
        return [list(zip(s.words, s.tags, strict=True)) for s in sentences]

    return read_content
