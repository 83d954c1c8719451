"""Gives features to tagged sentences by rules, for a morphology to be trained on."""

import random
import re
from collections.abc import Iterator, Sequence

from spacy_hindi_hmm.hindi._tagsets import usual_pos
from spacy_hindi_hmm.morphology._analyser import WordClass
from spacy_hindi_hmm.morphology._morphology import WordEntries
from spacy_hindi_hmm.training._morphology_training import Analysed, train_morphology

from . import grammar
from .grammar import FEM, MASC, PLUR, SING, STEM, words
from .lexicon import Dictionary, fold

_PRONOUNS = {fold(form): analysis for form, analysis in grammar.pronouns().items()}
_NOUNS, _VERBS = ("NN", "NNP"), ("VM", "VAUX")
_MODIFIERS = ("JJ", "QO", "QF", "QC", "DEM", "INTF")
_PLURAL_BEFORE = words("कई सभी सब दोनों अनेक ये वे इन उन जिन विभिन्न तमाम सारे")
_PLURAL_AFTER = words("हैं थे होते किए दिए लिए गए हुए होंगे मिले आए")
_ONE = words("एक 1 डेढ़ आधा सवा")
_ALWAYS_PLURAL = words("लोग")
_TIME = words("महीने हफ़्ते दिन साल वर्ष सप्ताह बार समय")
_AFTER_STEM = words("रहना सकना देना लेना चुकना पाना डालना करना रखना उठना बैठना")
_AFTER_A_NOUN = words("बाद पहले पूर्व दूर ओर तरफ़ बीच दौरान")
_WISHING = words("ताकि शायद चाहे काश अगर यदि कि जिससे")
_AGREEING = {
    "PRP": "मेर तेर हमार तुम्हार आपक उसक उनक इसक इनक जिसक अपन",
    "JJ": "अच्छ बड़ छोट नय पुरान पूर अगल पिछल लंब महँग",
}
_CONSONANTS = "कगचजटडतदनपबमरलवशस"
_SYLLABLES = [letter + vowel for letter in _CONSONANTS for vowel in ("", *"ािुेो")]
_INTRANSITIVE = ("होना", "जाना", "आना", "सकना", "रहना", "चलना")
_SURE = 0.4  # the log-odds at which the lexicon's gender is believed
_MODEL_VERBS = [
    "करना",
    "होना",
    "जाना",
    "देना",
    "लेना",
    "आना",
    "देखना",
    "बताना",
    "लिखना",
    "खाना",
    "पीना",
    "सोना",
    "सकना",
    "रहना",
    "चलना",
    "छूना",
    "खोलना",
    "बनवाना",
]


