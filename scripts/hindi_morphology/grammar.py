"""Hindi's paradigms and closed classes, written for this project from the language's grammar."""

from collections.abc import Iterator

from spacy_hindi_hmm.hindi._clause_edges import SUBORDINATING_CONJUNCTIONS
from spacy_hindi_hmm.text._spelling import fold

MASC, FEM = "Gender=Masc", "Gender=Fem"
SING, PLUR = "Number=Sing", "Number=Plur"
STEM = ""
_VOWELS = "ािीुूेोआईऊएओ"
_AFTER_VOWEL = {"ा": "या", "े": "ए", "ी": "ई", "ो": "ओ", "ू": "ऊ", "ि": "इ"}
_AGREEMENT = {
    "ा": f"{MASC}|{SING}",
    "े": f"{MASC}|{PLUR}",
    "ी": f"{FEM}|{SING}",
    "ीं": f"{FEM}|{PLUR}",
}
PERFECTIVE = "Aspect=Perf|VerbForm=Part"
SUBJUNCTIVE, IMPERATIVE = "Mood=Sub|VerbForm=Fin", "Mood=Imp|Person=2|VerbForm=Fin"
POLITE_IMPERATIVE = f"{IMPERATIVE}|{SING}|Polite=Form"
_FUTURE, PRESENT, _PAST = (f"Mood=Ind|Tense={it}|VerbForm=Fin" for it in ("Fut", "Pres", "Past"))

# The endings after a consonant. Where two are alike, the commoner comes first.
VERB_ENDINGS = [
    ("ना", "Case=Nom|VerbForm=Inf"),
    ("ने", "Case=Acc|VerbForm=Inf"),
    ("नी", f"Case=Nom|{FEM}|VerbForm=Inf"),
    *((f"त{end}", f"Aspect=Imp|VerbForm=Part|{it}") for end, it in _AGREEMENT.items()),
    *((end, f"{PERFECTIVE}|{it}") for end, it in _AGREEMENT.items()),
    *((end, "VerbForm=Conv") for end in ("कर", "के")),
    ("ूँ", f"{SUBJUNCTIVE}|{SING}|Person=1"),
    ("े", f"{SUBJUNCTIVE}|{SING}|Person=3"),
    ("ें", f"{SUBJUNCTIVE}|{PLUR}|Person=3"),
    ("ो", f"{IMPERATIVE}|{PLUR}"),
    *((end, POLITE_IMPERATIVE) for end in ("िए", "िएगा")),
    *(
        (person + end, f"{_FUTURE}|{gender}|{features}")
        for person, masculine, features in (
            ("ूँ", "गा", f"{SING}|Person=1"),
            ("ो", "गे", f"{PLUR}|Person=2"),
            ("े", "गा", f"{SING}|Person=3"),
            ("ें", "गे", f"{PLUR}|Person=3"),
        )
        for end, gender in ((masculine, MASC), ("गी", FEM))
    ),
    *((f"नेवाल{end}", f"VerbForm=Inf|{_AGREEMENT[end]}") for end in "ाेी"),
    ("", STEM),
]
# The forms that replace the regular ones, by ending.
_IRREGULAR = {
    "करना": "ा:किया े:किए ी:की ीं:कीं िए:कीजिए,करिए िएगा:कीजिएगा,करिएगा",
    "जाना": "ा:गया े:गए ी:गई ीं:गईं",
    "होना": "ा:हुआ े:हुए ी:हुई ीं:हुईं ें:हों ो:हो ूँगा:होऊँगा,हूँगा ूँगी:होऊँगी,हूँगी ोगे:होगे "
    "ोगी:होओगी ेगा:होगा ेगी:होगी ेंगे:होंगे ेंगी:होंगी",
    "पीना": "ी:पी ीं:पीं िए:पीजिए िएगा:पीजिएगा",
    "जीना": "ी:जी ीं:जीं",
}
_DEFECTIVE = {
    "है": {
        "है": f"{PRESENT}|{SING}|Person=3",
        "हैं": f"{PRESENT}|{PLUR}|Person=3",
        "हूँ": f"{PRESENT}|{SING}|Person=1",
    },
    "था": {f"थ{end}": f"{_PAST}|{it}" for end, it in _AGREEMENT.items()},
    "चाहिए": {"चाहिए": STEM, "चाहिएँ": STEM},
}


