"""Folds the spellings of one word into one lookup key.

Saved models are estimated through these folds when they load, so a change here changes their tags.
"""

import re
import unicodedata
from collections.abc import Sequence

DANDA = "।"

_SEPARATOR = "\n"
# The nukta, joiners, zero-width and direction marks, soft hyphen, BOM and variation selectors.
_SILENT = re.compile(
    "[\u093c\u200b-\u200f\u202a-\u202e\u2060\u2066-\u2069\u00ad\ufeff\ufe0e\ufe0f]"
)
_SAME_CHARACTER = {
    "ँ": "ं",
    "॰": ".",
    "…": "...",
    **dict.fromkeys("|॥", DANDA),
    **dict.fromkeys('"“”„‘’‚`´«»', "'"),
    **dict.fromkeys("‐‑‒–—―−", "-"),
    **{chr(ord("०") + digit): str(digit) for digit in range(10)},
}
_VARIANT_CHARACTER = re.compile(f"[{re.escape(''.join(_SAME_CHARACTER))}]")
# Each pattern starts with a literal or a class, which lets `re` skip ahead quickly.
_REWRITES = [
    (re.compile(pattern), replacement)
    for pattern, replacement in [
        # Sequences that only look like one vowel, as font converters and OCR leave them.
        (r"ं([ा-ौ]+)", r"\1ं"),
        (r"([ंा-्])\1+", r"\1"),
        *[("ाे", "ो"), ("ाै", "ौ"), ("ाॅ", "ॉ"), ("ॅा", "ॉ"), ("एे", "ऐ")],
        *[("अा", "आ"), ("अो", "ओ"), ("आे", "ओ"), ("अौ", "औ"), ("आै", "औ"), ("अॉ", "ऑ")],
        ("ॉं", "ां"),  # typed for ाँ
        ("[ङञणन]्(?=[क-घच-झट-ढत-धशस])", "ं"),
        ("म्(?=[प-भ])", "ं"),
        ("ये(?<=[ऄ-हा-ौ]ये)", "ए"),
        (r"ये(?<!\Sये)(?=[\u0900-\u0963])", "ए"),
        ("यी(?<=[ऄ-हा-ौ]यी)", "ई"),
        (":(?<=[ऄ-ौ]:)", "ः"),
        ("।।+", DANDA),
        ("''+", "'"),
        ("--+", "-"),
        (r"\.\.+", "..."),
    ]
]


def fold(word: str) -> str:
    """Return the key shared by all common spellings of `word`."""
    key = unicodedata.normalize("NFC", _SILENT.sub("", unicodedata.normalize("NFD", word)))
    key = _VARIANT_CHARACTER.sub(lambda match: _SAME_CHARACTER[match[0]], key)
    for pattern, replacement in _REWRITES:
        key = pattern.sub(replacement, key)
    return key


def fold_all(words: Sequence[str]) -> list[str]:
    """Fold many words in one pass over their joined text, several times faster than one by one."""
    keys = fold(_SEPARATOR.join(words)).split(_SEPARATOR)
    return keys if len(keys) == len(words) else [fold(word) for word in words]
