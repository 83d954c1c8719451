"""The commands lose no one's work, and write nothing that others cannot read."""

import contextlib
import io
import json
import re
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from spacy_hindi_hmm.batch import _doc_tagger
from spacy_hindi_hmm.batch._tag_input import InputBatch
from spacy_hindi_hmm.cli.commands import _shards
from spacy_hindi_hmm.corpus._formats import Format

FILES = Path(__file__).parents[1] / "cases" / "files"


def test_review_does_not_overwrite_corrections(cli, tmp_path):
    fixes = tmp_path / "fixes.txt"
    for _ in range(2):
        assert cli("review", "-o", fixes, stdin="राम घर गया।").code == 0
    fixes.write_text("राम/NN\n", "utf-8")
    assert "--force" in cli("review", "-o", fixes, stdin="राम घर गया।").error
    assert [it.read_text("utf-8") for it in tmp_path.iterdir()] == ["राम/NN\n"]
    assert cli("review", "-o", fixes, "--force", stdin="राम घर गया।").code == 0
    assert "घर" in fixes.read_text("utf-8")


@pytest.mark.parametrize("command", ["tune -o", "evaluate --report", "explain --html"])
def test_file_of_another_kind_is_not_overwritten(cli, examples, tmp_path, command):
    notes = tmp_path / "notes.cfg"
    notes.write_text("# mine\n[training]\nseed = 1\n")
    assert "Delete it" in cli(*command.split(), notes, examples / "dev.txt").error
    assert notes.read_text().startswith("# mine")


def test_tune_replaces_its_own_config(cli, examples, tmp_path):
    options = ["--method", "tnt", "--sweep", "suffix.max_length=2,3", "--folds", 2]
    for _ in range(2):
        assert cli("tune", examples / "dev.txt", *options, "-o", tmp_path / "a.cfg").code == 0


def test_word_that_is_a_spacy_symbol_outlives_memory_zones(monkeypatch):
    monkeypatch.setattr(_doc_tagger, "_ZONE_STRINGS", 10)
    tagger = _doc_tagger.DocTagger(None)
    for turn in range(30):
        words = [*(f"क{turn}x{n}" for n in range(50)), "IS_ALPHA", "IS_ASCII"]
        lines = words[:: 1 if turn % 2 else -1]
        assert [
            "".join(it.words) for it in tagger.tag_lines(InputBatch(Format.TEXT, lines))
        ] == lines


@pytest.mark.parametrize(
    ("word", "format"),
    [
        ("क\tख", "conllu"),
        ("क\nख", "conllu"),
        ("क ख", "slash"),
        ("क\tख", "columns"),
        ("क\nख", "ssf"),
    ],
)
def test_tag_refuses_a_word_that_would_break_its_output(cli, word, format):
    result = cli("tag", "-f", format, stdin=json.dumps({"words": ["वह", word]}))
    assert "stdin, line 1" in result.error and "Use jsonl" in result.error and not result.out


def test_conllu_refuses_a_tag_with_a_space(cli):
    record = json.dumps({"words": ["वह"], "tags": ["P R"]})
    assert '"P R"' in cli("convert", "-", "-f", "conllu", stdin=record).error


RECORDS = [
    {"id": "a b", "text": "वह आया।", "words": ["वह", "आया", "।"]},
    {"id": "a b", "text": "हम\u200bगए", "words": ["हम", "\u200b", "गए"]},
    {"id": "4", "words": ["घर"], "tags": ["NN"], "pos": ["SPACE"]},
    {"words": ["घर"]},
    {"id": "a/b/c", "words": ["घर"]},
]


@pytest.mark.parametrize(
    ("command", "content"),
    [
        ("tag", "राम \u200bघर गया।\u200e वह\u200bआया  (कल)।\n"),
        ("tag", "\n".join(map(json.dumps, RECORDS))),
        (
            "convert",
            "\n".join(json.dumps({"pos": ["X"] * len(it["words"]), **it}) for it in RECORDS),
        ),
    ],
)
def test_conllu_passes_the_validator_but_for_having_no_tree(cli, tmp_path, command, content):
    udtools = pytest.importorskip("udtools")
    path, report = tmp_path / "out.conllu", io.StringIO()
    assert cli(command, "-", "-o", path, stdin=content).code == 0
    # Give each sentence a flat tree, which a tagger does not make.
    text = re.sub(r"(?m)^(1(?:\t[^\t]*){5})\t_\t_", r"\1\t0\troot", path.read_text("utf-8"))
    path.write_text(re.sub(r"(?m)^(\d+(?:\t[^\t]*){5})\t_\t_", r"\1\t1\tdep", text), "utf-8")
    state = udtools.Validator(lang="hi", level=2, output=report).validate_files([str(path)])
    assert state.passed(), report.getvalue()


