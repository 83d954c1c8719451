"""Measures how time and memory grow with the input: `python benchmarks/scaling.py corpora`."""

import argparse
import itertools
import os
import random
import subprocess
import sys
import tempfile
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


def write_text(path, sentences, n_tokens):
    with path.open("w", encoding="utf-8") as file:
        for sentence in with_new_words(sentences):
            file.write(" ".join(sentence.words) + "\n")
            n_tokens -= len(sentence.words)
            if n_tokens <= 0:
                return


def run_tag(path, jobs):
    """Return the command's seconds by the clock, and its largest process's peak in megabytes."""
    command = [sys.executable, "-m", "spacy_hindi_hmm", "tag", path, "--jobs", str(jobs)]
    start = time.perf_counter()
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit("The command failed.")
    return time.perf_counter() - start, usage.ru_maxrss / 1024


def report_tagging(sentences, n_tokens):
    rows = []
    with tempfile.TemporaryDirectory() as scratch:
        path = Path(scratch) / "text.txt"
        for size, all_jobs in ((n_tokens, [1]), (10 * n_tokens, [1, 2])):
            write_text(path, sentences, size)
            for jobs in all_jobs:
                seconds, peak = run_tag(path, jobs)
                rows.append([f"{size:,}", str(jobs), f"{seconds:.1f}", f"{peak:.0f}"])
    print_table("hindi-hmm tag on raw text", ["Tokens", "Jobs", "Seconds", "Peak MB"], rows)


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
    parser.add_argument("--tokens", type=int, default=1_000_000, help="the smaller input's size")
    options = parser.parse_args()
    # Read as it is needed: a child's peak memory starts from its parent's.
    report_tagging(list(read_corpus([options.corpora / "hdtb-dev.txt"])), options.tokens)
    report_training(list(read_corpus([options.corpora / "hdtb-train.txt"])))


if __name__ == "__main__":
    main()