def words(text: str) -> frozenset[str]:
    return frozenset(map(fold, text.split()))


def declined(stems: str, endings: str = "ाेी") -> frozenset[str]:
    return words(" ".join(stem + ending for stem in stems.split() for ending in endings))


def conjugate(lemma: str) -> Iterator[tuple[str, str]]:
    """Yield each form of a verb, with its features."""
    if lemma in _DEFECTIVE:
        yield from _DEFECTIVE[lemma].items()
        return
    stem = lemma.removesuffix("ना")
    irregular = dict(cell.split(":") for cell in _IRREGULAR.get(lemma, "").split())
    for ending, features in VERB_ENDINGS:
        if ending in irregular and not (ending == "े" and SUBJUNCTIVE in features):
            forms = irregular[ending].split(",")
        elif lemma in ("देना", "लेना") and ending[:1] in _AFTER_VOWEL:
            short = {"ा": "िया", "े": "िए" if PERFECTIVE in features else "े"}
            forms = [stem[0] + short.get(ending, ending.replace("िए", "ीजिए"))]
        elif stem[-1] in _VOWELS and ending[:1] in _AFTER_VOWEL:
            shortened = stem[:-1] + {"ी": "ि", "ू": "ु"}.get(stem[-1], stem[-1])
            vowel = "आ" if (stem[-1], ending) == ("ू", "ा") else _AFTER_VOWEL[ending[0]]
            forms = [each + vowel + ending[1:] for each in dict.fromkeys([shortened, stem])]
        else:
            forms = [stem + ending]
        yield from ((form, features) for form in forms)


def older_forms(lemma: str) -> Iterator[tuple[str, str]]:
    """Yield each spelling in -य- or -व- of a verb's form (जायगा, आवे, पियो), with that form."""
    stem = lemma.removesuffix("ना")
    for form, features in conjugate(lemma) if stem[-1] in _VOWELS else ():
        start, ending = form[: len(stem)], form[len(stem) :]
        if PERFECTIVE in features:
            continue
        if ending.startswith("ए"):
            yield from ((start + glide + ending[1:], form) for glide in ("य", "वे"))
        elif ending.startswith("ओ"):
            yield from ((start + glide + ending[1:], form) for glide in ("यो", "वो"))
        elif lemma in ("देना", "लेना", "होना") and ending[:1] in ("ग", "ं") and start == stem:
            yield stem + "वे" + ending, form


def noun_forms(lemma: str) -> dict[str, str | None]:
    """Return the inflected forms that a noun may have, each with the gender that it shows."""
    base, last = lemma[:-1], lemma[-1]
    if lemma.endswith(("आँ", "आं")):
        return {lemma[:-2] + "एँ": MASC, lemma[:-2] + "ओं": None}
    if last == "ा":
        forms = {base + "े": MASC, base + "ों": None, lemma + "ओं": None, lemma + "एँ": FEM}
        return {**forms, lemma + "ँ": FEM} if lemma.endswith("िया") else forms
    if last == "आ":
        return {base + "ए": MASC, base + "ओं": None, lemma + "ओं": None, lemma + "एँ": FEM}
    if last in "ीिई":
        short = base + ("इ" if last == "ई" else "ि")
        return {short + "याँ": FEM, short + "यों": None, lemma + "याँ": FEM, lemma + "यों": None}
    if last in "ुू":
        return {base + "ुएँ": FEM, base + "ुओं": None, lemma + "ओं": None}
    if last in "ेोैौँंएओऊ्":
        return {lemma + "एँ": FEM, lemma + "ओं": None}
    return {lemma + "ें": FEM, lemma + "ों": None}


