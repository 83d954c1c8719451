"""The spellings that count as one word, as the tables that `text/_folding.pyx` reads."""

from typing import Any

from ._characters import DANDA, DANDAS, DIGITS, INVISIBLE, JOINERS, LETTERS, SIGNS, VOWEL_SIGNS
from ._characters import between as _between

_NUKTA, _VARIATION_SELECTORS = "़", "\ufe0e\ufe0f"
_EDGE = " "
_SYLLABLE_ENDS = _between("ऄ", "ह") + VOWEL_SIGNS
_AFTER_NASAL = "कखगघचछजझटठडढतथदधशस"
# Sequences that only look like one vowel, as font converters and OCR leave them.
_LOOK_ALIKES = {
    **{"ाे": "ो", "ाै": "ौ", "ाॅ": "ॉ", "ॅा": "ॉ", "एे": "ऐ"},
    **{"अा": "आ", "अो": "ओ", "आे": "ओ", "अौ": "औ", "आै": "औ", "अॉ": "ऑ", "ॉं": "ां"},
}

SPELLING: dict[str, Any] = {
    "silent": _NUKTA + INVISIBLE + JOINERS + _VARIATION_SELECTORS,
    "same": {
        "ँ": "ं",
        "॰": ".",
        "…": "...",
        **dict.fromkeys(DANDAS, DANDA),
        **dict.fromkeys('"“”„‘’‚`´«»', "'"),
        **dict.fromkeys("‐‑‒–—―−", "-"),
        **{digit: str(value) for value, digit in enumerate(DIGITS)},
    },
    "written_after": {"ं": VOWEL_SIGNS},
    "runs": {**{mark: mark for mark in f"ं{VOWEL_SIGNS}्{DANDA}'-"}, ".": "..."},
    "rewrites": [
        *(["", old, "", new] for old, new in _LOOK_ALIKES.items()),
        *(["", f"{nasal}्", _AFTER_NASAL, "ं"] for nasal in "ङञणन"),  # हिन्दी
        ["", "म्", "पफबभ" + _EDGE, "ं"],  # लम्बा, एवम्
        [_SYLLABLE_ENDS, "्", _EDGE, ""],  # अर्थात्
        [_SYLLABLE_ENDS, "ये", "", "ए"],  # गये
        [_EDGE, "ये", LETTERS + SIGNS, "ए"],
        [_SYLLABLE_ENDS, "यी", "", "ई"],
        [_between("ऄ", "ौ"), ":", "", "ः"],  # दु:ख
    ],
}

# Folds a folded word further, so that its variants meet: मोबाईल, डाक्टर, नही.
LOOSENING: dict[str, Any] = {
    "silent": "",
    "same": {"ं": "", "ॅ": "ै", **dict(zip("ीूईऊॉऑ", "िुइउाआ", strict=True))},
    "written_after": {},
    "runs": {},
    "rewrites": [],
}
