"""Measures tagging speed beside its peers in one run: `python benchmarks/speed.py corpora`.

Every contender takes its turn in each round, so that a slow moment costs them all alike.
"""

import argparse
import gc
import json
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import peers
import spacy
from spacy.attrs import ORTH, POS, SENT_START, TAG
from spacy.tokens import Doc
from tables import print_table

import spacy_hindi_hmm
from spacy_hindi_hmm.corpus._reading import read_corpus
from spacy_hindi_hmm.pipeline._loading import find_tagger
from spacy_hindi_hmm.store._folders import BUNDLED_FOLDER

TOKENIZER, CRF, CNN = "Stock tokenizer, warm", "CRFsuite", "spaCy CNN"
# A network takes as long to run whatever it has learnt.
CNN_SENTENCES = 100
START_UP = """
import json, time
def peak():
    with open("/proc/self/status") as status:
        return next(int(line.split()[1]) for line in status if "VmHWM" in line) / 1024
start = time.perf_counter()
import spacy
imported = time.perf_counter()
nlp = spacy.blank("hi")
blank, before = time.perf_counter(), peak()
nlp.add_pipe("hindi_hmm_tagger")
nlp("राम ने खाना खाया।")
first = time.perf_counter()
print(json.dumps([imported - start, blank - imported, first - blank, peak() - before]))
"""


class Workload:
    """Sentences in Docs of `size`, with their boundaries set."""

    def __init__(self, sentences, size):
        self.sentences = sentences
        self.groups = [sentences[first : first + size] for first in range(0, len(sentences), size)]
        self.texts = [" ".join(map(" ".join, group)) for group in self.groups]
        self.n_tokens = sum(map(len, sentences))

    def docs(self, vocab):
        return [
            Doc(
                vocab,
                [word for words in group for word in words],
                sent_starts=[place == 0 for words in group for place in range(len(words))],
            )
            for group in self.groups
        ]


def drain(items):
    for _ in items:
        pass


# A contender takes a workload, gets ready off the clock, and returns the work to time.


def on_docs(nlp):
    def ready(workload):
        docs = workload.docs(nlp.vocab)
        return lambda: drain(nlp.pipe(docs))

    return ready


def on_texts(nlp):
    return lambda workload: lambda: drain(nlp.pipe(workload.texts))


def on_words(tag):
    return lambda workload: lambda: tag(workload.sentences)


def ours(**config):
    nlp = spacy.blank("hi")
    nlp.add_pipe("hindi_hmm_tagger", config=config)
    return nlp


def cold(nlp):
    """A model that has tagged one word, and has met none of the text."""
    tagger = find_tagger(nlp)

    def ready(workload):
        tagger.model = tagger.model.amended()
        nlp("।")
        return on_docs(nlp)(workload)

    return ready


def doc_limit(workload):
    """Reading the ids out of each Doc and writing tags back, with no tagging between."""
    docs = workload.docs(spacy.blank("hi").vocab)
    return lambda: [
        doc.from_array([TAG, POS], doc.to_array([ORTH, SENT_START, TAG, POS])[:, 2:])
        for doc in docs
    ]


def race(contenders, workload, rounds, clock=time.process_time):
    """Return each contender's tokens a second in every round but a first, which warms it up."""
    speeds = {name: [] for name in contenders}
    for _ in range(rounds + 1):
        for name, ready in contenders.items():
            work = ready(workload)
            gc.collect()
            start = clock()
            work()
            speeds[name].append(workload.n_tokens / (clock() - start))
    return {name: values[1:] for name, values in speeds.items()}


def report(title, speeds, baselines):
    rows = [
        [
            name,
            f"{statistics.median(values) / 1000:,.0f}",
            f"{min(values) / 1000:,.0f}–{max(values) / 1000:,.0f}",
            *(ratio(values, speeds[baseline]) for baseline in baselines),
        ]
        for name, values in speeds.items()
    ]
    print_table(title, ["", "k tokens/s", "Range", *(f"× {name}" for name in baselines)], rows)


