"""Rebuilds the bundled entity model: `python scripts/build_entities.py DATA`.

DATA has the folders `entities`, `lexicons` and `text`. The teacher's labels are in
`labels/entities/`, so no teacher is needed. Nothing of the treebank is read.
"""

import random
import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

import typer
from build_bundled_model import OWN_LABELS, TEACHER, read_word_lists
from entities import read_entities, tags_of, trimmed
from hindi_morphology.lexicon import read_rows
from sources import ENTITIES, SOURCES

from labels import LABELS, Labelled, read_folder
from spacy_hindi_hmm.hindi._vocabulary import CARDINALS
from spacy_hindi_hmm.lexicon._word_lists import WordLists, make_word_list
from spacy_hindi_hmm.pipeline._models import bundled_model
from spacy_hindi_hmm.store._folders import ENTITIES_FOLDER, write_model
from spacy_hindi_hmm.store._model_format import recipe_files
from spacy_hindi_hmm.training._entity_training import entities_of, entity_method, labelled
from spacy_hindi_hmm.training._estimation import estimate
from spacy_hindi_hmm.training._training import hindi_rules, learn_recipe

TEACHER_WEIGHT, OWN_WEIGHT, MIN_COUNT = 0.5, 0.5, 1.1
SETTINGS = [
    "knn=off",
    "prefix=off",
    "states.lexicalised=20",
    "search.prune=0.0002",
    "search.beam=9",
]
SETTINGS += ["correction.min_steps=6", "correction.weight=0.6"]
FILLINGS = 14
_SLOT = re.compile(r"\{(\w+)\}")
_MARKED = re.compile(r"\[(.+?)\](\w+)|\S+")


def name_lists(data: Path) -> dict[str, list[str]]:
    """What fills each slot of a sentence: the listed names, and those in `entity-names.tsv`."""
    lists = defaultdict(list)
    for name, kind in read_rows(data / "lexicons" / "names.tsv.gz"):
        for part, slot in ("names_male", "he"), ("names_female", "she"), ("cit", "place"):
            lists[slot] += [name] * (part in kind and "cldr" not in kind)
        # These fill no slot, and only join the list of places.
        lists["world"] += [name] * kind.endswith(("city", "territories", "countries", "states"))
        lists["surname"] += [name] * ("last_names" in kind)
    for row in (LABELS / "entity-names.tsv").read_text("utf-8").splitlines():
        slot, _, names = row.partition("\t")
        lists[slot] += names.split(", ") * 4
    return lists


def own_sentences(lists: dict[str, list[str]]) -> Iterator[Labelled]:
    """`[words]TYPE` is an entity, and `{slot}` one that is drawn from a list."""
    chance = random.Random(0)
    kinds = {"he": "PERSON", "she": "PERSON", "place": "LOC", "org": "ORG", "day": "DATE"}

    def filled(slot: re.Match[str]) -> str:
        name = chance.choice(lists[slot[1]])
        if slot[1] in ("he", "she") and " " not in name and chance.random() < 0.3:
            name += " " + chance.choice(lists["surname"])
        return f"[{name}]{kinds[slot[1]]}"

    for line in (LABELS / "entity-sentences.txt").read_text("utf-8").splitlines():
        for _ in range(FILLINGS if "{" in line else 2):
            words, entities = [], []
            for found in _MARKED.finditer(_SLOT.sub(filled, line)):
                start = len(words)
                words += (found[1] or found[0]).split()
                entities += [(start, len(words), found[2])] * bool(found[1])
            yield Labelled(words, tags_of(entities, len(words)))


def corpus_of(sentences: Sequence[Labelled]) -> list:
    def entities(each: Labelled) -> list:
        found = trimmed(each.words, entities_of(each.tags))
        # The sources disagree on एक, which is far oftener an article than a count.
        return [it for it in found if each.words[it[0] : it[1]] != CARDINALS.split()[1:2]]

    return labelled(((each.words, entities(each), ()) for each in sentences), bundled_model("open"))


def main(data: Path, output: Path = ENTITIES_FOLDER) -> None:
    gold = [read_entities(data / "entities", f"{name}-train") for name in ENTITIES]
    taught = read_folder(LABELS / "entities", data / "text")
    taught.sort(key=lambda sentence: (sentence.source, sentence.line, sentence.offset))
    lists = name_lists(data)
    corpora = [(corpus_of(each), 1.0) for each in gold]
    corpora += [(corpus_of(list(own_sentences(lists))), OWN_WEIGHT)]
    corpora += [(corpus_of(taught), TEACHER_WEIGHT)] if taught else []
    kinds = defaultdict(set)
    for slot, names in lists.items():
        for word in (word for name in names for word in name.split()):
            kinds[word].add({"he": "person", "she": "person", "world": "place"}.get(slot, slot))
    wiktionary, names = read_word_lists(data / "lexicons").lists
    names = make_word_list(names.name, names.card, kinds, hindi_rules().speller)
    word_lists = WordLists([wiktionary, names])
    method = entity_method().with_settings(SETTINGS)
    recipe = learn_recipe(corpora, method, word_lists=word_lists, min_count=MIN_COUNT)
    used = [SOURCES[name] for name in sorted({each.source for each in taught} & SOURCES.keys())]
    credits = [source.credit() for source in (*ENTITIES.values(), OWN_LABELS, TEACHER, *used)]
    credits += [source for each in word_lists.lists for source in each.card["sources"]]
    card = {"license": "CC BY-SA 4.0", "sources": credits}
    model = estimate(replace(recipe, card=card))
    # It is never updated, and its counts would be a quarter of its size.
    model.files = recipe_files(model.recipe, model.tables, with_counts=False)
    write_model(model, output)


if __name__ == "__main__":
    typer.run(main)
