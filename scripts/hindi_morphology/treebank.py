"""Reads the treebank's lemmas and features, which come in UniMorph's names and with no tags."""

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from spacy_hindi_hmm.corpus._reading import read_corpus
from spacy_hindi_hmm.hindi._tagsets import usual_pos
from spacy_hindi_hmm.training._morphology_training import Analysed

from . import grammar
from .lexicon import fold
from .rules import Labeller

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


def for_users(sentence: list[Analysed], labeller: Labeller) -> list[Analysed]:
    """Keep the treebank's features of nouns and of what agrees with them, and none of its lemmas.

    It copies a verb group's agreement to the first verb and has no imperative, so verbs and closed
    classes go by the rules, as in the open morphology.
    """
    by_rules = labeller.label([word.word for word in sentence], [word.tag for word in sentence])
    return list(map(_chosen, sentence, by_rules))


def _chosen(word: Analysed, by_rules: Analysed) -> Analysed:
    features = set((word.features or "").split("|"))
    names = {feature.split("=")[0] for feature in features}
    if word.tag in ("NN", "NNP"):
        kept = {it for it in features if it.startswith(("Case", "Gender", "Number"))}
        is_whole = len(kept) == 3 and not any("," in it for it in kept)
        return replace(by_rules, features="|".join([*kept, "Person=3"]) if is_whole else None)
    if word.tag in ("JJ", "QO") or (word.tag == "PSP" and _is_agreeing(word.lemma, names)):
        kept = {it for it in features if it.startswith(("Case", "Gender", "Num")) and "," not in it}
        return replace(by_rules, features="|".join(kept))
    return by_rules
