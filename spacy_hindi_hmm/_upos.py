"""The Universal POS tags, and spaCy's tag for whitespace."""

# The order gives each its number in saved models; 0 is "none".
UPOS = (
    *("", "ADJ", "ADP", "ADV", "AUX", "CCONJ", "DET", "INTJ", "NOUN", "NUM", "PART"),
    *("PRON", "PROPN", "PUNCT", "SCONJ", "SYM", "VERB", "X", "SPACE"),
)
# Each name, those of UD v1 included, with the one that it has in UD v2.
UPOS_BY_NAME = {**{name: name for name in UPOS}, "CONJ": "CCONJ"}
SPACE_TAG = "_SP"
