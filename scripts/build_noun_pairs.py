"""Rebuilds the classifier of noun pairs: `python scripts/build_noun_pairs.py DATA`.

DATA has the folders `text`, `entities` and `lexicons`. All that it learns from allows any use.
"""

import gzip
import json
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise
from math import log2
from pathlib import Path

import typer
from entities import read_entities
from noun_pairs import read_pairs
from sklearn.feature_extraction import DictVectorizer
from sklearn.linear_model import LogisticRegression
from sources import ENTITIES
from spacy.language import Language
from spacy.tokens import Token
from tagged_text import OPEN_TEXT, tagged_text

import spacy_hindi_hmm
from labels import LABELS, Labelled
from spacy_hindi_hmm.hindi._word_list import words as listed
from spacy_hindi_hmm.morphology._noun_pairs import NOUNS, NounPairs, Word
from spacy_hindi_hmm.morphology._verb_groups import CONJUNCT
from spacy_hindi_hmm.pipeline._correcting import docs_of
from spacy_hindi_hmm.pipeline._phrases import sentences_of
from spacy_hindi_hmm.store._folders import CARD_FILE, NOUN_PAIRS_FILE
from spacy_hindi_hmm.text._spelling import fold
from spacy_hindi_hmm.training._entity_training import entities_of

FOLDER = LABELS / "noun-pairs"
NOUN_TAGS = ("NN", "NNP", "NNC", "NNPC")
DOING = listed("कर करना करने करता करते करती किया किए करें करे करो करेगा करेंगे करेगी")
MIN_WORD_COUNT, MIN_PAIR_COUNT = 4, 2
# How much a pair counts that the edges of entities settle, and how many of each answer are taken.
ENTITY_WEIGHT, ENTITY_PAIRS = 0.4, 1500
STRENGTH, LEAST_WEIGHT = 0.12, 0.004
# A sentence's words, the place of the first noun, whether the two are one phrase, and a weight.
Pair = tuple[Sequence[Word], int, bool, float]


def step(part: float, whole: float) -> int:
    """The log odds, smoothed and rounded."""
    return round(log2((part + 0.3) / (whole - part + 1.5)))


def name_classes(named: Sequence[Labelled]) -> dict[str, str]:
    kinds: dict[str, Counter[str]] = defaultdict(Counter)
    for sentence in named:
        for word, tag in zip(sentence.words, sentence.tags, strict=True):
            # A surname is inside a person's name, where a given name begins it.
            kinds[fold(word)][tag if tag.endswith("PERSON") else tag[2:]] += 1
    return {word: kind for word, counts in kinds.items() if (kind := counts.most_common(1)[0][0])}


def traits_of(text: Path, classes: dict[str, str]) -> dict[str, str]:
    counts: dict[str, Counter[str]] = defaultdict(Counter)
    pairs, genitives, followers = Counter[str](), Counter[str](), Counter[tuple[str, str]]()
    for sentence in (each for source in OPEN_TEXT for each in tagged_text(text, source)):
        words, tags = ["", *map(fold, sentence.words), "", ""], ["", *sentence.tags, "", ""]
        for at in (at for at, tag in enumerate(tags) if tag in (*NOUN_TAGS, "JJ")):
            word, following, its = words[at], words[at + 1], counts[words[at]]
            its["all"] += 1
            its["doing"] += following in DOING
            if tags[at] == "JJ":
                continue
            its["noun"] += 1
            its["first"] += tags[at + 1] in NOUN_TAGS
            its["second"] += tags[at - 1] in NOUN_TAGS
            its["titles"] += classes.get(following, "").endswith("PERSON")
            its["agent"] += following == "ने"
            its["marked"] += tags[at + 1] == "PSP"
            its["verbal"] += tags[at + 1] == "VM"
            its["bare"] += (
                tags[at - 1] in ("", "PSP", "SYM", "CC", "RP") and words[at - 1][:1] != "क"
            )
            its["proper"] += tags[at].startswith("NNP")
            if tags[at + 1] in NOUN_TAGS:
                pairs[f"{word} {following}"] += 1
            elif tags[at + 1] in ("PSP", "VM"):
                followers[word, following] += 1
                genitives[f"{word} {words[at + 2]}"] += following in ("का", "की", "के")
    traits = {
        word: kind for word, kind in classes.items() if counts[word]["noun"] or "PERSON" in kind
    }
    for word, its in counts.items():
        is_conjunct = its["doing"] >= max(3, 0.06 * its["all"])
        if (total := its["noun"]) >= MIN_WORD_COUNT:
            shares = sorted(its.keys() - {"all", "noun"})
            steps = [f"{name}{step(min(its[name], total), total)}" for name in shares]
            size = f"count{round(log2(total) / 2)}"
            traits[word] = " ".join([classes.get(word, "common"), size, *steps])
        if is_conjunct:
            traits[word] = f"{traits.get(word, 'common')} {CONJUNCT}"
    for (word, following), count in followers.items():
        if count >= 8 and (share := step(count, counts[word]["noun"])) >= -3:
            traits[f"{word} {following}"] = f"often{share}"
    for pair, count in pairs.items():
        if count >= MIN_PAIR_COUNT:
            rarer = min(counts[word]["noun"] for word in pair.split(" "))
            traits[pair] = f"seen{min(int(log2(count)), 4)} share{step(count, max(rarer, count))}"
            traits[pair] += " genitive" * bool(genitives[pair])
    return dict(sorted(traits.items()))


