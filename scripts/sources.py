"""What the bundled models learn from, with each source's licence and credit."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Source:
    """`commercial` is false where the terms forbid it, or the collectors did not write the text.

    `weight` favours its sentences for the teacher, and `seed_share` is its part of the seed corpus.
    """

    name: str
    license: str
    author: str
    url: str
    seed_share: float = 0.0
    weight: float = 1.0
    commercial: bool = True

    def credit(self) -> dict[str, str]:
        return {"name": self.name, "url": self.url, "license": self.license, "author": self.author}


_GITHUB = "https://github.com"
_SHARE_ALIKE = "CC BY-SA 4.0"

TREEBANK = Source(
    "Hindi Dependency Treebank (UD_Hindi-HDTB)",
    "CC BY-NC-SA 4.0",
    "Bhat, Bhatt, Farudi, Klassen, Narasimhan, Palmer, Rambow, Sharma, Vaidya, Vishnu and Xia; "
    "labelled at IIIT Hyderabad",
    f"{_GITHUB}/UniversalDependencies/UD_Hindi-HDTB",
    commercial=False,
)

# Raw text, by the name of its file.
SOURCES = {
    "wikipedia": Source(
        "Hindi Wikipedia", "CC BY-SA", "its editors", "https://hi.wikipedia.org", 0.19
    ),
    "bible": Source(
        "Hindi Bible",
        _SHARE_ALIKE,
        "Free Bibles India",
        f"{_GITHUB}/FreeBiblesIndia/Hindi_Bible",
        0.02,
        weight=0.5,
    ),
    "premchand": Source(
        "Stories by Premchand",
        "public domain",
        "Premchand",
        f"{_GITHUB}/aryankhatana01/hindi-gpt-mini",
        0.08,
    ),
    "software-docs-machine-translated": Source(
        "Microsoft's documentation",
        "CC BY 4.0",
        "Microsoft",
        f"{_GITHUB}/MicrosoftDocs",
        0.01,
        weight=0.5,
    ),
    "hiner": Source(
        "HiNER",
        _SHARE_ALIKE,
        "CFILT, IIT Bombay",
        f"{_GITHUB}/cfiltnlp/HiNER",
        weight=1.6,
        commercial=False,
    ),
    "short-stories": Source(
        "Hindi discourse stories",
        "MIT, as its collectors state",
        "MIDAS, IIIT Delhi",
        f"{_GITHUB}/midas-research/hindi-discourse",
        commercial=False,
    ),
    "massive": Source("MASSIVE", "CC BY 4.0", "Amazon", f"{_GITHUB}/bujo-eayn/MASSIVE", 0.04),
    "software-docs": Source(
        "Translated software manuals",
        "CC BY 4.0 and Apache-2.0",
        "the translators of React, the CNCF glossary, GitHub's Open Source Guide, tldr-pages and "
        "the Hugging Face course",
        _GITHUB,
        0.04,
    ),
    "hdrs-dialogue": Source(
        "HDRS dialogues",
        "MIT",
        "Malviya, Mishra and others",
        f"{_GITHUB}/skmalviya/HDRS-Corpus",
        0.01,
    ),
    "tico19": Source("TICO-19", "CC0", "the TICO-19 initiative", "https://tico-19.github.io", 0.04),
    "storyweaver": Source(
        "StoryWeaver",
        "CC BY",
        "Pratham Books' authors",
        f"{_GITHUB}/global-asp/pb-source",
        0.06,
        weight=1.5,
    ),
    "comi-lingua": Source(
        "COMI-LINGUA",
        _SHARE_ALIKE,
        "Lingo, IIT Gandhinagar",
        f"{_GITHUB}/lingo-iitgn/COMI-LINGUA",
        weight=1.4,
        commercial=False,
    ),
    "mt-geneval": Source(
        "MT-GenEval",
        "CC BY-SA 3.0",
        "Amazon Science",
        f"{_GITHUB}/amazon-science/machine-translation-gender-eval",
        0.04,
    ),
    "ntrex": Source(
        "NTREX",
        _SHARE_ALIKE,
        "Microsoft Translator",
        f"{_GITHUB}/MicrosoftTranslator/NTREX",
        0.2,
        weight=1.5,
    ),
    "xquad": Source(
        "XQuAD", _SHARE_ALIKE, "Google DeepMind", f"{_GITHUB}/google-deepmind/xquad", 0.04
    ),
    "common-voice": Source(
        "Common Voice",
        "CC0",
        "Mozilla Common Voice's contributors",
        "https://commonvoice.mozilla.org",
        0.14,
        weight=1.5,
    ),
    "flores": Source(
        "FLORES-200", _SHARE_ALIKE, "Meta", f"{_GITHUB}/dadelani/sib-200", 0.06, weight=1.5
    ),
    "tatoeba": Source(
        "Tatoeba", "CC BY 2.0 FR", "its contributors", "https://tatoeba.org", 0.03, weight=1.5
    ),
}

LEXICONS = {
    "wiktionary": Source(
        "Wiktionary",
        "CC BY-SA 3.0",
        "its editors; extracted by Wiktextract",
        "https://en.wiktionary.org",
    ),
    "unimorph": Source(
        "UniMorph Hindi", "CC BY-SA 3.0", "the UniMorph project", f"{_GITHUB}/unimorph/hin"
    ),
    "names": Source(
        "Names from CLDR and Faker",
        "Unicode licence and MIT",
        "Unicode CLDR; Faker's contributors",
        "https://cldr.unicode.org",
    ),
}

ROMANISED = {
    "dakshina": Source(
        "Dakshina", _SHARE_ALIKE, "Google", f"{_GITHUB}/google-research-datasets/dakshina"
    ),
    "aksharantar": Source(
        "Aksharantar", "CC0 and CC BY", "AI4Bharat", "https://ai4bharat.iitm.ac.in"
    ),
    "english-loans": Source(
        "English loans, written by a language model",
        "MIT",
        "Shunya Labs",
        f"{_GITHUB}/Shunyalabsai/codemix-restore",
    ),
    "english-train": Source(
        "English Web Treebank (UD_English-EWT)",
        _SHARE_ALIKE,
        "Stanford and UD's contributors",
        f"{_GITHUB}/UniversalDependencies/UD_English-EWT",
    ),
    "assistant-queries": Source(
        "Hinglish-TOP",
        "Apache-2.0",
        "Google",
        f"{_GITHUB}/google-research-datasets/Hinglish-TOP-Dataset",
    ),
}

ENTITIES = {
    "hiner": Source(
        "HiNER",
        _SHARE_ALIKE,
        "Murthy and others, CFILT, IIT Bombay",
        f"{_GITHUB}/cfiltnlp/HiNER",
    ),
    "ilner": Source(
        "IL-NER", "CC BY 4.0", "Bahad, Mishra, Krishnamurthy and Sharma", f"{_GITHUB}/ltrc/IL-NER"
    ),
}
