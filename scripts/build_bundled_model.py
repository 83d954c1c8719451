"""Rebuilds a bundled model: `python scripts/build_bundled_model.py DATA [--model open]`.

DATA has the folders `text` and `lexicons`, and for the default model `corpora`; the model's card
says what is in them. The teacher's labels are in `labels/`, so no teacher is needed.
"""

import gzip
import json
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import compress
from pathlib import Path
from typing import Annotated

import typer
from hindi_morphology.grammar import universal_pos
from sources import LEXICONS, SOURCES, TREEBANK, Source

from labels import LABELS, Labelled, read_folder
from spacy_hindi_hmm.corpus._reading import read_corpus
from spacy_hindi_hmm.counts._counts import Tagged, TaggedSentence
from spacy_hindi_hmm.lexicon._word_lists import WordLists, make_word_list
from spacy_hindi_hmm.model._named_methods import named_method
from spacy_hindi_hmm.model._recipe import Recipe, merge_cards
from spacy_hindi_hmm.store._folders import (
    BUNDLED_FOLDER,
    CARD_FILE,
    CLASSIC_FOLDER,
    ROMANISED_FOLDER,
    write_files,
    write_model,
)
from spacy_hindi_hmm.store._model_format import open_romanised, recipe_files
from spacy_hindi_hmm.store._romanised_file import ROMANISED_FILE
from spacy_hindi_hmm.text._shapes import Shape
from spacy_hindi_hmm.training._estimation import estimate
from spacy_hindi_hmm.training._training import hindi_rules, learn_recipe, with_pos_of

LICENCES = {"default": "CC BY-NC-SA 4.0", "open": "CC BY-SA 4.0"}
# What a sentence counts for, where one of the treebank counts for 1.
OWN_WEIGHTS = {"default": 0.5, "open": 1.0}
TEACHER_WEIGHT = 0.25
# A word with this many labels of ours or the treebank's takes no new tag from the teacher.
WELL_KNOWN_COUNT = 40
# Contexts that only the teacher saw, and seldom, would double the model's size.
MIN_COUNT = 0.3
# The constants that differ from the `default` method's, chosen on the two dev sets.
SETTINGS = {
    "default": ["correction.weight=0.65", "correction.min_steps=3"],
    "open": ["correction.weight=0.7"],
}
CASES = LABELS.parent / "tests" / "cases" / "everyday.txt"
OWN_LABELS = Source(
    "Model-labelled sentences of spacy-hindi-hmm",
    "MIT",
    "the spacy-hindi-hmm contributors",
    "labels/README.md",
)
TEACHER = Source(
    "XLM-RoBERTa, fine-tuned to label the raw text",
    "MIT",
    "Conneau and others, Meta",
    "https://huggingface.co/FacebookAI/xlm-roberta-base",
)

fold = hindi_rules().speller.fold


def read_word_lists(folder: Path) -> WordLists:
    """Wiktionary's parts of speech, with whether the form is the lemma; and the kinds of name."""

    def rows(name: str) -> Iterator[list[str]]:
        with gzip.open(folder / f"{name}.tsv.gz", "rt", encoding="utf-8") as file:
            yield from (line.rstrip("\n").split("\t") for line in file)

    kinds: dict[str, dict[str, set[str]]] = {
        name: defaultdict(set) for name in ("wiktionary", "names")
    }
    for form, lemma, pos in rows("wiktionary"):
        if " " not in form:
            kinds["wiktionary"][form].add(pos if fold(form) == fold(lemma) else f"{pos} form")
    for name, kind in rows("names"):
        if " " not in name:
            kinds["names"][name].add("person" if "names" in kind else "other")
    cards = {
        name: {"license": LEXICONS[name].license, "sources": [LEXICONS[name].credit()]}
        for name in kinds
    }
    speller = hindi_rules().speller
    return WordLists(make_word_list(name, cards[name], kinds[name], speller) for name in kinds)


def corrected(
    sentences: Sequence[Labelled], trusted: Sequence[TaggedSentence], corrections: Path
) -> list[Tagged]:
    """Apply the corrections of whole words, and untag what contradicts the trusted labels."""
    rows = corrections.read_text("utf-8").splitlines() if corrections.exists() else []
    changes = {(fold(word), wrong): right for word, wrong, right in map(str.split, rows)}
    seen: dict[str, Counter[str | None]] = defaultdict(Counter)
    for sentence in trusted:
        for word, tag in zip(sentence.words, sentence.tags, strict=True):
            seen[fold(word)][tag] += 1
    settled = {key: set(tags) for key, tags in seen.items() if tags.total() >= WELL_KNOWN_COUNT}

    def tag_of(word: str, tag: str) -> str | None:
        key = fold(word)
        tag = changes.get((key, tag), tag)
        return tag if tag in settled.get(key, (tag,)) else None

    return [Tagged(s.words, list(map(tag_of, s.words, s.tags))) for s in sentences]


