"""The open lexicon: lemmas from the dictionaries and the paradigms, and genders from raw text."""

import gzip
import math
import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path

from sources import LEXICONS, ROMANISED
from tagged_text import OPEN_TEXT, tagged_text

from spacy_hindi_hmm.hindi._vocabulary import CARDINALS, OTHER_NUMBERS, STOP_WORDS
from spacy_hindi_hmm.morphology._analyser import Entry, WordClass, entry
from spacy_hindi_hmm.morphology._morphology import StandardSpellings, WordEntries
from spacy_hindi_hmm.text import _spelling
from spacy_hindi_hmm.training._lemma_edits import learn_lexicon

from . import grammar
from .grammar import FEM, MASC, declined, words
from .spellings import compile_spellings, find_variants, loosen

fold = cache(_spelling.fold)
CARD = {
    "license": "CC BY-SA 4.0",
    "sources": [
        source.credit()
        for source in (*LEXICONS.values(), ROMANISED["english-loans"], *OPEN_TEXT.values())
    ],
}

_WORD = re.compile(r"[\u0900-\u0963\u200c\u200d]+")
_DOTTED = re.compile("[कखगजफ]़|[\u0958-\u095b\u095e]")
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
_TELLING_ENDINGS = frozenset(["ना", "ने", "ता", "ते", "ती", "कर"])
_VERB_ENDINGS = (*_TELLING_ENDINGS, "ा", "े", "ी", "ीं", "ेगा", "ेगी", "या", "ए", "ई", "एगा", "एगी")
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
    spellings: StandardSpellings

    def compile(self) -> WordEntries:
        readings = {(kind, *pair): 1.0 for (kind, _), pair in self.lemmas.items()}
        genders = [
            entry(Entry.GENDER, 0, key, sum(odds > limit for limit in _GRADES))
            for key, odds in self.femininity.items()
        ]
        rules = {
            (WordClass[kind], ending): [(0, "") if it is None else (len(ending), it) for it in new]
            for kind, table in grammar.suffix_rules().items()
            for ending, new in table.items()
        }
        lexicon = learn_lexicon(
            readings, fold, respell=False, other_entries=genders, suffix_rules=rules
        )
        return replace(lexicon, card=CARD, spellings=self.spellings)


@dataclass(frozen=True)
class Usage:
    """How the raw text uses each folded word: how often, with which tags, in which spellings."""

    counts: Counter[str]
    tags: dict[str, Counter[str]]
    spelling: dict[str, str]

    def share(self, key: str, tag: str) -> float:
        return self.tags[key][tag] / self.counts[key] if self.counts[key] else 0.0


def read_dictionary(data: Path) -> Dictionary:
    """`data` has the folders `lexicons`, `romanised` and `text`."""
    lexicons = data / "lexicons"
    usage, evidence = _read_text(data / "text")
    counts = usage.counts
    listed: dict[str, dict[str, set[str]]] = defaultdict(lambda: defaultdict(set))
    for form, lemma, pos in read_rows(lexicons / "wiktionary.tsv.gz"):
        if _WORD.fullmatch(lemma) and _WORD.fullmatch(form):
            listed[pos][lemma].add(fold(form))
    unimorph = (row[0] for row in read_rows(lexicons / "unimorph.tsv.gz"))
    verbs, verb_spellings = _verbs({*listed["verb"], *unimorph}, usage)
    loans = dict(read_rows(data / "romanised" / "english-loans.tsv.gz"))
    names = list(read_rows(lexicons / "names.tsv.gz"))
    spellings, variants = _spellings(usage, listed, verb_spellings, loans, names)
    nouns, shown = _nouns(listed["noun"], loans, usage, variants)
    for name, kind in names:
        if "first_names_" in kind:
            shown[fold(name)] += _FIRST_NAME if kind.endswith("female") else -_FIRST_NAME
    for gender, its_nouns in grammar.GENDERS.items():
        for noun in its_nouns.split():
            nouns[fold(noun)] = noun, noun
            shown[fold(noun)] = _LISTED if gender == FEM else -_LISTED
    for lemma in sorted({lemma for readings in verbs.values() for lemma, _ in readings}):
        for older, form in grammar.older_forms(lemma):
            verbs.setdefault(fold(older), verbs[fold(form)])
    by_class = {
        WordClass.NOUN: nouns,
        WordClass.ADJECTIVE: _adjectives(listed["adj"], usage),
        WordClass.VERB: {
            key: (key, readings[0][0])
            for key, readings in verbs.items()
            # The suffix rules find the rest, from their infinitives.
            if counts[key] or key[:2] != fold(readings[0][0])[:2] or key == fold(readings[0][0])
        }
        | _declining(["वाला"])
        | {"हो": ("हो", "है")},
        WordClass.PRONOUN: {
            **_declining(grammar.DECLINING_DETERMINERS),
            **{fold(form): (form, lemma) for form, (lemma, _) in grammar.pronouns().items()},
        },
        WordClass.POSTPOSITION: _declining(grammar.DECLINING_POSTPOSITIONS),
        WordClass.OTHER_CLASS: _declining(["सा"]) | {"से": ("से", "से")},
    }
    lemmas = {(kind, key): pair for kind, table in by_class.items() for key, pair in table.items()}
    # A variant has no entry, so that the analyser reads it as its standard spelling.
    lemmas = {place: pair for place, pair in lemmas.items() if place[1] not in variants}
    return Dictionary(lemmas, verbs, _femininity(evidence, shown, nouns, counts), spellings)


