"""Rebuilds the bundled model: `python scripts/build_bundled_model.py CORPORA [FOLDER]`."""

from dataclasses import replace
from pathlib import Path
from typing import Annotated

import typer

from spacy_hindi_hmm.corpus._reading import read_corpus
from spacy_hindi_hmm.model._named_methods import named_method
from spacy_hindi_hmm.store._folders import BUNDLED_FOLDER, write_model
from spacy_hindi_hmm.training._training import train_model, with_pos_of

CARD = {
    "license": "CC BY-NC-SA 4.0",
    "sources": [
        {
            "name": "Hindi Dependency Treebank (UD_Hindi-HDTB)",
            "url": "https://github.com/UniversalDependencies/UD_Hindi-HDTB",
            "license": "CC BY-NC-SA 4.0",
            "author": "Bhat, Bhatt, Farudi, Klassen, Narasimhan, Palmer, Rambow, Sharma, Vaidya, "
            "Vishnu and Xia; labelled at IIIT Hyderabad",
        }
    ],
}


def main(corpora: Path, folder: Annotated[Path, typer.Argument()] = BUNDLED_FOLDER) -> None:
    """Train on hdtb-train.txt; hdtb-ud1-dev.conllu gives only the map to Universal POS."""
    model = train_model(read_corpus([corpora / "hdtb-train.txt"]), named_method("default"))
    model = with_pos_of(model, read_corpus([corpora / "hdtb-ud1-dev.conllu"]))
    write_model(replace(model, card=CARD), folder)


if __name__ == "__main__":
    typer.run(main)
