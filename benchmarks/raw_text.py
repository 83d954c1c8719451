"""Times raw text beside MeCab, UDPipe and spaCy's tokenizer: `python benchmarks/raw_text.py data`.

`data` has the folders `corpora` and `text`. Each contender is a process that meets the text once.
"""

import argparse
import gzip
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from tables import print_table

OURS = [Path(sys.executable).with_name("hindi-hmm"), "tag"]
PIPE = """
import sys, time, spacy, spacy_hindi_hmm
lines = open(sys.argv[1], encoding="utf-8").read().splitlines()
nlp = {}
nlp("।")
start = time.process_time()
for _ in nlp.pipe(lines):
    pass
print(time.process_time() - start)
"""
PIPELINES = {
    "spaCy's stock tokenizer alone": 'spacy.blank("hi")',
    "load()": "spacy_hindi_hmm.load()",
    "load() without the morphologizer": 'spacy_hindi_hmm.load(exclude="hindi_hmm_morphologizer")',
}
UDPIPE = """
import sys
from ufal import udpipe
model = udpipe.Model.load(sys.argv[1])
tagger = udpipe.Pipeline(model, "generic_tokenizer", "", "none", "conllu")
for line in open(sys.argv[2], encoding="utf-8"):
    sys.stdout.write(tagger.process(line))
"""
# UDPipe is timed on every so-many-th line, or it would take most of the run.
UDPIPE_STEP = 100
# Only its speed is measured here, and a smaller model is if anything faster.
UDPIPE_SENTENCES = 500


def run(command, stdin=b""):
    """Return a process's CPU seconds, seconds by the clock and peak megabytes."""
    start = time.perf_counter()
    process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.DEVNULL)
    process.stdin.write(stdin)
    process.stdin.close()
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(f"{command} failed.")
    return usage.ru_utime + usage.ru_stime, time.perf_counter() - start, usage.ru_maxrss / 1024


def race(commands, rounds, stdin=b""):
    """The commands take turns; return each one's medians."""
    runs = [[run(command, stdin) for command in commands.values()] for _ in range(rounds)]
    return {
        name: [statistics.median(values) for values in zip(*its_runs, strict=True)]
        for name, its_runs in zip(commands, zip(*runs, strict=True), strict=True)
    }


def accuracy(command, sentences, path):
    """The share of gold tokens that come back whole and with their tag, from the joined words."""

    def spans(pairs):
        end = 0
        for word, tag in pairs:
            end += len(word)
            yield end, word, tag

    path.write_text("".join(" ".join(each.words) + "\n" for each in sentences), "utf-8")
    found = subprocess.check_output([*command, path], encoding="utf-8").split()
    gold = [pair for each in sentences for pair in zip(each.words, each.tags, strict=True)]
    right = set(spans(gold)) & set(spans(token.rsplit("/", 1) for token in found))
    return f"{100 * len(right) / len(gold):.1f}"


def prepare(data, folder, cache):
    """Build the peers. Run it in its own process: a child's peak starts from its parent's."""
    import mecab
    import peers

    from spacy_hindi_hmm.corpus._reading import read_corpus

    train, test = (
        list(read_corpus([data / "corpora" / f"hdtb-{n}.txt"])) for n in ("train", "test")
    )
    command = mecab.build_dictionary(train, folder / "mecab")
    cache.mkdir(parents=True, exist_ok=True)
    peers.train_udpipe(train[:UDPIPE_SENTENCES], cache)
    return command, [accuracy(each, test, folder / "test.txt") for each in (OURS, command)]


def write_texts(data, folder):
    """Write the text, ten copies of it and a sample; count the words of the first and last."""
    counts = [0, 0]
    with open(folder / "all.txt", "wb") as whole, open(folder / "sample.txt", "wb") as sample:
        for path in sorted((data / "text").glob("*.gz")):
            for number, line in enumerate(gzip.open(path)):  # noqa: SIM115
                for place, file in enumerate([whole, sample][: 1 + (number % UDPIPE_STEP == 0)]):
                    file.write(line)
                    counts[place] += len(line.split())
    with open(folder / "ten.txt", "wb") as file:
        for _ in range(10):
            with open(folder / "all.txt", "rb") as whole:
                shutil.copyfileobj(whole, file)
    return counts