def test_inspect_and_train_say_which_columns_were_taken(cli, tmp_path):
    taken, path = "words from column 1, tags from column 6", FILES / "crf-features.txt"
    assert taken in cli("inspect", path).out
    assert taken in cli("train", path, "--method", "bigram", "-o", tmp_path / "m").err


def test_tag_names_come_from_a_list_or_a_file(cli, tmp_path):
    (tmp_path / "names").write_text("['NNP', 'NN', 'VM', 'SYM', 'PRP', 'PSP']")
    for names in ("NNP,NN,VM,SYM,PRP,PSP", tmp_path / "names"):
        out = cli("convert", FILES / "hf-int.jsonl", "--tag-names", names).out
        assert out.startswith("राम/NNP घर/NN गया/VM ।/SYM\nवह/PRP")


def test_bis_corpus_is_scored_through_a_stated_map(cli):
    result = cli("evaluate", FILES / "bis-eval.txt", "--json")
    assert json.loads(result.out)["tag_acc"] == 1
    assert "RD_PUNC→SYM" in result.err


def test_subtitles_are_tagged_without_their_times(cli):
    assert cli("tag", FILES / "subs.srt").out == "राम/NNP घर/NN गया/VM ।/SYM\n"


def test_inspect_says_that_there_are_too_many_tags(cli):
    result = cli("inspect", "-", stdin="".join(f"घर/T{n}\n" for n in range(2001)))
    assert result.code == 0 and "at most 2,000 tags" in result.err


@pytest.mark.parametrize("option", [["--input-format", "text"], ["--encoding", "cp1252"]])
def test_shards_do_not_resume_a_run_that_read_another_way(cli, tmp_path, option, monkeypatch):
    def tag_on(client, job, targets):
        for target in targets.values():
            target.write_text("done")

    pytest.importorskip("distributed")
    monkeypatch.setattr(_shards, "open_client", lambda *_: contextlib.nullcontext())
    monkeypatch.setattr(_shards, "_tag_on", tag_on)
    texts, out = tmp_path / "in", tmp_path / "out"
    texts.mkdir()
    (texts / "a.txt").write_text("घर", "utf-8")
    assert cli("shards", "tag", texts, "-o", out).code == 0
    assert f"a different {option[0]}" in cli("shards", "tag", texts, "-o", out, *option).error
    for folder in (texts, out):
        (folder / "b.txt").write_text("मेरा", "utf-8")
    assert "b.txt: this file is not a shard" in cli("shards", "tag", texts, "-o", out).error


def test_help_imports_neither_spacy_nor_numpy():
    code = (
        "import sys; from spacy_hindi_hmm.cli._main import run; run(['--help']);"
        "sys.exit(len({'spacy', 'numpy'} & set(sys.modules)))"
    )
    result = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True)
    assert result.returncode == 0 and "shards" in result.stdout


@pytest.mark.skipif(sys.platform == "win32", reason="needs a POSIX shell and signals")
class TestAsAProcess:
    COMMAND = (sys.executable, "-m", "spacy_hindi_hmm", "convert")

    def test_closed_stdout_is_one_line(self):
        command = ["sh", "-c", '"$@" >&-', "sh", *self.COMMAND, FILES / "angle.txt"]
        result = subprocess.run(command, stderr=subprocess.PIPE, text=True)
        assert result.returncode == 1
        assert result.stderr == "error: stdout is closed, so the result cannot be printed.\n"

    def test_hang_up_leaves_no_draft(self, tmp_path):
        with subprocess.Popen(
            [*self.COMMAND, "-", "-o", tmp_path / "out.txt"],
            stdin=subprocess.PIPE,
            preexec_fn=lambda: signal.signal(signal.SIGHUP, signal.SIG_DFL),
        ) as process:
            # More than a pipe holds, so the command is reading when this returns.
            process.stdin.write("घर/NN\n".encode() * 20_000)
            process.stdin.flush()
            assert list(tmp_path.iterdir())
            process.send_signal(signal.SIGHUP)
            assert process.wait() == 129
        assert not list(tmp_path.iterdir())