def scored_sentences(text: Path) -> set[tuple[str, ...]]:
    """The sentences that figures are measured on; a short one may turn up in any text."""
    cases = [
        [token.split("/")[0] for token in line.split()]
        for line in CASES.read_text("utf-8").splitlines()
    ]
    return set(map(_letters, [*cases, *(s.words for s in read_folder(LABELS / "dev", text))]))


def _letters(words: Sequence[str]) -> tuple[str, ...]:
    return tuple(fold(word) for word in words if word[0].isalnum())


def _without_pictures(sentence: Labelled) -> Labelled:
    """Emoji and unseen marks fall anywhere in a sentence. A model that lacks them skips them."""

    def is_kept(key: str) -> bool:
        shape = hindi_rules().speller.shape_of(key)
        if shape == Shape.SYMBOL:
            return len(key) == 1 and (key == "°" or unicodedata.category(key) != "So")
        return shape != Shape.SPACE

    kept = [is_kept(fold(word)) for word in sentence.words]
    words, tags = (list(compress(each, kept)) for each in (sentence.words, sentence.tags))
    return replace(sentence, words=words, tags=tags)


def _conjunction_pos(word: str, tag: str) -> str | None:
    """CC is the one tag whose Universal POS depends on the word."""
    return universal_pos(word, tag, "CCONJ", "") if tag == "CC" else None


def learn(data: Path, name: str, teacher_files: int | None = None) -> Recipe:
    """Only the default model reads anything of the treebank's."""
    text = data / "text"
    scored = scored_sentences(text)

    def read(folder: str, n_files: int | None = None) -> list[Labelled]:
        sentences = read_folder(LABELS / folder, text, n_files)
        return [_without_pictures(s) for s in sentences if _letters(s.words) not in scored]

    written, seed, taught = read("written"), read("seed"), read(f"teacher-{name}", teacher_files)
    used = {sentence.source for sentence in (*seed, *taught)}
    sources = [OWN_LABELS, TEACHER, *(SOURCES[each] for each in SOURCES if each in used)]
    trusted: list[Sequence[TaggedSentence]] = [
        [Tagged(s.words, s.tags, list(map(_conjunction_pos, s.words, s.tags))) for s in sentences]
        for sentences in (written, seed)
    ]
    weights = [OWN_WEIGHTS[name]] * len(trusted)
    if name == "default":
        weights.insert(0, 1.0)
        trusted.insert(0, list(read_corpus([data / "corpora" / "hdtb-train.txt"])))
        sources.insert(0, TREEBANK)
    elif closed := [source.name for source in sources if not source.commercial]:
        raise ValueError(f"The open model may not learn from {', '.join(closed)}.")
    # In the order of the text, so that training holds out whole articles and meets unknown words.
    taught.sort(key=lambda sentence: (sentence.source, sentence.line, sentence.offset))
    all_trusted = [sentence for corpus in trusted for sentence in corpus]
    noisy = corrected(taught, all_trusted, LABELS / f"corrections-{name}.txt")
    word_lists = read_word_lists(data / "lexicons")
    recipe = learn_recipe(
        [*zip(trusted, weights, strict=True), (noisy, TEACHER_WEIGHT)],
        named_method("default").with_settings(SETTINGS[name]),
        word_lists=word_lists,
        min_count=MIN_COUNT,
    )
    credits = [source.credit() for source in sources]
    credits += [source for each in word_lists.lists for source in each.card["sources"]]
    return replace(recipe, card={"license": LICENCES[name], "sources": credits})


def with_romanised(recipe: Recipe) -> Recipe:
    """Its file has a licence of its own, as a word list has; its sources join the card."""
    file = open_romanised((ROMANISED_FOLDER / ROMANISED_FILE).read_bytes(), "The bundled model")
    card = json.loads((ROMANISED_FOLDER / CARD_FILE).read_bytes())
    sources = merge_cards([recipe.card, card])["sources"]
    return replace(recipe, romanised=file, card={**recipe.card, "sources": sources})


def main(
    data: Path,
    model: str = "default",
    output: Annotated[Path | None, typer.Option(help="If not the package's own folder.")] = None,
    teacher_files: Annotated[int | None, typer.Option(help="Use only the first few.")] = None,
) -> None:
    recipe, output = learn(data, model, teacher_files), output or BUNDLED_FOLDER / model
    if model == "default":
        # This file gives only the map from tags to Universal POS.
        with_pos = list(read_corpus([data / "corpora" / "hdtb-ud1-dev.conllu"]))
        recipe = with_pos_of(recipe, with_pos)
        treebank = read_corpus([data / "corpora" / "hdtb-train.txt"])
        classic = with_pos_of(learn_recipe([(treebank, 1)], named_method("tnt")), with_pos)
        card = {"license": TREEBANK.license, "sources": [TREEBANK.credit()]}
        write_files(recipe_files(replace(classic, card=card), {}), output / CLASSIC_FOLDER)
    write_model(estimate(with_romanised(recipe)), output)
    if output.parent == BUNDLED_FOLDER:  # the two models share one copy
        (output / ROMANISED_FILE).unlink()


if __name__ == "__main__":
    typer.run(main)
