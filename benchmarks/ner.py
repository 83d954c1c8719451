"""Scores and times entities: `python benchmarks/ner.py DATA [--peers]`.

DATA has the folder `entities`. Both corpora are cut again into our tokens. With `--peers`, a CRF
and spaCy's `ner` learn from the two training files.
"""

import argparse
import random
import sys
import tempfile
import time
from pathlib import Path

import spacy
from spacy.tokens import Doc
from spacy.training import Example
from tables import print_table

import spacy_hindi_hmm
from spacy_hindi_hmm.pipeline._correcting import docs_of
from spacy_hindi_hmm.training._entity_training import entities_of

sys.path.append(str(Path(__file__).parents[1] / "scripts"))
from entities import NAMES, f1, read_entities, scored_sets

GROUPS = {"Names": NAMES, **{kind: [kind] for kind in (*NAMES, "DATE", "CARDINAL")}}


def with_pipeline(nlp):
    def find(sentences):
        docs = docs_of(nlp, sentences)
        return [[(it.start, it.end, it.label_) for it in doc.ents] for doc in docs]

    return find


def spacy_ner(train, epochs):
    config = spacy.util.load_config(Path(__file__).parents[1] / "configs" / "tagger_ner.cfg")
    nlp = spacy_hindi_hmm.load(model="open", exclude="hindi_hmm_morphologizer")
    examples = [
        Example(nlp(Doc(nlp.vocab, each.words)), Doc(nlp.vocab, each.words, ents=each.tags))
        for each in train
    ]
    model = config.interpolate()["components"]["ner"]["model"]
    ner = nlp.add_pipe("ner", config={"model": model})
    ner.initialize(lambda: examples, nlp=nlp)
    optimizer = nlp.create_optimizer()
    for _ in range(epochs):
        random.Random(0).shuffle(examples)
        for batch in spacy.util.minibatch(examples, 24):
            ner.update(batch, drop=0.1, sgd=optimizer)
    return nlp


def crf(train):
    import pycrfsuite

    def features(words):
        padded = ["", "", *words, "", ""]
        return [
            [f"{n}={padded[i + n]}" for n in range(5)]
            + [f"{n}{word[:n]}" for n in (1, 2, 3)]
            + [f"-{n}{word[-n:]}" for n in (1, 2, 3, 4)]
            + [f"digit={word[0].isdigit()}", f"next={word}|{padded[i + 3]}"]
            for i, word in enumerate(words)
        ]

    trainer, tagger = pycrfsuite.Trainer("ap", verbose=False), pycrfsuite.Tagger()
    trainer.set("max_iterations", 15)
    for each in train:
        trainer.append(features(each.words), each.tags)
    with tempfile.TemporaryDirectory() as folder:
        trainer.train(f"{folder}/crf")
        tagger.open(f"{folder}/crf")
    return lambda sentences: [entities_of(tagger.tag(features(it.words))) for it in sentences]


def words_a_second(nlp, texts):
    nlp(texts[0])
    start = time.process_time()
    return sum(map(len, nlp.pipe(texts))) / (time.process_time() - start)


def main(options):
    folder = options.data / "entities"
    sets, ours = scored_sets(folder), spacy_hindi_hmm.load(ner=True)
    systems = {"Ours": with_pipeline(ours)}
    train = [each for it in ("hiner", "ilner") for each in read_entities(folder, f"{it}-train")]
    if options.peers:
        theirs = spacy_ner(train, options.epochs)
        systems |= {"CRF": crf(train), "spaCy's `ner`": with_pipeline(theirs)}
        texts = [" ".join(each.words) for each in train]
        speeds = [words_a_second(nlp, texts) for nlp in (spacy_hindi_hmm.load(ner=True), theirs)]
        print(f"load(ner=True) is {speeds[0] / speeds[1]:.1f} times as fast as spaCy's ner.\n")
    for name in ["ilner-dev"] if options.dev else ["hiner-dev", "ilner-test"]:
        found = {system: find(sets[name]) for system, find in systems.items()}
        table = [
            [system, *(f"{f1(its, sets[name], kinds):.1f}" for kinds in GROUPS.values())]
            for system, its in found.items()
        ]
        print_table(f"F1 on {name}", ["System", *GROUPS], table)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path)
    parser.add_argument("--dev", action="store_true")
    parser.add_argument("--peers", action="store_true")
    parser.add_argument("--epochs", type=int, default=3)
    main(parser.parse_args())
