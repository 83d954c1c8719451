"""Rebuilds the file for romanised text: `python scripts/build_romanised.py DATA`.

DATA has the folders `text`, `lexicons` and `romanised`. Nothing of the treebank is read. The file
holds a model of mixed Hindi and English, without its counts, and these lists:

typed: for a spelling, each word that people typed so far more often than its units explain, and
    log P(spelling | word).
loans: English words that are never read as Hindi.  short_forms, lemmas, endings: for English.
english: for each Universal POS, our tag and the word that stands in for it.
costs: in nats, chosen on the dev set.
letters (an array): a trigram model of the letters of English words.
"""

import json
import math
import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

import numpy as np
import typer
from hindi_morphology.lexicon import fold, read_rows
from romanised import channel, english
from romanised.mixing import Mixer, Row, read_english
from sources import LEXICONS, ROMANISED
from tagged_text import OPEN_TEXT, tagged_text

from labels import LABELS, read_folder
from spacy_hindi_hmm._arrays import rounded
from spacy_hindi_hmm._files import replace_together
from spacy_hindi_hmm.counts._counts import Tagged
from spacy_hindi_hmm.model._named_methods import named_method
from spacy_hindi_hmm.model._romanised import ALPHABET, ENGLISH
from spacy_hindi_hmm.store._folders import CARD_FILE, ROMANISED_FOLDER
from spacy_hindi_hmm.store._model_format import model_content
from spacy_hindi_hmm.store._morphology_files import bundled_variants
from spacy_hindi_hmm.store._romanised_file import ROMANISED_FILE, romanised_file
from spacy_hindi_hmm.training._estimation import estimate
from spacy_hindi_hmm.training._training import learn_recipe

USED = [ROMANISED[name] for name in ("dakshina", "aksharantar", "english-loans", "english-train")]
CARD = {
    "license": "CC BY-SA 4.0",
    "sources": [it.credit() for it in (*USED, LEXICONS["wiktionary"], *OPEN_TEXT.values())],
}
COSTS = {
    **{"english": 1.0, "new_english": 0.0, "new_hindi": 0.0, "listed_word": 11.0},
    **{"lookalike": 1.0, "doubling": 2.5, "capital": 4.5, "first_capital": 1.0, "small_name": 0.5},
    **{"capitals": 3.0, "among_devanagari": 6.0, "typing": 1.4},
}
# What a source's sentences count for, and how many of them mix. Chat is least like the first ones.
WEIGHTS = {"bible": 0.05, "software-docs-machine-translated": 0.05, "wikipedia": 0.25}
WEIGHTS |= {"premchand": 0.4, "hdrs-dialogue": 0.2, "software-docs": 0.2, "tico19": 0.2}
OWN_WEIGHT, ENGLISH_WEIGHT, MIXED_SHARE = 2.0, 1.0, 0.7
METHOD = ["knn=off", "prefix=off", "states.lexicalised=400"]
MIN_COUNT, LEAST_TAG_SHARE = 1.1, 0.004
_HINDI_WORD = re.compile(r"[ऀ-ॣ]+")
_SPELLING = re.compile("[a-z]+")

Corpus = tuple[list[Tagged], float]


def mixed_corpora(data: Path, mixer: Mixer) -> Iterator[Corpus]:
    norm = bundled_variants().norm

    def mixed(words: list[str], tags: list[str]) -> Tagged:
        keys = [norm(fold(word)) or word for word in words]
        return mixer.hindi(keys, tags, MIXED_SHARE)

    scored = {row[-1] for row in read_rows(data / "romanised" / "parallel-dev.tsv.gz")}
    for name in OPEN_TEXT:
        tagged = (each for each in tagged_text(data / "text", name) if each.text not in scored)
        yield [mixed(each.words, each.tags) for each in tagged], WEIGHTS.get(name, 1.0)
    written = read_folder(LABELS / "written", data / "text")
    yield [mixed(each.words, each.tags) for each in written * 2], OWN_WEIGHT / 2
    yield [*mixer.english(), *mixer.english()], ENGLISH_WEIGHT / 2
    newer = [(word, pos) for pos, words in english.NEWER_WORDS.items() for word in words.split()]
    yield [Tagged([word], [ENGLISH + pos]) for word, pos in newer], 8.0


def without_slips(corpora: list[Corpus]) -> list[Corpus]:
    """Untag a Hindi word that the text has once, and a frequent word's rarest tags.

    Most are slips of the writer or of the tagger, and they would double the model.
    """
    sentences = (each for its_sentences, _ in corpora for each in its_sentences)
    pairs = Counter(pair for each in sentences for pair in zip(each.words, each.tags, strict=True))
    counts: Counter[str] = Counter()
    for (word, _), count in pairs.items():
        counts[word] += count

    def kept(word: str, tag: str | None) -> str | None:
        is_rare = counts[word] == 1 and not word.isascii()
        return None if is_rare or pairs[word, tag] < LEAST_TAG_SHARE * counts[word] else tag

    return [
        ([replace(each, tags=list(map(kept, each.words, each.tags))) for each in its], weight)
        for its, weight in corpora
    ]


