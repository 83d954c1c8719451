"""Builds a package for `spacy.load`: `python scripts/build_package.py hi_hmm_core FOLDER`.

`hi_hmm_core` has tags, morphology, entities and the parser, and is for non-commercial use.
`hi_hmm_open` has all but the parser, and is for any use.
"""

import re
from enum import Enum
from pathlib import Path
from tempfile import TemporaryDirectory

import typer
from spacy.cli.package import package

import spacy_hindi_hmm

BENCHMARKS = Path(__file__).resolve().parents[1] / "docs" / "benchmarks.md"
LAYERS = "tags, lemmas, features, noun chunks and entities"


class Name(str, Enum):
    CORE = "hi_hmm_core"
    OPEN = "hi_hmm_open"


def performance(is_core: bool) -> dict[str, float]:
    """The figures stand once, in the first table of the benchmarks."""
    rows = re.findall(
        r"^\| `(\w+)`[^|]*\| ([\d.]+) \| ([\d.]*) ?\|$", BENCHMARKS.read_text("utf-8"), re.M
    )
    scores = {key: core if is_core else other for key, core, other in rows}
    return {key: round(float(score) / 100, 4) for key, score in scores.items() if score}


def main(name: Name, folder: Path) -> None:
    is_core, version = name is Name.CORE, spacy_hindi_hmm.__version__
    nlp = spacy_hindi_hmm.load(model="default" if is_core else "open", ner=True, parser=is_core)
    nlp.meta.update(
        name=name.value.removeprefix("hi_"),
        version=version,
        description=f"Hindi {LAYERS}{', with a dependency parser' * is_core}.",
        author="The spacy-hindi-hmm contributors",
        requirements=[f"spacy-hindi-hmm>={version}"],
        performance=performance(is_core),
    )
    folder.mkdir(parents=True, exist_ok=True)
    with TemporaryDirectory() as saved:
        nlp.to_disk(saved)
        package(
            Path(saved), folder, create_sdist=False, create_wheel=True, force=True, silent=False
        )


if __name__ == "__main__":
    typer.run(main)
