"""Scores the bundled models in and outside news: `python benchmarks/genres.py data`.

`data` has the folders `corpora` and `text`.
"""

import argparse
import sys
import tempfile
from collections import Counter
from pathlib import Path

import numpy as np
import peers
from accuracy import calibration, hits, words_of
from tables import percent, print_table

from spacy_hindi_hmm.batch._direct_tagger import find_direct_tagger
from spacy_hindi_hmm.corpus._reading import read_corpus
from spacy_hindi_hmm.model._named_methods import named_method
from spacy_hindi_hmm.pipeline._models import bundled_model
from spacy_hindi_hmm.store._folders import BUNDLED_NAMES
from spacy_hindi_hmm.training._updating import DOMAIN_WEIGHT, updated

sys.path.append(str(Path(__file__).parents[1] / "scripts"))
from labels import LABELS, read_folder, read_labels

ADAPTING_SENTENCES = 200


def report_genres(genres, train, folder):
    if not (folder / "crf").exists():
        peers.train_crfsuite(train, folder)
    taggers = {
        **{name: bundled_model(name).tag for name in BUNDLED_NAMES},
        "default, method hmm": bundled_model("default", named_method("hmm")).tag,
        "Ours, treebank alone": peers.OURS["default"](train, folder),
        "CRFsuite": peers.load_crfsuite(folder),
    }
    rows = [
        [
            genre,
            f"{sum(map(len, words_of(its))):,}",
            *(percent(hits(t, its)) for t in taggers.values()),
        ]
        for genre, its in genres.items()
    ]
    print_table("Accuracy by genre (%)", ["", "Tokens", *taggers], rows)


def report_others(genres, with_pos):
    rows = []
    for name in BUNDLED_NAMES:
        model, pipeline = bundled_model(name), find_direct_tagger(Path(name))()
        gold = [pos for sentence in with_pos for pos in sentence.pos]
        scores = [
            np.array([p for s in pipeline.tag_sentences(with_pos, whole) for p in s.pos]) == gold
            for whole in (False, True)
        ]
        errors = [calibration(model, genres[each])[0] for each in ("news, dev", "all eight")]
        rows.append([name, *map(percent, scores), *(f"{100 * error:.2f}" for error in errors)])
    header = [
        "",
        "PUD UPOS, tagger",
        "PUD UPOS, load()",
        "Calibration, news",
        "Calibration, others",
    ]
    print_table("Universal POS and calibration error (%)", header, rows)


def report_confusions(sentences):
    pairs = Counter(
        (gold, found)
        for sentence, tags in zip(
            sentences, bundled_model("open").tag(words_of(sentences)), strict=True
        )
        for gold, found in zip(sentence.tags, tags, strict=True)
        if gold != found
    )
    rows = [[*pair, f"{100 * n / pairs.total():.0f}"] for pair, n in pairs.most_common(8)]
    print_table("Errors of open on news", ["Treebank", "open", "Share (%)"], rows)


def report_adapting(cases):
    rows = []
    for title, name, sentences, scored in cases:
        model = bundled_model(name)
        adapted = updated(model, [(sentences[:ADAPTING_SENTENCES], DOMAIN_WEIGHT)])
        rows.append([title, *(percent(hits(each.tag, scored)) for each in (model, adapted))])
    print_table(f"With {ADAPTING_SENTENCES} sentences more (%)", ["", "Before", "After"], rows)


def report_agreement(text):
    first = {(s.source, s.line, s.offset): s.tags for s in read_folder(LABELS / "seed", text)}
    same = [
        one == other
        for s in read_folder(LABELS / "twice", text)
        for one, other in zip(s.tags, first.get((s.source, s.line, s.offset), ()), strict=False)
    ]
    size = sum(map(len, first.values()))
    print(
        f"Two labellings agree on {percent(same)}% of {len(same):,} of the seed's {size:,} tokens."
    )


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("data", type=Path)
    parser.add_argument("--split", choices=["dev", "test"], default="dev", help="the one to report")
    parser.add_argument("--cache", type=Path, help="a folder that keeps CRFsuite's model")
    options = parser.parse_args()

    def read(name):
        return list(read_corpus([options.data / "corpora" / name]))

    text, train, small = options.data / "text", read("hdtb-train.txt"), read("columns-small.txt")
    genres = {path.stem: read_labels(path, text) for path in sorted((LABELS / "dev").iterdir())}
    genres["all eight"] = [sentence for sentences in genres.values() for sentence in sentences]
    genres |= {f"news, {split}": read(f"hdtb-{split}.txt") for split in ("dev", options.split)}
    news = genres[f"news, {options.split}"]
    with tempfile.TemporaryDirectory() as scratch:
        report_genres(genres, train, options.cache or Path(scratch))
    report_others(genres, read("pud-a.conllu"))
    report_confusions(news)
    report_adapting(
        [
            ("open, on news", "open", train, news),
            (
                "default, on columns-small.txt",
                "default",
                small,
                small[min(ADAPTING_SENTENCES, len(small) // 2) :],
            ),
        ]
    )
    report_agreement(text)


if __name__ == "__main__":
    main()
