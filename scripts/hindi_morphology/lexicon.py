"""The open lexicon: lemmas from the dictionaries and the paradigms, and genders from raw text."""

import gzip
import math
import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path

from sources import LEXICONS, SOURCES

from spacy_hindi_hmm.hindi._vocabulary import CARDINALS, OTHER_NUMBERS
from spacy_hindi_hmm.morphology._analyser import Entry, WordClass, entry
from spacy_hindi_hmm.morphology._morphology import WordEntries
from spacy_hindi_hmm.text import _spelling
from spacy_hindi_hmm.training._lemma_edits import learn_lexicon

from . import grammar
from .grammar import FEM, MASC, declined, words

fold = cache(_spelling.fold)
OPEN_TEXT = {name: source for name, source in SOURCES.items() if source.commercial}
CARD = {
    "license": "CC BY-SA 4.0",
    "sources": [source.credit() for source in (*LEXICONS.values(), *OPEN_TEXT.values())],
}

_WORD = re.compile(r"[\u0900-\u0963\u200c\u200d]+")
_TOKEN = re.compile(rf"{_WORD.pattern}|\w+|\S")
_AGREEING = (
    "क अपन उसक उनक इसक इनक जिसक जिनक आपक मेर हमार तुम्हार तेर बड़ छोट अच्छ नय पूर पहल दूसर पुरान "
    "सार ऐस कितन इतन वाल लंब अगल पिछल"
)
# What a word before a noun, or after it, says of the noun's gender.
_BEFORE = {
    **dict.fromkeys(declined(_AGREEING, "ाे") - words("पहले"), MASC),
    **dict.fromkeys(declined(_AGREEING, "ी"), FEM),
}
_AFTER = {
    **dict.fromkeys(words("किया हुआ होता होगा दिया लिया मिला मिलता आया"), MASC),
    **dict.fromkeys(words("हुई होती होगी दी ली मिली मिलती आई"), FEM),
}
# Before one of these a noun ends its phrase, so the word before it agrees with it and no other.
_CLOSERS = words("का की के को ने में से पर तक है हैं था थी थे नहीं भी ही और कर करने करना हो । , . ?")
_INFLECTED = tuple(words("ों ओं ें एँ ियाँ इयाँ"))
# In log-odds: what a dictionary's paradigm, a list of first names and our own list are worth.
_PARADIGM, _FIRST_NAME, _LISTED = 2.5, 2.0, 8.0
# The log-odds of the feminine at which one grade of evidence gives way to the next.
_GRADES = (-3.0, -1.5, -0.4, 0.4, 1.5, 3.0)


@dataclass(frozen=True)
class Dictionary:
    """What the lexicon is compiled from. Keys are folded.

    lemmas: by class and word. verbs: each form's (lemma, features), likeliest first.
    femininity: the log-odds that a noun is feminine.
    """

    lemmas: dict[tuple[int, str], tuple[str, str]]
    verbs: dict[str, list[tuple[str, str]]]
    femininity: dict[str, float]

    def compile(self) -> WordEntries:
        readings = {(kind, *pair): 1.0 for (kind, _), pair in self.lemmas.items()}
        genders = [
            entry(Entry.GENDER, 0, key, sum(odds > limit for limit in _GRADES))
            for key, odds in self.femininity.items()
        ]
        lexicon = learn_lexicon(readings, fold, respell=False, other_entries=genders)
        return replace(lexicon, card=CARD)


