import csv
import gzip
import os

import pytest
from hypothesis import given
from hypothesis import strategies as st

from spacy_hindi_hmm._errors import CorpusError
from spacy_hindi_hmm.corpus._formats import Format
from spacy_hindi_hmm.corpus._output import open_output
from spacy_hindi_hmm.corpus._reading import read_corpus
from spacy_hindi_hmm.corpus._sentence import Sentence
from spacy_hindi_hmm.corpus._spreadsheet import escape_cell, unescape_cell, write_csv
from spacy_hindi_hmm.corpus._writing import write_corpus

TAGGED_FORMATS = [format for format in Format if format is not Format.TEXT]
AWKWARD_WORDS = [
    *"/_|\\,;\"'#-=+@<>.।(",
    *["१/२", "और/या", "'1", "-JOIN", "=SUM(A1)", "'=1", "a_b", "12", "NULL", "word", "😀", '""'],
    *["https://example.org/a_b", "&amp;", "क्\u200dया", "डॉ."],
]
hindi_words = st.text("कखगमरसािीेों्", min_size=1, max_size=6)
tags = st.sampled_from(["NN", "VM", "SYM", "PRP$", "N_NNP", "V_VM_VF"])


def corpora_of(pairs):
    opening = st.tuples(hindi_words, tags)
    sentence = st.builds(lambda first, rest: [first, *rest], opening, st.lists(pairs, max_size=6))
    return st.lists(sentence, min_size=1, max_size=4)


def write(path, corpus, format):
    sentences = [Sentence(*map(list, zip(*pairs, strict=True))) for pairs in corpus]
    write_corpus(sentences, path, format=format)
    return path.read_bytes()


@pytest.mark.parametrize("format", TAGGED_FORMATS)
@given(corpus=corpora_of(st.tuples(hindi_words | st.sampled_from(AWKWARD_WORDS), tags)))
def test_output_is_detected_and_reads_back_the_same(save, read, format, corpus):
    assert read(write(save(""), corpus, format), strict=True) == corpus


@pytest.mark.parametrize("format", TAGGED_FORMATS)
@given(corpus=corpora_of(st.tuples(hindi_words, tags | st.none())))
def test_untagged_words_read_back_untagged(save, read, format, corpus):
    assert read(write(save(""), corpus, format)) == corpus


any_text = st.text(min_size=1, max_size=5).filter(lambda text: text == text.strip())


@pytest.mark.parametrize("format", TAGGED_FORMATS)
@given(corpus=corpora_of(st.tuples(any_text, any_text | tags | st.none())))
def test_any_sentence_reads_back_the_same_or_is_refused(save, read, format, corpus):
    try:
        content = write(save(""), corpus, format)
    except CorpusError as error:
        assert "Use jsonl" in str(error)
    else:
        assert read(content, format=format) == corpus


def test_word_that_the_format_cannot_hold_is_named_with_its_line(tmp_path):
    sentence = Sentence(["वह", "नई दिल्ली"], ["PRP", "NNP"], source="in.conllu", word_lines=[4, 5])
    with pytest.raises(CorpusError, match=r'in\.conllu, line 5: "नई दिल्ली" with the tag "NNP"'):
        write_corpus([sentence], tmp_path / "out.txt")
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("name", ["a.conllu", "a.jsonl.gz", "a.spacy"])
def test_rich_formats_keep_pos_and_spacing(tmp_path, name):
    sentence = Sentence(["वह", "आया", "।"], ["PRP", "VM", "SYM"], ["PRON", "VERB", "PUNCT"])
    sentence = Sentence(sentence.words, sentence.tags, sentence.pos, spaces=[True, False, True])
    write_corpus([sentence], tmp_path / name)
    [found] = read_corpus(tmp_path / name)
    assert (found.pos, found.running_text()) == (sentence.pos, "वह आया।")


def test_csv_has_a_byte_order_mark_and_no_formula(tmp_path):
    with open_output(tmp_path / "a.csv") as stream:
        write_csv(stream, ["word", "score"], [["=1+1", -0.5], ["@राम", None], ["'1", 2]])
    with open(tmp_path / "a.csv", encoding="utf-8", newline="") as file:
        rows = list(csv.reader(file))
    assert rows == [["\ufeffword", "score"], ["'=1+1", "-0.5"], ["'@राम", ""], ["'1", "2"]]


@given(st.text("'=+-@ \t\rक1"))
def test_escaped_cell_is_no_formula_and_unescapes_to_itself(cell):
    assert not escape_cell(cell).lstrip().startswith(("=", "+", "-", "@"))
    assert unescape_cell(escape_cell(cell)) == cell


def test_failed_output_leaves_the_old_file_and_nothing_else(tmp_path):
    path = tmp_path / "out.txt"
    path.write_text("old")
    with pytest.raises(KeyboardInterrupt), open_output(path) as stream:
        stream.write("half")
        raise KeyboardInterrupt
    assert [(file, file.read_text()) for file in tmp_path.iterdir()] == [(path, "old")]


def test_output_may_not_be_an_input_under_any_name(tmp_path):
    path = tmp_path / "in.txt"
    path.write_text("old")
    (tmp_path / "soft").symlink_to(path)
    (tmp_path / "hard").hardlink_to(path)
    for output, inputs in [("in.txt", path), ("soft", path), ("hard", path), ("in.txt", tmp_path)]:
        with (
            pytest.raises(CorpusError, match="also an input"),
            open_output(tmp_path / output, inputs=inputs),
        ):
            pass
    assert path.read_text() == "old"


def test_replacing_a_file_keeps_its_mode_and_its_links(tmp_path):
    path, link = tmp_path / "out.txt", tmp_path / "link"
    path.touch(0o600)
    link.symlink_to(path)
    with open_output(link) as stream:
        stream.write("new")
    assert (link.is_symlink(), path.read_text(), path.stat().st_mode & 0o777) == (
        True,
        "new",
        0o600,
    )


def test_named_pipe_is_written_to_and_not_replaced(tmp_path):
    path = tmp_path / "pipe"
    os.mkfifo(path)
    with open(os.open(path, os.O_RDONLY | os.O_NONBLOCK), "rb") as reader:
        with open_output(path) as stream:
            stream.write("new")
        assert (reader.read(), path.is_fifo()) == (b"new", True)


def test_gzipped_output_has_the_same_bytes_each_time(tmp_path):
    paths = [tmp_path / "a.gz", tmp_path / "new" / "b.gz"]
    for path in paths:
        with open_output(path) as stream:
            stream.write("घर\n")
    assert paths[0].read_bytes() == paths[1].read_bytes()
    assert gzip.decompress(paths[0].read_bytes()).decode() == "घर\n"


def test_carriage_return_in_a_cell_is_quoted(tmp_path):
    with open_output(tmp_path / "a.csv") as stream:
        write_csv(stream, ["word"], [["घर\r@SUM(1)"]])
    assert (tmp_path / "a.csv").read_bytes().decode() == '\ufeffword\n"घर\r@SUM(1)"\n'


@pytest.mark.parametrize("name", ["a.conllu", "a.jsonl", "a.csv", "a.tsv", "a.spacy"])
def test_rich_formats_keep_lemmas_and_features(tmp_path, name):
    morphology = {"lemmas": ["वह", "आना"], "features": [None, "Gender=Masc|Number=Sing"]}
    write_corpus([Sentence(["वह", "आया"], ["PRP", "VM"], **morphology)], tmp_path / name)
    [found] = read_corpus(tmp_path / name)
    assert {"lemmas": found.lemmas, "features": found.features} == morphology