def ratio(values, baseline):
    median = statistics.median(a / b for a, b in zip(values, baseline, strict=True))
    return f"{median:.0f}" if median >= 10 else f"{median:.2f}"


def report_threads(sentences, rounds):
    """Decoding alone, by the wall clock, of ten copies of the text."""
    workload = Workload(sentences * 10, 25)
    contenders = {}
    for method in ("default", "hmm"):
        model = find_tagger(ours(method=method)).model
        batch = model.batch(workload.sentences)
        if (model.decode(batch, 1) != model.decode(batch, 2)).any():
            sys.exit("Two threads gave other tags than one.")
        for n in (1, 2):
            contenders[method, n] = lambda _, m=model, b=batch, n=n: lambda: m.decode(b, n)
    speeds = race(contenders, workload, rounds, time.perf_counter)
    rows = [
        [method]
        + [f"{statistics.median(speeds[method, n]) / 1000:,.0f}" for n in (1, 2)]
        + [ratio(speeds[method, 2], speeds[method, 1])]
        for method in ("default", "hmm")
    ]
    print_table("Decoding, k tokens/s", ["", "1 thread", "2 threads", "Ratio"], rows)


def report_start_up(rounds):
    runs = [
        json.loads(subprocess.check_output([sys.executable, "-c", START_UP])) for _ in range(rounds)
    ]
    size = sum(path.stat().st_size for path in (BUNDLED_FOLDER / "default").rglob("*"))
    imported, blank, first, memory = map(statistics.median, zip(*runs, strict=True))
    rows = [
        ["import spacy", f"{imported:.2f} s"],
        ['spacy.blank("hi"), which imports this package', f"{blank:.2f} s"],
        [
            "add_pipe and the first sentence",
            f"{first:.2f} s ({first / imported:.2f} × the import)",
        ],
        ["Peak memory they add", f"{memory:.0f} MB"],
        ["The default model's files", f"{size / 1e6:.1f} MB"],
    ]
    print_table("Start-up, in a new process", ["", "Median"], rows)


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("corpora", type=Path)
    parser.add_argument("--rounds", type=int, default=7)
    parser.add_argument("--cache", type=Path, help="a folder that keeps the peers' models")
    parser.add_argument("--no-peers", action="store_true", help="leave out the other taggers")
    options = parser.parse_args()
    unseen = [options.corpora / f"hdtb-{split}.txt" for split in ("dev", "test")]
    sentences = [each.words for each in read_corpus(unseen)]
    stock_pipeline = ours()
    stock_pipeline.add_pipe("hindi_hmm_sentencizer", first=True)
    contenders = {
        "default, warm": on_docs(ours()),
        "default, cold": cold(ours()),
        "hmm, warm": on_docs(ours(method="hmm")),
        "hmm, cold": cold(ours(method="hmm")),
        "default, tag_words": on_words(find_tagger(ours()).tag_words),
        "Doc limit": doc_limit,
        TOKENIZER: on_texts(spacy.blank("hi")),
        "Text: load()": on_texts(spacy_hindi_hmm.load()),
        "Text: load() with the stock tokenizer": on_texts(stock_pipeline),
    }
    baselines = [TOKENIZER]
    with tempfile.TemporaryDirectory() as scratch:
        if not options.no_peers:
            folder = options.cache or Path(scratch)
            (folder / "small").mkdir(parents=True, exist_ok=True)
            train = list(read_corpus([options.corpora / "hdtb-train.txt"]))
            if not (folder / "crf").exists():
                peers.train_crfsuite(train, folder)
            contenders[CRF] = on_words(peers.load_crfsuite(folder))
            contenders["NLTK TnT"] = on_words(peers.train_tnt(train, folder))
            contenders[CNN] = on_docs(
                peers.cnn_pipeline(train[:CNN_SENTENCES], folder / "small")[0]
            )
            baselines += [CRF, CNN]
        for size, title in ((25, "Docs of 25 sentences"), (1, "Docs of one sentence")):
            report(title, race(contenders, Workload(sentences, size), options.rounds), baselines)
    report_threads(sentences, options.rounds)
    report_start_up(options.rounds)


if __name__ == "__main__":
    main()