def read_dictionary(lexicons: Path, text: Path) -> Dictionary:
    counts, evidence = _read_text(text)
    listed: dict[str, dict[str, set[str]]] = defaultdict(lambda: defaultdict(set))
    for form, lemma, pos in _rows(lexicons / "wiktionary.tsv.gz"):
        if _WORD.fullmatch(lemma):
            listed[pos][lemma].add(fold(form))
    infinitives = {*listed["verb"], *(row[0] for row in _rows(lexicons / "unimorph.tsv.gz"))}
    verbs = _verbs(infinitives, counts)
    nouns, shown = _nouns(listed["noun"], counts)
    for name, kind in _rows(lexicons / "names.tsv.gz"):
        if "first_names_" in kind:
            shown[fold(name)] += _FIRST_NAME if kind.endswith("female") else -_FIRST_NAME
    for gender, names in grammar.GENDERS.items():
        for name in names.split():
            nouns[fold(name)] = name, name
            shown[fold(name)] = _LISTED if gender == FEM else -_LISTED
    by_class = {
        WordClass.NOUN: nouns,
        WordClass.ADJECTIVE: _adjectives(listed["adj"], counts),
        WordClass.VERB: {
            key: (key, readings[0][0])
            for key, readings in verbs.items()
            # The suffix rules find the rest, from their infinitives.
            if counts[key] or key[:2] != fold(readings[0][0])[:2] or key == fold(readings[0][0])
        },
        WordClass.PRONOUN: {
            **_declining(grammar.DECLINING_DETERMINERS),
            **{fold(form): (form, lemma) for form, (lemma, _) in grammar.pronouns().items()},
        },
        WordClass.POSTPOSITION: _declining(grammar.DECLINING_POSTPOSITIONS),
        WordClass.OTHER_CLASS: _declining(["सा"]) | {"से": ("से", "से")},
    }
    lemmas = {(kind, key): pair for kind, table in by_class.items() for key, pair in table.items()}
    return Dictionary(lemmas, verbs, _femininity(evidence, shown, nouns, counts))


def _rows(path: Path) -> Iterator[list[str]]:
    with gzip.open(path, "rt", encoding="utf-8") as file:
        yield from (line.rstrip("\n").split("\t") for line in file)


def _read_text(text: Path) -> tuple[Counter[str], dict[str, Counter[str]]]:
    """Count the words, and the signs of each gender. A repeated phrase counts once."""
    counts: Counter[str] = Counter()
    phrases = set()
    for name in OPEN_TEXT:
        content = gzip.decompress((text / f"{name}.txt.gz").read_bytes()).decode()
        keys = list(map(fold, _TOKEN.findall(content)))
        counts.update(keys)
        triples = zip(keys, keys[1:], keys[2:], strict=False)
        phrases.update(each for each in triples if each[0] in _BEFORE or each[2] in _AFTER)
    evidence: dict[str, Counter[str]] = defaultdict(Counter)
    for before, word, after in sorted(phrases):
        if before in _BEFORE:
            # के also ends many a phrase of its own, as in उसके बाद.
            weight = (1.0 if after in _CLOSERS else 0.15) * (0.6 if before[-1] in "ेए" else 1)
            evidence[word][_BEFORE[before]] += weight
        if after in _AFTER:
            evidence[word][_AFTER[after]] += 0.3
    return counts, evidence


def _verbs(infinitives: set[str], counts: Counter[str]) -> dict[str, list[tuple[str, str]]]:
    known = {fold(it): it for it in sorted(infinitives) if _WORD.fullmatch(it) and len(it) > 2}

    def attested(stem: str) -> list[int]:
        return [counts[stem + ending] for ending in ("ना", "ने", "ता", "ते", "ती", "कर")]

    for key in list(counts):  # a stem seen with most of a verb's endings is a verb's
        if key.endswith("ने") and len(key) > 4 and sum(map(bool, attested(key[:-2]))) >= 4:
            known.setdefault(key[:-1] + "ा", key[:-1] + "ा")
    regular = [lemma for lemma in known.values() if lemma.endswith("ना")]
    regular.sort(key=lambda lemma: -sum(attested(fold(lemma)[:-2])))
    forms: dict[str, list[tuple[str, str]]] = defaultdict(list)
    for lemma in (*grammar.DEFECTIVE_VERBS, *regular):
        for form, features in grammar.conjugate(lemma):
            forms[fold(form)].append((lemma, features))
    for readings in forms.values():  # the analyser finds a bare stem's lemma by itself
        readings.sort(key=lambda it: it[1] == grammar.STEM and it[0] not in grammar.DEFECTIVE_VERBS)
    return dict(forms)


