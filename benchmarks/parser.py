"""Scores and times the bundled parser beside UDPipe 1: `python benchmarks/parser.py DATA`.

Tokens and sentences are gold, and each system gives its own tags. UDPipe learns from the gold trees
that our parser and its teacher had.
"""

import sys
import time
from pathlib import Path
from tempfile import mkdtemp

import typer
from tables import print_table
from ufal import udpipe

import spacy_hindi_hmm
from spacy_hindi_hmm.pipeline._correcting import docs_of

sys.path.append(str(Path(__file__).parents[1] / "scripts"))
from build_parser import trees_of
from trees import Tree, attachment_scores, gold_trees, read_trees

TAGGER = "use_lemma=0;provide_lemma=0;use_xpostag=0;provide_xpostag=0;use_feats=0;iterations=5"
TESTS = ("hdtb-ud1-test.conllu", "pud-a.conllu")


def converted(tree, is_gold=False):
    sentence = udpipe.Sentence()
    for place, word in enumerate(tree.words):
        token = sentence.addWord(word)
        if is_gold:
            token.lemma, token.upostag = word, tree.tags[place]
    for place, head in enumerate(tree.heads if is_gold else ()):
        sentence.setHead(place + 1, 0 if head == place else head + 1, tree.relations[place])
    return sentence


def train_udpipe(corpora, path):
    data, error = udpipe.Sentences(), udpipe.ProcessingError()
    for tree in gold_trees(corpora)[0]:
        data.append(converted(tree, True))
    model = udpipe.Trainer.train(
        "morphodita_parsito", data, udpipe.Sentences(), "none", TAGGER, "", error
    )
    if error.occurred():
        raise RuntimeError(error.message)
    path.write_bytes(model)


def udpipe_trees(model, trees):
    for sentence in map(converted, trees):
        model.tag(sentence, model.DEFAULT)
        model.parse(sentence, model.DEFAULT)
        words = list(sentence.words)[1:]
        heads = [(word.head or word.id) - 1 for word in words]
        yield Tree((), (), heads=heads, relations=[word.deprel for word in words])


def main(data: Path, cache: Path | None = None) -> None:
    path = (cache or Path(mkdtemp())) / "udpipe-parser"
    if not path.exists():
        train_udpipe(data / "corpora", path)
    model, nlp = udpipe.Model.load(str(path)), spacy_hindi_hmm.load(ner=True, parser=True)
    systems = {
        "UDPipe 1": lambda trees: list(udpipe_trees(model, trees)),
        "load(ner=True, parser=True)": lambda trees: trees_of(docs_of(nlp, trees)),
    }
    tests = [read_trees(data / "corpora" / name) for name in TESTS]
    rows, seconds = [], []
    for name, parse in systems.items():
        start = time.process_time()
        found = [parse(trees) for trees in tests]
        seconds.append(time.process_time() - start)
        scores = (
            it
            for pair in zip(found, tests, strict=True)
            for it in attachment_scores(*pair).values()
        )
        rows.append([name, *(f"{it:.1f}" for it in scores), f"{seconds[0] / seconds[-1]:.2f}"])
    header = ["", "News UAS", "News LAS", "PUD UAS", "PUD LAS", "Speed, × UDPipe"]
    print_table("Parsing (%)", header, rows)


if __name__ == "__main__":
    typer.run(main)
