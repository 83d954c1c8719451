"""Scores our tagger and its peers on one split: `python benchmarks/accuracy.py corpora`."""

import argparse
import tempfile
import time
from dataclasses import replace
from itertools import pairwise
from pathlib import Path

import numpy as np
import peers
from tables import print_table

from spacy_hindi_hmm.corpus._reading import read_corpus
from spacy_hindi_hmm.decoding._batch import DOCUMENT_START, Batch
from spacy_hindi_hmm.model._confidence import confidence
from spacy_hindi_hmm.model._named_methods import named_method
from spacy_hindi_hmm.pipeline._models import bundled_model
from spacy_hindi_hmm.training._estimation import with_method
from spacy_hindi_hmm.training._training import train_model

SECTIONS = ("peers", "parts", "small", "bundled")
PERMUTATIONS = 10_000
DOC_SENTENCES = 25
# Each row adds its settings to those of the row before.
STEPS = {
    "Lexicalised trigram HMM": "suffix=off prefix=off knn=off "
    "rescorer=off correction=off consistency=off",
    "+ suffixes": "suffix=on",
    "+ prefixes": "prefix=on",
    "+ KNN fallback (hmm)": "knn=on",
    "+ government": "rescorer=government rescorer.endings=false",
    "+ correction": "correction=on",
    "+ consistency (default)": "consistency=on",
    "default with no pruning or beam": "search.prune=0 search.beam=off",
}
OTHER_ROWS = {
    "hmm with no pruning or beam": "search.prune=0 search.beam=off",
    "The KNN fallback with no affixes": "suffix=off prefix=off",
}


def words_of(sentences):
    return [sentence.words for sentence in sentences]


def hits(tag, sentences):
    found = tag(words_of(sentences))
    return np.concatenate([np.array(s.tags) == t for s, t in zip(sentences, found, strict=True)])


def is_unknown(train, sentences):
    known = {word for sentence in train for word in sentence.words}
    return np.array([word not in known for sentence in sentences for word in sentence.words])


def percents(right, unknown):
    return [f"{100 * right.mean():.2f}", f"{100 * right[unknown].mean():.1f}"]


def in_docs(model):
    """Tag runs of sentences as one Doc each, as `nlp` would."""

    def tag(sentences):
        batch = model.batch(sentences)
        starts = np.full(len(batch.type_ids), -1, np.int8)
        starts[batch.offsets[:-1]] = 1
        starts[batch.offsets[:-1:DOC_SENTENCES]] = DOCUMENT_START
        tags = model.decode(Batch.of_types(batch.types, batch.type_ids, starts))
        return np.split(model.tag_names[tags], batch.offsets[1:-1])

    return tag


def p_value(first, second, sentences):
    """Two-sided paired permutation test, swapping the two taggers' whole sentences."""
    starts = np.cumsum([0, *map(len, words_of(sentences))])[:-1]
    leads = np.add.reduceat(first.astype(int) - second, starts)
    signs = np.random.default_rng(0).choice([-1, 1], (PERMUTATIONS, len(leads)))
    return (1 + (np.abs(signs @ leads) >= abs(leads.sum())).sum()) / (1 + PERMUTATIONS)


def report_peers(train, splits, names, folder):
    rights, rows, seconds = {}, [], {}
    for name, trainer in (peers.OURS | {name: peers.PEERS[name] for name in names}).items():
        start = time.process_time()
        tag = trainer(train, folder)
        seconds[name] = getattr(tag, "training_seconds", time.process_time() - start)
        rows.append([name])
        for sentences in splits.values():
            rights[name] = hits(tag, sentences)
            rows[-1] += percents(rights[name], is_unknown(train, sentences))
        rows[-1].append(f"{seconds[name]:,.1f}")
    header = [title for split in splits for title in (split, f"{split}, unknown")]
    print_table("Accuracy (%)", ["Tagger", *header, "Training (s)"], rows)
    split, sentences = list(splits.items())[-1]
    best = max(names, key=lambda name: rights[name].mean())
    for name in peers.OURS:
        lead = 100 * (rights[name].mean() - rights[best].mean())
        print(
            f"On {split}, {name} leads the best peer, {best}, by {lead:.2f} points "
            f"(p = {p_value(rights[name], rights[best], sentences):.4f})."
        )
        if "CRFsuite" in seconds:
            print(f"It trains in 1/{seconds['CRFsuite'] / seconds[name]:.0f} of CRFsuite's time.\n")


