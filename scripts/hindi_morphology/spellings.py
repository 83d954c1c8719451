"""Finds which spellings are variants, and of which words."""

import unicodedata
from collections import Counter, defaultdict
from collections.abc import Mapping
from difflib import SequenceMatcher

import numpy as np

from spacy_hindi_hmm.hindi._spelling import LOOSENING, SPELLING
from spacy_hindi_hmm.morphology._morphology import StandardSpellings
from spacy_hindi_hmm.text._folding import Folder
from spacy_hindi_hmm.text._variants import code

loosen = Folder(**LOOSENING).fold
# A shorter word often differs from another by one vowel or nasal alone: दिन and दीन, बाल and बॉल.
_LONG = 5
# How much commoner a standard spelling is than a variant that is no word, and than a listed one.
_COMMONER, _FAR_COMMONER = 2, 4
_OLDER_VOWELS = str.maketrans("ॉऑ", "ाआ")


def find_variants(
    listed: set[str], grammatical: set[str], names: set[str], counts: Counter[str]
) -> dict[str, str]:
    """Return the standard spelling of each variant in `listed` or `counts`. All are folded.

    `grammatical` are the forms of verbs and closed classes: they are no variants, and may be the
    standard of one however short they are.
    """
    groups = defaultdict(list)
    for key in sorted({*listed, *grammatical, *counts}, key=lambda key: (-counts[key], key)):
        groups[loosen(key)].append(key)
    variants = {}
    for group in groups.values():
        for key in group:
            standards = [
                other
                for other in group
                if other not in variants
                and other != key
                and _is_variant(key, other, listed, grammatical, counts)
            ]
            if standards and key not in grammatical and key not in names:
                variants[key] = max(standards, key=lambda it: _likeness(key, it, counts))
    return {key: word for key, word in variants.items() if word not in variants}


def _is_variant(
    key: str, other: str, listed: set[str], grammatical: set[str], counts: Counter[str]
) -> bool:
    # The older spelling of a loan may be the commoner: डाक्टर, कालेज.
    if key == other.translate(_OLDER_VOWELS) and other in listed and counts[other] >= 5:
        return len(key) >= _LONG - (key not in listed)
    if key in listed:
        # Two listed words that end otherwise are two forms: लड़को and लड़कों.
        is_alike = len(loosen(key)) >= _LONG and key[-1] == other[-1] and other in listed
        return is_alike and counts[other] > _FAR_COMMONER * (counts[key] + 1)
    if other in grammatical:
        is_near = len(other) >= _LONG - 1 or key[:-1] == other[:-1] or key in other
        return len(other) > 2 and is_near and counts[other] >= counts[key]
    # A nasal inside a word often makes another: पेट and पेंट, ब्रॉड and ब्रांड, ग्रीस and ग्रीन्स.
    ours, theirs = (it.rstrip("ं").count("ं") for it in (key, other))
    if ours > theirs or (ours < theirs and (len(key) < _LONG or "ॉ" in key)):
        return False
    is_word = other in listed or counts[other] >= 5
    return is_word and len(key) >= _LONG - 1 and counts[other] >= _COMMONER * counts[key]


def _likeness(key: str, other: str, counts: Counter[str]) -> tuple[float, int]:
    return round(SequenceMatcher(None, key, other).ratio(), 1), counts[other]


def compile_spellings(
    standard: Mapping[str, str],
    variants: Mapping[str, str],
    others: set[str],
    counts: Counter[str],
    grammatical: set[str],
) -> StandardSpellings:
    """`standard` spells the dictionary's words in full; `others` stay as they are."""
    words = {key: word for key, word in standard.items() if key not in variants}
    by_loose_key: dict[str, str] = {}
    for key in sorted(words, key=lambda key: (-counts[key], key)):
        is_distinct = len(key) >= _LONG - (key in grammatical)
        if is_distinct and counts[key]:
            by_loose_key.setdefault(loosen(key), words[key])
    entries = {code(key, True): word for key, word in by_loose_key.items()}
    kept = set()
    for key in sorted({*words, *variants, *others}):
        meant = variants.get(key, key)
        word, found = words.get(meant, meant), by_loose_key.get(loosen(key))
        if word == found:
            continue
        if word != key:
            entries[code(key, False)] = word
        elif found:
            kept.add(code(key, False))
    texts = sorted(set(entries.values()))
    spelt = [unicodedata.normalize("NFC", text) for text in texts]
    ends = dict(zip(texts, np.cumsum(list(map(len, spelt))).tolist(), strict=True))
    sizes = dict(zip(texts, map(len, spelt), strict=True))
    codes = sorted(entries)
    tables = {
        "codes": np.array(codes, np.uint32),
        "starts": np.array([ends[entries[it]] - sizes[entries[it]] for it in codes], np.int32),
        "ends": np.array([ends[entries[it]] for it in codes], np.int32),
        "points": np.array(list(map(ord, "".join(spelt))), np.uint16),
        "others": np.array(sorted(kept), np.uint32),
    }
    return StandardSpellings(tables, SPELLING, LOOSENING)