def pair_at(second: Token, is_one: bool, weight: float = 1.0) -> Pair:
    [(tokens, words)] = sentences_of(second.sent, "Pairs")
    return words, tokens.index(second) - 1, is_one, weight


def written_pairs(nlp: Language) -> Iterator[Pair]:
    for line in (FOLDER / "written.txt").read_text("utf-8").splitlines():
        first, *parts = line.replace(" +", " |+").split(" |")
        doc, offset = nlp(line.replace(" +", "").replace(" |", "")), len(first)
        for part in parts:
            yield pair_at(doc.char_span(offset + 1, len(doc.text))[0], part[0] == "+")
            offset += len(part.lstrip("+"))


def entity_pairs(nlp: Language, named: Sequence[Labelled]) -> Iterator[Pair]:
    """Two nouns in one name are one phrase; a name and then a date or another name are two."""
    left = {True: ENTITY_PAIRS, False: ENTITY_PAIRS}
    for sentence in named:
        found = entities_of(sentence.tags)
        marks = [(start + 1, True) for start, end, _ in found if end - start > 1][:1]
        for (_, end, one), (start, _, other) in pairwise(found):
            if end == start and (one == "PERSON" or "DATE" in (one, other)) and one != other:
                marks.append((start, False))
        if marks := [mark for mark in marks if left[mark[1]]]:
            [doc] = docs_of(nlp, [sentence])
            for at, is_one in marks:
                if doc[at].pos_ in NOUNS and doc[at - 1].pos_ in NOUNS and left[is_one]:
                    left[is_one] -= 1
                    yield pair_at(doc[at], is_one, ENTITY_WEIGHT)


def fit(traits: dict[str, str], pairs: Sequence[Pair]) -> dict[str, float]:
    vectorizer, features = DictVectorizer(), NounPairs(traits, {}).features
    rows = vectorizer.fit_transform(dict.fromkeys(features(*pair[:2]), 1) for pair in pairs)
    model = LogisticRegression(C=STRENGTH, fit_intercept=False, max_iter=1000)
    model.fit(rows, [pair[2] for pair in pairs], sample_weight=[pair[3] for pair in pairs])
    weights = zip(vectorizer.feature_names_, model.coef_[0].tolist(), strict=True)
    return {name: round(weight, 3) for name, weight in weights if abs(weight) >= LEAST_WEIGHT}


def main(data: Path) -> None:
    nlp = spacy_hindi_hmm.load(model="open")
    named = [
        it
        for name in ("hiner", "ilner")
        for it in read_entities(data / "entities", f"{name}-train")
    ]
    traits = traits_of(data / "text", name_classes(named))
    labelled = read_pairs(nlp, FOLDER / "train.tsv", data / "text")
    pairs = [pair_at(token, is_one) for _, token, is_one in labelled if not token.is_sent_start]
    pairs += [*written_pairs(nlp), *entity_pairs(nlp, named)]
    saved = json.dumps({"traits": traits, "weights": fit(traits, pairs)}, ensure_ascii=False)
    NOUN_PAIRS_FILE.parent.mkdir(exist_ok=True)
    NOUN_PAIRS_FILE.write_bytes(gzip.compress(saved.encode(), mtime=0))
    sources = [source.credit() for source in (*OPEN_TEXT.values(), *ENTITIES.values())]
    card = json.dumps({"license": "CC BY-SA 4.0", "sources": sources}, indent=2, ensure_ascii=False)
    NOUN_PAIRS_FILE.with_name(CARD_FILE).write_text(card + "\n", "utf-8")


if __name__ == "__main__":
    typer.run(main)