def _spellings(
    usage: Usage,
    listed: dict[str, dict[str, set[str]]],
    verbs: dict[str, tuple[str, str]],
    loans: dict[str, str],
    names: list[list[str]],
) -> tuple[StandardSpellings, dict[str, str]]:
    """Return the table of standard spellings, and the variants that are known."""
    counts = usage.counts
    closed = [*grammar.pronouns(), *STOP_WORDS.split(), *CARDINALS.split(), *grammar.CHAT_SPELLINGS]
    grammatical = {*verbs, *map(fold, closed)}
    standard = {key: usage.spelling[key] for key, count in counts.items() if count >= 3}
    lemmas = sorted(
        {*loans, *(lemma for table in listed.values() for lemma in table)},
        key=lambda it: (it == usage.spelling.get(fold(it)), it not in loans, it),
    )
    forms = [form for lemma in lemmas for form in grammar.noun_forms(lemma) if counts[fold(form)]]
    spelt = (*forms, *(form for form, _ in verbs.values()), *lemmas, *closed)
    standard |= {fold(word): word for word in spelt if _WORD.fullmatch(word)}
    for key, word in standard.items():  # most people write क़, ख़, ग़ with no dot, and many ज़ and फ़
        if counts[key] >= 5 and not _DOTTED.search(usage.spelling[key]):
            standard[key] = _DOTTED.sub(lambda found: fold(found[0]), word)
    words = {form for table in listed.values() for forms in table.values() for form in forms}
    words |= set(map(fold, lemmas))
    proper = {fold(name) for name, _ in names} | {
        key for key, count in counts.items() if count > 1 and usage.share(key, "NNP") > 0.8
    }
    variants = find_variants(words, grammatical, proper - set(map(fold, loans)), counts)
    for lemma in sorted({lemma for _, lemma in verbs.values()}):
        for older, form in grammar.older_forms(lemma):
            key = fold(older)
            is_other = key in words or key in grammatical or key in proper
            if not is_other and (counts[key] or counts[fold(form)]):
                variants[key] = fold(form)
    # A visarga typed for a colon: बोलाः.
    variants |= {key + "ः": key for key in verbs if counts[key] >= 20 and key + "ः" not in words}
    for word, typed in grammar.CHAT_SPELLINGS.items():
        variants |= dict.fromkeys(map(fold, typed.split()), fold(word))
    variants = {key: variants.get(word, word) for key, word in variants.items()}
    others = {*words, *grammatical, *proper, *counts}
    return compile_spellings(standard, variants, others, counts, grammatical), variants


def read_rows(path: Path) -> Iterator[list[str]]:
    with gzip.open(path, "rt", encoding="utf-8") as file:
        yield from (line.rstrip("\n").split("\t") for line in file)