def report_parts(train, dev):
    full = train_model(train, named_method("default"))
    unknown = is_unknown(train, dev)
    methods, method = {}, full.method
    for name, settings in STEPS.items():
        methods[name] = method = method.with_settings(settings.split())
    for name, settings in OTHER_ROWS.items():
        methods[name] = named_method("hmm").with_settings(settings.split())
    models = {name: with_method(full, method) for name, method in methods.items()}
    models["default with word classes of the training text"] = train_model(
        train, full.method.changed({"guesser": "word-classes"})
    )
    rows = [
        [
            name,
            *percents(hits(model.tag, dev), unknown),
            *percents(hits(in_docs(model), dev), unknown),
        ]
        for name, model in models.items()
    ]
    header = ["", "Sentences", "unknown", f"Docs of {DOC_SENTENCES}", "unknown"]
    print_table("What each part adds, on dev (%)", header, rows)


def report_small(train, scored, small, folder):
    trainers = peers.OURS | {"CRFsuite": peers.train_crfsuite}
    with_classes = named_method("default").changed({"guesser": "word-classes"})
    rows = []
    for size in (100, 500, 2000):
        taggers = [trainer(train[:size], folder) for trainer in trainers.values()]
        taggers.append(train_model(train[:size], with_classes, raw=words_of(train[size:])).tag)
        rows.append(
            [f"{size:,} sentences", *(f"{100 * hits(t, scored).mean():.2f}" for t in taggers)]
        )
    cuts = np.linspace(0, len(small), 6).astype(int)
    folds = [(small[:a] + small[b:], small[a:b]) for a, b in pairwise(cuts)]
    rights = [
        np.concatenate([hits(trainer(rest, folder), held_out) for rest, held_out in folds])
        for trainer in trainers.values()
    ]
    rows.append(["columns-small.txt, 5 folds", *(f"{100 * r.mean():.2f}" for r in rights), ""])
    print_table("Small corpora (%)", ["Training", *trainers, "default, word classes"], rows)


def calibration(model, sentences):
    """Return the calibration error, and the share of errors in the least certain tenth."""
    weighed = confidence(model, model.batch(words_of(sentences)))
    right = model.tag_names[weighed.tags] == [tag for each in sentences for tag in each.tags]
    bins = np.minimum((weighed.probabilities * 10).astype(int), 9)
    error = np.abs(np.bincount(bins, weighed.probabilities - right)).sum() / len(right)
    doubtful = np.argsort(weighed.probabilities, kind="stable")[: len(right) // 10]
    return error, (~right[doubtful]).sum() / (~right).sum()


def report_bundled(scored, with_pos):
    rows = []
    for name in peers.OURS:
        model = bundled_model("default", named_method(name))
        error, found = calibration(model, scored)
        gold = [replace(sentence, tags=sentence.pos) for sentence in with_pos]
        pos = hits(lambda sentences, model=model: model.annotate(sentences)[1], gold).mean()
        rows.append([name, f"{100 * pos:.2f}", f"{100 * error:.2f}", f"{100 * found:.1f}"])
    header = ["", "pos_", "Calibration error", "Errors in the least certain tenth"]
    print_table("The bundled model (%)", header, rows)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpora", type=Path)
    parser.add_argument("--split", choices=["dev", "test"], default="dev", help="the one to report")
    parser.add_argument("--only", nargs="+", choices=SECTIONS, default=SECTIONS)
    parser.add_argument("--peers", nargs="+", choices=peers.PEERS, default=list(peers.PEERS))
    parser.add_argument("--cache", type=Path, help="a folder that keeps the slow peers' models")
    options = parser.parse_args()

    def read(name):
        return list(read_corpus([options.corpora / name]))

    train = read("hdtb-train.txt")
    splits = {split: read(f"hdtb-{split}.txt") for split in ("dev", options.split)}
    with tempfile.TemporaryDirectory() as scratch:
        folder = options.cache or Path(scratch)
        folder.mkdir(parents=True, exist_ok=True)
        if "peers" in options.only:
            report_peers(train, splits, options.peers, folder)
        if "parts" in options.only:
            report_parts(train, splits["dev"])
        if "small" in options.only:
            report_small(train, splits[options.split], read("columns-small.txt"), Path(scratch))
        if "bundled" in options.only:
            report_bundled(splits[options.split], read(f"hdtb-ud1-{options.split}.conllu"))


if __name__ == "__main__":
    main()
