"""Fine-tunes XLM-R on named entities, and lets it label raw text for the entity model.

It needs the `teacher` extra. DATA has the folders `entities` and `text`.
"""

import random
from pathlib import Path

import torch
import typer
from entities import BIO, NAMES, f1, read_entities, scored_sets
from teacher import Teacher, fit, load, tagged

from labels import LABELS, read_labels, write_labels
from spacy_hindi_hmm.training._entity_training import entities_of

LAYERS = 8
SENTENCES_PER_FILE = 3000
# The share that is kept of the sentences with no name, and of HiNER's many about a village.
PLAIN_SHARE, VILLAGE_SHARE = 0.25, 0.12

app = typer.Typer(add_completion=False)


@app.command()
def train(checkpoint: Path, data: Path) -> None:
    chance = random.Random(0)
    torch.manual_seed(0)
    sentences = []
    for name in ("hiner-train", "ilner-train"):
        for each in read_entities(data / "entities", name):
            has_name = any(kind in NAMES for *_, kind in entities_of(each.tags))
            share = VILLAGE_SHARE if "गाँव" in each.words[-4:] else 1 if has_name else PLAIN_SHARE
            sentences += [each] * (chance.random() < share and len(each.words) < 80)
    teacher = load(checkpoint) if checkpoint.exists() else Teacher(LAYERS, BIO)
    fit(teacher, sentences, checkpoint, chance, rate=1.5e-4)


@app.command()
def label(checkpoint: Path, data: Path, chosen: Path) -> None:
    """Label the sentences that `choose_text.py named` chose, a file at a time."""
    teacher, sentences = load(checkpoint).eval(), read_labels(chosen, data / "text")
    for number, first in enumerate(range(0, len(sentences), SENTENCES_PER_FILE)):
        path = LABELS / "entities" / f"teacher-{number:03}.tsv.gz"
        if not path.exists():
            some = tagged(teacher, sentences[first : first + SENTENCES_PER_FILE])
            write_labels(path, data / "text", some)
            print(path, flush=True)


@app.command()
def score(checkpoint: Path, data: Path) -> None:
    """Print the teacher's F1 on persons, places and organisations, and on each type."""
    teacher = load(checkpoint).eval()
    for name, gold in list(scored_sets(data / "entities").items())[1:]:
        found = [entities_of(each.tags) for each in tagged(teacher, gold)]
        groups = NAMES, *([kind] for kind in (*NAMES, "DATE", "CARDINAL"))
        print(name, *(f"{f1(found, gold, kinds):.1f}" for kinds in groups), flush=True)


if __name__ == "__main__":
    app()