def _read_text(text: Path) -> tuple[Usage, dict[str, Counter[str]]]:
    """Count the words, and the signs of each gender. A repeated phrase counts once."""
    pairs: Counter[tuple[str, str]] = Counter()
    phrases = set()
    for name in OPEN_TEXT:
        for sentence in tagged_text(text, name):
            pairs.update(zip(sentence.words, sentence.tags, strict=True))
            keys = ["", *map(fold, sentence.words), "।"]
            triples = zip(keys, keys[1:], keys[2:], strict=False)
            phrases.update(each for each in triples if each[0] in _BEFORE or each[2] in _AFTER)
    usage, written = Usage(Counter(), defaultdict(Counter), {}), Counter[str]()
    for (word, tag), count in pairs.items():
        if _WORD.fullmatch(word) and fold(word):
            usage.counts[fold(word)] += count
            usage.tags[fold(word)][tag] += count
            written[word.replace("\u200c", "").replace("\u200d", "")] += count
    usage.spelling.update({fold(word): word for word, _ in reversed(written.most_common())})
    evidence: dict[str, Counter[str]] = defaultdict(Counter)
    for before, word, after in sorted(phrases):
        if before in _BEFORE:
            # के also ends many a phrase of its own, as in उसके बाद.
            weight = (1.0 if after in _CLOSERS else 0.15) * (0.6 if before[-1] in "ेए" else 1)
            evidence[word][_BEFORE[before]] += weight
        if after in _AFTER:
            evidence[word][_AFTER[after]] += 0.3
    return usage, evidence


def _verbs(
    infinitives: set[str], usage: Usage
) -> tuple[dict[str, list[tuple[str, str]]], dict[str, tuple[str, str]]]:
    """Return the readings of each folded form, and its spelling with its lemma."""
    counts = usage.counts
    known = {fold(it): it for it in sorted(infinitives) if _WORD.fullmatch(it) and len(it) > 2}

    def attested(stem: str) -> list[int]:
        return [counts[stem + ending] for ending in ("ना", "ने", "ता", "ते", "ती", "कर")]

    endings: dict[str, set[str]] = defaultdict(set)
    for key in counts:
        for ending in _VERB_ENDINGS if usage.share(key, "VM") > 0.5 else ():
            stem = key.removesuffix(ending)
            fits = (ending[0] in "ाेीो") == ("क" <= stem[-1:] <= "ह") or ending in _TELLING_ENDINGS
            if 1 < len(stem) < len(key) and fits:
                endings[stem].add(ending)
    listed = {
        fold(form)
        for lemma in known.values()
        if lemma.endswith("ना")
        for form, _ in grammar.conjugate(lemma)
    }
    for stem, seen in sorted(endings.items()):
        # It is a verb's if the text has it with several endings, in words of no other verb.
        new = {ending for ending in seen if stem + ending not in listed}
        telling = len(new & _TELLING_ENDINGS)
        is_whole = telling >= 2 or stem[-1] not in "्ंनतगयव"
        if len(new) >= (2 if telling else 3) and is_whole:
            form = usage.spelling[stem + min(new)]
            spelt = next(
                (form[:end] for end in range(len(form), 0, -1) if fold(form[:end]) == stem), stem
            )
            known.setdefault(stem + "ना", spelt + "ना")
    commonest = {loosen(key): key for key in sorted(known, key=lambda it: sum(attested(it[:-2])))}

    def is_misspelt(key: str) -> bool:
        rival = commonest[loosen(key)]
        is_rare = sum(attested(rival[:-2])) > 8 * sum(attested(key[:-2]))
        return is_rare and known[key] not in infinitives

    regular = [it for key, it in known.items() if it.endswith("ना") and not is_misspelt(key)]
    spellings: dict[str, tuple[str, str]] = {}
    regular.sort(key=lambda lemma: -sum(attested(fold(lemma)[:-2])))
    forms: dict[str, list[tuple[str, str]]] = defaultdict(list)
    for lemma in (*grammar.DEFECTIVE_VERBS, *regular):
        for form, features in grammar.conjugate(lemma):
            forms[fold(form)].append((lemma, features))
            spellings.setdefault(fold(form), (form, lemma))
    for readings in forms.values():  # the analyser finds a bare stem's lemma by itself
        readings.sort(key=lambda it: it[1] == grammar.STEM and it[0] not in grammar.DEFECTIVE_VERBS)
    return dict(forms), spellings