def typed_pairs(folder: Path) -> tuple[list[tuple[str, str, float]], dict[str, Counter[str]]]:
    """Return the pairs to learn typing from, and how people typed each word."""
    typed: dict[str, Counter[str]] = defaultdict(Counter)
    pairs = []
    for name, weight in ("dakshina", 1.0), ("aksharantar", 0.3):
        for word, spelling, *people in read_rows(folder / f"{name}.tsv.gz"):
            if _HINDI_WORD.fullmatch(word) and _SPELLING.fullmatch(spelling):
                typed[word][spelling] += int(people[0]) if people else 1
                pairs.append((word, spelling, weight * (int(people[0]) if people else 1)))
    return pairs, typed


def chat_spellings() -> dict[str, Counter[str]]:
    """A spelling is repeated in the file as often as it is used."""
    rows = map(str.split, (LABELS / "chat-spellings.tsv").read_text("utf-8").splitlines())
    return {word: Counter(spellings) for word, *spellings in rows}


def english_lists(sentences: list[list[Row]]) -> tuple[dict, np.ndarray]:
    lemmas: dict[str, dict[str, str]] = defaultdict(dict)
    rows = Counter(row for sentence in sentences for row in sentence)
    for (word, lemma, pos), _ in reversed(rows.most_common()):
        if pos != "PROPN" and word[0].isalpha():
            lemmas[pos][word] = lemmas[pos][word.replace("'", "")] = lemma
    for pos, table in lemmas.items():
        endings = tuple(ending for ending, _ in english.ENDINGS.get(pos, ()))
        lemmas[pos] = {w: it for w, it in sorted(table.items()) if w != it or w.endswith(endings)}
    counts = np.zeros((len(ALPHABET),) * 3)
    for word in {word for word, _, _ in rows if _SPELLING.fullmatch(word)}:
        numbers = [0, 0, *map(ALPHABET.index, word), 0]
        np.add.at(counts, (numbers[:-2], numbers[1:-1], numbers[2:]), 1)
    pairs = counts.sum(axis=0) + 0.1
    smoothed = counts + 3 * pairs / pairs.sum(axis=1, keepdims=True)
    letters = rounded(np.log(smoothed / smoothed.sum(axis=2, keepdims=True))).astype(np.float32)
    lists = {"english": english.CLASSES, "short_forms": english.SHORT_FORMS}
    return {**lists, "endings": english.ENDINGS, "lemmas": lemmas}, letters


def main(data: Path, output: Path = ROMANISED_FOLDER) -> None:
    folder, norm = data / "romanised", bundled_variants().norm
    sentences = read_english(folder / "english-train.tsv.gz")
    pairs, typed = typed_pairs(folder)
    native = {fold(form) for form, _, _ in read_rows(data / "lexicons" / "wiktionary.tsv.gz")}
    # A short loan may be a Hindi word too: कार, मई, बस.
    loans = {
        norm(fold(word)): spelling.lower()
        for word, spelling in read_rows(folder / "english-loans.tsv.gz")
        if len(word) > 3 or fold(word) not in native
    }
    corpora = without_slips(list(mixed_corpora(data, Mixer(sentences, loans))))
    method = named_method("hmm").with_settings(METHOD)
    model = estimate(replace(learn_recipe(corpora, method, min_count=MIN_COUNT), card=CARD))

    counts: Counter[str] = Counter()
    for its_sentences, weight in corpora:
        for each in its_sentences:
            for word, tag in zip(each.words, each.tags, strict=True):
                counts[word] += weight * bool(tag and _HINDI_WORD.fullmatch(word))
    chat = chat_spellings()
    listed = {norm(fold(word)) for word in (*native, *chat, *list(typed)[:30_000])}
    words = {word: count for word, count in counts.items() if count}
    words |= {word: 0.1 for word in listed - words.keys() if _HINDI_WORD.fullmatch(word)}
    # The words are folded, so ज and ज़ are one letter.
    folded_pairs = [(fold(word), spelling, weight) for word, spelling, weight in pairs]
    typings = channel.learn_typings(folded_pairs)
    lists, tables = channel.automaton(words, typings)
    exceptions: dict[str, dict[str, float]] = defaultdict(dict)
    for source, trust in (typed, 0.5), (chat, 0.9):
        for word, seen in source.items():
            for spelling, count in seen.items() if (key := norm(fold(word))) in words else ():
                share = trust * count / seen.total()
                if source is chat or share > 4 * channel.typing_probability(key, spelling, typings):
                    exceptions[spelling][key] = round(math.log(share), 1)
    lists["typed"] = {it: [x for pair in to.items() for x in pair] for it, to in exceptions.items()}
    lists["loans"] = sorted({it for it in loans.values() if len(it) > 4 and it.isalpha()})
    for_english, tables["letters"] = english_lists(sentences)
    lists |= {**for_english, "costs": COSTS}
    file = romanised_file(*model_content(model.recipe, model.tables, {}), lists, tables)
    card = json.dumps(CARD, indent=2, ensure_ascii=False) + "\n"
    replace_together({ROMANISED_FILE: file, CARD_FILE: card.encode()}, output)


if __name__ == "__main__":
    typer.run(main)
