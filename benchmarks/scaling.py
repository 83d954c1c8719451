"""Measures how training time grows with the corpus: `python benchmarks/scaling.py corpora`."""

import argparse
import itertools
import random
import time
from dataclasses import replace
from pathlib import Path

from tables import print_table

from spacy_hindi_hmm.corpus._reading import read_corpus
from spacy_hindi_hmm.model._named_methods import named_method
from spacy_hindi_hmm.training._training import train_model

NEW_WORD_SHARE = 0.04
SYLLABLES = [letter + vowel for letter in "कखगचजटडतदनपबमरलवसह" for vowel in ("", "ा", "ि", "ु", "े")]


def with_new_words(sentences, seed=0):
    """Repeat the sentences without end, giving some words a beginning never seen before."""
    chance = random.Random(seed)
    for sentence in itertools.cycle(sentences):
        words = [
            "".join(chance.choices(SYLLABLES, k=3)) + word
            if len(word) > 1 and chance.random() < NEW_WORD_SHARE
            else word
            for word in sentence.words
        ]
        yield replace(sentence, words=words)


def report_training(sentences):
    larger = sentences + list(itertools.islice(with_new_words(sentences), 9 * len(sentences)))
    rows = []
    for name in ("default", "hmm"):
        seconds = []
        for corpus in (sentences, larger):
            start = time.process_time()
            train_model(corpus, named_method(name))
            seconds.append(time.process_time() - start)
        rows.append([name, *(f"{s:.1f}" for s in seconds), f"{seconds[1] / seconds[0]:.1f}"])
    print_table("Training, in seconds", ["", "The corpus", "Ten times it", "Ratio"], rows)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpora", type=Path)
    options = parser.parse_args()
    report_training(list(read_corpus([options.corpora / "hdtb-train.txt"])))


if __name__ == "__main__":
    main()
