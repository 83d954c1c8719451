"""The usual command lines of `tag` are read without Typer, and mean what they mean to Typer."""

import inspect

import pytest

from spacy_hindi_hmm.cli._parser import parse_and_run
from spacy_hindi_hmm.cli._tagging import tag_files
from spacy_hindi_hmm.cli._usual_tagging import usual_arguments
from spacy_hindi_hmm.cli.commands import _tag


@pytest.mark.parametrize(
    "line",
    [
        "a.txt - b=c",
        "-o out.txt a.txt -m open -f conllu -j 2",
        "a.txt --output=a=b --model open --format=csv --jobs 61",
        "-j 2 a.txt -j 3",
    ],
)
def test_typer_reads_the_same(line, monkeypatch):
    calls = []
    monkeypatch.setattr(_tag, "tag_files", lambda *arguments, **layers: calls.append(arguments))
    assert parse_and_run(["tag", *line.split()]) == 0
    ours = inspect.signature(tag_files).bind(**usual_arguments(line.split()))
    ours.apply_defaults()
    assert [call[:7] for call in calls] == [ours.args[:7]]


@pytest.mark.parametrize(
    "line",
    ["-h", "--strict", "-- a", "-j2", "-j=2", "-j 0", "-j 62", "-j x", "-f xml", "-o", "-o -j 2"],
)
def test_other_options_and_mistakes_are_left_to_typer(line):
    assert usual_arguments(line.split()) is None