class Labeller:
    """Labels the words that its rules are sure of, and leaves the features of others unknown."""

    def __init__(self, dictionary: Dictionary, lexicon: WordEntries) -> None:
        self._dictionary = dictionary
        tags = (*_NOUNS, *_VERBS, *_MODIFIERS, "PRP", "WQ", "PSP")
        blank = [Analysed("-", tag, usual_pos(tag), "", None) for tag in tags]
        self._lemmatiser = train_morphology([blank], lexicon)
        self._norm = lexicon.spellings.compile().norm if lexicon.spellings else str
        self._analyser = self._lemmatiser.analyser()

    def label(self, text: Sequence[str], tags: Sequence[str]) -> list[Analysed]:
        keys = [*(self._norm(fold(word)) for word in text), "", ""]
        padded = [*tags, "", ""]
        lemmas = self._lemmas(text, tags)
        nouns = {i: self._noun(keys, padded, lemmas, i) for i, t in enumerate(tags) if t in _NOUNS}
        labelled = []
        for i, (word, tag) in enumerate(zip(text, tags, strict=True)):
            features: list[str] | None
            if tag in _NOUNS:
                features = [*nouns[i], "Person=3"] if all(nouns[i]) else None
            elif tag in _VERBS:
                features = self._verb(keys, padded, lemmas, i)
                features = features and [*features, self._voice(keys, padded, lemmas, i, features)]
            else:
                features = _other(keys, padded, lemmas, i, nouns)
                features += grammar.lexical_features(tag, lemmas[i])
            pos = grammar.universal_pos(word, tag, usual_pos(tag), lemmas[i])
            if tag == "VM" and features and grammar.PRESENT in features[0]:
                pos = "AUX"
            if tag == "NST" and not _has_complement(keys, padded, i):
                pos = "ADV"
            bundle = None if features is None else "|".join(filter(None, features))
            labelled.append(Analysed(word, tag, pos, "", bundle))
        return labelled

    def _lemmas(self, text: Sequence[str], tags: Sequence[str]) -> list[str]:
        pos = [""] * len(tags)
        analyses = self._lemmatiser.analyse(text, tags, pos, self._analyser)
        lemmas = [fold(lemma) for _, lemma, _ in analyses]
        for i, word in enumerate(map(fold, text)):  # with no features, it reads these as bare
            if tags[i] == "PSP" and word in grammar.declined("क वाल जैस सरीख"):
                lemmas[i] = word[:-1] + "ा"
        return [*lemmas, "", ""]

    def _noun(self, keys: list[str], tags: list[str], lemmas: list[str], i: int) -> list[str]:
        """Return a noun's case, gender and number; the gender is "" if nothing shows it."""
        key, is_inflected = keys[i], keys[i] != lemmas[i]
        is_head = is_inflected or tags[i + 1] not in _NOUNS
        first = i
        while first and tags[first - 1] in _NOUNS and keys[first - 1] == lemmas[first - 1]:
            first -= 1
        modifiers = []
        while (
            first
            and is_head
            and (tags[first - 1] in _MODIFIERS or _agrees(keys, lemmas, first - 1))
        ):
            first -= 1
            modifiers.append(first)
            if tags[first] in ("PSP", "PRP"):
                break
        endings = {keys[j][-1] for j in modifiers if _agrees(keys, lemmas, j)}
        odds = self._dictionary.femininity.get(lemmas[i], 0)
        gender = FEM if odds > _SURE else MASC if odds < -_SURE else ""
        if is_inflected and key.endswith(("े", "ए", "ें", "एं", "यां")):
            gender = MASC if key[-1] in "ेए" else FEM
        elif endings and abs(odds) < 3:
            gender = FEM if endings & set("ीई") else MASC
        is_oblique = _is_marked(keys, tags, i) or (is_inflected and key.endswith(("ों", "ओं")))
        is_oblique |= key in _TIME and bool(modifiers) and keys[modifiers[0]][-1] in "ेस"
        if is_inflected:
            is_plural = key[-1] not in "ेए" or not is_oblique
        else:
            is_counted = any(
                keys[j] in _PLURAL_BEFORE or (tags[j] == "QC" and keys[j] not in _ONE)
                for j in modifiers
            )
            is_agreed = not is_oblique and (
                bool(endings & set("ेए")) or keys[i + 1] in _PLURAL_AFTER
            )
            is_agreed &= bool(modifiers) or tags[first - 1] not in (*_NOUNS, "PRP")  # not वे घर गए
            may_be = tags[i] == "NN" and is_head and (is_counted or gender == MASC)
            is_plural = key in _ALWAYS_PLURAL or (may_be and (is_counted or is_agreed))
        return [f"Case={'Acc' if is_oblique else 'Nom'}", gender, PLUR if is_plural else SING]

    def _verb(
        self, keys: list[str], tags: list[str], lemmas: list[str], i: int
    ) -> list[str] | None:
        readings = [features for _, features in self._dictionary.verbs.get(keys[i], ())]
        if not readings:
            return None
        is_last = tags[i + 1] not in _VERBS
        clause = keys[max((j for j in range(i) if _ends_clause(tags, j)), default=-1) + 1 : i]
        subject = next((key for key in clause if key in ("हम", "तुम", "आप", "वे", "तू")), "")
        if subject and keys[keys.index(subject) + 1] in ("ने", "को", "से", "पर", "में"):
            subject = ""
        is_wish = bool(_WISHING & set(clause))
        chosen = readings[0]
        if keys[i] == "हो":
            if not is_last:
                return [STEM]
            is_addressed = keys[i + 1] == "?" or (tags[i - 1] in _VERBS and keys[i - 1][-1] in "ेए")
            if subject == "तुम" or (is_addressed and not is_wish):
                return [f"{grammar.PRESENT}|{PLUR}|Person=2"]
            return [f"{grammar.SUBJUNCTIVE}|{SING}|Person=3"]
        if tags[i] == "VAUX" and keys[i] in ("कर", "के"):
            return ["VerbForm=Conv"]
        if STEM in readings and not is_last:
            next_lemma = self._dictionary.verbs.get(keys[i + 1], [(lemmas[i + 1], "")])[0][0]
            if grammar.PERFECTIVE not in chosen or fold(next_lemma) in _AFTER_STEM:
                return [STEM]
        if keys[i - 1] == "मत" and keys[i].endswith("ना"):
            chosen = next((it for it in readings if "Inf" in it), chosen)
        if is_last and is_wish:
            chosen = next((it for it in readings if grammar.SUBJUNCTIVE in it), chosen)
        if chosen == STEM and is_last and tags[i + 1] in ("SYM", "") and keys[i] != "चाहिए":
            return [f"{grammar.IMPERATIVE}|{SING}"]
        is_request = not is_wish and subject in ("", "आप") and "?" not in keys
        if is_request and chosen == f"{grammar.SUBJUNCTIVE}|{PLUR}|Person=3":
            return [grammar.POLITE_IMPERATIVE]
        group = keys[i + 1 : next(j for j in range(i + 1, len(tags)) if tags[j] not in _VERBS)]
        if FEM in chosen and any(key.endswith(("हैं", "ीं", "ंगी")) for key in group):
            chosen = chosen.replace(SING, PLUR)  # only the last word of a group shows it
        if PLUR in chosen and subject == "हम":
            chosen = chosen.replace("Person=3", "Person=1")
        elif PLUR in chosen and "Person=3" in chosen and subject == "आप":
            chosen = chosen.replace("Person=3", "Person=2|Polite=Form").replace(PLUR, SING)
        elif subject == "तू":
            chosen = chosen.replace("Person=3", "Person=2")
        return [chosen]

    def _voice(
        self, keys: list[str], tags: list[str], lemmas: list[str], i: int, features: list[str]
    ) -> str:
        """A perfective before जाना is passive, but for चला गया. The treebank marks main verbs."""
        after = i + 1 + (tags[i + 1] == "NEG")
        is_leaving = lemmas[i] == "चलना" and after == i + 1
        is_governed = tags[after] == "VAUX" and lemmas[after] == "जाना"
        if "Aspect=Perf" in features[0] and is_governed and not is_leaving:
            return "Voice=Pass"
        is_stem_of_passive = features == [STEM] and "जाना" in lemmas[i + 2 : i + 3]
        is_active = tags[i] == "VM" and not is_stem_of_passive
        return "Voice=Act" * (is_active and not any(it in features[0] for it in ("Inf", "Conv")))

    def plurals(self) -> Iterator[list[Analysed]]:
        """Yield each borrowed plural and some vocatives, which the tagged text has few of."""
        forms = sorted(
            form
            for (kind, key), (form, lemma) in self._dictionary.lemmas.items()
            if kind == WordClass.NOUN and key != fold(lemma) and key[-1] in "तसजोओ"
        )
        vocatives = [form for form in forms if form[-1] in "ोओ"]
        for form in sorted(set(forms) - set(vocatives)):
            yield self.label([form, "देखो"], ["NN", "VM"])
            yield self.label([form, "में"], ["NN", "PSP"])
        for form in random.Random(0).sample(vocatives, min(len(vocatives), 300)):
            yield self.label([form, ","], ["NN", "SYM"])

    def new_nouns(self) -> Iterator[list[Analysed]]:
        """Yield made-up nouns after words that agree with them, which alone show their gender."""
        chance = random.Random(0)
        for tag, stems in _AGREEING.items():
            for word in sorted(grammar.declined(stems, "ाी")) * 2:
                for after in (["है", "VM"], ["में", "PSP"]):
                    noun = "".join(chance.choices(_SYLLABLES, k=2)) + chance.choice(_CONSONANTS)
                    is_oblique = after[1] == "PSP" and word.endswith("ा")
                    form = fold(word[:-1] + "े") if is_oblique else word
                    yield self.label([form, noun, after[0]], [tag, "NN", after[1]])

    def paradigms(self) -> Iterator[list[Analysed]]:
        """Yield short sentences with each pronoun and each ending, since a corpus lacks some."""
        for form in grammar.pronouns():
            yield self.label([form], ["WQ" if _PRONOUNS[fold(form)][0] == "कौन" else "PRP"])
        for lemma in _MODEL_VERBS:
            yield self.label(["मत", lemma, "।"], ["NEG", "VM", "SYM"])
            forms = [form for form, its in grammar.conjugate(lemma) if FEM in its and SING in its]
            for form in forms[:2]:  # the two participles
                for last in ("है", "हैं", "थी", "थीं"):
                    yield self.label([form, last], ["VM", "VAUX"])
                    yield self.label(["बन", form, last], ["VM", "VAUX", "VAUX"])
            done = next(form for form, its in grammar.conjugate(lemma) if "Aspect=Perf" in its)
            for form, its in grammar.conjugate("जाना") if lemma not in _INTRANSITIVE else ():
                if FEM not in its:
                    yield self.label([done, form], ["VM", "VAUX"])
                    yield self.label([done, "नहीं", form], ["VM", "NEG", "VAUX"])
        for word in ("कई", "सभी", "दो", "तीन"):  # a masculine that its plural leaves as it is
            for noun in ("पिता", "देवता", "आदमी", "साथी", "योद्धा", "मज़दूर", "घर"):
                tag = "QF" if word in ("कई", "सभी") else "QC"
                yield self.label([word, noun, "और", "बच्चे", "गए"], [tag, "NN", "CC", "NN", "VM"])
        for word in sorted(grammar.SUBORDINATORS):
            yield self.label([word], ["CC"])
        for lemma in (*_MODEL_VERBS, *grammar.DEFECTIVE_VERBS):
            for form, features in grammar.conjugate(lemma):
                subjects = [[]]
                if f"{PLUR}|Person=3" in features:
                    subjects = [["हम"], ["आप"], ["वे"]]
                elif f"{SING}|Person=3" in features:
                    subjects = [[], ["तू"]]
                for subject in subjects * (len(subjects) > 1):
                    tags = ["PRP"] * len(subject) + ["DEM", "NN", "VM", "SYM"]
                    yield self.label([*subject, "यह", "काम", form, "।"], tags)
                    yield self.label([*subject, "उस", "दिन", form, "।"], tags)
                if grammar.SUBJUNCTIVE in features:
                    for word, tag in ("शायद", "RB"), ("ताकि", "CC"), ("काश", "INJ"):
                        yield self.label(
                            [word, "वह", "कल", form, "।"], [tag, "PRP", "NN", "VM", "SYM"]
                        )
                if features == STEM and lemma not in grammar.DEFECTIVE_VERBS:
                    yield self.label(["तू", "यह", form, "।"], ["PRP", "PRP", "VM", "SYM"])
                    yield self.label(["जल्दी", form, "!"], ["RB", "VM", "SYM"])
                for subject in subjects * (features != STEM):
                    before = ["PRP"] * len(subject)
                    yield self.label([*subject, form, "।"], [*before, "VM", "SYM"])
                    if lemma in ("जाना", "देना", "लेना", "सकना", "रहना", "है", "था"):
                        main = "करते" if lemma in grammar.COPULAS else "बन"
                        yield self.label([*subject, main, form], [*before, "VM", "VAUX"])


