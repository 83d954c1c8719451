import gzip
import itertools
import zlib

import pytest

from spacy_hindi_hmm._errors import CorpusError
from spacy_hindi_hmm.corpus import _sentence
from spacy_hindi_hmm.corpus._detection import detect_format
from spacy_hindi_hmm.corpus._reading import read_sentences
from spacy_hindi_hmm.corpus._source import Source
from spacy_hindi_hmm.corpus.formats import _conllu, _docbin, _inline, _json_values, _table_rows


def read_endless(start, repeated):
    """Read a file that fails the test if it is read to its end."""

    def chunks():
        yield start
        yield from itertools.repeat(repeated, 500)
        pytest.fail("the whole file was read")

    source = Source("x", chunks())
    return list(read_sentences(source, detect_format(source)))


@pytest.mark.parametrize(
    ("start", "repeated"),
    [
        ("", "घर\tNN\n"),
        ("sentence,word,tag\n", "1,घर,NN\n"),
        ("# sent_id = 1\n", "# a comment\n"),
        ("<s>\n", "घर/NN गया/VM\n"),
        ("<Sentence id='1'>\n", "1\tघर\tNN\n"),
        ("घर/NN " * 2000 + "\n", "घर/NN\n"),
        ("[\n", '{"words": ["घर"]},\n'),
    ],
    ids=["columns", "csv", "comments", "marks", "ssf", "line", "json"],
)
def test_sentence_over_the_limit_is_refused_while_reading(monkeypatch, start, repeated):
    for module in (_sentence, _conllu, _inline, _json_values, _table_rows):
        monkeypatch.setattr(module, "MAX_SENTENCE_LENGTH", 1000)
    with pytest.raises(CorpusError, match=r"x, line [12]: .* is longer than"):
        read_endless((start + repeated * 100).encode(), repeated.encode() * 100)


def test_docbin_over_the_limit_is_refused_while_reading(monkeypatch):
    monkeypatch.setattr(_docbin, "MAX_DOCBIN_SIZE", 100_000)
    packer = zlib.compressobj()
    start, more = (
        packer.compress(data) + packer.flush(zlib.Z_FULL_FLUSH) for data in (b"\x81", bytes(9999))
    )
    with pytest.raises(CorpusError, match="unpacks to over"):
        read_endless(start, more)


def test_data_after_a_docbin_is_refused(read):
    with pytest.raises(CorpusError, match="more data follows"):
        read(gzip.compress(zlib.compress(b"\x80") + bytes(10**6)))
