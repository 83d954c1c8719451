"""Tells a tag from other text, by its shape and by the other tags of its file."""

import re
from collections.abc import Iterable, Sequence

UNIVERSAL_POS = frozenset(
    "ADJ ADP ADV AUX CCONJ DET INTJ NOUN NUM PART PRON PROPN PUNCT SCONJ SYM VERB X".split()  # noqa: SIM905
)
MAX_TAG_LENGTH = 64
# NN, N_NNP, PRP$, noun.sg, NN+PSP; and the Penn Treebank's -LRB-.
TAG_PATTERN = r"[A-Za-z][A-Za-z0-9]*(?:[-_+:.=][A-Za-z0-9]+)*[$*]?|-[A-Z]+-"
_TAG = re.compile(TAG_PATTERN)
_SYMBOL_TAG = re.compile(r"[!-/:-@\[-^`{-~]{1,3}")
# The IIIT tags with their compounds, the BIS tags by their first level, and Penn's commonest.
_FAMILIAR = re.compile(
    r"(?:NNP?|NST|PRP|DEM|VM|VAUX|JJ|RB|PSP|RP|CC|WQ|Q[FCO]|INTF|INJ|NEG|SYM|RDP|UNK|X)C?"
    r"|(?:N|PR|DM|V|CC|RP|QT|RD)(?:_+[A-Z]{2,4})+|NNP?S|VB[DGNPZ]?|IN|DT|CD|PUNC|CONJ"
)


def is_tag(text: str) -> bool:
    """Whether text has the shape of a tag in Latin letters."""
    return len(text) <= MAX_TAG_LENGTH and bool(_TAG.fullmatch(text))


def is_capital_tag(text: str) -> bool:
    return text.isupper() and is_tag(text)


def is_symbol_tag(text: str) -> bool:
    """Whether text is a tag such as `.`, which the Penn tagset gives to punctuation."""
    return bool(_SYMBOL_TAG.fullmatch(text))


def most(flags: Iterable[object], share: float = 0.5) -> bool:
    """Whether there are any flags, and at least this share of them is true."""
    values = list(map(bool, flags))
    return bool(values) and sum(values) >= share * len(values)


def are_familiar(tags: Sequence[str]) -> bool:
    """Whether these are mostly tags of a well-known tagset."""
    return most(tag.upper() in UNIVERSAL_POS or _FAMILIAR.fullmatch(tag.upper()) for tag in tags)


def are_a_tagset(pairs: Sequence[tuple[str, str]]) -> bool:
    """Whether (word, tag) pairs are surely that, and not a glossary or a list of paths.

    An unfamiliar tagset shows itself by having several tags that repeat, on Hindi words.
    """
    tags = [tag for _, tag in pairs]
    if are_familiar(tags) and (len(tags) > 1 or tags[0].isupper()):
        return True
    return 4 <= len(set(tags)) <= len(tags) / 4 and most(not word.isascii() for word, _ in pairs)