def _nouns(
    listed: dict[str, set[str]],
    loans: dict[str, str],
    usage: Usage,
    variants: dict[str, str],
) -> tuple[dict[str, tuple[str, str]], dict[str, float]]:
    """Return the forms' lemmas, and the femininity that each noun's paradigm shows."""
    counts, shown = usage.counts, defaultdict(float)
    paradigms = {}
    for lemma in sorted(listed):
        forms = grammar.noun_forms(lemma)
        paradigms[lemma] = {form: it for form, it in forms.items() if fold(form) in listed[lemma]}
        if paradigms[lemma]:
            shown[fold(lemma)] += _PARADIGM if FEM in paradigms[lemma].values() else -_PARADIGM
        else:
            paradigms[lemma] = {
                form: it for form, it in forms.items() if usage.tags[fold(form)]["NN"]
            }
    known = {fold(it) for lemma, forms in paradigms.items() for it in (lemma, *forms)}
    plurals = dict(grammar.BORROWED_PLURALS)
    singulars = {english: word for word, english in loans.items()}
    for word, english in loans.items():
        singular = singulars.get(english.removesuffix("s"), word)
        if word != singular and word.startswith(singular) and word.endswith(("स", "ज़", "ज")):
            plurals[word] = singular
        elif word.endswith("्स") and re.search("[^sciu]s$", english):
            plurals[word] = word.removesuffix("्स")
        elif word.endswith(("ो", "ी")) and len(word) > 3 and fold(word + "ज़") not in known:
            plurals.setdefault(word + "ज़", word)
        elif word.endswith("े") and english.endswith(("e", "y", "et")):  # कैफ़े is no form of कैफ़ा
            plurals[word] = word
    for word in (*loans, *(usage.spelling[key] for key in sorted(counts) if usage.tags[key]["NN"])):
        key, forms = fold(word), grammar.noun_forms(word)
        seen = {form: gender for form, gender in forms.items() if usage.tags[fold(form)]["NN"]}
        is_form = (
            key.endswith((*_INFLECTED, "े"))
            or _is_english_plural(key, counts)
            or (key[-1] in "ोओ" and counts[key + "ं"] > 0)
        )
        is_sure = word in loans or (not is_form and usage.tags[key]["NN"] + len(seen) > 1)
        if is_sure and _WORD.fullmatch(word) and key not in known and key not in variants:
            paradigms[word] = seen
        elif _is_english_plural(key, counts) and usage.tags[key[:-2]]["NN"]:
            plurals.setdefault(word, word[:-2])
    for key in sorted(counts):  # a noun in -ा that the text has only in its other two forms
        is_pair = key.endswith("े") and usage.tags[key]["NN"] and usage.tags[key[:-1] + "ों"]["NN"]
        if is_pair and key not in known and not counts[key[:-1]]:
            base = usage.spelling[key][:-1]
            paradigms.setdefault(base + "ा", {base + "े": MASC, base + "ों": None})

    def plural_uses(lemma: str) -> tuple[float, str]:
        """Its direct plural says how often a noun is plural; where that is its lemma, a guess."""
        direct = [fold(form) for form, gender in paradigms[lemma].items() if gender]
        uses = sum(usage.tags[key]["NN"] for key in direct)
        is_hidden = not uses and not lemma.endswith("ा")
        return uses + (0.08 if is_hidden else 0.001) * usage.tags[fold(lemma)]["NN"], lemma

    table = {}
    # Where two nouns share a form, as कमर and कमरा do, the one that is oftener plural has it.
    for lemma in sorted(paradigms, key=plural_uses):
        table.update({fold(form): (form, lemma) for form in paradigms[lemma]})
    lemmas = set(map(fold, paradigms))
    for key, (form, lemma) in list(table.items()):  # the vocative, or a plural with no nasal
        is_free = key[:-1] not in lemmas and usage.share(key[:-1], "NNP") < 0.5
        if form.endswith(("ों", "ओं")) and counts[key] and is_free:
            table[key[:-1]] = form[:-1], lemma
    table |= {fold(word): (word, word) for word in OTHER_NUMBERS.split() if word.endswith("ों")}
    table |= {fold(plural): (plural, singular) for plural, singular in plurals.items()}
    for lemma in paradigms:
        table.setdefault(fold(lemma), (lemma, lemma))
    return table, shown


def _is_english_plural(key: str, counts: Counter[str]) -> bool:
    may_be_whole = key.endswith(("र्स", "क्स", "त्स"))  # कोर्स, टैक्स
    return key.endswith("्स") and (not may_be_whole or 5 * counts[key[:-2]] >= counts[key])


def _adjectives(listed: dict[str, set[str]], usage: Usage) -> dict[str, tuple[str, str]]:
    counts = usage.counts
    table = _declining([number + "वाँ" for number in CARDINALS.split()[4:]])
    for key in sorted(counts):  # a word that is met with all three endings about as often declines
        seen = [usage.tags[form]["JJ"] for form in (key, *grammar.adjective_forms(key))]
        if len(seen) == 3 and len(key) > 2 and 8 * min(seen) >= max(seen) > 0:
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
