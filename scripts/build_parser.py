"""Rebuilds the bundled parser: `python scripts/build_parser.py DATA`.

DATA has the folders `corpora` and `text`. The teacher's trees are in `labels/trees/`, so no
teacher is needed. It learns from our own tags, some of them in BIS, as it will meet them.
"""

import json
import random
from collections.abc import Iterator, Sequence
from pathlib import Path

import spacy
import typer
from sources import SOURCES, TREEBANK
from spacy.language import Language
from spacy.tokens import Doc, Token
from spacy.training import Example
from spacy.training.batchers import minibatch_by_words
from thinc.api import Adam
from trees import Tree, attachment_scores, gold_trees

import spacy_hindi_hmm
from labels import LABELS, read_any, read_folder
from spacy_hindi_hmm.pipeline._correcting import docs_of
from spacy_hindi_hmm.pipeline._names import PARSER, TAGGER
from spacy_hindi_hmm.pipeline._parser import CONFIG_FILE
from spacy_hindi_hmm.store._folders import CARD_FILE, PARSER_FOLDER

WIDTH = 96
CONFIG = {
    "min_action_freq": 10,
    "model": {
        "@architectures": "spacy.TransitionBasedParser.v2",
        **{"state_type": "parser", "extra_state_tokens": False, "use_upper": True},
        **{"hidden_width": 128, "maxout_pieces": 2},
        "tok2vec": {
            "@architectures": "spacy.Tok2Vec.v2",
            "embed": {
                "@architectures": "spacy.MultiHashEmbed.v2",
                **{"width": WIDTH, "include_static_vectors": False},
                "attrs": ["NORM", "LEMMA", "TAG", "POS", "MORPH"],
                "rows": [5000, 4000, 200, 60, 1000],
            },
            "encode": {
                "@architectures": "spacy.MaxoutWindowEncoder.v2",
                **{"width": WIDTH, "depth": 4, "window_size": 1, "maxout_pieces": 3},
            },
        },
    },
}
GOLD_REPEATS, BIS_SHARE = 2, 0.15
WORDS_PER_STEP, RATE, DROPOUT = 700, 0.0015, 0.1


def trees_of(docs: Iterator[Doc]) -> list[Tree]:
    return [
        Tree((), (), heads=[token.head.i for token in doc], relations=[token.dep_ for token in doc])
        for doc in docs
    ]


def relation_of(token: Token, relation: str) -> str:
    """The treebank calls any second auxiliary passive; UD, only the जाना of a passive."""
    if relation.startswith("aux"):
        is_passive = token.i and token.lemma_ == "जाना" and "Voice=Pass" in token.nbor(-1).morph
        return "aux:pass" if is_passive else "aux"
    return "ROOT" if relation == "root" else relation


def examples_of(nlp: Language, trees: Sequence[Tree]) -> list[Example]:
    examples = []
    for doc, tree in zip(docs_of(nlp, trees), trees, strict=True):
        relations = list(map(relation_of, doc, tree.relations))
        gold = Doc(nlp.vocab, list(tree.words), heads=list(tree.heads), deps=relations)
        examples.append(Example(doc, gold))
    return examples


def main(data: Path, epochs: int = 5, output: Path = PARSER_FOLDER) -> None:
    spacy.util.fix_random_seed(0)
    gold, held_out = gold_trees(data / "corpora")
    taught = read_folder(LABELS / "trees", data / "text")
    # The teacher knows only news, where two nouns in a row are nearly always one phrase.
    simple = read_any(LABELS / "trees" / "simple.txt", data / "text")
    trees = gold * GOLD_REPEATS + list(map(Tree.of_arcs, taught + simple * GOLD_REPEATS))
    random.shuffle(trees)
    nlp, cut = spacy_hindi_hmm.load(), int(BIS_SHARE * len(trees))
    nlp.get_pipe(TAGGER).tagset = "bis"
    examples = examples_of(nlp, trees[:cut])
    nlp.get_pipe(TAGGER).tagset = None
    examples += examples_of(nlp, trees[cut:])
    parser = nlp.add_pipe(PARSER, config=CONFIG)
    parser.initialize(lambda: examples, nlp=nlp)
    optimizer = Adam(RATE, L2=0.01, grad_clip=1.0)
    output.mkdir(parents=True, exist_ok=True)
    used = sorted({each.source for each in taught} & SOURCES.keys())
    sources = [it.credit() for it in (TREEBANK, *map(SOURCES.__getitem__, used))]
    card = {"license": TREEBANK.license, "sources": sources}
    for name, content in (CONFIG_FILE, CONFIG), (CARD_FILE, card):
        (output / name).write_text(
            json.dumps(content, indent=2, ensure_ascii=False) + "\n", "utf-8"
        )
    for epoch in range(epochs):
        random.shuffle(examples)
        batches = list(minibatch_by_words(examples, WORDS_PER_STEP))
        for step, batch in enumerate(batches):
            optimizer.learn_rate = RATE * min(1, 1.5 * (1 - (epoch + step / len(batches)) / epochs))
            parser.update(batch, drop=DROPOUT, sgd=optimizer)
        print(epoch + 1, attachment_scores(trees_of(docs_of(nlp, held_out)), held_out), flush=True)
        parser.to_disk(output, exclude=["vocab"])


if __name__ == "__main__":
    typer.run(main)
