"""Scores lemmas in use: `python benchmarks/lemmas.py DATA`. DATA has `corpora` and `text`."""

import gzip
import sys
import unicodedata
from collections import Counter, defaultdict
from pathlib import Path

from spacy.tokens import Doc
from tables import print_table

import spacy_hindi_hmm

ROOT = Path(__file__).parents[1]


def plain(lemma):
    """A lemma with no nukta or nasal marks."""
    return unicodedata.normalize("NFD", lemma).translate(dict.fromkeys(map(ord, "़ंँ")))


def lines_of(path):
    return gzip.decompress(path.read_bytes()).decode().split("\n")


def grammar_misses(nlp):
    """Return the cases that are wrong, with what they got; and how many cases there are."""
    rows = (ROOT / "tests/cases/grammar.tsv").read_text("utf-8").splitlines()[1:]
    misses = []
    for sentence, word, name, value in (row.split("\t") for row in rows):
        text, _, nth = word.partition("#")
        tokens = [token for token in nlp(Doc(nlp.vocab, sentence.split())) if token.text == text]
        token = tokens[int(nth or 1) - 1]
        found = {**token.morph.to_dict(), "lemma": token.lemma_, "pos": token.pos_}.get(name, "")
        if plain(value) != plain(found):
            misses.append((sentence, word, name, value, found))
    return misses, len(rows)


def everyday_misses(nlp, data):
    """The same for the forms of everyday text in `labels/lemmas-test.tsv`."""
    lines = lines_of(data / "corpora" / "brighter.txt.gz")
    rows = list(map(str.split, (ROOT / "labels/lemmas-test.tsv").read_text("utf-8").splitlines()))
    misses = []
    for line, offset, lemma in rows:
        token = next(t for t in nlp(lines[int(line) - 1]) if t.idx + len(t) > int(offset))
        if plain(token.lemma_) != plain(lemma):
            misses.append((token.text, lemma, token.lemma_))
    return misses, len(rows)


def changed_alone(nlp, data):
    """The same for the words that are mostly nouns, names or adjectives, when they stand alone."""
    seen = defaultdict(Counter)
    for path in sorted((data / "text").glob("*.txt.gz")):
        for doc in nlp.pipe(lines_of(path)):
            for orth, lemma, pos in doc.to_array(["ORTH", "LEMMA", "POS"]).tolist():
                seen[orth][lemma, pos] += 1
    strings, usual = nlp.vocab.strings, {}
    for orth, uses in seen.items():
        [((lemma, pos), _)] = uses.most_common(1)
        word = strings[orth]
        if uses.total() >= 5 and strings[pos] in ("NOUN", "PROPN", "ADJ") and not word.isascii():
            usual[word] = strings[lemma]
    alone = (doc for doc in nlp.pipe(usual) if len(doc) == 1)
    return [(d.text, d[0].lemma_) for d in alone if d[0].lemma_ != usual[d.text]], len(usual)


if __name__ == "__main__":
    folder, table = Path(sys.argv[1]), []
    for model in ("default", "open"):
        nlp = spacy_hindi_hmm.load(model=model)
        results = grammar_misses(nlp), everyday_misses(nlp, folder), changed_alone(nlp, folder)
        table.append([model, *(f"{len(misses)} of {total:,}" for misses, total in results)])
    print_table("Errors", ["Model", "Grammar cases", "Everyday forms", "Words alone"], table)