def _has_complement(keys: list[str], tags: list[str], i: int) -> bool:
    """Whether a noun of place or time is a postposition: घर के बाहर, उससे पहले, दो दिन बाद."""
    before = keys[i - 1]
    if tags[i - 1] in ("PSP", "PRP"):
        return before.endswith(("के", "की", "से", "रे", "री", "अपने", "अपनी", "इस", "उस"))
    return tags[i - 1] in (*_NOUNS, "DEM", "QC") and keys[i] in _AFTER_A_NOUN


def _ends_clause(tags: list[str], i: int) -> bool:
    return tags[i] in _VERBS and tags[i + 1] in ("SYM", "CC")


def _is_marked(keys: list[str], tags: list[str], i: int) -> bool:
    """Whether a postposition governs the word, or a list of nouns that it begins."""
    after = i + 1
    while keys[after] in ("ही", "जी", "'", ")"):
        after += 1
    if keys[after] in (",", "और", "या", "व", "तथा", "एवं", "-") and tags[after + 1] in _NOUNS:
        after += 1
        while tags[after + 1] in _NOUNS:
            after += 1
        return tags[after + 1] == "PSP"
    return tags[after] == "PSP" or (keys[after] in ("बाद", "पहले") and tags[i] in _NOUNS)


def _agrees(keys: list[str], lemmas: list[str], i: int) -> bool:
    """Whether the word is a form in -ा, -े or -ी that agrees with a noun."""
    if keys[i] in _PRONOUNS:
        return "Gender" in _PRONOUNS[keys[i]][1]
    is_form = keys[i] != lemmas[i] or keys[i] in _DECLINING
    return (
        is_form
        and keys[i][-1] in "ाेीएईं"
        and lemmas[i].endswith(("ा", "ां"))
        and (not lemmas[i].endswith("ना") or lemmas[i] in _DECLINING)
    )


