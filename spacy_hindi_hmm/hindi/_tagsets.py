"""The meaning and usual Universal POS of the tags in the IIIT and BIS tagsets."""

from collections.abc import Mapping

from .._upos import SPACE_TAG, UPOS, UPOS_BY_NAME  # noqa: F401

IIIT = {
    "CC": ("CCONJ", "conjunction"),
    "CL": ("PART", "classifier"),
    "DEM": ("DET", "demonstrative"),
    "ECH": ("X", "echo word"),
    "INJ": ("INTJ", "interjection"),
    "INTF": ("ADV", "intensifier"),
    "JJ": ("ADJ", "adjective"),
    "NEG": ("PART", "negation"),
    "NN": ("NOUN", "common noun"),
    "NNP": ("PROPN", "proper noun"),
    "NST": ("ADP", "noun of place or time"),
    "PRP": ("PRON", "pronoun"),
    "PSP": ("ADP", "postposition"),
    "QC": ("NUM", "cardinal number"),
    "QF": ("DET", "quantifier"),
    "QO": ("ADJ", "ordinal number"),
    "RB": ("ADV", "adverb of manner"),
    "RDP": ("ADV", "reduplicated word"),
    "RP": ("PART", "particle"),
    "SYM": ("PUNCT", "punctuation or symbol"),
    "UNK": ("X", "foreign or unknown word"),
    "UT": ("SCONJ", "quotative"),
    "VAUX": ("AUX", "auxiliary verb"),
    "VM": ("VERB", "main verb"),
    "WQ": ("PRON", "question word"),
    "XC": ("NOUN", "non-final part of a compound"),
}
IIIT |= {
    f"{tag}C": (IIIT[tag][0], f"{IIIT[tag][1]}, non-final part of a compound")
    for tag in ("JJ", "NN", "NNP", "NST", "PRP", "QC", "QF", "RB")
}

# A BIS tag is a path such as V_VM_VF; its most specific step that is listed here decides.
_BIS_STEPS = {
    **{"N": "NOUN", "NNP": "PROPN", "NST": "ADP", "PR": "PRON", "DM": "DET"},
    **{"V": "VERB", "VAUX": "AUX", "CC": "CCONJ", "CCS": "SCONJ"},
    **{"RP": "PART", "INJ": "INTJ", "INTF": "ADV", "QT": "DET", "QTC": "NUM", "QTO": "ADJ"},
    **{"RD": "X", "SYM": "SYM", "PUNC": "PUNCT"},
}

TAG_POS = {"tags": {tag: pos for tag, (pos, _) in IIIT.items()}, "steps": _BIS_STEPS}


def usual_pos(tag: str, tables: Mapping[str, Mapping[str, str]] = TAG_POS) -> str:
    """Return the Universal POS that a UD, IIIT or BIS tag stands for, or "" for another tag."""
    tag, known_steps = tag.upper(), tables["steps"]
    if pos := UPOS_BY_NAME.get(tag) or tables["tags"].get(tag):
        return pos
    steps = tag.split("_")
    if len(steps) > 1 and steps[0] in known_steps:
        return next(known_steps[step] for step in reversed(steps) if step in known_steps)
    return ""