def report_command(folder, n_words, mecab, scores, udpipe, n_sampled, rounds):
    text = folder / "all.txt"
    commands = {
        "hindi-hmm tag": [*OURS, text],
        "hindi-hmm tag --model open": [*OURS, text, "--model", "open"],
        "hindi-hmm tag --format conllu, with lemmas": [*OURS, text, "--format", "conllu"],
        "MeCab": [*mecab, text],
    }
    speeds = {name: n_words / figures[0] for name, figures in race(commands, rounds).items()}
    sample = folder / "sample.txt"
    speeds["UDPipe 1"] = n_sampled / run([sys.executable, "-c", UDPIPE, udpipe, sample])[0]
    accuracies = dict(zip(("hindi-hmm tag", "MeCab"), scores, strict=True))
    rows = [
        [name, f"{speed / 1000:,.0f}", f"{speed / speeds['MeCab']:.2f}", accuracies.get(name, "")]
        for name, speed in speeds.items()
    ]
    print_table("The command, on raw text", ["", "k words/s", "× MeCab", "Accuracy (%)"], rows)


def report_pipe(text, n_words, rounds):
    def seconds(code):
        return float(subprocess.check_output([sys.executable, "-c", PIPE.format(code), text]))

    runs = [list(map(seconds, PIPELINES.values())) for _ in range(rounds)]
    times = list(map(statistics.median, zip(*runs, strict=True)))
    rows = [
        [name, f"{n_words / spent / 1000:,.0f}", f"{times[0] / spent:.2f}"]
        for name, spent in zip(PIPELINES, times, strict=True)
    ]
    print_table("nlp.pipe, on raw text", ["", "k words/s", "× the tokenizer"], rows)


def report_scaling(folder, n_words, rounds):
    rows = []
    for name, size in (("all.txt", n_words), ("ten.txt", 10 * n_words)):
        figures = race({jobs: [*OURS, folder / name, "--jobs", jobs] for jobs in "12"}, rounds)
        for jobs, (_, seconds, peak) in figures.items():
            ratio = figures["1"][1] / seconds
            rows.append([f"{size:,}", jobs, f"{seconds:.1f}", f"{ratio:.2f}", f"{peak:.0f}"])
    header = ["Words", "Jobs", "Seconds by the clock", "× one job", "Peak MB"]
    print_table("Size and jobs", header, rows)


def report_first_line(rounds):
    commands = {"import spacy": [sys.executable, "-c", "import spacy"], "hindi-hmm tag": OURS}
    times = {name: it[1] for name, it in race(commands, rounds, "वह घर गया।\n".encode()).items()}
    rows = [[name, f"{it:.2f}", f"{it / times['import spacy']:.2f}"] for name, it in times.items()]
    print_table("One line, in a new process", ["", "Seconds", "× the import"], rows)


def main():
    from concurrent.futures import ProcessPoolExecutor

    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("data", type=Path)
    parser.add_argument("--rounds", type=int, default=5)
    parser.add_argument("--cache", type=Path, help="a folder that keeps UDPipe's model")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        cache = (options.cache or folder) / "small"
        with ProcessPoolExecutor(1) as pool:
            mecab, scores = pool.submit(prepare, options.data, folder, cache).result()
        n_words, n_sampled = write_texts(options.data, folder)
        report_command(folder, n_words, mecab, scores, cache / "udpipe", n_sampled, options.rounds)
        report_pipe(folder / "all.txt", n_words, options.rounds)
        report_scaling(folder, n_words, options.rounds)
    report_first_line(3 * options.rounds)


if __name__ == "__main__":
    main()
