import pytest

from spacy_hindi_hmm._errors import CorpusError
from spacy_hindi_hmm.corpus._source import Source, open_source
from spacy_hindi_hmm.corpus.formats._raw_text import MAX_PASSAGE_LENGTH, passage_batches


def read_text(path):
    with open_source(path) as source:
        return flat(source)


def flat(source):
    return [pair for batch in passage_batches(source) for pair in zip(*batch, strict=True)]


def test_passages_are_the_lines_that_are_not_blank(save):
    passages = read_text(save(" वह आया। \r\n\r\nहम गए".encode("utf-16")))
    assert passages == [("वह आया।", 1), ("हम गए", 3)]


@pytest.mark.parametrize(
    ("unit", "end"), [("वह घर गया। ", "।"), ("वह घर गया? ", "?"), ("घर ", "घर")]
)
def test_long_line_is_cut_between_sentences_if_it_has_any(save, unit, end):
    line = (unit * 100_000).strip()
    texts, lines = zip(*read_text(save(line)), strict=True)
    assert " ".join(texts) == line
    assert all(len(text) <= MAX_PASSAGE_LENGTH and text.endswith(end) for text in texts)
    assert set(lines) == {1}


def test_cuts_do_not_depend_on_how_the_line_arrives():
    data = ("वह घर गया। हम भी गए। " * 15_000 + "\n").encode()

    def passages(size):
        chunks = (data[start : start + size] for start in range(0, len(data), size))
        return flat(Source("x", chunks))

    assert passages(9973) == passages(len(data))


def test_line_is_yielded_before_the_next_is_read():
    def chunks():
        yield "वह आया।\n".encode()
        raise AssertionError("read too far")

    assert next(passage_batches(Source("x", chunks()))).texts[0] == "वह आया।"


def test_endless_token_is_refused_without_reading_it_all():
    def chunks():
        yield "वह आया।\n".encode()
        for _ in range(10):
            yield b"a" * 65_536
        raise AssertionError("read too far")

    with pytest.raises(CorpusError, match="x, line 2: a token is longer"):
        list(passage_batches(Source("x", chunks())))
