import io
import sys
from typing import NamedTuple

import pytest

from spacy_hindi_hmm.cli._main import run


class Result(NamedTuple):
    code: int
    out: str
    err: str

    @property
    def error(self):
        """The message of a command that failed as it should: non-zero, with one line."""
        assert self.code != 0
        [line] = self.err.splitlines()
        assert line.startswith("error: ")
        return line


@pytest.fixture
def cli(capsys, monkeypatch):
    """Run the command in this process: `code, out, err = cli("tag", path, stdin="...")`."""

    def run_command(*arguments, stdin=b""):
        data = stdin.encode() if isinstance(stdin, str) else stdin
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(data), encoding="utf-8"))
        capsys.readouterr()
        code = run([str(argument) for argument in arguments])
        return Result(code, *capsys.readouterr())

    return run_command
