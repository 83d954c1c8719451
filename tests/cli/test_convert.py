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


def test_stray_files_in_a_folder_are_passed_over_but_not_an_only_copy(cli, tmp_path):
    for name in ("a.txt", "a.txt.bak", "#a.txt#", "README_hi.txt", "a.txt.orig"):
        (tmp_path / name).write_text("घर/NN\n", "utf-8")
    for name in ("a.xlsx", "logo.png"):
        (tmp_path / name).write_bytes(b"PK\x03\x04")
    warning = f"warning: {tmp_path / 'a.xlsx'} and 1 more: passed over, as not text.\n"
    assert cli("convert", tmp_path) == (0, "घर/NN\n", warning)
    (tmp_path / "a.xlsx").rename(tmp_path / "b.xlsx")
    code, _, err = cli("convert", tmp_path)
    assert code == 1
    assert "b.xlsx: this is not text" in err


def test_pattern_that_the_shell_left_is_expanded(cli, tmp_path):
    for name in ("a.txt", "b.txt", "c.old"):
        (tmp_path / name).write_text(f"{name[0]}/NN\n", "utf-8")
    assert cli("convert", tmp_path / "*.txt").out == "a/NN\nb/NN\n"


def test_corpus_whose_letters_were_lost_gets_a_warning_and_a_romanised_one_does_not(cli):
    assert "letters were lost" in cli("convert", "-", stdin="word,tag\n???,NN\n????,VM\n").err
    assert cli("convert", "-", stdin="ghar/NN gaya/VM ??/SYM\n").err == ""


def test_output_is_not_given_the_name_of_a_kind_of_file_that_it_is_not(cli, tmp_path):
    assert ".xlsx" in cli("convert", "-", "-o", tmp_path / "a.xlsx", stdin="घर/NN").error
    cli("convert", "-", "-o", tmp_path / "a.json", stdin="घर/NN")
    [written] = tmp_path.iterdir()
    assert written.read_text("utf-8") == '{"words": ["घर"], "tags": ["NN"]}\n'