def adjective_forms(lemma: str) -> list[str]:
    """Return the other forms of an adjective, if it is of the kind that declines."""
    if lemma.endswith(("याँ", "यां")):
        return [lemma[:-3] + "एँ", lemma[:-3] + "ईं"]
    if lemma.endswith(("ाँ", "ां")):
        return [lemma[:-2] + "ें", lemma[:-2] + "ीं"]
    return [lemma[:-1] + ending for ending in ("े", "ी")] if lemma.endswith("ा") else []


DEFECTIVE_VERBS = tuple(_DEFECTIVE)
COPULAS = ("है", "था")
REFLEXIVES = words("अपना ख़ुद स्वयं")
SUBORDINATORS = words(" ".join(SUBORDINATING_CONJUNCTIONS))
DECLINING_POSTPOSITIONS = ("का", "वाला", "जैसा", "सरीखा")
DECLINING_DETERMINERS = [
    "ऐसा",
    "वैसा",
    "जैसा",
    "कैसा",
    "इतना",
    "उतना",
    "जितना",
    "कितना",
    "सारा",
    "थोड़ा",
    "आधा",
    "कौनसा",
    "दूसरा",
]

_FUSED = {"ने": "Erg", "को": "Dat", "से": "Ins", "में": "Ine"}
# The lemma, the direct forms, the oblique stem, the short dative, the ergative, the possessive's
# stem, and the features. "-" is a form that does not exist.
_PRONOUNS = [
    ("मैं", "मैं", "मुझ", "मुझे", "मैंने", "मेर", f"{SING}|Person=1"),
    ("हम", "हम हमीं", "हम", "हमें", "हमने", "हमार", f"{PLUR}|Person=1"),
    ("तू", "तू", "तुझ", "तुझे", "तूने", "तेर", f"{SING}|Person=2"),
    ("तुम", "तुम तुम्हीं", "तुम", "तुम्हें", "तुमने", "तुम्हार", f"{PLUR}|Person=2"),
    ("आप", "आप", "आप", "-", "आपने", "आपक", f"{SING}|Person=2|Polite=Form"),
    ("यह", "यह यही", "इस", "इसे", "इसने", "इसक", f"{SING}|Person=3"),
    ("यह", "ये", "इन", "इन्हें", "इन्होंने", "इनक", f"{PLUR}|Person=3"),
    ("वह", "वह वही वो", "उस", "उसे", "उसने", "उसक", f"{SING}|Person=3"),
    ("वह", "वे", "उन", "उन्हें", "उन्होंने", "उनक", f"{PLUR}|Person=3"),
    ("जो", "जो", "जिस", "जिसे", "जिसने", "जिसक", f"{SING}|Person=3"),
    ("जो", "-", "जिन", "जिन्हें", "जिन्होंने", "जिनक", f"{PLUR}|Person=3"),
    ("कौन", "कौन", "किस", "किसे", "किसने", "किसक", f"{SING}|Person=3"),
    ("कौन", "-", "किन", "किन्हें", "किन्होंने", "किनक", f"{PLUR}|Person=3"),
    ("कोई", "कोई", "किसी", "-", "किसीने", "-", f"{SING}|Person=3"),
    ("सब", "सब", "सब", "-", "सबने", "सबक", f"{PLUR}|Person=3"),
]
_EMPHATIC = {"इस": "इसी", "उस": "उसी", "इन": "इन्हीं", "उन": "उन्हीं"}


def pronouns() -> dict[str, tuple[str, str]]:
    """Return the lemma and the features of each form of a pronoun."""
    table = {f"अपन{end}": ("अपना", FEM if end == "ी" else MASC) for end in "ाेी"}
    for lemma, direct, oblique, dative, ergative, possessive, features in _PRONOUNS:
        cases = {
            **dict.fromkeys([oblique, _EMPHATIC.get(oblique, "-")], "Acc"),
            **dict.fromkeys(direct.split(), "Nom"),
            **{oblique + end: f"Acc,{case}" for end, case in _FUSED.items() if end != "ने"},
            **{oblique + "पर": "Acc", dative: "Acc,Dat", ergative: "Acc,Erg"},
            **{possessive + end: f"Acc,Gen|Poss=Yes|{FEM if end == 'ी' else MASC}" for end in "ाेी"},
        }
        for form, case in cases.items():
            if not form.startswith("-"):
                table[form] = lemma, f"Case={case}|{features}"
    return table


