"""Rebuilds the bundled morphologies: `python scripts/build_morphology.py DATA`.

The lexicon and the open morphology are written first, and read nothing of the treebank. DATA has
the folders `lexicons`, `romanised` and `text`, and for the default morphology `corpora`.
"""

from dataclasses import replace
from pathlib import Path
from typing import Annotated

import typer
from hindi_morphology.lexicon import CARD, Dictionary, read_dictionary
from hindi_morphology.rules import Labeller
from hindi_morphology.treebank import for_users, read_treebank
from sources import TREEBANK

from labels import LABELS, read_folder
from spacy_hindi_hmm._files import replacing
from spacy_hindi_hmm.hindi._morphology import UD_RULES
from spacy_hindi_hmm.morphology._morphology import Morphology, WordEntries
from spacy_hindi_hmm.store._folders import BUNDLED_FOLDER
from spacy_hindi_hmm.store._morphology_files import (
    MORPHOLOGY_FILE,
    morphology_files,
    write_morphology,
)
from spacy_hindi_hmm.training._morphology_training import Analysed, train_morphology

DEFAULT_CARD = {"license": TREEBANK.license, "sources": [TREEBANK.credit()]}
# One noun in this many has its gender hidden in training, so that endings and agreement are learnt.
HIDDEN_ONE_IN = 6
PARADIGM_REPEATS = 2
PLURAL_SUBJECTS = frozenset(["हम", "आप", "वे"])

Sentences = list[list[Analysed]]


def rule_labelled(labeller: Labeller, text: Path, labels: Path) -> Sentences:
    tagged = [each for name in ("written", "seed") for each in read_folder(labels / name, text)]
    sentences = [labeller.label(each.words, each.tags) for each in tagged]
    for each in tagged:  # these pronouns take the same verbs, which differ only in person
        if subjects := PLURAL_SUBJECTS.intersection(each.words):
            for other in sorted(PLURAL_SUBJECTS - subjects):
                words = [other if word in subjects else word for word in each.words]
                sentences.append(labeller.label(words, each.tags))
    return sentences + list(labeller.paradigms()) * PARADIGM_REPEATS


def with_treebank(labelled: Sentences, treebank: Sentences, labeller: Labeller) -> Sentences:
    """The treebank is news. The rules add what that lacks, but no features of nouns."""
    return [for_users(sentence, labeller) for sentence in treebank] + [
        [replace(word, features=None) if word.tag in ("NN", "NNP") else word for word in sentence]
        for sentence in labelled
    ]


def train(
    sentences: Sentences, dictionary: Dictionary, lexicon: WordEntries, card: dict
) -> Morphology:
    genders = enumerate(dictionary.femininity.items())
    shown = dict(pair for number, pair in genders if number % HIDDEN_ONE_IN)
    thinned = replace(dictionary, femininity=shown).compile()
    morphology = train_morphology(sentences, thinned, card=card, respell=False, rules=UD_RULES)
    return replace(morphology, lexicon=lexicon)


def main(
    data: Path,
    with_default: Annotated[bool, typer.Option("--default/--no-default")] = True,
    labels: Path = LABELS,
    output: Path = BUNDLED_FOLDER,
) -> None:
    dictionary = read_dictionary(data)
    lexicon = dictionary.compile()
    labeller = Labeller(dictionary, lexicon)
    labelled = rule_labelled(labeller, data / "text", labels)
    nouns = [*labeller.new_nouns(), *labeller.plurals()]
    write_morphology(train(labelled + nouns, dictionary, lexicon, CARD), output / "open")
    if with_default:
        sentences = with_treebank(labelled, read_treebank(data / "corpora"), labeller) + nouns
        files = morphology_files(train(sentences, dictionary, lexicon, DEFAULT_CARD))
        with replacing(output / "default" / MORPHOLOGY_FILE) as file:
            file.write(files[MORPHOLOGY_FILE])


if __name__ == "__main__":
    typer.run(main)
