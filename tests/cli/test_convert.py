import gzip

import pytest

from spacy_hindi_hmm.corpus._formats import Format


@pytest.mark.parametrize("format", [format for format in Format if format is not Format.TEXT])
def test_corpus_survives_a_trip_through_any_format(cli, examples, tmp_path, format):
    there = cli("convert", examples / "train.txt", "-o", tmp_path / "out", "--format", format)
    assert there == (0, "", "")
    back = cli("convert", tmp_path / "out", "--strict")
    assert back == (0, (examples / "train.txt").read_text("utf-8"), "")


def test_output_name_chooses_the_format(cli, tmp_path):
    cli("convert", "-", "-o", tmp_path / "out.JSONL.gz", stdin="वह_PRP\n")
    content = gzip.decompress((tmp_path / "out.JSONL.gz").read_bytes()).decode()
    assert content == '{"words": ["वह"], "tags": ["PRP"]}\n'


def test_text_format_drops_the_tags(cli):
    assert cli("convert", "-", "-f", "text", stdin="वह/PRP आया/VM\n").out == "वह आया\n"


def test_repairs_are_reported_on_stderr_or_refused_if_strict(cli):
    noisy = "वह/PRP आया/VM\nहम/PRP कल गए/VM\n"
    summary = 'repaired: stdin, line 2: "कल" has no tag: kept as context\n'
    assert cli("convert", "-", stdin=noisy) == (0, noisy, summary)
    refusal = 'error: stdin, line 2: "कल" has no tag. Fix it, or drop --strict.'
    assert cli("convert", "-", "--strict", stdin=noisy).error == refusal


def test_late_error_leaves_no_output(cli, tmp_path):
    damaged = "वह/PRP आया/VM\n".encode() * 20_000 + b"\xff"
    assert "line 20001: byte 0xFF" in cli("convert", "-", "-o", tmp_path / "a", stdin=damaged).error
    assert not list(tmp_path.iterdir())


def test_output_may_not_be_the_input(cli, tmp_path):
    path = tmp_path / "a.txt"
    path.write_text("a/NN")
    assert "also an input" in cli("convert", path, "-o", path, "-f", "csv").error
    assert path.read_text() == "a/NN"


def test_unwritable_output_is_one_line(cli, tmp_path):
    (tmp_path / "file").touch()
    assert "is a folder" in cli("convert", "-", "-o", tmp_path, stdin="a/NN").error
    assert "cannot be written" in cli("convert", "-", "-o", tmp_path / "file/a", stdin="a/NN").error
