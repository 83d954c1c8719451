import os
import signal
import subprocess
import sys

import pytest

from spacy_hindi_hmm.cli._parser import COMMANDS

COMMAND = [sys.executable, "-m", "spacy_hindi_hmm"]
LINE = "वह/PRP आया/VM\n".encode()


def test_version_is_printed(cli):
    code, out, _ = cli("--version")
    assert (code, out.split()[0], out.count(".")) == (0, "hindi-hmm", 2)


def test_no_arguments_list_the_commands_in_order(cli):
    code, out, _ = cli()
    listed = [line.split()[0] for line in out.partition("Commands:\n")[2].splitlines()]
    assert (code, listed[:1]) == (0, ["tag"])
    assert listed == [name for name in COMMANDS if name in listed]


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["tga"], "No such command"),
        (["convert"], "Missing argument"),
        (["convert", "-", "--fromat", "csv"], "--fromat"),
        (["convert", "-", "--format", "xml"], "xml"),
        (["tag", "--jobs", "0"], "--jobs"),
    ],
)
def test_misuse_is_one_line_and_status_2(cli, arguments, cause):
    result = cli(*arguments)
    assert (result.code, result.out) == (2, "")
    assert cause in result.error


def test_only_the_called_command_is_imported():
    script = (
        "import sys; from spacy_hindi_hmm.cli._main import run; run(['convert', '-']); "
        "print('spacy' in sys.modules, 'spacy_hindi_hmm.cli.commands._tag' in sys.modules)"
    )
    done = subprocess.run([sys.executable, "-c", script], input=b"a/NN", capture_output=True)
    assert done.stdout.split() == [b"a/NN", b"False", b"False"]


def test_output_is_utf8_in_any_locale():
    ascii_locale = {**os.environ, "LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONIOENCODING": "ascii"}
    done = subprocess.run(
        [*COMMAND, "convert", "-"], input=LINE, capture_output=True, env=ascii_locale
    )
    assert (done.returncode, done.stdout, done.stderr) == (0, LINE, b"")


def test_closed_pipe_ends_quietly(tmp_path):
    (tmp_path / "big.txt").write_bytes(LINE * 100_000)
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen([*COMMAND, "convert", tmp_path / "big.txt"], **pipes) as process:
        assert process.stdout.readline() == LINE
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 0)


def test_redirection_cannot_clobber_the_input_either(tmp_path):
    path = tmp_path / "in.txt"
    path.write_bytes(LINE)
    with open(path, "rb") as stdin, open(path, "ab") as stdout:
        first = subprocess.run([*COMMAND, "convert", "-", "-o", path], stdin=stdin)
        second = subprocess.run([*COMMAND, "convert", path], stdout=stdout)
    assert (first.returncode, second.returncode, path.read_bytes()) == (1, 1, LINE)


@pytest.mark.skipif(os.name == "nt", reason="needs POSIX signals")
def test_terminated_command_leaves_no_file(tmp_path):
    arguments = [*COMMAND, "convert", "-", "-o", tmp_path / "out.txt"]
    with subprocess.Popen(arguments, stdin=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        # More than a pipe holds, so this returns only when the command is at work.
        process.stdin.write(LINE * 20_000)
        process.stdin.flush()
        assert list(tmp_path.iterdir())
        process.terminate()
        assert (process.stderr.read(), process.wait()) == (b"", 128 + signal.SIGTERM)
    assert not list(tmp_path.iterdir())
