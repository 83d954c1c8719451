"""Prints the tables of docs/methods.md as Markdown, and draws its learning curves.

python benchmarks/methods.py corpora test --plot docs/learning-curves.svg
"""

import argparse
import sys
from pathlib import Path

from spacy_hindi_hmm.analysis._curves import shuffled
from spacy_hindi_hmm.analysis._page import Table, percent
from spacy_hindi_hmm.analysis._predictions import predict
from spacy_hindi_hmm.analysis._scores import Tally
from spacy_hindi_hmm.analysis.views._text_tables import as_markdown
from spacy_hindi_hmm.cli._main import run
from spacy_hindi_hmm.cli._method_options import progress
from spacy_hindi_hmm.corpus._reading import read_corpus
from spacy_hindi_hmm.corpus._sentence import Sentence
from spacy_hindi_hmm.model._model import Model
from spacy_hindi_hmm.model._named_methods import METHODS, named_method
from spacy_hindi_hmm.training._baum_welch import baum_welch
from spacy_hindi_hmm.training._training import train_model

PARTS = ("compare", "curve", "baum-welch")


def main() -> None:
    options = parse_arguments()
    train, dev, scored = (
        options.corpora / f"hdtb-{split}.txt" for split in ("train", "dev", options.split)
    )
    shared = [str(train), "--test", str(scored), "--method", options.methods, "--markdown"]
    if "compare" in options.only:
        run_command("compare", *shared)
    if "curve" in options.only:
        plot = ["--plot", options.plot] if options.plot else []
        run_command("curve", *shared, "--sizes", options.sizes, *plot)
    if "baum-welch" in options.only:
        corpora = [list(read_corpus([path])) for path in (train, dev, scored)]
        rows = [
            baum_welch_row(method, int(size), *corpora)
            for method in options.raw_methods.split(",")
            for size in options.raw_sizes.split(",")
        ]
        header = ["Method", "Tagged sentences", "No raw text", "Last round", "Best on dev", "Round"]
        print(as_markdown(Table("Accuracy (%) with Baum-Welch, and its gain", header, rows)))


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("corpora", type=Path, help="the folder of hdtb-{train,dev,test}.txt")
    parser.add_argument("split", choices=["dev", "test"], help="the split to score")
    parser.add_argument("--plot", help="where to draw the learning curves")
    parser.add_argument("--only", nargs="+", choices=PARTS, default=PARTS)
    parser.add_argument("--methods", default=",".join(METHODS))
    parser.add_argument("--sizes", default="100,300,1000,3000,all")
    parser.add_argument("--raw-methods", default="default,tnt,bigram", help="for Baum-Welch")
    parser.add_argument("--raw-sizes", default="100,1000", help="tagged sentences for Baum-Welch")
    return parser.parse_args()


def run_command(*arguments: str) -> None:
    if status := run(arguments):
        sys.exit(status)
    print()


def baum_welch_row(
    method: str, size: int, train: list[Sentence], dev: list[Sentence], scored: list[Sentence]
) -> list[str]:
    """What `train --raw` gives without `--dev` and with it, on the learning curve's own sample."""

    def accuracy(model: Model) -> float:
        return Tally.of(predict(model, scored)).accuracy() or 0

    sentences = shuffled(train, seed=0)
    supervised = train_model(sentences[:size], named_method(method))
    raw = [sentence.words for sentence in sentences[size:]]
    best = baum_welch(supervised, raw, dev=dev, progress=progress)
    is_last = best.kept == best.rounds[-1].number
    last = best if is_last else baum_welch(supervised, raw, progress=progress)
    before, *after = map(accuracy, (supervised, last.model, best.model))
    changes = [f"{percent(it)} ({100 * (it - before):+.2f})" for it in after]
    return [method, f"{size:,}", percent(before), *changes, str(best.kept)]


if __name__ == "__main__":
    main()
