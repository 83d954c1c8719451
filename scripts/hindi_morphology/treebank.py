"""Reads the treebank's lemmas and features, which come in UniMorph's names and with no tags."""

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from spacy_hindi_hmm.corpus._reading import read_corpus
from spacy_hindi_hmm.hindi._tagsets import usual_pos
from spacy_hindi_hmm.morphology._morphology import CLASSES
from spacy_hindi_hmm.training._morphology_training import Analysed

from . import grammar
from .lexicon import Dictionary, fold

_UNIMORPH = {
    **{"MASC": "Gender=Masc", "FEM": "Gender=Fem", "SG": "Number=Sing", "PL": "Number=Plur"},
    **{"NOM": "Case=Nom", "ACC": "Case=Acc", "{ACC/IN+ESS}": "Case=Acc,Ine"},
    **{f"{{ACC/{case.upper()}}}": f"Case=Acc,{case}" for case in ("Gen", "Erg", "Dat", "Ins")},
    **{person: f"Person={person}" for person in "123"},
    **{"PRS": "Tense=Pres", "PST": "Tense=Past", "FUT": "Tense=Fut", "FORM": "Polite=Form"},
    **{"PFV": "Aspect=Perf", "IPFV": "Aspect=Imp", "IND": "Mood=Ind", "SBJV": "Mood=Sub"},
    **{"FIN": "VerbForm=Fin", "NFIN": "VerbForm=Inf"},
    **{"V.PTCP": "VerbForm=Part", "V.CVB": "VerbForm=Conv"},
}


def conllu_rows(path: Path) -> Iterator[list[list[str]]]:
    """Yield the cells of each sentence's words."""
    for block in path.read_text("utf-8").strip().split("\n\n"):
        yield [cells for line in block.split("\n") if (cells := line.split("\t"))[0].isdigit()]


def read_treebank(corpora: Path) -> list[list[Analysed]]:
    """Return the sentences of hdtb-morph-train.conllu whose tags hdtb-train.txt has."""

    def letters(words: list[str]) -> tuple[str, ...]:
        return tuple(fold(word) if word[0].isalpha() else "" for word in words)

    tagged = {letters(each.words): each.tags for each in read_corpus([corpora / "hdtb-train.txt"])}
    return [
        [_analysed(cells, tag) for cells, tag in zip(rows, tags, strict=True)]
        for rows in conllu_rows(corpora / "hdtb-morph-train.conllu")
        if (tags := tagged.get(letters([cells[1] for cells in rows])))
    ]


def _analysed(cells: list[str], tag: str) -> Analysed:
    word, lemma = cells[1:3]
    features = [_UNIMORPH[name] for name in cells[5].split(";") if name in _UNIMORPH]
    features += grammar.lexical_features(tag, lemma)
    pos = grammar.universal_pos(word, tag, usual_pos(tag), lemma)
    return Analysed(word, tag, pos, lemma, "|".join(sorted(features)))


def _is_agreeing(postposition: str, features: set[str]) -> bool:
    return postposition in grammar.DECLINING_POSTPOSITIONS and {"Gender", "Number"} <= features


def for_users(word: Analysed, dictionary: Dictionary) -> Analysed:
    """Give a verb its infinitive, and leave out what the form itself does not bear out."""
    key, lemma, features = fold(word.word), word.lemma, (word.features or "").split("|")
    names = {feature.split("=")[0] for feature in features}
    is_known = True
    if word.tag in ("VM", "VAUX"):
        lemma += "ना" * (fold(lemma) not in grammar.DEFECTIVE_VERBS)
        readings = [it for verb, it in dictionary.verbs.get(key, ()) if fold(verb) == fold(lemma)]
        is_regular = len(lemma) > 2 and key in {fold(form) for form, _ in grammar.conjugate(lemma)}
        lemma *= is_regular or lemma in grammar.DEFECTIVE_VERBS
        # The treebank copies a verb group's agreement to its first verb, and has no imperative.
        if "VerbForm" not in names:
            features, is_known = [], grammar.STEM in readings
        elif "VerbForm=Fin" not in features:
            dropped = ("Person", "Number") if "VerbForm=Inf" in features else ("Person",)
            features = [it for it in features if not it.startswith(dropped)]
        is_known &= not any("Mood=Imp" in it for it in readings)
    elif word.tag in ("NN", "JJ", "QO"):
        forms = grammar.noun_forms(lemma) if word.tag == "NN" else grammar.adjective_forms(lemma)
        is_listed = (CLASSES[word.pos], key) in dictionary.lemmas
        is_plural = key.endswith(("ों", "ओं", "ें", "एं", "ियां"))
        lemma *= key in map(fold, forms) or (key == fold(lemma) and not is_listed and not is_plural)
    elif (CLASSES.get(word.pos), key) in dictionary.lemmas or fold(lemma) != key:
        lemma = ""
    if word.tag in ("NN", "NNP"):
        is_known = {"Gender", "Number", "Case"} <= names
    elif word.tag == "NST" or (word.tag == "PSP" and not _is_agreeing(word.lemma, names)):
        features = []
    return replace(word, lemma=lemma, features="|".join(features) if is_known else None)
