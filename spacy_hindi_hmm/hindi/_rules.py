"""All that the tagger knows of Hindi, as the one value that a new model is saved with.

`lexicon/_rules.py` says what each item means.
"""

from typing import Any

from . import _inflection
from ._abbreviations import ABBREVIATIONS, ONE_SYLLABLE_WORDS
from ._address import IMPERATIVE_STAND_INS, INTERJECTIONS, PRONOUN_STAND_INS
from ._characters import ADDRESS_ENDINGS, DANDA, LETTERS, LETTERS_FOR_DANDA, SIGNS
from ._spelling import SPELLING
from ._tagsets import TAG_POS

_MARK_STAND_INS = {
    DANDA: (".",),
    ".": (DANDA,),
    **dict.fromkeys("!?", (DANDA, ".")),
    **dict.fromkeys(("...", ";"), (",",)),
    **dict.fromkeys((":", ":-"), ("-", ",")),
    "/": ("-",),
    **dict.fromkeys("[{", ("(",)),
    **dict.fromkeys("]}", (")",)),
    "%": ("प्रतिशत", "फीसदी"),
    "&": ("और",),
}

RULES: dict[str, Any] = {
    "spelling": SPELLING,
    "letters": LETTERS,
    "signs": SIGNS,
    "halant": "्",
    "marks_typed_as_signs": "ः",  # कहाः for कहा:
    "skips_new_symbols": True,
    "final_marks": DANDA + "?!",
    "letters_for_danda": LETTERS_FOR_DANDA,
    "address_endings": ADDRESS_ENDINGS,
    "abbreviations": ABBREVIATIONS,
    "one_syllable_words": ONE_SYLLABLE_WORDS,
    "stand_ins": _MARK_STAND_INS | PRONOUN_STAND_INS,
    "imperative_stand_ins": IMPERATIVE_STAND_INS,
    "interjections": sorted(INTERJECTIONS),
    "theme_vowels": _inflection.THEME_VOWELS,
    "telling_endings": _inflection.TELLING_ENDINGS,
    "sound_alikes": _inflection.SOUND_ALIKES,
    "verb_endings": _inflection.VERB_ENDINGS,
    "verb_only_endings": _inflection.VERB_ONLY_ENDINGS,
    "tag_pos": TAG_POS,
}