def _nouns(
    listed: dict[str, set[str]], counts: Counter[str]
) -> tuple[dict[str, tuple[str, str]], dict[str, float]]:
    """Return the forms' lemmas, and the femininity that each noun's paradigm shows."""
    table, shown = {}, defaultdict(float)
    # Where two nouns share a form, as शब्द and शब्दा would, the commoner has it.
    for lemma in sorted(listed, key=lambda it: (counts[fold(it)], it)):
        forms = {
            form: gender
            for form, gender in grammar.noun_forms(lemma).items()
            if fold(form) in listed[lemma]
        }
        table.update({fold(form): (form, lemma) for form in forms})
        for form in forms:  # the vocative, which is also how many mistype the plural
            if form.endswith(("ों", "ओं")) and 0 < counts[fold(form[:-1])] < counts[fold(form)]:
                table[fold(form[:-1])] = form[:-1], lemma
        if forms:
            shown[fold(lemma)] += _PARADIGM if FEM in forms.values() else -_PARADIGM
    table |= {fold(word): (word, word) for word in OTHER_NUMBERS.split() if word.endswith("ों")}
    for lemma in sorted(listed):
        if fold(lemma) not in table:
            table[fold(lemma)] = lemma, lemma
    return table, shown


def _adjectives(listed: dict[str, set[str]], counts: Counter[str]) -> dict[str, tuple[str, str]]:
    table = _declining([number + "वाँ" for number in CARDINALS.split()[4:]])
    for key in sorted(counts):  # a word that is met with all three endings about as often declines
        seen = [counts[form] for form in (key, *grammar.adjective_forms(key))]
        if len(seen) == 3 and len(key) > 2 and 8 * min(seen) >= max(seen):
            table |= _declining([key])
    table |= {fold(lemma): (lemma, lemma) for lemma in sorted(listed)}
    for lemma in sorted(listed):
        for form in grammar.adjective_forms(lemma):
            # भारी has its own entry, and is far commoner than the भारा that it could be from.
            is_own = form in listed and counts[fold(form)] > 4 * counts[fold(lemma)]
            if fold(form) in listed[lemma] and not is_own:
                table[fold(form)] = form, lemma
    return table | _declining(["पहला", "दूसरा", "तीसरा", "चौथा", "छठा"])


def _declining(lemmas: list[str] | tuple[str, ...]) -> dict[str, tuple[str, str]]:
    return {
        fold(form): (form, lemma)
        for lemma in lemmas
        for form in (lemma, *grammar.adjective_forms(lemma))
    }


def _femininity(
    evidence: dict[str, Counter[str]],
    shown: dict[str, float],
    nouns: dict[str, tuple[str, str]],
    counts: Counter[str],
) -> dict[str, float]:
    pooled: dict[str, Counter[str]] = defaultdict(Counter)
    for key, signs in evidence.items():
        if key in nouns:
            pooled[fold(nouns[key][1])].update(signs)
        elif _WORD.fullmatch(key) and not key.endswith(_INFLECTED):
            # A word in -े is a form of another, unless it agrees as a feminine or is often met.
            is_form = key[-1] in "ेए" and signs[FEM] <= signs[MASC] and signs.total() < 3
            if not is_form:
                pooled[key].update(signs)
    odds = {}
    for key in sorted({*pooled, *shown}):
        signs = pooled[key]
        if key not in nouns:
            for form, gender in grammar.noun_forms(key).items():
                signs[FEM] += 2 * (gender == FEM and counts[fold(form)] > 0)
        if key in shown or signs.total() >= 0.3 or (signs and counts[key] > 1):
            odds[key] = math.log((signs[FEM] + 0.25) / (signs[MASC] + 0.25)) + shown.get(key, 0)
    return odds
