"""Scores a parser with and without our tags as features: `python benchmarks/parser.py CORPORA`.

It trains on nine tenths of hdtb-ud1-dev.conllu, picks the best step on the last tenth, and only
then reads hdtb-ud1-test.conllu. Tokens and sentences are gold; the tags are the bundled model's.
"""

import sys
from contextlib import redirect_stdout
from pathlib import Path
from tempfile import TemporaryDirectory

import spacy
import typer
from spacy.cli.train import train
from spacy.tokens import Doc, DocBin
from spacy.training import Example
from spacy.training.converters import conllu_to_docs

CONFIG = Path(__file__).parents[1] / "configs" / "tagger_parser.cfg"
EMBED = "components.parser.model.tok2vec.embed"
TAG_FEATURES = ("TAG", "POS")


def read(path: Path) -> list[Doc]:
    return list(conllu_to_docs(path.read_text(encoding="utf-8"), n_sents=1, no_print=True))


def without_tags() -> dict[str, list]:
    embed = spacy.util.dot_to_object(spacy.util.load_config(CONFIG), EMBED)
    kept = [place for place, name in enumerate(embed["attrs"]) if name not in TAG_FEATURES]
    return {f"{EMBED}.{key}": [embed[key][place] for place in kept] for key in ("attrs", "rows")}


def main(corpora: Path, steps: int = 1500, seed: int = 0) -> None:
    docs = read(corpora / "hdtb-ud1-dev.conllu")
    cut = len(docs) * 9 // 10
    with TemporaryDirectory() as scratch:
        folder = Path(scratch)
        DocBin(docs=docs[:cut]).to_disk(folder / "train.spacy")
        DocBin(docs=docs[cut:]).to_disk(folder / "dev.spacy")
        shared = {
            "paths.train": str(folder / "train.spacy"),
            "paths.dev": str(folder / "dev.spacy"),
            "corpora.train.gold_preproc": True,
            "corpora.dev.gold_preproc": True,
            # Frozen, or it would learn these sentences' gold tags in place of the bundled model.
            "training.frozen_components": ["hindi_hmm_tagger"],
            "training.max_steps": steps,
            "training.eval_frequency": 100,
            "system.seed": seed,
        }
        runs = {"words only": without_tags(), "words, TAG and POS": {}}
        with redirect_stdout(sys.stderr):
            for name, overrides in runs.items():
                train(CONFIG, folder / name, overrides=shared | overrides)

        test = read(corpora / "hdtb-ud1-test.conllu")
        print("| The parser sees | UAS | LAS |\n|---|---:|---:|")
        for name in runs:
            nlp = spacy.load(folder / name / "model-best")
            scores = nlp.evaluate([Example(_words_of(gold, nlp.vocab), gold) for gold in test])
            print(f"| {name} | {100 * scores['dep_uas']:.1f} | {100 * scores['dep_las']:.1f} |")


def _words_of(gold: Doc, vocab: spacy.vocab.Vocab) -> Doc:
    starts = [token.i == 0 for token in gold]
    return Doc(vocab, words=[token.text for token in gold], sent_starts=starts)


if __name__ == "__main__":
    typer.run(main)
