"""Scores and times romanised text: `python benchmarks/romanised.py DATA`.

DATA has the folders `romanised` and `text`.
"""

import gzip
import resource
import sys
import time
from itertools import takewhile
from pathlib import Path

from spacy.tokens import Doc
from tables import percent, print_table

import spacy_hindi_hmm

DEV = Path(__file__).parents[1] / "labels" / "romanised-dev.tsv"


def lines_of(path):
    return gzip.decompress(path.read_bytes()).decode().split("\n")


def dev_set(folder):
    """Return the source, the words and the model-labelled POS of each sentence."""
    tweets = lines_of(folder / "tweets-by-language.tsv.gz")
    queries = lines_of(folder / "assistant-queries.txt.gz")
    sentences = []
    for source, line, tags in (row.split("\t") for row in DEV.read_text("utf-8").splitlines()):
        if source == "assistant-queries":
            words = queries[int(line) - 1].split()
        else:
            words = [row.split("\t")[0] for row in takewhile(bool, tweets[int(line) - 1 :])]
        sentences.append((source, words, tags.split()))
    return sentences


def as_sentences(nlp, sentences):
    docs = (Doc(nlp.vocab, each, sent_starts=[1] + [-1] * (len(each) - 1)) for each in sentences)
    return list(nlp.pipe(docs))


def dev_hits(nlp, sentences):
    docs = as_sentences(nlp, [words for _, words, _ in sentences])
    return [
        token.pos_ == tag
        for doc, (_, _, tags) in zip(docs, sentences, strict=True)
        for token, tag in zip(doc, tags, strict=True)
    ]


def twins(nlp, folder):
    """Yield each romanised word with its Devanagari twin, where a pair has the same words."""
    pairs = [row.split("\t") for row in lines_of(folder / "parallel-dev.tsv.gz") if row]
    for ours, theirs in zip(*map(nlp.pipe, zip(*pairs, strict=True)), strict=True):
        if len(ours) == len(theirs):
            for token, twin in zip(ours, theirs, strict=True):
                if token.text.isascii() and token.is_alpha and not twin.text.isascii():
                    yield token, twin


def words_a_second(model, lines):
    nlp = spacy_hindi_hmm.load(model=model)
    nlp(lines[0])
    start = time.process_time()
    return sum(map(len, nlp.pipe(lines))) / (time.process_time() - start)


def main(data):
    folder, table = data / "romanised", []
    dev = dev_set(folder)
    for model in ("default", "open"):
        nlp = spacy_hindi_hmm.load(model=model)
        parts = [dev, *([it for it in dev if it[0][0] == initial] for initial in "ta")]
        pairs = list(twins(nlp, folder))
        hindi = [(ours, twin) for ours, twin in pairs if not ours.norm_.isascii()]
        same_tag = [ours.tag == twin.tag for ours, twin in pairs]
        norms = ([ours.norm == twin.norm for ours, twin in each] for each in (hindi, pairs))
        scores = *(dev_hits(nlp, part) for part in parts), same_tag, *norms
        table.append([model, *map(percent, scores)])
    header = ["Dev POS", "Tweets", "Queries", "Twin's tag", "Norm, if read as Hindi", "Norm, all"]
    print_table("Romanised text (%)", ["Model", *header], table)

    rows = [row.split("\t") for row in lines_of(folder / "parallel-dev.tsv.gz") if row]
    blocks = "\n".join(lines_of(folder / "tweets-by-language.tsv.gz")).split("\n\n")
    tweets = [" ".join(block.split()[::2]) for block in blocks]
    native = words_a_second("default", [row[1] for row in rows])
    texts = {"The same, romanised": [row[0] for row in rows], "Tweets": tweets}
    texts["Tweets, ten times over"] = tweets * 10
    table = [["parallel-dev in Devanagari", "1.00", ""]]
    for name, lines in texts.items():
        speed = words_a_second("default", lines) / native
        peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // 1024
        table.append([name, f"{speed:.2f}", str(peak)])
    print_table("`load().pipe`, on one core", ["Text", "Speed", "Peak so far (MB)"], table)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
