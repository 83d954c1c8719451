"""The benchmarks run, here on tiny stand-ins. Nothing asserts on a time."""

import subprocess
import sys
from pathlib import Path

import pytest

BENCHMARKS = Path(__file__).parents[1] / "benchmarks"


@pytest.mark.parametrize(
    "script, options, printed",
    [
        ("accuracy.py", ["--peers", "CRFsuite", "NLTK TnT"], "leads the best peer"),
        ("speed.py", ["--rounds", "1"], "Peak memory"),
        ("scaling.py", [], "Ten times it"),
    ],
)
def test_benchmark_prints_its_tables(script, options, printed, stand_ins):
    command = [sys.executable, BENCHMARKS / script, stand_ins, *options]
    result = subprocess.run(command, capture_output=True, encoding="utf-8")
    assert result.returncode == 0, result.stderr
    assert printed in result.stdout


def test_plot_is_drawn_from_the_published_tables(tmp_path):
    subprocess.run([sys.executable, BENCHMARKS / "plot.py", tmp_path / "plot.svg"], check=True)
    assert "CRFsuite" in (tmp_path / "plot.svg").read_text("utf-8")


def test_genres_are_scored(stand_ins, corpora, tmp_path):
    if not (corpora.parent / "text").is_dir():
        pytest.skip("there is no raw text")
    (tmp_path / "corpora").symlink_to(stand_ins)
    (tmp_path / "text").symlink_to(corpora.parent / "text")
    command = [sys.executable, BENCHMARKS / "genres.py", tmp_path]
    printed = subprocess.check_output(command, encoding="utf-8")
    assert "| recipes |" in printed and "Two labellings agree" in printed