_PRONOUN_TYPES = {
    **dict.fromkeys(words("जो जब जहाँ जिधर जितना जैसा"), "Rel"),
    **dict.fromkeys(words("कोई कुछ कहीं कभी"), "Ind"),
    **dict.fromkeys(words("कौन क्या कब कहाँ क्यों कैसा कितना"), "Int"),
    **dict.fromkeys(words("सब सभी हर हरेक प्रत्येक सारा"), "Tot"),
    **dict.fromkeys(
        words("यहाँ वहाँ यहीं वहीं अब अभी तब तभी तो इसलिए इसीलिए ऐसा वैसा इतना उतना"), "Dem"
    ),
}


def lexical_features(tag: str, lemma: str) -> list[str]:
    """Return the features that a word has in any context."""
    usual = {"PRP": "Prs", "PRPC": "Prs", "DEM": "Dem", "WQ": "Int", "QF": "Ind"}.get(tag)
    if tag in ("NEG", "QC", "QO"):
        return {"QC": ["NumType=Card"], "QO": ["NumType=Ord"]}.get(
            tag, ["Polarity=Neg", "PronType=Neg"]
        )
    features = [f"PronType={_PRONOUN_TYPES.get(fold(lemma), usual)}"] if usual else []
    if usual == "Prs" and fold(lemma) in REFLEXIVES:
        features += ["Reflex=Yes", *["Poss=Yes"] * (lemma == "अपना")]
    return features


def universal_pos(word: str, tag: str, usual: str, lemma: str) -> str:
    """Return the POS of UD v2, where it differs from the tag's usual one."""
    if tag == "VM" and lemma in COPULAS:
        return "AUX"
    return "SCONJ" if tag == "CC" and fold(word) in SUBORDINATORS else usual


# Common nouns whose gender neither their ending nor a dictionary's plural shows.
GENDERS = {
    MASC: """पानी घी दही मोती हाथी पक्षी जी आदमी भाई पति पिता राजा नेता देवता चाचा मामा दादा नाना
    अभिनेता विजेता निर्माता वक्ता प्रवक्ता श्रोता मतदाता उपभोक्ता कार्यकर्ता शोधकर्ता उपयोगकर्ता योद्धा युवा
    मंत्री अधिकारी कर्मचारी व्यापारी यात्री खिलाड़ी साथी विद्यार्थी रोगी कैदी निवासी प्रवासी पड़ोसी माली
    व्यक्ति कवि मुनि ऋषि राष्ट्रपति प्रतिनिधि अतिथि दूध तेल नमक चावल आलू प्याज़ टमाटर पनीर मक्खन शहद आटा
    गेहूँ जीरा धनिया लहसुन फ़ोन मोबाइल कंप्यूटर लैपटॉप कैमरा टीवी इंटरनेट वीडियो ईमेल पासवर्ड सॉफ़्टवेयर
    डेटा बैंक स्कूल कॉलेज होटल अस्पताल स्टेशन टिकट लोग दिन साल समय मौसम बुख़ार दर्द""",
    FEM: """पुलिस सरकार जनता सेना संसद आग धूप बर्फ़ चाय कॉफ़ी दाल चीनी मिर्च हल्दी शराब प्यास भूख नींद
    मदद पसंद देर उम्र आयु मृत्यु वायु जलवायु आय छूट जीत हार खोज जाँच माँग पहचान मौत शुरुआत ज़रूरत क़ीमत
    सेहत मेहनत इजाज़त हिम्मत कोशिश बारिश वजह जगह तरह राय सलाह समझ सोच पहुँच देखभाल माँ बहन औरत गाय
    बस कार ट्रेन साइकिल टीम फ़िल्म फ़ाइल वेबसाइट स्क्रीन बैटरी रिपोर्ट लाइन लिस्ट सीट फ़ीस शर्ट
    सुबह शाम रात दोपहर""",
}