_DECLINING = words(
    " ".join((*grammar.DECLINING_DETERMINERS, *grammar.DECLINING_POSTPOSITIONS))
    + " अच्छा बड़ा छोटा नया पुराना पूरा पहला तीसरा चौथा अगला पिछला लंबा ऊँचा काला पीला नीला हरा ठंडा "
    "मीठा महँगा सस्ता मोटा पतला बुरा सच्चा गहरा हल्का सीधा खुला प्यारा अकेला बूढ़ा घना सूखा गंदा"
)


def _other(
    keys: list[str], tags: list[str], lemmas: list[str], i: int, nouns: dict[int, list[str]]
) -> list[str]:
    """Return the features of a pronoun, or of a word that agrees with the next noun."""
    key, tag = keys[i], tags[i]
    head = i + 1
    while tags[head] in _MODIFIERS:
        head += 1
    while tags[head] in _NOUNS and tags[head + 1] in _NOUNS and keys[head] == lemmas[head]:
        head += 1
    case, _, number = nouns.get(head, ("", "", ""))
    if tag in ("PRP", "DEM", "WQ") and key in _PRONOUNS:
        features = _PRONOUNS[key][1]
        if lemmas[i] == "अपना":
            return [features, case]
        is_governed = tags[i + 1] == "PSP"
        if tag == "DEM":  # UD gives a determiner no possessor and no case but these two
            features = re.sub(r",\w+|\|Poss=Yes|Person=2\|?", "", features).rstrip("|")
        return [features.replace("Case=Nom", "Case=Acc") if is_governed else features]
    if tag == "PSP" and tags[i + 1] in ("PSP", "NST") and lemmas[i] == "का":
        return []
    if tag in ("JJ", "QO", "QF", "DEM", "WQ", "PRP", "PSP") and _agrees(keys, lemmas, i):
        if key.rstrip("ं")[-1] in "ीई":
            return [case or "Case=Nom", FEM, number or SING]
        if key == lemmas[i]:
            return ["Case=Nom", MASC, SING]
        is_oblique = case == "Case=Acc" or tags[i + 1] == "PSP"
        return ["Case=Acc", MASC, number or SING] if is_oblique else ["Case=Nom", MASC, PLUR]
    return [case] if tag in ("JJ", "QO") else []