# The Perso-Arabic plurals that Hindi uses as plurals, each with its singular.
BORROWED_PLURALS = {
    **{
        f"{noun}ात": noun
        for noun in """काग़ज़ सवाल ख़याल ख़्याल जवाब मकान जंगल बाग़ ज़ेवर जवाहर इंतज़ाम एहसास ताल्लुक़ इल्ज़ाम
        निशान बयान इख़्तियार एहसान फ़साद नुक़सान इनाम असर इम्तिहान दस्तावेज़ मक़ाम""".split()  # noqa: SIM905
    },
    **{f"{noun}त": noun for noun in ("जज़्बा", "मामला", "लम्हा", "हादसा", "ख़तरा", "मुक़दमा")},
    **{"अल्फ़ाज़": "लफ़्ज़", "अशआर": "शेर", "हुक्काम": "हाकिम", "ख़वातीन": "ख़ातून", "मसाइल": "मसला"},
}
# Spellings of chat that no rule for vowels or nasals gives, or that are also rare words.
CHAT_SPELLINGS = {
    "है": "हे हॆ",
    "हैं": "हें हैन",
    "हूँ": "हु हू हुं",
    "में": "मे",
    "मैं": "मै",
    "नहीं": "नही नहि नहिं",
    "क्यों": "क्यूँ क्यू क्यु क्यो क्युं",
    "क्योंकि": "क्यूँकि क्युकी क्यूकि क्योकी क्यूंकी",
    "बहुत": "बहोत बोहोत बोहत भोत",
    "कुछ": "कूछ कुच",
    "अच्छा": "अछा अच्चा",
    "अच्छी": "अछी अच्ची",
    "कैसे": "केसे",
    "ज़्यादा": "जादा जियादा",
    "ठीक": "ठिक",
    "भी": "भि",
    "हुआ": "हुवा",
    "हुए": "हुवे",
}


def suffix_rules() -> dict[str, dict[str, list[str | None]]]:
    """What may take the place of the ending of a word outside the dictionary.

    The first that gives a known lemma is taken, and else the first of all. None changes nothing,
    so it leads wherever the ending is often part of the word.
    """
    verbs: dict[str, list[str | None]] = {}
    for model in ("चलना", "बताना"):
        stem = model.removesuffix("ना")
        for form, _ in conjugate(model):
            ending = fold(form)[len(stem) :]
            is_telling = "ग" in ending or (len(ending) > 1 and ending[:2] in _TELLING)
            verbs[ending] = ["ना"] if is_telling else [None, "ना"]
    verbs |= {"ा" + ending: ["ाना"] for ending in ("ए", "ई", "ईं", "एं", "ओ", "इए")}
    nouns: dict[str, list[str | None]] = {
        **{"ों": ["", "ा"], "ओं": [""], "ुओं": ["ु", "ू"], "ें": [""], "एं": [""], "ुएं": ["ु", "ू"]},
        **{ending: ["ी", "ि", "िया"] for ending in ("ियों", "ियां")},
        **{ending: ["ई"] for ending in ("इयों", "इयां")},
        **{"े": [None, "ा"], "ए": [None, "या", "आ"], "्स": [None, ""], "्ज": [None, ""]},
        # After these letters, -स is an English plural; न्स is folded to ंस, which ends डांस too.
        **{f"{letter}्स": [letter] for letter in "टडलमपगब"},
        **{"ंस": [None, "न"], "ईयां": ["ई"], "ईयों": ["ई"], "ीयां": ["ी"], "ीयों": ["ी", "ीय"]},
    }
    adjectives: dict[str, list[str | None]] = {"े": ["ा"], "ी": ["ा"]}
    return {"VERB": verbs, "NOUN": nouns, "ADJECTIVE": adjectives}


_TELLING = ("ता", "ते", "ती", "ना", "ने", "कर", "या")
